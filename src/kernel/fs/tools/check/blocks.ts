// Checks the block maps: every block lies in the data area, within a file's reach, and has one owner.
import { STAT } from '../../../../abi/constants';
import type { BlockSource } from '../../../../hardware/storage';
import { readUint32, writeUint32 } from '../../bytes';
import { type InodeRecord, typeOf } from '../../inode-record';
import type { Census } from '../census';
import { mapRoots, span, walkBlocks } from '../content';
import { readBytes, type Shape } from '../raw-volume';
import { type Report, Tally } from './findings';

/** An indirect block that names itself would otherwise be copied millions of times. */
const MAX_COPIED_BYTES = 64 * 2 ** 20;

function mappedInodes({ inodes, volume }: Census): [number, InodeRecord][] {
  return [...inodes].filter(([ino, inode]) => volume.hasBlockMap(ino, inode));
}

/** How many logical blocks the file can have. */
function reachOf(shape: Shape, inode: InodeRecord): number {
  return Math.ceil((typeOf(inode) === STAT.S_IFLNK ? inode.size : shape.maxFileSize) / shape.blockSize);
}

/** Gives each block to the first inode that claims it. It writes nothing, and says whether all was well. */
export function claimBlocks(census: Census, report: Report): boolean {
  let sound = true;
  for (const [ino, inode] of mappedInodes(census)) {
    const reach = reachOf(census.volume.shape, inode);
    const outside = new Tally('block');
    const shared = new Map<number, Tally>();
    walkBlocks(census.volume, inode, (block, _level, logical) => {
      if (!census.isDataBlock(block) || logical >= reach) {
        outside.add(block);
      } else if (census.isFree(block)) {
        census.claim(block, ino);
        return true;
      } else {
        const tally = shared.get(census.ownerOf(block)) ?? new Tally('block');
        shared.set(census.ownerOf(block), tally);
        tally.add(block);
      }
      return false;
    });
    if (outside.count > 0)
      report.addForInode('bad-block-number', ino, `claims ${outside.describe()}, where it can have no data`);
    for (const [owner, blocks] of shared) {
      const other = owner === ino ? ' twice' : `, which inode ${owner} claims too`;
      report.addForInode('duplicate-block', ino, `claims ${blocks.describe()}${other}`);
    }
    sound &&= outside.count === 0 && shared.size === 0;
  }
  return sound;
}

/**
 * Walks as `claimBlocks` did, and so meets the same first claims. It reads from the disk as it was found, because
 * one file's damaged indirect block may be another's good data.
 */
export function mendBlockMaps(census: Census, original: BlockSource): void {
  const { volume } = census;
  const { shape } = volume;
  const met = new Uint8Array(shape.blocks);
  for (const [ino, inode] of census.inodes) for (const block of volume.extraBlocks?.(ino, inode) ?? []) met[block] = 1;
  let copiesLeft = Math.min(census.freeBlocks, MAX_COPIED_BYTES / shape.blockSize);

  for (const [ino, inode] of mappedInodes(census)) {
    const reach = reachOf(shape, inode);

    /** Gives the block that should stand in place of `block`. */
    const mend = (block: number, level: number, logical: number, underCopy: boolean): number => {
      if (block === 0 || !census.isDataBlock(block) || logical >= reach) return 0;
      const copying = underCopy || met[block] === 1;
      if (copying && copiesLeft-- <= 0) return 0;
      if (!copying) met[block] = 1;
      if (!copying && level === 0) return block;
      const home = copying ? census.allocateBlock(ino) : block;
      const bytes = readBytes(original, block * shape.blockSize, shape.blockSize);
      let changed = copying;
      for (let at = 0; level > 0 && at < bytes.length; at += 4) {
        const child = readUint32(bytes, at);
        const mended = mend(child, level - 1, logical + (at / 4) * span(shape, level - 1), copying);
        changed ||= mended !== child;
        writeUint32(bytes, at, mended);
      }
      if (changed) volume.writeBlock(home, bytes);
      return home;
    };

    const addresses = mapRoots(shape).map(({ level, logical }, index) =>
      mend(inode.addresses[index], level, logical, false),
    );
    if (addresses.every((block, index) => block === inode.addresses[index])) continue;
    inode.addresses = addresses;
    volume.writeInode(ino, inode);
  }
}
