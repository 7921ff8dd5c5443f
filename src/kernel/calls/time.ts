import { TIME } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import { decodeStruct, encodeStruct } from '../../abi/layout';
import { TIMESPEC } from '../../abi/structs';
import { BOOT_DATE, INSTRUCTIONS_PER_MICROSECOND, MICROSECONDS } from '../../hardware/clock';
import type { Steps } from '../observe/probe';
import type { Scheduler } from '../sched/scheduler';
import { sleep as sleepOn } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { Timer } from '../sched/timer';
import { systemCall } from './system-call';

const NANOSECONDS = 1_000_000_000;
/** Time must stay exact in a double. A longer sleep ends here, some 68 years after boot. */
const END_OF_TIME = 2 ** 31 * MICROSECONDS;

const SLEEPING = {
  table: 'processes',
  listing: `
    set a timer, and sleep until it expires              @sleep
    if a signal came first, report the time that is left @return
  `,
} as const;

export const sleep = systemCall('sleep', SLEEPING, function* (trace, { scheduler }, _process, { seconds }) {
  if (trace?.at('sleep')) yield;
  const left = yield* sleepFor(scheduler, seconds * MICROSECONDS);
  if (trace?.at('return')) yield;
  return Math.floor(left / MICROSECONDS);
});

export const nanosleep = systemCall('nanosleep', SLEEPING, function* (trace, { scheduler }, { space }, args) {
  const bytes = yield* space.copyIn(args.duration, TIMESPEC.size);
  if (failed(bytes)) return bytes;
  const { tv_sec: seconds, tv_nsec: nanoseconds } = decodeStruct(TIMESPEC, bytes);
  if (seconds < 0 || nanoseconds < 0 || nanoseconds >= NANOSECONDS) return E.EINVAL;
  if (trace?.at('sleep')) yield;
  const left = yield* sleepFor(scheduler, seconds * MICROSECONDS + Math.ceil(nanoseconds / 1000));
  if (trace?.at('return')) yield;
  if (left === 0) return 0;
  return (args.left === 0 ? undefined : yield* space.copyOut(args.left, timespecOf(left))) ?? E.EINTR;
});

/** Returns the microseconds that were left when a signal came, or 0. */
function* sleepFor(scheduler: Scheduler, microseconds: number): Steps<number> {
  const { clock, caller } = scheduler;
  const timer = (caller.timer ??= new Timer(scheduler, Math.min(clock.now + microseconds, END_OF_TIME)));
  while (!timer.expired) if (yield* sleepOn(scheduler, timer.expiry, Sleep.Reenterable)) break;
  timer.cancel();
  return Math.max(0, timer.due - clock.now);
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
    const used = Math.floor(process.instructions / INSTRUCTIONS_PER_MICROSECOND);
    const readings: Partial<Record<number, number>> = {
      [TIME.CLOCK_REALTIME]: BOOT_DATE * MICROSECONDS + now,
      [TIME.CLOCK_MONOTONIC]: now,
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
  return encodeStruct(TIMESPEC, {
    tv_sec: Math.floor(microseconds / MICROSECONDS),
    tv_nsec: (microseconds % MICROSECONDS) * 1000,
  });
}
