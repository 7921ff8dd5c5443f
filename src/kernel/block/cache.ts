// The buffer pool, with its hash queues and its free list.
//
// A buffer comes from getblk, bread or breada, and goes back through exactly one of brelse, bwrite and bdwrite.
// Kernel code holds one buffer at a time, so that no number of processes can deadlock on a cache of any size.
import { Slab } from '../../hardware/slab';
import type { BlockSource } from '../../hardware/storage';
import { assert } from '../observe/panic';
import type { Probe } from '../observe/probe';
import type { Safeguard, Without } from '../observe/safeguards';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { Scheduler } from '../sched/scheduler';
import { Buffer, NONE } from './buffer';
import type { BlockDevice } from './device';
import { Dirt } from './dirt';
import { FreeList } from './free-list';

/** Where a cache that may grow gets its memory. */
export interface Lender {
  /** How many more buffers it has just found room for. */
  lend(): number;
}

export class BufferCache implements Waitable {
  readonly probe: Probe;
  /** In order of index. */
  buffers: Buffer[];
  lender: Lender | undefined = undefined;
  readonly hashQueues: readonly Buffer[][];
  readonly freeList = new FreeList<Buffer>();
  readonly anyReleased = new SleepEvent(this);
  readonly dirt: Dirt;
  /** The kernel memory that a file's bytes pass through. */
  readonly slab = new Slab();
  /** By device number. */
  readonly devices = new Map<number, BlockDevice>();
  /** The bytes of the host's memory that writing to the disks has taken. */
  written = 0;
  /** It is kept here because every algorithm that has a safeguard has the cache at hand. */
  without: Without = 'none';

  constructor(
    readonly scheduler: Scheduler,
    buffers: number,
    hashQueues: number,
  ) {
    this.probe = scheduler.probe;
    this.dirt = new Dirt(this);
    this.buffers = Array.from({ length: buffers }, (_, index) => new Buffer(index));
    this.hashQueues = Array.from({ length: hashQueues }, () => []);
    for (const buffer of this.buffers) this.freeList.append(buffer);
  }

  keeps(safeguard: Safeguard): boolean {
    return this.without !== safeguard;
  }

  device(dev: number): BlockDevice {
    const device = this.devices.get(dev);
    assert(device, 'a block was asked of a device that does not exist');
    return device;
  }

  queueNumber(dev: number, block: number): number {
    return (dev + block) % this.hashQueues.length;
  }

  find(dev: number, block: number): Buffer | undefined {
    for (const buffer of this.hashQueues[this.queueNumber(dev, block)]) {
      if (buffer.block === block && buffer.dev === dev) return buffer;
    }
    return undefined;
  }

  /** Puts unused buffers at the head of the free list, if memory can be had for them. */
  grow(): void {
    for (let count = this.lender?.lend() ?? 0; count > 0; count--) {
      const buffer = new Buffer((this.buffers.at(-1)?.index ?? 0) + 1);
      this.buffers.push(buffer);
      this.freeList.prepend(buffer);
    }
  }

  /** Takes buffers that are free and clean out of the pool. */
  remove(buffers: readonly Buffer[]): void {
    for (const buffer of buffers) {
      this.unassign(buffer);
      this.freeList.remove(buffer);
    }
    this.buffers = this.buffers.filter((buffer) => buffer.busy || buffer.onFreeList);
  }

  /** Takes a free buffer off the free list, for the calling process. */
  take(buffer: Buffer): void {
    assert(buffer.onFreeList, 'a busy buffer was taken');
    this.freeList.remove(buffer);
    buffer.busy = true;
    buffer.holder = this.scheduler.caller.pid;
  }

  /** Makes a buffer stand for another block, at the tail of that block's hash queue. */
  reassign(buffer: Buffer, dev: number, block: number): void {
    this.unassign(buffer);
    const { blockSize } = this.device(dev);
    if (buffer.data.length !== blockSize) buffer.data = new Uint8Array(blockSize);
    buffer.dev = dev;
    buffer.block = block;
    this.hashQueues[this.queueNumber(dev, block)].push(buffer);
  }

  /** Whether a device has no buffer that is busy or still to be written. */
  isQuiet(dev: number): boolean {
    return this.buffers.every((buffer) => buffer.dev !== dev || !(buffer.busy || buffer.delayedWrite));
  }

  /** Forgets the blocks of a quiet device. */
  invalidate(dev: number): void {
    this.forget((buffer) => buffer.dev === dev);
  }

  /** Empties buffers that are free and clean, and makes them the next to be reused. */
  forget(chosen: (buffer: Buffer) => boolean): void {
    for (const buffer of this.buffers.toReversed()) {
      if (!chosen(buffer)) continue;
      this.unassign(buffer);
      this.freeList.remove(buffer);
      this.freeList.prepend(buffer);
    }
  }

  /** A block as the kernel would find it, read without touching the cache or the clock. Do not change it. */
  peek(dev: number, block: number): Uint8Array {
    const buffer = this.find(dev, block);
    if (buffer?.valid) return buffer.data;
    const { blockSize, blocks, disk } = this.device(dev);
    const bytes = new Uint8Array(blockSize);
    if (block < blocks) disk.storage.read(block * blockSize, bytes);
    return bytes;
  }

  /** A whole device as `peek` sees it. */
  view(dev: number): BlockSource {
    const { blockSize, disk } = this.device(dev);
    const read = (offset: number, target: Uint8Array): void => {
      for (let done = 0; done < target.length;) {
        const within = (offset + done) % blockSize;
        const part = this.peek(dev, (offset + done - within) / blockSize).subarray(
          within,
          within + target.length - done,
        );
        target.set(part, done);
        done += part.length;
      }
    };
    return { size: disk.storage.size, read };
  }

  describeWait(): Wait {
    return { what: 'any free buffer', holders: this.buffers.flatMap((buffer) => buffer.holder ?? []) };
  }

  private unassign(buffer: Buffer): void {
    assert(!buffer.delayedWrite, 'a buffer was reused before it was written');
    if (buffer.block !== NONE) {
      const queue = this.hashQueues[this.queueNumber(buffer.dev, buffer.block)];
      for (let index = queue.indexOf(buffer) + 1; index < queue.length; index++) queue[index - 1] = queue[index];
      queue.pop();
    }
    buffer.dev = buffer.block = NONE;
    buffer.valid = buffer.error = false;
    buffer.ino = 0;
  }
}
