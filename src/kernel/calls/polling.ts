// select and poll: two ways of putting the same questions to pollscan.
import { E, failed, type Errno } from '../../abi/errors';
import { FD_SETSIZE, POLL, POLLFD } from '../../abi/io';
import { decodeScalar, decodeStruct, encodeStruct } from '../../abi/layout';
import { TIMEVAL } from '../../abi/structs';
import { MICROSECONDS } from '../../hardware/clock';
import { BROKEN, READABLE, WRITABLE } from '../fs/files/readiness';
import type { Kernel } from '../kernel';
import type { UserMemory } from '../memory/user-memory';
import { atOnce, type Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { decodeSet, SET_SIZE } from '../process/signal-state';
import { pollscan, type Question } from '../readiness/pollscan';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { copyDuration, LONGEST_WAIT, timevalOf } from './time';

/** What puts a descriptor in each of select's three sets. */
const SET_CONDITIONS = [READABLE | POLL.POLLRDBAND | BROKEN, WRITABLE | POLL.POLLWRBAND | POLL.POLLERR, POLL.POLLPRI];

const SELECTING = {
  table: 'files',
  values: {},
  listing: `
    copy the three sets; all in them must be open
    wait until one is ready (pollscan)                   @wait
    leave in each set only those that are                @report
    return how many are left in all three
  `,
} as const;

export const select = systemCall('select', SELECTING, function* (trace, kernel, process, args) {
  const timeout = args.timeout === 0 ? Infinity : yield* copyTimeval(process.space, args.timeout);
  if (failed(timeout)) return timeout;
  const outcome = yield* selectFiles(trace, kernel, process, args, timeout);
  // As on Linux, the process is told how much time was left, unless its timeval cannot be written.
  if (process.timer) {
    const left = Math.max(0, process.timer.due - kernel.scheduler.clock.now);
    yield* process.space.copyOut(args.timeout, encodeStruct(TIMEVAL, timevalOf(left)));
  }
  return outcome;
});

export const pselect = systemCall('pselect', SELECTING, function* (trace, kernel, process, args) {
  const timeout = yield* copyTimeout(process.space, args.timeout);
  if (failed(timeout)) return timeout;
  return yield* withMask(process, args.mask, selectFiles(trace, kernel, process, args, timeout));
});

function* selectFiles(
  trace: TraceOf<typeof SELECTING>,
  { scheduler }: Kernel,
  { descriptors, space }: Process,
  { count, reading, writing, exceptional }: Arguments<'select'>,
  timeout: number,
): Steps<Outcome> {
  if (count < 0) return E.EINVAL;
  const limit = Math.min(count, FD_SETSIZE);
  const sets = [];
  for (const [index, address] of [reading, writing, exceptional].entries()) {
    if (address === 0) continue;
    const bits = yield* space.copyIn(address, 8 * Math.ceil(limit / 64));
    if (failed(bits)) return bits;
    sets.push({ address, bits, conditions: SET_CONDITIONS[index] });
  }
  const questions: Question[] = [];
  for (let fd = 0; fd < limit; fd++) {
    const wanted = sets.reduce((all, { bits, conditions }) => (hasBit(bits, fd) ? all | conditions : all), 0);
    if (wanted !== 0) questions.push({ fd, file: descriptors.get(fd), wanted, found: 0 });
  }
  if (questions.some(({ file }) => !file)) return E.EBADF;

  if (trace?.at('wait')) yield;
  const outcome = yield* pollscan(scheduler, questions, timeout);
  if (failed(outcome)) return outcome;
  if (trace?.at('report')) yield;
  let total = 0;
  for (const { address, bits, conditions } of sets) {
    const left = new Uint8Array(bits.length);
    const ready = questions.filter(({ fd, found }) => found & conditions && hasBit(bits, fd));
    for (const { fd } of ready) left[fd >> 3] |= 1 << (fd & 7);
    total += ready.length;
    const error = yield* space.copyOut(address, left);
    if (error) return error;
  }
  return total;
}

function hasBit(bits: Uint8Array, fd: number): boolean {
  return (bits[fd >> 3] & (1 << (fd & 7))) !== 0;
}

const POLLING = {
  table: 'files',
  values: {},
  listing: `
    copy the list, passing over negative descriptors
    wait until one is ready, or is not open (pollscan)   @wait
    fill in the revents of each                          @report
    return how many have any
  `,
} as const;

export const poll = systemCall('poll', POLLING, (trace, kernel, process, args) =>
  pollFiles(trace, kernel, process, args, timeoutOf(args.timeout)),
);

export const ppoll = systemCall('ppoll', POLLING, function* (trace, kernel, process, args) {
  const timeout = yield* copyTimeout(process.space, args.timeout);
  if (failed(timeout)) return timeout;
  return yield* withMask(process, args.mask, pollFiles(trace, kernel, process, args, timeout));
});

function* pollFiles(
  trace: TraceOf<typeof POLLING>,
  { scheduler }: Kernel,
  { descriptors, space }: Process,
  { fds, count }: Arguments<'poll'>,
  timeout: number,
): Steps<Outcome> {
  if (count > descriptors.limit) return E.EINVAL;
  const list = yield* space.copyIn(fds, count * POLLFD.size);
  if (failed(list)) return list;
  const entries = Array.from({ length: count }, (_, index): Question => {
    const fd = decodeScalar('int', list, index * POLLFD.size);
    const events = decodeScalar('unsigned short', list, index * POLLFD.size + POLLFD.offsets.events);
    return { fd, file: descriptors.get(fd), wanted: events | BROKEN, found: 0 };
  });
  const questions = entries.filter(({ fd }) => fd >= 0);

  if (trace?.at('wait')) yield;
  const outcome = yield* pollscan(scheduler, questions, timeout);
  if (trace?.at('report')) yield;
  entries.forEach(({ found }, index) => list.set([found, found >> 8], index * POLLFD.size + POLLFD.offsets.revents));
  return (yield* space.copyOut(fds, list)) ?? outcome;
}

/** Waits with the signal mask at an address, if there is one. A handler that ends the wait still runs under it. */
export function* withMask({ signals, space }: Process, address: number, wait: Steps<Outcome>): Steps<Outcome> {
  if (address === 0) return yield* wait;
  const bytes = yield* space.copyIn(address, SET_SIZE);
  if (failed(bytes)) return bytes;
  const before = (signals.savedMask ??= signals.blocked);
  signals.setMask(decodeSet(bytes));
  const outcome = yield* wait;
  if (outcome === E.EINTR) return outcome;
  signals.setMask(before);
  signals.savedMask = undefined;
  return outcome;
}

/** Timeouts are in microseconds, and Infinity is none. */
export function timeoutOf(milliseconds: number): number {
  return milliseconds < 0 ? Infinity : milliseconds * 1000;
}

export function copyTimeout(space: UserMemory, address: number): Steps<number | Errno> {
  return address === 0 ? atOnce(Infinity) : copyDuration(space, address);
}

function* copyTimeval(space: UserMemory, address: number): Steps<number | Errno> {
  const bytes = yield* space.copyIn(address, TIMEVAL.size);
  if (failed(bytes)) return bytes;
  const { tv_sec: seconds, tv_usec: microseconds } = decodeStruct(TIMEVAL, bytes);
  return seconds < 0 || microseconds < 0 ? E.EINVAL : Math.min(seconds * MICROSECONDS + microseconds, LONGEST_WAIT);
}
