import { SleepEvent, type Wait, type Waitable } from '../sched/event';

/** How much of the cache is marked for delayed write, and how much may be before bdflush is woken. */
export class Dirt implements Waitable {
  count = 0;
  /** A percentage of the buffers. At 100 there are never too many. */
  ratio = 100;
  readonly excess = new SleepEvent(this);

  constructor(private readonly pool: { readonly buffers: readonly unknown[] }) {}

  get limit(): number {
    return Math.ceil((this.pool.buffers.length * this.ratio) / 100);
  }

  describeWait(): Wait {
    return { what: 'too many delayed writes' };
  }
}
