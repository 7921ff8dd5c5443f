// What all address spaces share: the frames, the swap device, and the way to get a frame when none is free.
//
// Whoever asks for a frame holds no buffer and no lock, because the page stealer may need either to free one.
import type { PhysicalMemory } from '../../hardware/memory';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Probe, Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { Scheduler } from '../sched/scheduler';
import { sleep, wakeup } from '../sched/sleep';
import type { AddressSpace } from './address-space';
import type { CacheFrames } from './cache-frames';
import { Frames } from './frames';
import type { MemoryObject } from './objects';
import { SwapDevice } from './swap';

/** Frames that are never promised or locked: an instruction may need five pages at once, and the stack must grow. */
export const SPARE_FRAMES = 8;

/** The page stealer, as those who need it see it. */
export interface Reclaimer {
  wake(): Steps;
  /** Whether it has killed the calling process for its memory. */
  readonly hasKilledCaller: boolean;
}

export class Pager implements Waitable {
  readonly probe: Probe;
  readonly frames: Frames;
  readonly swap: SwapDevice;
  /** Those that have regions. */
  readonly spaces = new Set<AddressSpace>();
  readonly objects = new Set<MemoryObject>();
  /** The sum of the spaces' `inherited`. */
  inherited = 0;
  /** The page stealer is woken when so few frames are free, and frees them up to the next. */
  readonly lowWater: number;
  readonly highWater: number;
  /** Frames that are being read into, and so can be stolen soon but not now. */
  arriving = 0;
  lent: CacheFrames | undefined = undefined;
  readonly relieved = new SleepEvent(this);

  constructor(
    readonly scheduler: Scheduler,
    memory: PhysicalMemory,
    swapSlots: number,
    private readonly stealer: Reclaimer,
  ) {
    this.probe = scheduler.probe;
    this.frames = new Frames(memory);
    this.swap = new SwapDevice(scheduler, this.frames, swapSlots);
    this.lowWater = Math.ceil(memory.frames / 64);
    this.highWater = this.lowWater + Math.ceil(memory.frames / 16);
  }

  get callerIsKilled(): boolean {
    return this.stealer.hasKilledCaller;
  }

  /** How many more pages of their own processes could have, in memory and on swap together. */
  get room(): number {
    let room = this.frames.available + this.swap.available + this.swap.slotOfFrame.size - SPARE_FRAMES;
    for (const object of this.objects) room += object.spareFrames;
    return room + (this.lent?.frames.length ?? 0);
  }

  wakeStealer(): Steps {
    return this.stealer.wake();
  }

  release(frame: number): void {
    if (this.frames.release(frame)) this.swap.unpair(frame);
  }

  /** Fills a frame that nothing maps yet. */
  *receiving<Result>(transfer: Steps<Result>): Steps<Result> {
    this.arriving++;
    const result = yield* transfer;
    this.arriving--;
    yield* this.relieve();
    return result;
  }

  /** Lets those who wait for a frame look again. */
  *relieve(): Steps {
    if (this.relieved.awaited) yield* wakeup(this.scheduler, this.relieved);
  }

  describeWait(): Wait {
    return { what: 'a free page frame' };
  }
}

/** The frame has one reference, and its old bytes. There is none only for a process that has been killed. */
export const getpage = algorithm(
  {
    name: 'getpage',
    summary: 'Takes a free page frame, waiting for the page stealer if there is none.',
    table: 'memory',
    values: { free: integer, frame: integer },
    listing: `
      algorithm getpage()
          while no frame is free
              if the process has been killed for its memory
                  fail                                       @killed
              wake the page stealer (wakeup)                 @none-free
              sleep until frames have been freed
          take a free frame
          if few are left now
              wake the page stealer (wakeup)                 @low-water
          return the frame                                   @return
    `,
    situations: {
      killed: 'Memory and swap were both full, and this process had the most of them.',
      'none-free': 'The page stealer has fallen behind, so the process waits for it. Much of this is thrashing.',
      'low-water': 'The page stealer starts before memory is quite full, so that most faults find a frame at once.',
    },
  },
  function* (trace, pager: Pager) {
    const { frames } = pager;
    if (trace?.enter({ free: frames.available })) yield;
    while (frames.available === 0) {
      if (pager.callerIsKilled) {
        if (trace?.at('killed')) yield;
        return undefined;
      }
      if (trace?.at('none-free')) yield;
      yield* pager.wakeStealer();
      yield* sleep(pager.scheduler, pager.relieved);
    }
    const frame = frames.allocate();
    if (frames.available === pager.lowWater) {
      if (trace?.at('low-water', { free: frames.available })) yield;
      yield* pager.wakeStealer();
    }
    if (trace?.at('return', { frame })) yield;
    return frame;
  },
);

/** Returns a reference to a frame that is paired with the slot, which the caller must keep from being freed. */
export const swapin = algorithm(
  {
    name: 'swapin',
    summary: 'Brings a page back from the swap device.',
    table: 'memory',
    values: { slot: integer, frame: integer },
    listing: `
      algorithm swapin(slot)
          if a frame still has the page
              return that frame                              @reclaim
          take a frame (getpage)                             @get
          read the slot into it, and sleep meanwhile         @read
          return the frame                                   @return
    `,
    situations: {
      reclaim: 'The page is still on its way out, or a process that shares it has read it back: no read is needed.',
    },
  },
  function* (trace, pager: Pager, slot: number) {
    const { frames, swap } = pager;
    if (trace?.enter({ slot })) yield;
    const kept = swap.frameOfSlot.get(slot);
    if (kept !== undefined) {
      if (trace?.at('reclaim', { frame: kept })) yield;
      return frames.share(kept);
    }
    if (trace?.at('get')) yield;
    const frame = yield* getpage(pager);
    if (frame === undefined) return undefined;
    if (trace?.at('read', { frame })) yield;
    yield* pager.receiving(swap.await(swap.start('reading', slot, frame)));
    // Another process may have read the same slot meanwhile.
    const first = swap.frameOfSlot.get(slot);
    if (first === undefined) swap.pair(frame, slot);
    else pager.release(frame);
    if (trace?.at('return', { frame: first ?? frame })) yield;
    return first === undefined ? frame : frames.share(first);
  },
);
