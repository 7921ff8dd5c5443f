// Disks and trees that the tests of the offline tools share.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { STAT } from '../../../../src/abi/constants';
import { bytesOfText } from '../../../../src/abi/text';
import { sourceOf, Storage } from '../../../../src/hardware/storage';
import { checkFileSystem, isRefusal, makeFileSystem, openVolume } from '../../../../src/kernel/fs/tools';
import type { FileSystemType, MakeOptions, Refusal, Tree, TreeFile } from '../../../../src/kernel/fs/tools';

export const TIME = 1_600_000_000;

/** The images in test/fixtures that hold what ext2.txt lists. */
export const FILLED_EXT2 = ['mke2fs.ext2', 'mke2fs-4k.ext2', 'revision-0.ext2', 'genext2fs.ext2'];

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

export function hashOf(bytes: Uint8Array) {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Overwrites a little-endian integer. */
export function poke(disk: Storage, offset: number, value: number, size = 4) {
  disk.write(
    offset,
    Uint8Array.from({ length: size }, (_, index) => value >>> (8 * index)),
  );
  return disk;
}

/** Ways to spoil a copy of a disk, aimed at each kind of metadata alike, and at the bytes of it that are in use. */
export function mutations(sound: Storage) {
  const volume = accepted(openVolume(sound));
  const { blockSize, blocks } = volume.summary();
  const targets = new Map<string, number[]>();
  for (const { start, count, use } of volume.diskMap()) {
    if (use === 'data' || use === 'free' || (use === 'superblock' && targets.has(use))) continue;
    const offsets = targets.get(use) ?? [];
    const bytes = new Uint8Array(count * blockSize);
    sound.read(start * blockSize, bytes);
    for (let at = 0; at < bytes.length; at += 32)
      if (bytes.subarray(at, at + 32).some(Boolean)) offsets.push(start * blockSize + at);
    if (offsets.length > 0) targets.set(use, offsets);
  }
  const place = fc.oneof(
    ...[...targets.values()].map((offsets) => fc.nat(offsets.length - 1).map((index) => offsets[index])),
  );
  const value = fc.oneof(fc.nat(40), fc.nat(blocks), fc.integer(), fc.constantFrom(0, -1, 0o40755, 0o120777));
  const change = fc.tuple(place, fc.nat(14), value, fc.constantFrom(1, 2, 4));
  return fc.noBias(fc.array(change, { minLength: 1, maxLength: 8 })).map((changes) => () => {
    const disk = Storage.over(Object.freeze({ size: sound.size, read: sound.read.bind(sound) }));
    for (const [offset, half, number, size] of changes) poke(disk, offset + 2 * half, number, size);
    return disk;
  });
}

/** Every file as a line of the listings in test/fixtures. */
export function listing(disk: Storage) {
  const volume = accepted(openVolume(disk));
  const lines = [...volume.walk()].map(({ path, status: { ino, mode, links, uid, gid, size, mtime, rdev } }) => {
    const type = mode & STAT.S_IFMT;
    const hash = type === STAT.S_IFREG && hashOf(volume.read(ino, 0, size));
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
