import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspectImage } from '../../../../src/engine/inspect';
import { Storage } from '../../../../src/hardware/storage';
import { checkFileSystem, isRefusal, openVolume } from '../../../../src/kernel/fs/tools';
import { round } from '../../../support/fuzz';
import { fixtureDisk, makeDisk, mutations } from './disks';

function readEverything(disk: Storage) {
  const volume = openVolume(disk);
  if (isRefusal(volume)) return;
  for (const { status } of volume.walk()) volume.read(status.ino, Math.max(0, status.size - 2000), 4000);
  volume.diskMap();
  for (const { path } of [...volume.walk()].slice(0, 4)) inspectImage(disk, { kind: 'file', path });
  inspectImage(disk, { kind: 'map', block: 20 });
  for (const first of [0, 16]) inspectImage(disk, { kind: 'blocks', first, count: 16 });
}

test.each([
  ['s5', () => makeDisk('s5', { blockSize: 512, blocks: 1000, inodes: 128 })],
  ['ext2', () => makeDisk('ext2', { blocksPerGroup: 256, inodes: 128 })],
  ["mke2fs's ext2", () => fixtureDisk('mke2fs.ext2')],
])('%s, mutated, is read without a failure and checks clean after one repair', (_name, make) => {
  const sound = make();
  let repaired = 0;
  const property = fc.property(mutations(sound), (mutate) => {
    const disk = mutate();
    readEverything(disk);
    const findings = checkFileSystem(disk, { repair: true });
    if (findings.length === 0 || findings.some(({ repairable }) => !repairable)) return;
    expect(checkFileSystem(disk)).toEqual([]);
    repaired++;
  });
  fc.assert(property, round(120));
  expect(repaired).toBeGreaterThan(round(120).numRuns / 3);
});

test.each(['s5', 'ext2'] as const)('%s cut short anywhere is refused', (type) => {
  const sound = makeDisk(type, { blocksPerGroup: 256 });
  for (const size of [0, 1, 1023, 1024, 2047, 2048, 3000, 263_169, sound.size - 1]) {
    expect(checkFileSystem(new Storage(size, sound), { repair: true })).toMatchObject([{ kind: 'unreadable' }]);
  }
});
