// Bringing part of a file into the buffer cache, and putting it out. Both take the inode locked, and are only advice:
// whatever stands in their way, they pass over.
import { failed } from '../../../abi/errors';
import { brelse } from '../../block/brelse';
import { bwrite } from '../../block/bwrite';
import { getblk } from '../../block/getblk';
import { strategy } from '../../block/queue/strategy';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { BlockFileSystem } from '../blocks/block-file-system';
import { bmap, HOLE } from '../blocks/bmap';
import { blocksOf } from '../blocks/inspect';
import { inodeValue, type Inode } from '../inodes/inode';

const values = { dev: integer, ino: integer, first: integer, end: integer, block: integer, inode: inodeValue };

/** From logical block `first` to the one before `end`. */
export const prefetch = algorithm(
  {
    name: 'prefetch',
    summary: 'Starts reading a run of blocks of a file, as one batch, so that neighbours become one transfer.',
    table: 'buffers',
    values,
    listing: `
      algorithm prefetch(inode, first, end)
          for each block, up to half as many as there are buffers
              find it (bmap)                                 @map
              stop if no buffer is free
              unless it is a hole, or is cached
                  get a buffer for it (getblk)
                  queue it; do not wait (strategy)           @queued
    `,
    situations: { queued: 'The disk is not started until the whole batch is in its queue, so the run is merged.' },
  },
  function* (trace, fs: BlockFileSystem, inode: Inode, first: number, end: number) {
    const { cache, dev, blockSize, device } = fs;
    if (trace?.enter({ dev, ino: inode.ino, first, end, inode })) yield;
    const bound = Math.min(end, Math.ceil(inode.size / blockSize), first + (cache.buffers.length >> 1));
    for (let logical = first; logical < bound; logical++) {
      if (trace?.at('map')) yield;
      const block = yield* bmap(fs, inode, logical * blockSize);
      if (failed(block) || !cache.freeList.head) return;
      const cached = cache.find(dev, block);
      if (block === HOLE || cached?.valid || cached?.busy) continue;
      const buffer = yield* getblk(cache, dev, block);
      // Another process may have read it while getblk slept.
      if (buffer.valid) {
        yield* brelse(cache, buffer);
        continue;
      }
      if (trace?.at('queued', { block })) yield;
      buffer.holder = undefined;
      device.queue.plug();
      yield* strategy(device.queue, buffer, 'reading');
    }
  },
);

export const evict = algorithm(
  {
    name: 'evict',
    summary: 'Makes the buffers of part of a file the first to be reused, so that they push nothing else out.',
    table: 'buffers',
    values,
    listing: `
      algorithm evict(inode, first, end)
          for each block that is in a free buffer
              if it is marked for delayed write
                  start its write, as an old one (bwrite)    @dirty
              else
                  forget its data, and release it (brelse)   @clean
    `,
    situations: {
      dirty: 'Data that the disk lacks cannot be dropped. Once written, it goes to the head of the free list.',
      clean: 'The next read of this block will go to the disk.',
    },
  },
  function* (trace, fs: BlockFileSystem, inode: Inode, first: number, end: number) {
    const { cache, dev, device } = fs;
    if (trace?.enter({ dev, ino: inode.ino, first, end, inode })) yield;
    for (const { block, depth, first: logical } of [...blocksOf(fs, inode.addresses)]) {
      const buffer = depth === 0 && logical >= first && logical < end ? cache.find(dev, block) : undefined;
      if (!buffer?.valid || buffer.busy) continue;
      if (trace?.at(buffer.delayedWrite ? 'dirty' : 'clean', { block })) yield;
      cache.take(buffer);
      if (buffer.delayedWrite) {
        buffer.old = true;
        device.queue.plug();
        yield* bwrite(cache, buffer, 'async');
      } else {
        buffer.valid = false;
        yield* brelse(cache, buffer);
      }
    }
  },
);
