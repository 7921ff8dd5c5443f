// Where ext2 puts new blocks and inodes. Nothing here sleeps or touches the disk.
import type { Inode } from '../inodes/inode';
import type { Ext2FileSystem } from './file-system';
import * as format from './format';

/** Free blocks that other files keep off, from `start` up to `end`. It lies within one group. */
export interface Window {
  start: number;
  readonly end: number;
}

export interface Choice {
  readonly block: number;
  readonly reason: 'preallocated' | 'goal' | 'near' | 'run' | 'any' | 'taken-back';
}

const NEAR = 64;
/** With the block that was asked for. */
const PREALLOCATED_BLOCKS = 8;

/** The block after the file's last; for an empty file, the first data block of its inode's group. */
export function goalFor(fs: Ext2FileSystem, inode: Inode, logical: number): number {
  const { superblock, groups } = fs;
  const nearest = (block: number, slot: number): boolean => slot <= logical && fs.isDataBlock(block);
  const last = fs.extensionOf(inode).lastBlock || inode.addresses.findLast(nearest);
  const { inodeTable } = groups[format.groupOfInode(superblock, inode.ino)];
  return Math.min(last ? last + 1 : inodeTable + format.inodeTableBlocks(superblock), superblock.blocks - 1);
}

/** The first group from `first` on, going round, that has something free. */
export function groupFrom(
  { groups }: Ext2FileSystem,
  first: number,
  field: 'freeBlocks' | 'freeInodes',
): number | undefined {
  for (let step = 0; step < groups.length; step++) {
    const group = (first + step) % groups.length;
    if (groups[group][field] > 0) return group;
  }
  return undefined;
}

/** The one with fewest directories, of those with their share of the free inodes and half that of the blocks. */
export function roomiestGroup({ groups, superblock }: Ext2FileSystem): number {
  const crowding = groups.map(({ freeInodes, freeBlocks, directories }) => {
    const hasRoom =
      freeInodes * groups.length >= superblock.freeInodes && 2 * freeBlocks * groups.length >= superblock.freeBlocks;
    return hasRoom ? directories : Infinity;
  });
  return crowding.reduce((best, count, group) => (count < crowding[best] ? group : best), 0);
}

/** Nothing if the bitmap is full. */
export function chooseBlock(
  fs: Ext2FileSystem,
  inode: Inode,
  group: number,
  bitmap: Uint8Array,
  goal: number,
): Choice | undefined {
  const start = format.groupStart(fs.superblock, group);
  const size = format.groupSize(fs.superblock, group);
  const hasGoal = goal >= start && goal < start + size;
  const from = hasGoal ? goal - start : 0;
  if (hasGoal && !format.testBit(bitmap, from)) {
    const holder = holderOf(fs, goal);
    if (!holder || holder === inode) return { block: goal, reason: holder ? 'preallocated' : 'goal' };
  }

  const unwanted = bitmap.slice();
  for (const [holder, window] of fs.windows) {
    if (holder === inode || format.groupOfBlock(fs.superblock, window.start) !== group) continue;
    for (let block = window.start; block < window.end; block++) format.setBit(unwanted, block - start);
  }
  const choice = (reason: Choice['reason'], bit: number | undefined): Choice | undefined =>
    bit === undefined ? undefined : { block: start + bit, reason };
  return (
    choice('near', hasGoal ? format.findClearBit(unwanted, from, Math.min(from + NEAR, size)) : undefined) ??
    choice('run', format.findClearRun(unwanted, from, size) ?? format.findClearRun(unwanted, 0, size)) ??
    choice('any', format.findClearBit(unwanted, 0, size)) ??
    choice('taken-back', format.findClearBit(bitmap, 0, size))
  );
}

function holderOf({ windows }: Ext2FileSystem, block: number): Inode | undefined {
  for (const [inode, { start, end }] of windows) if (block >= start && block < end) return inode;
  return undefined;
}

/** Takes a chosen block out of the window that it lies in. */
export function claim(fs: Ext2FileSystem, block: number): void {
  const holder = holderOf(fs, block);
  const window = holder && fs.windows.get(holder);
  if (!holder || !window) return;
  window.start = block + 1;
  if (window.start === window.end) fs.windows.delete(holder);
}

/** The free blocks that follow a chosen one, if the file should have them set aside. */
export function windowAfter(fs: Ext2FileSystem, inode: Inode, bitmap: Uint8Array, block: number): Window | undefined {
  if (!fs.options.preallocates || !inode.isRegular || holderOf(fs, block)) return undefined;
  const group = format.groupOfBlock(fs.superblock, block);
  const start = format.groupStart(fs.superblock, group);
  const limit = Math.min(block + PREALLOCATED_BLOCKS, start + format.groupSize(fs.superblock, group));
  let end = block + 1;
  while (end < limit && !format.testBit(bitmap, end - start) && !holderOf(fs, end)) end++;
  return end > block + 1 ? { start: block + 1, end } : undefined;
}
