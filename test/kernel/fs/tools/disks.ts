// Disks and trees that the tests of the offline tools share.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { STAT } from '../../../../src/abi/constants';
import { bytesOfText } from '../../../../src/abi/text';
import { sourceOf, Storage } from '../../../../src/hardware/storage';
import { checkFileSystem, isRefusal, makeFileSystem, openVolume } from '../../../../src/kernel/fs/tools';
import type { FileSystemType, MakeOptions, Refusal, Tree, TreeFile } from '../../../../src/kernel/fs/tools';

export const TIME = 1_600_000_000;

export function accepted<T>(result: T | Refusal): T {
  if (isRefusal(result)) throw new Error(result.refused);
  return result;
}

export function fixture(name: string) {
  return readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url));
}

export function fixtureDisk(name: string) {
  return Storage.over(Object.freeze(sourceOf(gunzipSync(fixture(`${name}.img.gz`)))));
}

/** Bytes that differ from block to block, and are never zero. */
export function pattern(length: number, seed = 0) {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = 1 + ((index + (index >> 9) * 7 + seed) % 251);
  return bytes;
}

export function file(path: string, content: string | Uint8Array = '', more: Partial<TreeFile> = {}): TreeFile {
  const bytes = typeof content === 'string' ? bytesOfText(content) : content;
  return { path, mode: STAT.S_IFREG | 0o644, uid: 0, gid: 0, content: bytes, ...more };
}

export function sampleTree(): Tree {
  const holes = new Uint8Array(400_000);
  holes.set(pattern(100), 300_000);
  return [
    file('/etc/motd', 'Welcome\n', { uid: 100, gid: 10, mtime: 518_011_200 }),
    { path: '/motd', linkTo: '/etc/motd' },
    file('/empty'),
    file('/usr/a', pattern(3000, 1)),
    file('/usr/b', pattern(3000, 2)),
    file('/usr/src/big', pattern(300_000, 3)),
    file('/usr/src/holes', holes, { sparse: true }),
    file('/short', 'etc/motd', { mode: STAT.S_IFLNK | 0o777 }),
    file('/long', 'x/'.repeat(100), { mode: STAT.S_IFLNK | 0o777 }),
    { path: '/dev/null', mode: STAT.S_IFCHR | 0o666, uid: 0, gid: 0, rdev: 0x103 },
    { path: '/dev/fifo', mode: STAT.S_IFIFO | 0o600, uid: 0, gid: 0 },
    { path: '/tmp', mode: STAT.S_IFDIR | 0o1777, uid: 0, gid: 0 },
    ...Array.from({ length: 80 }, (_, index) => file(`/many/file-${index}`, `${index}\n`)),
  ];
}

export function makeDisk(type: FileSystemType, options: Partial<MakeOptions> = {}, tree = sampleTree()) {
  return accepted(makeFileSystem(type, { blocks: 1200, time: TIME, ...options }, tree));
}

export function kindsFound(disk: Storage, repair = false) {
  return [...new Set(checkFileSystem(disk, { repair }).map((finding) => finding.kind))].sort();
}

export function contentOf(disk: Storage, path: string) {
  const volume = accepted(openVolume(disk));
  const ino = volume.lookup(path);
  return ino === undefined ? undefined : volume.read(ino, 0, Infinity);
}

/** Every file as a line of the listings in test/fixtures. */
export function listing(disk: Storage) {
  const volume = accepted(openVolume(disk));
  const lines = [...volume.walk()].map(({ path, status: { ino, mode, links, uid, gid, size, mtime, rdev } }) => {
    const type = mode & STAT.S_IFMT;
    const hash =
      type === STAT.S_IFREG &&
      createHash('sha256')
        .update(volume.read(ino, 0, size))
        .digest('hex');
    const device = `${(rdev >> 8) & 0xfff},${(rdev & 0xff) | ((rdev >>> 12) & 0xfff00)}`;
    const last = type === STAT.S_IFCHR || type === STAT.S_IFBLK ? device : volume.readLink(ino);
    return [path, ino, mode.toString(8).padStart(6, '0'), links, uid, gid, size, hash || '-', mtime, last ?? '-'].join(
      '\t',
    );
  });
  return lines.sort();
}

export function recordedListing(name: string) {
  return fixture(`${name}.txt`)
    .toString('latin1')
    .split('\n')
    .filter((line) => line.startsWith('/'))
    .sort();
}
