import type { Direction } from '../../hardware/disk';
import type { Format } from '../observe/formats';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { FreeListMember } from './free-list';

/** The device and block of a buffer that holds none. */
export const NONE = -1;

export class Buffer implements FreeListMember<Buffer>, Waitable {
  dev = NONE;
  block = NONE;
  data = new Uint8Array(0);

  /** Taken by a process, or in the hands of the disk. */
  busy = false;
  /** `data` is the block's contents. */
  valid = false;
  /** `data` is newer than the disk. */
  delayedWrite = false;
  /** When it last became so, in microseconds since boot. */
  delayedSince = 0;
  /** It had reached the head of the free list when its write began, and goes back there. */
  old = false;
  error = false;
  transfer: Direction | undefined = undefined;
  /** The pid that will release it. A busy buffer without one is released by the disk's interrupt. */
  holder: number | undefined = undefined;
  /** The inode whose delayed write it holds, for fsync; 0 if none. */
  ino = 0;

  readonly released = new SleepEvent(this);
  readonly transferred = new SleepEvent(this);

  onFreeList = false;
  previousFree: Buffer | undefined = undefined;
  nextFree: Buffer | undefined = undefined;

  constructor(readonly index: number) {}

  /** Where its data lies on the disk, in bytes. */
  get offset(): number {
    return this.block * this.data.length;
  }

  get title(): string {
    return this.block === NONE ? 'an unused buffer' : `block ${this.block} of device ${this.dev}`;
  }

  describeWait(event: SleepEvent): Wait {
    if (event === this.transferred) return { what: `the disk to transfer ${this.title}` };
    return { what: `the buffer of ${this.title}`, holders: this.holder === undefined ? [] : [this.holder] };
  }
}

export const bufferValue: Format<Buffer> = {
  datum: (buffer) => buffer.index,
  text: (buffer) => `buffer ${buffer.index}: ${buffer.title}`,
  row: (buffer) => ({ table: 'buffers', id: String(buffer.index) }),
};
