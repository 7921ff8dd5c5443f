import type { Direction } from '../../../hardware/disk';
import type { Format } from '../../observe/formats';
import type { Buffer } from '../buffer';

/** One transfer: buffers that lie side by side on the disk, and go the same way. Times are in microseconds. */
export class Request {
  /** In the order of the disk. Emptied once it has been served. */
  buffers: Buffer[];
  /** In bytes. */
  offset: number;
  length: number;
  /** A process waits for it, or soon will: it is not a write that was put off. */
  synchronous: boolean;
  started = 0;
  finished = 0;
  /** Where the head was when it started, in bytes. */
  from = 0;

  constructor(
    readonly id: number,
    buffer: Buffer,
    readonly direction: Direction,
    readonly pid: number,
    readonly queued: number,
  ) {
    this.buffers = [buffer];
    this.offset = buffer.offset;
    this.length = buffer.data.length;
    this.synchronous = direction === 'reading' || buffer.holder !== undefined;
  }

  get end(): number {
    return this.offset + this.length;
  }

  /** Takes in a request that touches it at either end. */
  absorb({ buffers, offset, length, synchronous }: Request): void {
    if (offset < this.offset) this.buffers.unshift(...buffers);
    else this.buffers.push(...buffers);
    this.offset = Math.min(this.offset, offset);
    this.length += length;
    this.synchronous ||= synchronous;
  }
}

export const requestValue: Format<Request> = {
  datum: (request) => request.id,
  text: ({ id, direction, length, pid }) => `request ${id}: ${direction} ${length} bytes for process ${pid}`,
  row: ({ id, buffers }) => ({ table: 'requests', id: `${buffers.at(0)?.dev} ${id}` }),
};
