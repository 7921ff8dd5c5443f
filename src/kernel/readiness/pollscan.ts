import { failed, type Errno } from '../../abi/errors';
import { POLL } from '../../abi/io';
import type { OpenFile } from '../fs/files/open-file';
import { eventsFor } from '../fs/files/readiness';
import { algorithm } from '../observe/algorithm';
import { integer, listOf } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { SleepEvent } from '../sched/event';
import type { Scheduler } from '../sched/scheduler';
import { sleep } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { Timer } from '../sched/timer';

/** What is wanted of one descriptor, and what has been found, in POLL bits. */
export interface Question {
  readonly fd: number;
  /** Absent if the descriptor is not open. */
  readonly file: OpenFile | undefined;
  readonly wanted: number;
  found: number;
}

/** Fills in the answers, and returns how many of them are not 0. The timeout is in microseconds. */
export const pollscan = algorithm(
  {
    name: 'pollscan',
    summary: 'Asks each of some open files whether it is ready, and sleeps on all of them at once until one is.',
    table: 'files',
    values: { asked: listOf(integer), ready: listOf(integer) },
    listing: `
      algorithm pollscan(descriptors, timeout)
          repeat
              ask every open file what it is ready for       @scan
              if any is ready for what is wanted of it
                  return those                               @ready
              if the time is up
                  return none                                @timeout
              sleep on all of them, and on the timer         @wait
    `,
    situations: {
      ready: 'Ready means that the call would not sleep. The end of a file, or an error, is ready too.',
      timeout: 'Nothing came in time. With a timeout of 0 the process only looks, and never sleeps.',
      wait: 'A wakeup does not say which file it was for, so all are asked again. That is the cost that epoll saves.',
    },
  },
  function* (trace, scheduler: Scheduler, questions: readonly Question[], timeout: number): Steps<number | Errno> {
    if (trace?.enter({ asked: questions.map(({ fd }) => fd) })) yield;
    for (;;) {
      if (trace?.at('scan')) yield;
      for (const each of questions) each.found = each.file ? each.file.readiness.ready & each.wanted : POLL.POLLNVAL;
      const ready = questions.filter(({ found }) => found !== 0);
      if (ready.length > 0) {
        if (trace?.at('ready', { ready: ready.map(({ fd }) => fd) })) yield;
        return ready.length;
      }
      if (timeIsUp(scheduler, timeout)) {
        if (trace?.at('timeout')) yield;
        return 0;
      }
      if (trace?.at('wait')) yield;
      const events = questions.flatMap(({ file, wanted }) => (file ? eventsFor(file.readiness, wanted) : []));
      const error = yield* sleepUpTo(scheduler, [...new Set(events)], timeout);
      if (failed(error)) return error;
    }
  },
);

/** A signal that is waiting comes first, even if the call has no time to sleep. */
export function timeIsUp({ caller }: Scheduler, timeout: number): boolean {
  return (timeout === 0 || caller.timer?.expired === true) && !caller.signalled;
}

/** The timeout runs from the first sleep of the present system call, and may be Infinity. */
export function sleepUpTo(scheduler: Scheduler, events: SleepEvent[], timeout: number): Steps<Errno | undefined> {
  if (timeout === Infinity) return sleep(scheduler, events, Sleep.Reenterable);
  const timer = (scheduler.caller.timer ??= new Timer(scheduler, scheduler.clock.now + timeout));
  return sleep(scheduler, [...events, timer.expiry], Sleep.Reenterable);
}
