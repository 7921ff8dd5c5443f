import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, decodeStruct, encodeScalars } from '../../abi/layout';
import { TIMESPEC } from '../../abi/structs';
import { BOOT_DATE, MICROSECONDS } from '../../hardware/clock';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { LONGEST_WAIT, timerOfCall } from './time';

const WORD_SIZE = 4;
const GREATEST_VALUE = 2 ** 31 - 1;

const WAITING = {
  table: 'processes',
  values: {},
  listing: `
    repeat
        if the semaphore is above 0
            lower it, and return                         @lowered
        sleep until it is posted, or the time is up      @wait
  `,
  situations: { wait: 'It is 0. The test and the sleep are one step, so a post cannot come between them and be lost.' },
} as const;

export const sem_wait = systemCall('sem_wait', WAITING, lower);
export const sem_timedwait = systemCall('sem_timedwait', WAITING, lower);

function* lower(
  trace: TraceOf<typeof WAITING>,
  kernel: Kernel,
  process: Process,
  { semaphore, deadline }: Arguments<'sem_wait'> & Partial<Arguments<'sem_timedwait'>>,
): Steps<Outcome> {
  const { scheduler, ipc } = kernel;
  const due = deadline === undefined ? undefined : yield* copyDeadline(process, deadline);
  if (failed(due)) return due;
  for (;;) {
    const changed = yield* change(kernel, process, semaphore, -1);
    if (changed === true && trace?.at('lowered')) yield;
    if (changed !== false) return failed(changed) ? changed : 0;
    const timer = due === undefined ? undefined : timerOfCall(scheduler, Math.max(0, due - scheduler.clock.now));
    if (timer?.expired) return E.ETIMEDOUT;
    if (trace?.at('wait')) yield;
    const { posted } = ipc.posixSemaphores.wordAt(process, semaphore);
    const error = yield* sleep(scheduler, timer ? [posted, timer.expiry] : posted, Sleep.Reenterable);
    if (error) return error;
  }
}

export const sem_trywait = systemCall(
  'sem_trywait',
  {
    table: 'processes',
    listing: `
      lower the semaphore, or fail if it is 0              @lower
    `,
  },
  function* (trace, kernel, process, { semaphore }) {
    if (trace?.at('lower')) yield;
    const changed = yield* change(kernel, process, semaphore, -1);
    return failed(changed) ? changed : changed ? 0 : E.EAGAIN;
  },
);

export const sem_post = systemCall(
  'sem_post',
  {
    table: 'processes',
    values: { waiters: integer },
    listing: `
      raise the semaphore                                  @raise
      if processes are waiting for it
          wake them all, to try again (wakeup)             @wake
    `,
    situations: { wake: 'Nothing is kept for them: whoever runs first gets it, even a process that was not waiting.' },
  },
  function* (trace, kernel, process, { semaphore }) {
    if (trace?.at('raise')) yield;
    const changed = yield* change(kernel, process, semaphore, 1);
    if (changed !== true) return changed || E.EOVERFLOW;
    const { posted } = kernel.ipc.posixSemaphores.wordAt(process, semaphore);
    if (!posted.awaited) return 0;
    if (trace?.at('wake', { waiters: posted.sleepers.length })) yield;
    yield* wakeup(kernel.scheduler, posted);
    return 0;
  },
);

/** Says whether it could. A sleep that is entered again found the word 0, and must come to the same end. */
function* change({ ipc }: Kernel, process: Process, address: number, by: number): Steps<boolean | Errno> {
  const { space } = process;
  if (process.reentering) return false;
  return yield* ipc.posixSemaphores.lock.during(function* () {
    const bytes = yield* space.copyIn(address, WORD_SIZE);
    if (failed(bytes)) return bytes;
    const value = decodeScalar('unsigned int', bytes) + by;
    if (value < 0 || value > GREATEST_VALUE) return false;
    return (yield* space.copyOut(address, encodeScalars('unsigned int', value))) ?? true;
  });
}

/** A date, as microseconds since boot. */
function* copyDeadline({ space }: Process, address: number): Steps<number | Errno> {
  const bytes = yield* space.copyIn(address, TIMESPEC.size);
  if (failed(bytes)) return bytes;
  const { tv_sec: seconds, tv_nsec: nanoseconds } = decodeStruct(TIMESPEC, bytes);
  if (nanoseconds < 0 || nanoseconds >= 1000 * MICROSECONDS) return E.EINVAL;
  return Math.min((seconds - BOOT_DATE) * MICROSECONDS + Math.ceil(nanoseconds / 1000), LONGEST_WAIT);
}
