import { assert } from '../observe/panic';
import type { Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from './event';
import type { Scheduler } from './scheduler';
import { sleep, wakeup } from './sleep';

/** Keeps other processes away from something while its holder sleeps. */
export class Lock implements Waitable {
  /** A pid. */
  holder: number | undefined = undefined;
  readonly released = new SleepEvent(this);

  constructor(
    private readonly scheduler: Scheduler,
    private readonly guarded: string | { readonly title: string },
  ) {}

  get held(): boolean {
    return this.holder !== undefined;
  }

  get heldByCaller(): boolean {
    return this.holder === this.scheduler.caller.pid;
  }

  /** For a caller that has just seen it free. */
  take(): void {
    assert(!this.held, 'a lock was taken twice');
    this.holder = this.scheduler.caller.pid;
  }

  *acquire(): Steps {
    while (this.held) yield* sleep(this.scheduler, this.released);
    this.take();
  }

  *release(): Steps {
    assert(this.heldByCaller, 'a lock was released by a process that does not hold it');
    this.holder = undefined;
    if (this.released.awaited) yield* wakeup(this.scheduler, this.released);
  }

  *during<Result>(work: () => Steps<Result>): Steps<Result> {
    yield* this.acquire();
    const result = yield* work();
    yield* this.release();
    return result;
  }

  describeWait(): Wait {
    const name = typeof this.guarded === 'string' ? this.guarded : this.guarded.title;
    return { what: `the lock on ${name}`, holders: this.holder === undefined ? [] : [this.holder] };
  }
}

/** Takes several locks in one step. It sleeps with none of them, so they need no order. */
export function* acquireAll(scheduler: Scheduler, locks: readonly Lock[]): Steps {
  for (let busy; (busy = locks.find((lock) => lock.held));) yield* sleep(scheduler, busy.released);
  for (const lock of locks) lock.take();
}
