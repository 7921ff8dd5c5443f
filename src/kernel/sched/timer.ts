import type { Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from './event';
import type { Interrupt, Scheduler } from './scheduler';
import { wakeup } from './sleep';

/** Wakes its sleepers at a given virtual time. */
export class Timer implements Interrupt, Waitable {
  readonly expiry = new SleepEvent(this);
  expired = false;

  constructor(
    private readonly scheduler: Scheduler,
    readonly due: number,
    readonly source: 'timer' | 'daemon' = 'timer',
  ) {
    scheduler.clock.schedule(due, this);
  }

  cancel(): void {
    if (!this.expired) this.scheduler.clock.cancel(this);
  }

  *handle(): Steps {
    this.expired = true;
    if (this.expiry.awaited) yield* wakeup(this.scheduler, this.expiry);
  }

  describeWait(): Wait {
    return { what: 'its timer' };
  }
}
