import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { assert } from '../observe/panic';
import { wakeup } from '../sched/sleep';
import { bufferValue, type Buffer } from './buffer';
import type { BufferCache } from './cache';

/** Never sleeps, so that an interrupt can call it. */
export const brelse = algorithm(
  {
    name: 'brelse',
    summary: 'Gives a buffer back. It keeps its block, and waits on the free list to be wanted again or reused.',
    table: 'buffers',
    values: { dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm brelse(buffer)
          if processes are waiting for any buffer
              wake them all (wakeup)                         @wake-any
          if processes are waiting for this buffer
              wake them all (wakeup)                         @wake-this
          if its data is not valid, or it is old
              put it at the head of the free list            @head
          else
              put it at the tail of the free list            @tail
          return: it is no longer busy                       @return
    `,
    situations: {
      head: [
        1,
        'It holds nothing worth keeping, or had already waited its whole turn, so it is the next to be reused.',
      ],
      tail: [2, 'A block that was just used is likely to be used again, so its buffer is the last to be reused.'],
    },
  },
  function* (trace, cache: BufferCache, buffer: Buffer) {
    if (trace?.enter({ dev: buffer.dev, block: buffer.block, buffer })) yield;
    assert(buffer.busy && !buffer.transfer, 'a buffer was released while it was free or with the disk');
    if (cache.anyReleased.awaited) {
      if (trace?.at('wake-any')) yield;
      yield* wakeup(cache.scheduler, cache.anyReleased);
    }
    if (buffer.released.awaited) {
      if (trace?.at('wake-this')) yield;
      yield* wakeup(cache.scheduler, buffer.released);
    }
    if (!buffer.valid || buffer.old) {
      if (trace?.at('head')) yield;
      cache.freeList.prepend(buffer);
    } else {
      if (trace?.at('tail')) yield;
      cache.freeList.append(buffer);
    }
    buffer.busy = buffer.old = false;
    buffer.holder = undefined;
    if (trace?.at('return')) yield;
  },
);
