// The chain of free blocks as a whole: checking it, writing it anew, and the chain of a new disk.
import type { BlockSource } from '../../../../hardware/storage';
import type { Census } from '../../tools/census';
import { type Report, Tally } from '../../tools/check/findings';
import { decodeLinkBlock, encodeLinkBlock, FREE_LIST_SIZE, type Superblock } from '../format';

export function checkFreeChain(census: Census, head: readonly number[], report: Report): void {
  const { volume } = census;
  const { blocks, blockSize } = volume.shape;
  const listed = new Uint8Array(blocks);
  const [outside, repeated, used, missing] = Array.from({ length: 4 }, () => new Tally('block'));
  let found = 0;

  function note(block: number): boolean {
    const fault =
      block === 0 || !census.isDataBlock(block) ? outside : listed[block] ? repeated : !census.isFree(block) && used;
    if (fault) fault.add(block);
    else found += listed[block] = 1;
    return !fault;
  }

  const bytes = new Uint8Array(blockSize);
  for (let list: readonly number[] | undefined = head; list?.length;) {
    for (let index = list.length - 1; index > 0; index--) note(list[index]);
    const link: number = list[0];
    if (link === 0 || !note(link)) break;
    volume.storage.read(link * blockSize, bytes);
    list = decodeLinkBlock(bytes);
    if (!list)
      report.add('bad-free-list', `Link block ${link} of the free list counts more than ${FREE_LIST_SIZE} entries.`);
  }
  for (let block = 0; found + missing.count < census.freeBlocks; block++) {
    if (census.isFree(block) && !listed[block]) missing.add(block);
  }
  report.addForAll('bad-free-list', outside, 'On the free list, but outside the data area');
  report.addForAll('bad-free-list', repeated, 'On the free list twice');
  report.addForAll('used-block-free', used, 'On the free list, but in a file');
  report.addForAll('missing-block', missing, 'Neither in a file nor on the free list');
}

/** Frees from the top down, so that blocks are handed out in rising order. Gives the superblock's list. */
export function writeFreeChain(census: Census): number[] {
  const { volume } = census;
  const bytes = new Uint8Array(volume.shape.blockSize);
  let list = [0];
  for (let block = volume.shape.blocks - 1; block > 0; block--) {
    if (!census.isFree(block)) continue;
    if (list.length === FREE_LIST_SIZE) {
      encodeLinkBlock(list, bytes);
      volume.writeBlock(block, bytes);
      list = [];
    }
    list.push(block);
  }
  return list;
}

/**
 * The list that `writeFreeChain` leaves when all from `firstFree` up is free. The link blocks of such a chain stand
 * at every fiftieth block from the end, wherever it starts.
 */
export function unbrokenList(blocks: number, firstFree: number): number[] {
  const link = firstFree + ((blocks - firstFree) % FREE_LIST_SIZE);
  const list = [link === blocks ? 0 : link];
  for (let block = link - 1; block >= firstFree; block--) list.push(block);
  return list;
}

/** A disk of zeros but for an unbroken chain, worked out when it is read: a new disk costs nothing for its size. */
export function blankDisk({ blockSize, blocks, firstDataBlock }: Superblock): BlockSource {
  const bytes = new Uint8Array(blockSize);
  return Object.freeze({
    size: blocks * blockSize,
    read(offset: number, target: Uint8Array): void {
      target.fill(0);
      const first = Math.max(Math.floor(offset / blockSize), firstDataBlock);
      const end = offset + target.length;
      for (let link = first + ((blocks - first) % FREE_LIST_SIZE); link * blockSize < end; link += FREE_LIST_SIZE) {
        encodeLinkBlock(unbrokenList(blocks, link + 1), bytes);
        const start = link * blockSize;
        target.set(bytes.subarray(Math.max(0, offset - start), end - start), Math.max(0, start - offset));
      }
    },
  });
}
