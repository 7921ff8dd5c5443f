// Looks up a path, on an image or in a stopped machine, and lists or reads what it finds. It changes nothing.
import { STAT } from '../../abi/constants';
import { printable, toHostText } from '../../abi/text';
import { BlockFileSystem } from '../../kernel/fs/blocks/block-file-system';
import { blocksOf } from '../../kernel/fs/blocks/inspect';
import type { FileSystem } from '../../kernel/fs/file-system';
import type { Inode } from '../../kernel/fs/inodes/inode';
import type { Volume } from '../../kernel/fs/tools';
import { ROOT_INO } from '../../kernel/fs/tools/raw-volume';
import type { Kernel } from '../../kernel/kernel';
import { modeLetters } from '../../kernel/observe/formats';
import { volumeOf } from '../diagrams/volumes';
import { documentOf, MAX_SHOWN } from './text';

export interface ListedFile {
  /** For a path; `label` is the same, made safe to show. */
  readonly name: string;
  readonly label: string;
  readonly ino: number;
  /** As `ls -l` writes it. */
  readonly mode: string;
  readonly size: number;
}

/** Neither, if there is no such file. */
export interface FileContents {
  readonly entries?: readonly ListedFile[];
  readonly text?: string;
}

/** An inode, with the mounted file system that it is on if there is a kernel. */
interface Place {
  readonly volume: Volume | undefined;
  readonly ino: number;
  readonly fs?: FileSystem;
}

const MAX_LISTED = 5000;
const NO_DISK = { mode: STAT.S_IFDIR | 0o555, size: 0 };

export function fileOnVolume(volume: Volume, path: string): FileContents {
  return contentsAt({ volume, ino: ROOT_INO }, path);
}

export function fileInKernel({ mounts }: Kernel, path: string): FileContents {
  const fs = mounts.mounted.at(0);
  return fs ? contentsAt(rootOf(fs), path) : {};
}

const rootOf = (fs: FileSystem): Place => ({ fs, volume: volumeOf(fs), ino: fs.rootIno });
/** The inode table's copy may be newer than the disk's. It has no mode while it is being read. */
const inCore = ({ fs, ino }: Place): Inode | undefined => [fs?.inodes.find(fs, ino)].find((inode) => inode?.mode);
const statusOf = (place: Place): { mode: number; size: number } =>
  inCore(place) ?? place.volume?.stat(place.ino) ?? NO_DISK;

function childrenOf(parent: Place): { name: string; place: Place }[] {
  const entries = parent.volume?.list(parent.ino).filter(({ name }) => !/^\.{0,2}$|\//.test(name)) ?? [];
  return entries.map(({ name, ino }) => {
    const mounted = inCore({ ...parent, ino })?.mountedHere;
    return { name, place: mounted ? rootOf(mounted) : { ...parent, ino } };
  });
}

function contentsAt(root: Place, path: string): FileContents {
  let place: Place | undefined = root;
  for (const component of path.split('/').filter(Boolean)) {
    place = place && childrenOf(place).find(({ name }) => toHostText(name) === component)?.place;
  }
  if (!place) return {};
  const { mode, size } = statusOf(place);
  if ((mode & STAT.S_IFMT) !== STAT.S_IFDIR) return { text: documentOf(read(place, Math.min(size, MAX_SHOWN)), size) };
  const entries = childrenOf(place)
    .slice(0, MAX_LISTED)
    .map(({ name, place: child }) => {
      const status = statusOf(child);
      return {
        name: toHostText(name),
        label: printable(name),
        ino: child.ino,
        mode: modeLetters(status.mode),
        size: status.size,
      };
    });
  return { entries: entries.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

function read(place: Place, length: number): Uint8Array {
  const [inode, { fs }] = [inCore(place), place];
  if (!inode?.isRegular || !(fs instanceof BlockFileSystem))
    return place.volume?.read(place.ino, 0, length) ?? new Uint8Array();
  const bytes = new Uint8Array(length);
  for (const { block, depth, first } of blocksOf(fs, inode.addresses)) {
    const offset = first * fs.blockSize;
    if (depth === 0 && offset < length) bytes.set(fs.cache.peek(fs.dev, block).subarray(0, length - offset), offset);
  }
  return bytes;
}
