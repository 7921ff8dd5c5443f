import { expect, test } from 'vitest';
import { bytesOfText } from '../../../../src/abi/text';
import { Storage } from '../../../../src/hardware/storage';
import { checkFileSystem, detectFileSystem, openVolume } from '../../../../src/kernel/fs/tools';
import { accepted, makeDisk, pattern, poke } from './disks';

const blank = () => new Storage(2 ** 20);

function withBytes(disk: Storage, offset: number, bytes: Uint8Array) {
  disk.write(offset, bytes);
  return disk;
}

test.each<[string, () => Storage, RegExp]>([
  ['an empty file', () => new Storage(0), /only 0 bytes/],
  ['zeros', blank, /is blank/],
  ['noise', () => withBytes(blank(), 0, pattern(9000)), /neither an s5 nor an ext2/],
  ['gzip', () => withBytes(blank(), 0, bytesOfText('\x1f\x8b')), /gzip/],
  [
    'an MBR',
    () => poke(poke(poke(poke(blank(), 510, 0xaa55, 2), 450, 0x83), 454, 2048), 458, 99),
    /partitioned.*sector 2048/,
  ],
  ['a GPT', () => poke(poke(blank(), 510, 0xaa55, 2), 450, 0xee), /partitioned.*GPT/],
  ['ext4', () => poke(makeDisk('ext2'), 1024 + 96, 0x2c2), /ext4.*extent, 64bit, flex_bg/],
  ['ext3 after a crash', () => poke(makeDisk('ext2'), 1024 + 96, 0x6), /journal/],
  ['an unknown feature', () => poke(makeDisk('ext2'), 1024 + 96, 0x80000002), /0x80000000/],
  ['a short ext2', () => new Storage(500_000, makeDisk('ext2')), /truncated.*1200 blocks of 1024 bytes, and 488/],
  ['a short s5', () => new Storage(500_000, makeDisk('s5')), /truncated.*1200 blocks of 1024 bytes, and 488/],
  ['a big-endian s5', () => poke(makeDisk('s5'), 1016, 0x207e18fd), /big-endian/],
  ['s5 of Release 2', () => poke(makeDisk('s5'), 512 + 420, 7), /Release 2/],
  ['s5 of no block size', () => poke(makeDisk('s5'), 1020, 9), /type 9/],
])('%s is refused with the reason, and cannot be checked', (_name, make, reason) => {
  expect(detectFileSystem(make())['refused']).toMatch(reason);
  expect(checkFileSystem(make(), { repair: true })).toMatchObject([
    { kind: 'unreadable', text: expect.stringMatching(reason) },
  ]);
});

test('an ext2 with a later read-only feature is read, and not checked', () => {
  const disk = poke(makeDisk('ext2'), 1024 + 100, 0x403);
  expect(detectFileSystem(disk)).toBe('ext2');
  expect(checkFileSystem(disk)).toMatchObject([{ kind: 'unreadable' }]);
});

test.each(['s5', 'ext2'] as const)('%s of 2 GiB is read and checked without being read whole', (type) => {
  const disk = makeDisk(type, { blocks: 2 ** 20, blockSize: 2048, inodes: 60_000 });
  let bytesRead = 0;
  const read = (offset: number, target: Uint8Array) => {
    bytesRead += target.length;
    disk.read(offset, target);
  };
  const source = { size: disk.size, read };
  expect(accepted(openVolume(source)).lookup('/usr/src/big')).toBeDefined();
  expect(bytesRead).toBeLessThan(32 * 1024);
  expect(checkFileSystem(Storage.over(source))).toEqual([]);
  expect(bytesRead).toBeLessThan(disk.size / 30);
});
