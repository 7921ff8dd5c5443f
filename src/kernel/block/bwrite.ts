// The ways in which a buffer reaches the disk. Each takes a busy buffer from its caller for good.
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { sleep, wakeup } from '../sched/sleep';
import { brelse } from './brelse';
import { bufferValue, type Buffer } from './buffer';
import type { BufferCache } from './cache';
import { iowait } from './device';
import { strategy } from './queue/strategy';

export const bwrite = algorithm(
  {
    name: 'bwrite',
    summary: 'Writes a buffer to the disk now, and releases it when the disk has finished.',
    table: 'buffers',
    values: { dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm bwrite(buffer)
          if the write is asynchronous
              hand the buffer to the disk                    @async
              return: the interrupt will release it          @return
          hand the buffer to the disk                        @sync
          sleep until the transfer ends                      @wait
          release the buffer (brelse)                        @release
    `,
    situations: {
      sync: 'What comes next is safe only once this block is on the disk, so the process waits for it.',
      async: 'Nothing depends on this write, so the process goes on while the disk works.',
    },
  },
  function* (trace, cache: BufferCache, buffer: Buffer, manner: 'sync' | 'async' = 'sync') {
    if (trace?.enter({ dev: buffer.dev, block: buffer.block, buffer })) yield;
    if (trace?.at(manner)) yield;
    buffer.valid = true;
    if (buffer.delayedWrite) cache.dirt.count--;
    buffer.delayedWrite = false;
    if (manner === 'async') buffer.holder = undefined;
    yield* strategy(cache.device(buffer.dev).queue, buffer, 'writing');
    if (manner === 'async') {
      if (trace?.at('return')) yield;
      return undefined;
    }
    if (trace?.at('wait')) yield;
    const error = yield* iowait(cache, buffer);
    if (trace?.at('release')) yield;
    yield* brelse(cache, buffer);
    return error;
  },
);

export const bdwrite = algorithm(
  {
    name: 'bdwrite',
    summary: 'Puts a write off until the buffer is needed for another block, in the hope of more changes before then.',
    table: 'buffers',
    values: { dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm bdwrite(buffer)
          mark the buffer for delayed write                  @mark
          release it (brelse)                                @release
          if too many buffers are marked so
              wake the bdflush daemon (wakeup)               @too-many
    `,
    situations: { 'too-many': 'If every buffer were dirty, each new block would have to wait for a write first.' },
  },
  function* (trace, cache: BufferCache, buffer: Buffer) {
    if (trace?.enter({ dev: buffer.dev, block: buffer.block, buffer })) yield;
    if (trace?.at('mark')) yield;
    const { dirt, scheduler } = cache;
    if (!buffer.delayedWrite) {
      dirt.count++;
      buffer.delayedSince = scheduler.clock.now;
    }
    buffer.valid = buffer.delayedWrite = true;
    if (trace?.at('release')) yield;
    yield* brelse(cache, buffer);
    if (dirt.excess.awaited && dirt.count > dirt.limit) {
      if (trace?.at('too-many')) yield;
      yield* wakeup(scheduler, dirt.excess);
    }
  },
);

/** Leaves out a buffer that another process holds, which may be half changed. */
export const bflush = algorithm(
  {
    name: 'bflush',
    summary: 'Writes out delayed writes: all of them, those of one device, or those of one file.',
    table: 'buffers',
    values: { dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm bflush(which)
          for each free buffer, from the head of the list
              if it is marked for delayed write
                  start its write (bwrite)                   @start
          for each buffer that is being written
              sleep until its transfer ends                  @wait
    `,
  },
  function* (trace, cache: BufferCache, chosen: (buffer: Buffer) => boolean = () => true) {
    if (trace?.enter()) yield;
    for (const buffer of cache.freeList.toArray()) {
      if (!buffer.delayedWrite || !chosen(buffer)) continue;
      if (trace?.at('start', { dev: buffer.dev, block: buffer.block, buffer })) yield;
      cache.take(buffer);
      cache.device(buffer.dev).queue.plug();
      yield* bwrite(cache, buffer, 'async');
    }
    for (const buffer of cache.buffers) {
      if (buffer.transfer !== 'writing' || !chosen(buffer)) continue;
      if (trace?.at('wait', { dev: buffer.dev, block: buffer.block, buffer })) yield;
      yield* sleep(cache.scheduler, buffer.transferred);
    }
  },
);
