import { describe, expect, test } from 'vitest';
import { deepCopy } from '../../../../src/hardware/copyable';
import { checkFileSystem, type FileSystemType, openVolume } from '../../../../src/kernel/fs/tools';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { type Damage, DAMAGES, vandal } from './damage';
import { accepted, contentOf, file, fixtureDisk, hashOf, kindsFound, listing, makeDisk, pattern, poke } from './disks';
import { e2fsckComplaints, testWithE2fsck } from './e2fsck';

const SOUND = { s5: makeDisk('s5'), ext2: makeDisk('ext2', { blocksPerGroup: 512 }) };
const soundDisk = (type: FileSystemType) => deepCopy(SOUND[type]);

function damagedDisk(type: FileSystemType, { harm }: Damage) {
  const disk = soundDisk(type);
  harm(vandal(disk));
  return disk;
}

describe.each(['s5', 'ext2'] as const)('%s', (type) => {
  const sound = soundDisk(type);
  const { ino } = vandal(sound);

  test.each(DAMAGES.filter(({ only = type }) => only === type))('finds and mends $name', (damage) => {
    const disk = damagedDisk(type, damage);
    const expected = damage.finds.map((kind) => kind.replace(`:${type}`, '')).filter((kind) => !kind.includes(':'));
    const before = hashOf(readBytes(disk, 0, disk.size));
    expect(kindsFound(disk)).toEqual(expected.sort());
    expect(hashOf(readBytes(disk, 0, disk.size))).toBe(before);
    expect(kindsFound(disk, true)).toEqual(expected);
    expect(kindsFound(disk)).toEqual([]);
    for (const [was, is] of Object.entries(damage.keeps ?? {})) {
      const path = is.replace(/^#([^|]*)\|?/, (_, lost) => `/lost+found/#${ino(lost)}`);
      expect(hashOf(contentOf(disk, path)!), path).toBe(hashOf(contentOf(sound, was)!));
    }
  });

  test('a finding names the file, and says why it matters', () => {
    const disk = soundDisk(type);
    vandal(disk).set('/usr/src', { links: 1 });
    expect(checkFileSystem(disk)).toEqual([
      {
        kind: 'link-count-low',
        ino: ino('/usr/src'),
        text: `Inode ${ino('/usr/src')} ("/usr/src") has a link count of 1, and 2 names.`,
        explanation: 'The file would be freed while it still has a name.',
        remedy: 'Store the true count.',
        dangerous: true,
        repairable: true,
      },
    ]);
  });
});

testWithE2fsck.each(DAMAGES.filter(({ only }) => only !== 's5'))('e2fsck passes our repair of $name', (damage) => {
  const disk = damagedDisk('ext2', damage);
  checkFileSystem(disk, { repair: true });
  expect(e2fsckComplaints(disk)).toEqual([]);
});

test('a wiped ext2 superblock is restored from its copy', () => {
  const disk = makeDisk('ext2', { blocks: 9000 });
  const before = listing(disk);
  disk.write(1024, new Uint8Array(1024));
  expect(checkFileSystem(disk, { repair: true })).toMatchObject([
    { text: expect.stringContaining('copy at block 8193') },
  ]);
  expect(listing(disk)).toEqual(before);
});

testWithE2fsck('a shared attribute block is counted, and outlives one of its users', () => {
  const disk = fixtureDisk('mke2fs.ext2');
  const { raw, ino, set, drop } = vandal(disk);
  set('/empty', { attributeBlock: raw.readInode(ino('/usr/a'))['attributeBlock'], sectors: 2 });
  expect(kindsFound(disk, true)).toEqual(['wrong-attribute-count']);
  expect(e2fsckComplaints(disk)).toEqual([]);
  drop('/', 'empty');
  expect(kindsFound(disk, true)).toEqual(['unreferenced']);
  expect(e2fsckComplaints(disk)).toEqual([]);
});

testWithE2fsck('a damaged resize inode is given up', () => {
  const disk = fixtureDisk('mke2fs.ext2');
  vandal(disk).raw.blankInode(7);
  expect(kindsFound(disk, true)).toContain('bad-resize-inode');
  expect(e2fsckComplaints(disk)).toEqual([]);
});

test('on a full disk an orphan goes to the root', () => {
  const disk = makeDisk('s5', { blocks: 7 }, [file('/f', pattern(3000))]);
  expect(accepted(openVolume(disk)).summary().freeBlocks).toBe(0);
  vandal(disk).drop('/', 'f');
  expect(kindsFound(disk, true)).toEqual(['orphan']);
  expect(contentOf(disk, '/#3')).toEqual(pattern(3000));
});

test('findings of one kind are listed up to a limit, and then counted', () => {
  const disk = makeDisk('s5');
  for (let ino = 120; ino < 270; ino++) poke(disk, 2048 + 64 * (ino - 1), 0o170000);
  const findings = checkFileSystem(disk);
  expect(findings).toHaveLength(101);
  expect(findings[100].text).toBe('There are 50 more of the kind bad-inode.');
});
