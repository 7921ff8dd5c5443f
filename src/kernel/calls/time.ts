import { TIME } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct, encodeStruct } from '../../abi/layout';
import { TIMESPEC } from '../../abi/structs';
import { BOOT_DATE, INSTRUCTIONS_PER_MICROSECOND, MICROSECONDS } from '../../hardware/clock';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import type { Scheduler } from '../sched/scheduler';
import { sleep as sleepOn } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { Timer } from '../sched/timer';
import { systemCall } from './system-call';

const NANOSECONDS = 1_000_000_000;
/** Ten years. Time must stay exact in a double, so a longer wait is cut to this. */
export const LONGEST_WAIT = 10 * 365 * 24 * 3600 * MICROSECONDS;

const SLEEPING = {
  table: 'processes',
  listing: `
    set a timer, and sleep until it expires              @sleep
    if a signal came first, report the time that is left @return
  `,
} as const;

export const sleep = systemCall('sleep', SLEEPING, function* (trace, { scheduler }, _process, { seconds }) {
  if (trace?.at('sleep')) yield;
  const left = yield* sleepFor(scheduler, Math.min(seconds * MICROSECONDS, LONGEST_WAIT));
  if (trace?.at('return')) yield;
  return Math.floor(left / MICROSECONDS);
});

export const nanosleep = systemCall('nanosleep', SLEEPING, function* (trace, { scheduler }, { space }, args) {
  const duration = yield* copyDuration(space, args.duration);
  if (failed(duration)) return duration;
  if (trace?.at('sleep')) yield;
  const left = yield* sleepFor(scheduler, duration);
  if (trace?.at('return')) yield;
  if (left === 0) return 0;
  return (args.left === 0 ? undefined : yield* space.copyOut(args.left, timespecOf(left))) ?? E.EINTR;
});

/** Returns the microseconds that were left when a signal came, or 0. */
function* sleepFor(scheduler: Scheduler, microseconds: number): Steps<number> {
  const timer = timerOfCall(scheduler, microseconds);
  while (!timer.expired) if (yield* sleepOn(scheduler, timer.expiry, Sleep.Reenterable)) break;
  return Math.max(0, timer.due - scheduler.clock.now);
}

/** The timer of the present system call, set the first time that it is asked for. It ends with the call. */
export function timerOfCall(scheduler: Scheduler, microseconds: number): Timer {
  return (scheduler.caller.timer ??= new Timer(scheduler, scheduler.clock.now + microseconds));
}

/** A struct timespec, in microseconds. */
export function* copyDuration(space: UserMemory, address: number): Steps<number | Errno> {
  const bytes = yield* space.copyIn(address, TIMESPEC.size);
  if (failed(bytes)) return bytes;
  const { tv_sec: seconds, tv_nsec: nanoseconds } = decodeStruct(TIMESPEC, bytes);
  if (seconds < 0 || nanoseconds < 0 || nanoseconds >= NANOSECONDS) return E.EINVAL;
  return Math.min(seconds * MICROSECONDS + Math.ceil(nanoseconds / 1000), LONGEST_WAIT);
}

export function timevalOf(microseconds: number): { tv_sec: number; tv_usec: number } {
  return { tv_sec: Math.floor(microseconds / MICROSECONDS), tv_usec: microseconds % MICROSECONDS };
}

export const clock_gettime = systemCall(
  'clock_gettime',
  {
    listing: `
      read the clock, and copy the time to the process     @copy
    `,
  },
  function* (trace, { scheduler }, process, { clock, time }) {
    const { now } = scheduler.clock;
    const used = Math.floor(process.usage.total / INSTRUCTIONS_PER_MICROSECOND);
    const readings: Partial<Record<number, number>> = {
      [TIME.CLOCK_REALTIME]: BOOT_DATE * MICROSECONDS + now,
      [TIME.CLOCK_REALTIME_COARSE]: BOOT_DATE * MICROSECONDS + now,
      [TIME.CLOCK_MONOTONIC]: now,
      [TIME.CLOCK_MONOTONIC_COARSE]: now,
      [TIME.CLOCK_BOOTTIME]: now,
      [TIME.CLOCK_MONOTONIC_RAW]: now,
      [TIME.CLOCK_PROCESS_CPUTIME_ID]: used,
      [TIME.CLOCK_THREAD_CPUTIME_ID]: used,
    };
    const reading = readings[clock];
    if (reading === undefined) return E.EINVAL;
    if (trace?.at('copy')) yield;
    return yield* process.space.copyOut(time, timespecOf(reading));
  },
);

function timespecOf(microseconds: number): Uint8Array {
  const { tv_sec, tv_usec } = timevalOf(microseconds);
  return encodeStruct(TIMESPEC, { tv_sec, tv_nsec: tv_usec * 1000 });
}
