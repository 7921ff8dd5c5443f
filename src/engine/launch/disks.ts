// Makes the disks of a run, with the files that were copied in on whichever disk their paths lead to.
import { printable, toGuestText } from '../../abi/text';
import { BOOT_DATE } from '../../hardware/clock';
import { Storage } from '../../hardware/storage';
import type { BootDisk } from '../../kernel/boot';
import {
  detectFileSystem,
  isRefusal,
  makeFileSystem,
  openVolume,
  type Refusal,
  type Tree,
} from '../../kernel/fs/tools';
import type { Settings } from '../settings';
import type { Asked, Requests } from './requests';
import { makeRootDisk } from './root-disk';
import type { DiskRequest } from './setup';

const DEFAULT_BLOCKS = 2048;
const DEFAULT_BLOCK_SIZE = 1024;

/** The root first, and each disk after the one that it is mounted on. What cannot be made is refused in `requests`. */
export async function makeDisks(requests: Requests, settings: Settings, files: Tree): Promise<BootDisk[]> {
  const mountPoint = ({ mount }: DiskRequest): string => (mount === undefined ? '' : guestPath(mount));
  const deepestFirst = [...requests.disks.values()].sort(
    (a, b) => mountPoint(b).length - mountPoint(a).length || b.unit - a.unit,
  );
  const disks: BootDisk[] = [];
  let left = files;
  for (const request of deepestFirst) {
    const path = mountPoint(request);
    const inside = (file: Tree[number]): boolean => path !== '' && file.path.startsWith(`${path}/`);
    const disk =
      path === '/'
        ? { refused: 'only disk 0 can be mounted on /' }
        : spoil(await makeDisk(requests, request, path, left.filter(inside)), request);
    left = left.filter((file) => !inside(file));
    if (isRefusal(disk)) requests.refuse({ refused: `disk ${request.unit}: ${disk.refused}` }, request);
    else disks.unshift(disk);
  }

  const root = makeRootDisk(settings, [0, ...requests.disks.keys()], left);
  if (isRefusal(root)) return requests.refuse({ refused: `the root disk: ${root.refused}` }) ?? [];
  return [{ unit: 0, storage: root, mount: { type: settings.rootfs, path: '/' } }, ...disks];
}

async function makeDisk(
  requests: Requests,
  request: Asked<DiskRequest>,
  path: string,
  files: Tree,
): Promise<BootDisk | Refusal> {
  const { unit, image, readOnly, fs = 's5', blocks = DEFAULT_BLOCKS, blockSize = DEFAULT_BLOCK_SIZE, inodes } = request;
  const mounted = (storage: Storage, type: string): BootDisk => ({
    unit,
    storage,
    mount: path ? { type, path, readOnly } : undefined,
  });
  if (image === undefined) {
    if (fs === 'none') return { unit, storage: new Storage(blocks * blockSize) };
    const tree = files.map((file) => ({
      ...file,
      path: file.path.slice(path.length),
      ...('linkTo' in file && { linkTo: file.linkTo.slice(path.length) }),
    }));
    const storage = makeFileSystem(fs, { blocks, blockSize, inodes, time: BOOT_DATE }, tree);
    return isRefusal(storage) ? storage : mounted(storage, fs);
  }

  if (files.length > 0)
    return { refused: `${printable(files[0].path)} cannot be copied onto an image; copy it elsewhere` };
  const source = await requests.host.openImage(...requests.locate(image, request));
  if (isRefusal(source)) return source;
  if (!path) return { unit, storage: Storage.over(source) };
  const type = detectFileSystem(source);
  if (isRefusal(type)) return { refused: `${image} cannot be mounted: ${type.refused}` };
  if (request.fs !== undefined && request.fs !== type) return { refused: `${image} holds ${type}, not ${request.fs}` };
  return mounted(Storage.over(source), type);
}

/** Bad blocks are counted in those of the disk's file system, where it has one. */
function spoil(disk: BootDisk | Refusal, { bad, blockSize = DEFAULT_BLOCK_SIZE }: DiskRequest): BootDisk | Refusal {
  if (isRefusal(disk) || !bad) return disk;
  const volume = openVolume(disk.storage);
  const size = isRefusal(volume) ? blockSize : volume.summary().blockSize;
  const blocks = Math.floor(disk.storage.size / size);
  const beyond = bad.find(([, last]) => last >= blocks);
  if (beyond) return { refused: `block ${beyond[1]} cannot be bad, as the last block is ${blocks - 1}` };
  return { ...disk, badRanges: bad.map(([first, last]) => [first * size, (last + 1) * size]) };
}

/** An absolute path with no "." or ".." in it, as guest text. */
export function guestPath(path: string, from = ''): string {
  const names: string[] = [];
  for (const name of (path.startsWith('/') ? path : `${from}/${path}`).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return toGuestText(`/${names.join('/')}`);
}
