// The two processes that write what others have only changed. Neither ever leaves the kernel.
import { bufferValue } from '../block/buffer';
import { bwrite } from '../block/bwrite';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { KernelProgram } from '../process/process';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import type { WriteBack } from './write-back';

export const DAEMON_NAMES = ['update', 'bdflush'] as const;

export class Daemon implements KernelProgram {
  constructor(
    private readonly writeBack: WriteBack,
    readonly name: (typeof DAEMON_NAMES)[number],
  ) {}

  *main(): Steps {
    const { writeBack, name } = this;
    const { scheduler, dirt } = writeBack.cache;
    for (;;) {
      // Under a steady writer bdflush is always waiting for a batch, so that sleep too must allow a snapshot.
      const event = name === 'update' ? writeBack.tick : (writeBack.lastOfBatch?.transferred ?? dirt.excess);
      yield* sleep(scheduler, event, Sleep.Reenterable);
      writeBack.rounds[name]++;
      yield* (name === 'update' ? update : bdflush)(writeBack);
    }
  }
}

export const update = algorithm(
  {
    name: 'update',
    summary: 'Runs every few seconds, so that a crash can lose only the last half minute or so of work.',
    table: 'buffers',
    values: { dev: integer, block: integer, age: integer, buffer: bufferValue },
    listing: `
      algorithm update()
          copy what has changed in core to buffers (bdwrite) @state
          for each free buffer marked for delayed write
              if it has been so for long enough
                  start its write (bwrite)                   @expired
              else
                  leave it, and set the timer again          @young
          sleep until the timer expires                      @return
    `,
    situations: {
      expired: 'Nobody has needed this buffer, so without the daemon its data could stay off the disk for ever.',
      young: 'It may well be changed again, or its file be removed, and then one write or none will do.',
    },
  },
  function* (trace, writeBack: WriteBack) {
    const { cache, mounts } = writeBack;
    if (trace?.enter()) yield;
    if (trace?.at('state')) yield;
    yield* mounts.lock.during(() => mounts.writeChanges());
    for (const buffer of cache.freeList.toArray()) {
      if (!buffer.delayedWrite) continue;
      const age = cache.scheduler.clock.now - buffer.delayedSince;
      const isExpired = age >= writeBack.age;
      if (trace?.at(isExpired ? 'expired' : 'young', { dev: buffer.dev, block: buffer.block, age, buffer })) yield;
      if (isExpired) {
        writeBack.written.update++;
        cache.take(buffer);
        yield* bwrite(cache, buffer, 'async');
      } else {
        writeBack.setTimer();
      }
    }
    if (trace?.at('return')) yield;
  },
);

export const bdflush = algorithm(
  {
    name: 'bdflush',
    summary: 'Runs when too much of the cache is waiting to be written, so that getblk finds clean buffers.',
    table: 'buffers',
    values: { dirty: integer, limit: integer, dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm bdflush()
          if over half the limit are marked for delayed write
              for a batch of them, from the head of the list
                  mark it old, and start its write (bwrite)  @flush
              sleep until the last transfer ends             @wait
          else
              sleep until there are too many again           @enough
    `,
    situations: {
      flush: 'This buffer will soon be reused. Writing it now spares some process the wait of getblk situation 3.',
      enough: 'The delayed writes that are left were used most recently, and are the likeliest to change again.',
    },
  },
  function* (trace, writeBack: WriteBack) {
    const { cache } = writeBack;
    const { dirt } = cache;
    if (trace?.enter({ dirty: dirt.count, limit: dirt.limit })) yield;
    const surplus = dirt.ratio === 100 ? 0 : dirt.count - Math.floor(dirt.limit / 2);
    const batch = cache.freeList.first(Math.min(surplus, writeBack.batch), ({ delayedWrite }) => delayedWrite);
    for (const buffer of batch) {
      if (trace?.at('flush', { dirty: dirt.count, dev: buffer.dev, block: buffer.block, buffer })) yield;
      writeBack.written.bdflush++;
      cache.take(buffer);
      buffer.old = true;
      yield* bwrite(cache, buffer, 'async');
    }
    writeBack.lastOfBatch = batch.at(-1);
    if (trace?.at(batch.length > 0 ? 'wait' : 'enough', { dirty: dirt.count })) yield;
  },
);
