// Processes that wait for a message or on a semaphore are served by whoever makes that possible, in their order of
// arrival. Were they only woken to try again, the waker could take back what it gave before they ever ran.
import { E, type Errno } from '../../../abi/errors';
import type { Steps } from '../../observe/probe';
import type { Process } from '../../process/process';
import { SleepEvent, type Wait, type Waitable } from '../../sched/event';
import type { Scheduler } from '../../sched/scheduler';
import { sleep, wakeup } from '../../sched/sleep';
import { Sleep } from '../../sched/task';
import type { Timer } from '../../sched/timer';

interface Awaited<Request> {
  describeRequest(request: Request): Wait;
}

export class Waiter<Request, Result> implements Waitable {
  readonly served = new SleepEvent(this);
  result: Result | Errno | undefined = undefined;

  constructor(
    private readonly owner: Awaited<Request>,
    readonly process: Process,
    readonly request: Request,
  ) {}

  describeWait(): Wait {
    return this.owner.describeRequest(this.request);
  }
}

export class Waiters<Request, Result> {
  /** Oldest first. */
  readonly all: Waiter<Request, Result>[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    private readonly owner: Awaited<Request>,
  ) {}

  /** Sleeps until the request is served. A sleep that is entered again finds the place that it had. */
  *await(process: Process, request: Request, timer?: Timer): Steps<Result | Errno> {
    const waiter = this.all.find((each) => each.process === process) ?? new Waiter(this.owner, process, request);
    if (!process.reentering) this.all.push(waiter);
    while (waiter.result === undefined) {
      const events = timer ? [waiter.served, timer.expiry] : waiter.served;
      const error = timer?.expired ? E.EAGAIN : yield* sleep(this.scheduler, events, Sleep.Reenterable);
      if (error) yield* this.serve(waiter, error);
    }
    return waiter.result;
  }

  *serve(waiter: Waiter<Request, Result>, result: Result | Errno): Steps {
    if (waiter.result !== undefined) return;
    waiter.result = result;
    this.all.splice(this.all.indexOf(waiter), 1);
    if (waiter.served.awaited) yield* wakeup(this.scheduler, waiter.served);
  }

  /** For an object that is removed under them. */
  *dismiss(): Steps {
    while (this.all.length > 0) yield* this.serve(this.all[0], E.EIDRM);
  }
}
