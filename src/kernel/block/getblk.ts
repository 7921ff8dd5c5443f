import { algorithm } from '../observe/algorithm';
import { integer, optional } from '../observe/formats';
import { sleep } from '../sched/sleep';
import { bufferValue, NONE } from './buffer';
import { bwrite } from './bwrite';
import type { BufferCache } from './cache';

/** Returns the buffer busy. Its data is the block's only if it is marked valid. */
export const getblk = algorithm(
  {
    name: 'getblk',
    summary: "Finds a block's buffer, or gives the block the buffer that has gone unused the longest.",
    table: 'buffers',
    values: { dev: integer, block: integer, queue: integer, victim: optional(integer), buffer: bufferValue },
    listing: `
      algorithm getblk(dev, block)
          repeat
              search the block's hash queue                  @search
              if the block is there
                  if its buffer is busy
                      sleep until it is released             @busy
                      start again
                  take it off the free list                  @hit
                  return it, busy                            @return-cached
              if the free list is empty
                  sleep until any is released                @no-free-buffer
                  start again
              look at the head of the free list
              if it is marked for delayed write
                  start its write (bwrite)                   @delayed-write
                  start again, without waiting               @write-started
              move it to the block's hash queue              @reassign
              return it, busy, with no data yet              @return-empty
    `,
    situations: {
      hit: [1, 'The block is cached and nobody is using it, so the disk is not needed.'],
      reassign: [2, 'The block is not cached, so it takes the buffer that has gone unused the longest.'],
      'delayed-write': [
        3,
        'The oldest free buffer holds data that the disk lacks, so it must be written before reuse.',
      ],
      'no-free-buffer': [4, 'Every buffer is busy. After the sleep it searches again: the block may have come in.'],
      busy: [5, "The block's buffer is in use. After the sleep it searches again: the buffer may hold another block."],
    },
  },
  function* (trace, cache: BufferCache, dev: number, block: number) {
    if (trace?.enter({ dev, block })) yield;
    for (let searches = true; ;) {
      if (trace?.at('search', { queue: cache.queueNumber(dev, block) })) yield;
      const cached = searches ? cache.find(dev, block) : undefined;
      if (cached?.busy) {
        if (trace?.at('busy', { buffer: cached })) yield;
        yield* sleep(cache.scheduler, cached.released);
        continue;
      }
      if (cached) {
        if (trace?.at('hit', { buffer: cached })) yield;
        cache.take(cached);
        if (trace?.at('return-cached')) yield;
        return cached;
      }

      if (cache.lender && cache.freeList.head?.block !== NONE) cache.grow();
      const oldest = cache.freeList.head;
      if (!oldest) {
        if (trace?.at('no-free-buffer')) yield;
        yield* sleep(cache.scheduler, cache.anyReleased);
        searches = cache.keeps('getblk-search');
        continue;
      }
      const victim = oldest.block === NONE ? null : oldest.block;
      if (oldest.delayedWrite) {
        if (trace?.at('delayed-write', { victim, buffer: oldest })) yield;
        cache.take(oldest);
        oldest.old = true;
        yield* bwrite(cache, oldest, 'async');
        if (trace?.at('write-started')) yield;
        continue;
      }
      if (trace?.at('reassign', { victim, buffer: oldest })) yield;
      cache.take(oldest);
      cache.reassign(oldest, dev, block);
      if (trace?.at('return-empty')) yield;
      return oldest;
    }
  },
);
