// Works out each group's bitmaps and counts from the census, to compare them with the disk's or to write them.
import { isDirectory } from '../../inode-record';
import type { Census } from '../../tools/census';
import { type Report, Tally } from '../../tools/check/findings';
import * as ext2 from '../format';
import type { Ext2Volume } from './volume';

interface TrueGroup {
  number: number;
  blockBitmap: Uint8Array;
  inodeBitmap: Uint8Array;
  counts: Pick<ext2.Group, 'freeBlocks' | 'freeInodes' | 'directories'>;
}

function* trueGroups({ superblock, groups }: Ext2Volume, census: Census): Generator<TrueGroup> {
  const { blockSize, inodesPerGroup, firstIno } = superblock;
  const inodesOf: number[][] = groups.map(() => []);
  for (let ino = 1; ino < firstIno; ino++)
    if (!census.inodes.has(ino)) inodesOf[ext2.groupOfInode(superblock, ino)].push(ino);
  for (const ino of census.inodes.keys()) inodesOf[ext2.groupOfInode(superblock, ino)].push(ino);

  for (const [number, inodes] of inodesOf.entries()) {
    const [start, size] = [ext2.groupStart(superblock, number), ext2.groupSize(superblock, number)];
    const [blockBitmap, inodeBitmap] = [emptyBitmap(blockSize, size), emptyBitmap(blockSize, inodesPerGroup)];
    const counts = { freeBlocks: size, freeInodes: inodesPerGroup - inodes.length, directories: 0 };
    for (let bit = 0; bit < size; bit++) {
      if (census.isFree(start + bit)) continue;
      ext2.setBit(blockBitmap, bit);
      counts.freeBlocks--;
    }
    for (const ino of inodes) {
      ext2.setBit(inodeBitmap, (ino - 1) % inodesPerGroup);
      const inode = census.inodes.get(ino);
      if (inode && isDirectory(inode) && census.volume.isOrdinary(ino)) counts.directories++;
    }
    yield { number, blockBitmap, inodeBitmap, counts };
  }
}

function emptyBitmap(blockSize: number, bits: number): Uint8Array {
  const bitmap = new Uint8Array(blockSize).fill(0xff, Math.ceil(bits / 8));
  for (let bit = bits; bit % 8 !== 0; bit++) ext2.setBit(bitmap, bit);
  return bitmap;
}

export function writeBitmaps(volume: Ext2Volume, census: Census): void {
  for (const { number, blockBitmap, inodeBitmap, counts } of trueGroups(volume, census)) {
    const group = Object.assign(volume.groups[number], counts);
    volume.writeBlock(group.blockBitmap, blockBitmap);
    volume.writeBlock(group.inodeBitmap, inodeBitmap);
  }
}

/** The bits that differ, by what they stand for. */
class Differences {
  readonly wronglyFree: Tally;
  readonly wronglyUsed: Tally;
  badPadding = false;

  constructor(noun: string) {
    this.wronglyFree = new Tally(noun);
    this.wronglyUsed = new Tally(noun);
  }

  compare(found: Uint8Array, expected: Uint8Array, first: number, bits: number): void {
    for (let bit = 0; bit < 8 * expected.length; bit++) {
      if (found[bit >> 3] === expected[bit >> 3]) bit |= 7;
      else if (ext2.testBit(found, bit) === ext2.testBit(expected, bit)) continue;
      else if (bit >= bits) this.badPadding = true;
      else (ext2.testBit(found, bit) ? this.wronglyUsed : this.wronglyFree).add(first + bit);
    }
  }
}

export function checkBitmaps(volume: Ext2Volume, census: Census, report: Report): void {
  const { superblock } = volume;
  const { inodesPerGroup } = superblock;
  const [blocks, inodes] = [new Differences('block'), new Differences('inode')];
  for (const { number, blockBitmap, inodeBitmap, counts } of trueGroups(volume, census)) {
    const group = volume.groups[number];
    const start = ext2.groupStart(superblock, number);
    blocks.compare(volume.readBlock(group.blockBitmap), blockBitmap, start, ext2.groupSize(superblock, number));
    inodes.compare(volume.readBlock(group.inodeBitmap), inodeBitmap, 1 + number * inodesPerGroup, inodesPerGroup);
    report.compareCount('free blocks', group.freeBlocks, counts.freeBlocks, `Group ${number}`);
    report.compareCount('free inodes', group.freeInodes, counts.freeInodes, `Group ${number}`);
    report.compareCount('directories', group.directories, counts.directories, `Group ${number}`);
  }
  report.addForAll('used-block-free', blocks.wronglyFree, 'Free in the bitmap, but in use');
  report.addForAll('missing-block', blocks.wronglyUsed, 'Taken in the bitmap, but in no file');
  report.addForAll('wrong-bitmap', inodes.wronglyFree, 'Free in the bitmap, but in use');
  report.addForAll('wrong-bitmap', inodes.wronglyUsed, 'Taken in the bitmap, but free');
  if (blocks.badPadding || inodes.badPadding)
    report.add('wrong-bitmap', 'A bitmap has clear bits past the end of its group.');
  report.compareCount('free blocks', superblock.freeBlocks, census.freeBlocks);
  report.compareCount('free inodes', superblock.freeInodes, census.freeInodes());
}
