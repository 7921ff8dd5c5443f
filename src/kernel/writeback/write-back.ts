// The state of the update and bdflush daemons. update's timer is set only when a process has been in the kernel, or
// a delayed write is left over, so a machine with nothing to write can sleep for years at no cost.
import { MICROSECONDS } from '../../hardware/clock';
import type { Buffer } from '../block/buffer';
import type { BufferCache } from '../block/cache';
import type { MountTable } from '../fs/mounts/mount-table';
import type { Probe, Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import type { Interrupt } from '../sched/scheduler';
import { wakeup } from '../sched/sleep';

const USUAL_INTERVAL = 5 * MICROSECONDS;
const USUAL_AGE = 30 * MICROSECONDS;
const USUAL_RATIO = 60;
const USUAL_BATCH = 64;

export class WriteBack implements Interrupt, Waitable {
  readonly source = 'daemon';
  readonly probe: Probe;
  readonly tick = new SleepEvent(this);
  /** Microseconds between update's rounds; 0 if it makes none. */
  interval = 0;
  /** How long update leaves a delayed write alone. */
  age = USUAL_AGE;
  /** The most writes that bdflush starts before it waits for them. */
  batch = USUAL_BATCH;
  /** The write that bdflush waits for, before it looks again. */
  lastOfBatch: Buffer | undefined = undefined;
  /** When the timer expires, if it is set. */
  due: number | undefined = undefined;
  readonly rounds = { update: 0, bdflush: 0 };
  readonly written = { update: 0, bdflush: 0 };

  constructor(
    readonly cache: BufferCache,
    readonly mounts: MountTable,
  ) {
    this.probe = cache.probe;
  }

  turnOn(): void {
    this.interval = USUAL_INTERVAL;
    this.cache.dirt.ratio = USUAL_RATIO;
  }

  setInterval(interval: number): void {
    this.cache.scheduler.clock.cancel(this);
    this.due = undefined;
    this.interval = interval;
    this.setTimer();
  }

  /** For the next multiple of the interval, as if it had been ticking all along. */
  setTimer(): void {
    if (this.due !== undefined || this.interval === 0) return;
    const { clock } = this.cache.scheduler;
    this.due = clock.now - (clock.now % this.interval) + this.interval;
    clock.schedule(this.due, this);
  }

  *handle(): Steps {
    this.due = undefined;
    if (this.cache.dirt.count === 0 && !this.mounts.hasChanges) return;
    if (this.tick.awaited) yield* wakeup(this.cache.scheduler, this.tick);
    else this.setTimer();
  }

  describeWait(): Wait {
    return { what: this.interval === 0 ? 'its interval to be set' : 'its timer' };
  }
}
