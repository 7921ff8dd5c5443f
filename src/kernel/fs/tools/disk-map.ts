// What each block of a disk is used for.
import { isDirectory } from '../inode-record';
import { walkBlocks } from './content';
import type { RawVolume, SystemUse } from './raw-volume';

export type BlockUse = SystemUse | 'data' | 'directory' | 'indirect' | 'attributes' | 'free';

export interface BlockRun {
  start: number;
  count: number;
  use: BlockUse;
  /** The inode that holds the blocks; the first, if several claim them. */
  ino?: number;
}

/** A block is free here if nothing holds it, whatever the free list says. */
export function mapDisk(volume: RawVolume): BlockRun[] {
  const { blocks } = volume.shape;
  const runs: BlockRun[] = volume.systemAreas();
  const taken = new Uint8Array(blocks);
  for (const { start, count } of runs) taken.fill(1, start, start + count);

  function take(block: number, use: BlockUse, ino: number): boolean {
    if (block >= blocks || taken[block]) return false;
    taken[block] = 1;
    const last = runs[runs.length - 1];
    if (last.ino === ino && last.use === use && last.start + last.count === block) last.count++;
    else runs.push({ start: block, count: 1, use, ino });
    return true;
  }

  for (const [ino, inode] of volume.inodesInUse()) {
    for (const block of volume.extraBlocks?.(ino, inode) ?? [])
      take(block, volume.isOrdinary(ino) ? 'attributes' : 'reserved', ino);
    if (!volume.hasBlockMap(ino, inode)) continue;
    const use = isDirectory(inode) ? 'directory' : 'data';
    walkBlocks(volume, inode, (block, level) => take(block, level > 0 ? 'indirect' : use, ino));
  }
  for (let start = taken.indexOf(0); start >= 0;) {
    const next = taken.indexOf(1, start);
    const end = next < 0 ? blocks : next;
    runs.push({ start, count: end - start, use: 'free' });
    start = taken.indexOf(0, end);
  }
  return runs.sort((first, second) => first.start - second.start);
}
