// The swap device: a disk of its own, cut into slots of one page, that no buffer ever holds a part of.
//
// A frame that has the same bytes as a slot is paired with it, and is mapped read-only for as long as that lasts.
import { PAGE_SIZE } from '../../abi/address-space';
import { Disk, type Direction } from '../../hardware/disk';
import { Storage } from '../../hardware/storage';
import { assert } from '../observe/panic';
import type { Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { Interrupt, Scheduler } from '../sched/scheduler';
import { sleep, wakeup } from '../sched/sleep';
import type { Frames } from './frames';

/** Whoever starts one keeps a reference to its slot and its frame until it is done. */
export class SwapTransfer implements Waitable {
  done = false;
  readonly ended = new SleepEvent(this);

  constructor(
    readonly direction: Direction,
    readonly slot: number,
    readonly frame: number,
  ) {}

  describeWait(): Wait {
    return { what: `the swap device to ${this.direction === 'reading' ? 'read' : 'write'} slot ${this.slot}` };
  }
}

export class SwapDevice implements Interrupt {
  readonly source = 'device';
  readonly disk: Disk;
  /** By slot, as far as slots have ever been used: the pages that are in it, and one for a paired frame. */
  readonly references: number[] = [];
  readonly slotOfFrame = new Map<number, number>();
  readonly frameOfSlot = new Map<number, number>();
  /** Pages moved since boot. */
  readonly moved = { reading: 0, writing: 0 };
  private readonly free: number[] = [];
  /** The disk is working on the first. */
  private readonly queue: SwapTransfer[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    private readonly frames: Frames,
    readonly slots: number,
  ) {
    this.disk = new Disk(new Storage(slots * PAGE_SIZE), scheduler.choices);
  }

  get available(): number {
    return this.slots - this.references.length + this.free.length;
  }

  /** A slot with one reference. */
  allocate(): number {
    assert(this.available > 0, 'a swap slot was taken when none was free');
    const slot = this.free.pop() ?? this.references.length;
    this.references[slot] = 1;
    return slot;
  }

  share(slot: number): number {
    this.references[slot]++;
    return slot;
  }

  release(slot: number): void {
    assert(this.references[slot] > 0, 'a free swap slot was freed');
    if (--this.references[slot] === 0) this.free.push(slot);
  }

  pair(frame: number, slot: number): void {
    this.slotOfFrame.set(frame, this.share(slot));
    this.frameOfSlot.set(slot, frame);
  }

  /** For a frame that is about to be changed, or has been freed. */
  unpair(frame: number): void {
    const slot = this.slotOfFrame.get(frame);
    if (slot === undefined) return;
    this.slotOfFrame.delete(frame);
    this.frameOfSlot.delete(slot);
    this.release(slot);
  }

  /** Queues a transfer, and returns at once. */
  start(direction: Direction, slot: number, frame: number): SwapTransfer {
    const transfer = new SwapTransfer(direction, slot, frame);
    if (this.queue.push(transfer) === 1) this.schedule(transfer);
    return transfer;
  }

  *await(transfer: SwapTransfer): Steps {
    while (!transfer.done) yield* sleep(this.scheduler, transfer.ended);
  }

  *handle(): Steps {
    const transfer = this.queue.shift();
    assert(transfer, 'the swap device interrupted with nothing to do');
    const { direction, slot, frame } = transfer;
    const bytes = direction === 'reading' ? this.frames.writable(frame) : this.frames.contents(frame);
    assert(this.disk.transfer(direction, slot * PAGE_SIZE, bytes), 'the swap device failed');
    this.moved[direction]++;
    transfer.done = true;
    if (this.queue.length > 0) this.schedule(this.queue[0]);
    if (transfer.ended.awaited) yield* wakeup(this.scheduler, transfer.ended);
  }

  /** The page in a slot, read without touching the clock. Do not change it. */
  peek(slot: number): Uint8Array {
    const frame = this.frameOfSlot.get(slot);
    if (frame !== undefined) return this.frames.contents(frame);
    const bytes = new Uint8Array(PAGE_SIZE);
    this.disk.storage.read(slot * PAGE_SIZE, bytes);
    return bytes;
  }

  private schedule({ slot }: SwapTransfer): void {
    const { clock } = this.scheduler;
    clock.schedule(clock.now + this.disk.latency(slot * PAGE_SIZE, PAGE_SIZE, clock.now), this);
  }
}
