// Sleeping and waking. A wakeup promises nothing: whoever slept must look again at what it was waiting for.
// A signal only wakes a sleeper too. If what it wants has still not come, its next sleep fails with EINTR.
import { E } from '../../abi/errors';
import { algorithm } from '../observe/algorithm';
import { integer, listOf, optional, truth } from '../observe/formats';
import { sleepEvent, type SleepEvent } from './event';
import type { Scheduler } from './scheduler';
import { Sleep } from './task';

export const swtch = algorithm(
  {
    name: 'swtch',
    summary: 'Gives the processor to the next process that is ready, or leaves it idle.',
    table: 'processes',
    values: { from: optional(integer), to: optional(integer) },
    listing: `
      algorithm swtch()
          if no process is ready
              leave the processor idle until an interrupt    @idle
          else
              take the next process off the run queue        @choose
              let it run, with a new time slice
    `,
  },
  function* (trace, scheduler: Scheduler) {
    const { ready } = scheduler;
    scheduler.sampleLoad();
    const turn = scheduler.nextTurn();
    const next = ready.at(turn);
    if (trace?.enter({ from: scheduler.current?.pid ?? null, to: next?.pid ?? null })) yield;
    if (!next) {
      if (trace?.at('idle')) yield;
    } else {
      if (trace?.at('choose')) yield;
      if (turn === 0) ready.shift();
      else ready.splice(turn, 1);
      next.state = 'running';
      scheduler.switches++;
      scheduler.startSlice(next);
    }
    scheduler.current = next;
  },
);

export const sleep = algorithm(
  {
    name: 'sleep',
    summary: 'Suspends the process, in the middle of the kernel, until one of some events happens.',
    table: 'processes',
    values: { event: sleepEvent, events: listOf(sleepEvent), interruptible: truth },
    listing: `
      algorithm sleep(event, interruptible)
          if it is interruptible and a signal is waiting
              if the signal only stops it, stop (pstop)      @signalled
              else fail with EINTR                           @interrupted
          else
              join the sleepers on the event                 @join
              let another process run (swtch)                @away
          return to the caller, which must look again        @awake
    `,
    situations: {
      interrupted: 'A wait that may never end, as on a pipe or a terminal, has to give way to a signal.',
    },
  },
  function* (trace, scheduler: Scheduler, on: SleepEvent | readonly SleepEvent[], manner: Sleep = Sleep.Firm) {
    const task = scheduler.caller;
    const events = 'sleepers' in on ? [on] : on;
    const interruptible = manner !== Sleep.Firm;
    if (trace?.enter(events.length === 1 ? { event: events[0], interruptible } : { events, interruptible })) yield;
    if (interruptible && task.signalled) {
      if (trace?.at('signalled')) yield;
      if (yield* task.heedSignals()) {
        if (trace?.at('interrupted')) yield;
        return E.EINTR;
      }
    } else {
      if (trace?.at('join')) yield;
      if (!task.reentering) {
        for (const event of events) event.sleepers.push(task);
        task.events = events;
        task.manner = manner;
        task.state = 'sleeping';
        task.sleeps++;
      }
      if (trace?.at('away')) yield;
      if (task.reentering) task.reentering = false;
      else yield* swtch(scheduler);
      // The dispatcher resumes it here, once it has been woken and chosen.
      yield;
    }
    if (trace?.at('awake')) yield;
    return undefined;
  },
);

export const wakeup = algorithm(
  {
    name: 'wakeup',
    summary: 'Makes every process that sleeps on an event ready to run.',
    table: 'processes',
    values: { event: sleepEvent, sleepers: listOf(integer) },
    listing: `
      algorithm wakeup(event)
          for each process that sleeps on the event
              put it on the run queue; it does not run yet   @ready
          tell each epoll that watches it (epnotice)
    `,
  },
  function* (trace, scheduler: Scheduler, event: SleepEvent) {
    if (trace?.enter({ event, sleepers: event.sleepers.map((task) => task.pid) })) yield;
    if (trace?.at('ready')) yield;
    const { sleepers } = event;
    event.sleepers = [];
    for (const task of sleepers) scheduler.makeReady(task);
    for (const watcher of event.watchers) yield* watcher.notice();
  },
);
