import { describe, expect, test } from 'vitest';
import { STAT } from '../../../../src/abi/constants';
import { Storage } from '../../../../src/hardware/storage';
import { detectFileSystem, isRefusal, makeFileSystem, openVolume } from '../../../../src/kernel/fs/tools';
import { Census } from '../../../../src/kernel/fs/tools/census';
import { openRawVolume } from '../../../../src/kernel/fs/tools/formats';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { accepted, contentOf, file, hashOf, kindsFound, makeDisk, pattern, sampleTree, TIME } from './disks';
import { e2fsckComplaints, testWithE2fsck } from './e2fsck';

const SHAPES = [
  ['s5', 512],
  ['s5', 1024],
  ['s5', 2048],
  ['ext2', 1024],
  ['ext2', 2048],
  ['ext2', 4096],
] as const;

test.each(SHAPES)('%s with blocks of %i holds its tree and checks clean', (type, blockSize) => {
  const disk = makeDisk(type, { blockSize });
  const volume = accepted(openVolume(disk));
  for (const entry of sampleTree()) {
    const status = volume.stat(volume.lookup(entry.path)!);
    if ('linkTo' in entry) {
      expect(status).toMatchObject({ ino: volume.lookup(entry.linkTo), links: 2 });
      continue;
    }
    const { mode, uid, gid, mtime = TIME, rdev = 0, content } = entry;
    expect(status).toMatchObject({ mode, uid, gid, mtime, rdev });
    if (content) expect(hashOf(contentOf(disk, entry.path)!), entry.path).toBe(hashOf(content));
  }
  expect(
    volume.diskMap().filter(({ ino, use }) => ino === volume.lookup('/usr/src/holes') && use === 'data'),
  ).toHaveLength(1);
  expect(detectFileSystem(disk)).toBe(type);
  expect(kindsFound(disk)).toEqual([]);
});

testWithE2fsck.each([
  { blockSize: 1024 },
  { blockSize: 2048 },
  { blockSize: 4096 },
  { blocks: 8194 },
  { blocks: 30_000 },
  { blocks: 2600, blocksPerGroup: 256 },
  { blocks: 1000, blocksPerGroup: 64, blockSize: 4096 },
])('e2fsck passes an ext2 of %j', (options) => {
  expect(e2fsckComplaints(makeDisk('ext2', options))).toEqual([]);
});

describe.each(['s5', 'ext2'] as const)('%s', (type) => {
  const refusal = (tree, options = {}) =>
    makeFileSystem(type, { blocks: 100, time: TIME, ...options }, tree)['refused'];

  test('every small size is refused or sound, up to the last block', () => {
    const sizes = Array.from({ length: 130 }, (_, blocks) => blocks);
    const disks = sizes.map((blocks) => makeFileSystem(type, { blocks, time: TIME }, [file('f', pattern(14_000))]));
    const sound = disks.filter((disk) => !isRefusal(disk));
    expect(accepted(openVolume(sound[0] as Storage)).summary().freeBlocks).toBe(0);
    expect(sound.flatMap((disk) => kindsFound(disk as Storage))).toEqual([]);
  });

  test('a later entry replaces an earlier one, and a directory keeps its files', () => {
    const tree = [file('/d/f', 'old'), file('d//f', 'new'), { path: '/d', mode: STAT.S_IFDIR | 0o700, uid: 5, gid: 0 }];
    const volume = accepted(openVolume(makeDisk(type, {}, tree)));
    expect(volume.stat(volume.lookup('/d')!)).toMatchObject({ mode: 0o40700, uid: 5 });
    expect(String.fromCharCode(...volume.read(volume.lookup('/d/f')!, 0, 9))).toBe('new');
  });

  test('a refusal names the file and the cause', () => {
    const many = Array.from({ length: 40 }, (_, index) => file(`/f${index}`));
    expect(refusal([file('/d/big', pattern(200_000))])).toBe(
      'cannot store "/d/big": all 100 blocks of the disk are taken',
    );
    expect(refusal(many, { inodes: 16 })).toMatch(/^cannot store "\/f\d+": all 16 inodes/);
    expect(refusal([file(`/d/${'n'.repeat(256)}/f`)])).toMatch(/^cannot store "\/d\/n+": its name has 256 bytes/);
    expect(refusal([file('/f'), file('/f/g')])).toBe('cannot store "/f/g": "/f" is not a directory');
    expect(refusal([file('/d/f'), file('/d')])).toBe('cannot store "/d": a directory has that name');
    expect(refusal([file('/../f')])).toMatch(/"\.\." in it/);
    expect(refusal([{ path: '/l', linkTo: '/gone' }])).toMatch(/"\/gone", which is not there/);
    expect(refusal([file('/f', '', { uid: 2 ** 32 })])).toMatch(/its user id is 4294967296/);
    expect(refusal([file('/l', pattern(5000), { mode: STAT.S_IFLNK })])).toMatch(/target's length is 5000/);
    expect(refusal([], { blockSize: 8192 })).toMatch(/not 8192$/);
    expect(refusal([], { blocks: 2 ** 40 })).toMatch(/can have at most/);
    expect(refusal([], { blocks: 1.5 })).toBe('a disk cannot have 1.5 blocks');
  });
});

test('the free chain of a new s5 disk is the one that fsck would build, rising', () => {
  for (const blocks of [99, 100, 101, 160, 161, 162]) {
    const disk = makeDisk('s5', { blocks }, []);
    const rebuilt = accepted(openRawVolume(Storage.over(disk)));
    const census = new Census(rebuilt);
    const rootBlock = census.allocateBlock(2);
    rebuilt.rebuildFreeSpace(census);
    expect(hashOf(readBytes(rebuilt.storage, 0, disk.size))).toBe(hashOf(readBytes(disk, 0, disk.size)));
    expect(rebuilt['superblock'].freeList.at(-1)).toBe(rootBlock + 1);
  }
});
