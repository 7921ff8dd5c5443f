import { describe, expect, test } from 'vitest';
import { openVolume } from '../../../../src/kernel/fs/tools';
import { accepted, FILLED_EXT2, fixtureDisk, kindsFound, listing, makeDisk, pattern, recordedListing } from './disks';

test('the s5 that Linux wrote reads as Linux lists it', () => {
  expect(listing(fixtureDisk('linux-written.s5'))).toEqual(recordedListing('linux-written.s5'));
});

test.each(FILLED_EXT2)('%s reads as the folder that it was made from', (name) => {
  // Inode numbers, and the sizes and links of directories, are the maker's choice.
  const lines = listing(fixtureDisk(name)).filter((line) => !/^\/(lost\+found)?\t/.test(line));
  const comparable = lines
    .map((line) => line.split('\t'))
    .map((fields) =>
      fields.map((field, column) =>
        column === 1 || (fields[2].startsWith('04') && [3, 6].includes(column)) ? '-' : field,
      ),
    );
  expect(comparable.map((fields) => fields.join('\t'))).toEqual(recordedListing('ext2'));
});

describe.each(['linux-written.s5', ...FILLED_EXT2, 'busybox.ext2'])('%s', (name) => {
  test('checks clean', () => {
    expect(kindsFound(fixtureDisk(name))).toEqual([]);
  });

  test('has a disk map that covers every block once, and agrees on what is free', () => {
    const volume = accepted(openVolume(fixtureDisk(name)));
    const runs = volume.diskMap();
    const ends = runs.map(({ start, count }) => start + count);
    expect([...runs.map(({ start }) => start), volume.summary().blocks]).toEqual([0, ...ends]);
    const free = runs.reduce((sum, { use, count }) => sum + (use === 'free' ? count : 0), 0);
    expect(free).toBe(volume.summary().freeBlocks);
  });
});

test('a read may start and end anywhere', () => {
  const volume = accepted(openVolume(makeDisk('s5')));
  const ino = volume.lookup('/usr/src/big')!;
  const whole = pattern(300_000, 3);
  for (const [offset, length] of [
    [0, 1],
    [1023, 2],
    [10_000, 500],
    [272_000, 2000],
    [299_990, 100],
    [400_000, 5],
  ]) {
    expect(volume.read(ino, offset, length)).toEqual(whole.slice(offset, offset + length));
  }
});

test('the disk map tells directories, data and indirect blocks apart', () => {
  const volume = accepted(openVolume(makeDisk('s5')));
  const usesOf = (path: string) =>
    volume
      .diskMap()
      .filter(({ ino }) => ino === volume.lookup(path))
      .map(({ use, count }) => `${count} ${use}`);
  expect(usesOf('/many')).toEqual(['2 directory']);
  expect(usesOf('/usr/src/big')).toEqual(['10 data', '1 indirect', '256 data', '2 indirect', '27 data']);
  expect(volume.lookup('/motd/below')).toBeUndefined();
});
