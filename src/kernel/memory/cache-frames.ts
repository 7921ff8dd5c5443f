// With buffers=auto, the buffer cache borrows the frames that nobody else wants, and is the first to give them up.
import { PAGE_SIZE } from '../../abi/address-space';
import { bflush } from '../block/bwrite';
import type { BufferCache, Lender } from '../block/cache';
import { DEFAULT_BLOCK_SIZE } from '../block/device';
import type { Steps } from '../observe/probe';
import type { Pager } from './pager';

/** What the cache starts with, and never goes below. */
export const LEAST_AUTO_BUFFERS = 32;

const BUFFERS_TO_A_FRAME = PAGE_SIZE / DEFAULT_BLOCK_SIZE;
/** The hash queues do not grow with the cache, and are searched from end to end. */
const MOST_FRAMES = 1024;

export class CacheFrames implements Lender {
  readonly frames: number[] = [];

  constructor(
    private readonly pager: Pager,
    private readonly cache: BufferCache,
  ) {}

  lend(): number {
    const { frames, highWater } = this.pager;
    if (frames.available <= 2 * highWater || this.frames.length === MOST_FRAMES) return 0;
    this.frames.push(frames.allocate());
    return BUFFERS_TO_A_FRAME;
  }

  /** Says how many frames it has freed. It writes delayed writes out only if it could otherwise free none. */
  *takeBack(wanted: number): Steps<number> {
    const freed = this.shrink(wanted);
    if (freed > 0) return freed;
    yield* bflush(this.cache);
    return this.shrink(wanted);
  }

  /** For shutdown. */
  release(count = Infinity): void {
    for (const frame of this.frames.splice(0, count)) this.pager.release(frame);
  }

  private shrink(wanted: number): number {
    const clean = this.cache.freeList.toArray().filter(({ delayedWrite }) => !delayedWrite);
    const count = Math.max(0, Math.min(wanted, this.frames.length, Math.floor(clean.length / BUFFERS_TO_A_FRAME)));
    this.cache.remove(clean.slice(0, count * BUFFERS_TO_A_FRAME));
    this.release(count);
    return count;
  }
}
