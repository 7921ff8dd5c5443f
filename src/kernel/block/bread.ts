// Reading a block. Both algorithms return its buffer busy and valid, or fail with nothing held.
import type { Errno } from '../../abi/errors';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { brelse } from './brelse';
import { bufferValue, type Buffer } from './buffer';
import type { BufferCache } from './cache';
import { iowait } from './device';
import { getblk } from './getblk';
import { strategy } from './queue/strategy';

export const bread = algorithm(
  {
    name: 'bread',
    summary: 'Returns a buffer that holds a block, reading the disk only if the cache does not have it.',
    table: 'buffers',
    values: { dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm bread(dev, block)
          get the block's buffer (getblk)                    @get
          if its data is valid
              return it                                      @cached
          ask the disk to read it                            @disk
          sleep until the transfer ends                      @wait
          return it, or EIO if the disk failed               @return
    `,
    situations: {
      cached: 'The buffer already holds the block, so the read costs no time at all.',
      disk: 'The buffer has no data yet. The process sleeps while the disk works, and others run.',
    },
  },
  function* (trace, cache: BufferCache, dev: number, block: number) {
    if (trace?.enter({ dev, block })) yield;
    if (trace?.at('get')) yield;
    const buffer = yield* getblk(cache, dev, block);
    if (buffer.valid) {
      if (trace?.at('cached', { buffer })) yield;
      return buffer;
    }
    if (trace?.at('disk', { buffer })) yield;
    yield* strategy(cache.device(dev).queue, buffer, 'reading');
    if (trace?.at('wait')) yield;
    const result = yield* awaitData(cache, buffer);
    if (trace?.at('return')) yield;
    return result;
  },
);

export const breada = algorithm(
  {
    name: 'breada',
    summary: 'Reads a block, and starts reading the one that will probably be wanted next.',
    table: 'buffers',
    values: { dev: integer, block: integer, ahead: integer, buffer: bufferValue },
    listing: `
      algorithm breada(dev, block, ahead)
          get the first block's buffer (getblk)              @get
          if its data is not valid
              ask the disk to read it                        @disk
          if the second block is cached
              leave it where it is                           @ahead-cached
          else if no buffer is free
              do without it                                  @ahead-skipped
          else
              get a buffer for it (getblk)                   @get-ahead
              ask the disk to read it; do not wait           @ahead-started
          sleep until the first block is in                  @wait
          return its buffer, or EIO                          @return
    `,
    situations: {
      'ahead-started': 'The disk fetches the next block while the process works on this one.',
      'ahead-cached': 'The next block is in the cache, or on its way, so there is nothing to start.',
      'ahead-skipped': 'Waiting for a second buffer while holding one could deadlock, and it is only a guess.',
    },
  },
  function* (trace, cache: BufferCache, dev: number, block: number, ahead: number) {
    if (trace?.enter({ dev, block, ahead })) yield;
    if (trace?.at('get')) yield;
    const { queue } = cache.device(dev);
    const buffer = yield* getblk(cache, dev, block);
    if (!buffer.valid) {
      if (trace?.at('disk', { buffer })) yield;
      yield* strategy(queue, buffer, 'reading');
    }

    const cached = cache.find(dev, ahead);
    if (cached?.valid || cached?.busy) {
      if (trace?.at('ahead-cached', { buffer })) yield;
    } else if (!cache.freeList.head) {
      if (trace?.at('ahead-skipped', { buffer })) yield;
    } else {
      if (trace?.at('get-ahead', { buffer })) yield;
      const second = yield* getblk(cache, dev, ahead);
      // Another process may have read it while getblk slept.
      if (second.valid) {
        yield* brelse(cache, second);
      } else {
        if (trace?.at('ahead-started')) yield;
        second.holder = undefined;
        yield* strategy(queue, second, 'reading');
      }
    }

    if (trace?.at('wait')) yield;
    const result = yield* awaitData(cache, buffer);
    if (trace?.at('return')) yield;
    return result;
  },
);

function* awaitData(cache: BufferCache, buffer: Buffer): Steps<Buffer | Errno> {
  const error = yield* iowait(cache, buffer);
  if (error) yield* brelse(cache, buffer);
  return error ?? buffer;
}
