// The disk driver: a queue of requests, each ending in an interrupt.
import { E, type Errno } from '../../abi/errors';
import type { Disk } from '../../hardware/disk';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Detail } from '../observe/table';
import type { Interrupt } from '../sched/scheduler';
import { sleep, wakeup } from '../sched/sleep';
import { brelse } from './brelse';
import { bufferValue, type Buffer } from './buffer';
import type { BufferCache } from './cache';
import { RequestQueue } from './queue/request-queue';
import { diskstart } from './queue/strategy';

export const DEFAULT_BLOCK_SIZE = 1024;

/** What a mounted file system can tell the views about the blocks of its device. */
export interface BlockExplainer {
  /** A few words on a block, where they are known without a search. */
  quickRoles(): (block: number) => string | undefined;
  explainBlock(block: number, bytes: Uint8Array): Detail[];
}

export class BlockDevice implements Interrupt {
  readonly source = 'device';
  /** It changes only while the cache holds none of the device's blocks. */
  blockSize = DEFAULT_BLOCK_SIZE;
  readonly queue: RequestQueue;
  /** A write failed that nobody was waiting for. The next fsync reports it. */
  lostWrite = false;
  explainer: BlockExplainer | undefined = undefined;

  constructor(
    private readonly cache: BufferCache,
    readonly dev: number,
    readonly disk: Disk,
  ) {
    this.queue = new RequestQueue(cache.scheduler, this);
  }

  get blocks(): number {
    return Math.floor(this.disk.storage.size / this.blockSize);
  }

  /** Reports a lost write, once. */
  takeLostWrite(): Errno | undefined {
    const { lostWrite } = this;
    this.lostWrite = false;
    return lostWrite ? E.EIO : undefined;
  }

  /** The interrupt ends a transfer, or else a pause. The disk goes on from when it finished, however late this runs. */
  *handle(): Steps {
    const { queue, disk } = this;
    const { active } = queue;
    queue.pause = undefined;
    if (active) {
      const { held } = disk.storage;
      for (const buffer of active.buffers) {
        yield* iodone(this.cache, buffer, disk.transfer(active.direction, buffer.offset, buffer.data));
      }
      this.cache.written += disk.storage.held - held;
      queue.retire(active);
    }
    if (queue.waiting.length > 0) yield* diskstart(queue, active?.finished ?? queue.now);
  }
}

export const iodone = algorithm(
  {
    name: 'iodone',
    summary: 'Runs in the interrupt that ends a transfer.',
    table: 'buffers',
    values: { dev: integer, block: integer, buffer: bufferValue },
    listing: `
      algorithm iodone(buffer)
          mark its data valid, unless the disk failed        @finish
          if processes are waiting for the transfer
              wake them (wakeup)                             @wake
          if the transfer was asynchronous
              release the buffer (brelse)                    @release
    `,
  },
  function* (trace, cache: BufferCache, buffer: Buffer, succeeded: boolean) {
    if (trace?.enter({ dev: buffer.dev, block: buffer.block, buffer })) yield;
    if (trace?.at('finish')) yield;
    const asynchronous = buffer.holder === undefined;
    if (!succeeded && asynchronous && buffer.transfer === 'writing') cache.device(buffer.dev).lostWrite = true;
    buffer.transfer = undefined;
    buffer.valid = succeeded;
    buffer.error = !succeeded;
    if (buffer.transferred.awaited) {
      if (trace?.at('wake')) yield;
      yield* wakeup(cache.scheduler, buffer.transferred);
    }
    if (asynchronous) {
      if (trace?.at('release')) yield;
      yield* brelse(cache, buffer);
    }
  },
);

/** Sleeps until the disk has finished with a buffer that the caller holds. */
export function* iowait(cache: BufferCache, buffer: Buffer): Steps<Errno | undefined> {
  while (buffer.transfer) yield* sleep(cache.scheduler, buffer.transferred);
  return buffer.error ? E.EIO : undefined;
}
