// What an open file could do without waiting. select, poll and epoll all ask it this one question.
import { POLL } from '../../../abi/io';
import type { SleepEvent } from '../../sched/event';

export const READABLE = POLL.POLLIN | POLL.POLLRDNORM;
export const WRITABLE = POLL.POLLOUT | POLL.POLLWRNORM;
/** Reported whether or not they were asked for. */
export const BROKEN = POLL.POLLERR | POLL.POLLHUP;

const INPUT = READABLE | POLL.POLLPRI | POLL.POLLRDBAND | POLL.POLLRDHUP;
const OUTPUT = WRITABLE | POLL.POLLWRBAND;

/** The events stay the same for as long as the file is open. A hang-up or an error wakes both. */
export interface Readiness {
  /** The POLL bits that hold now. */
  readonly ready: number;
  /** Woken each time that something comes to be read, even if there was some already. */
  readonly input?: SleepEvent;
  /** Woken when room is made for writing. */
  readonly output?: SleepEvent;
}

/** A disk is slow, but it never keeps a process waiting for another's sake. */
export const ALWAYS_READY: Readiness = Object.freeze({ ready: READABLE | WRITABLE });

/** What to sleep on for some POLL bits. If they can never come, a hang-up still can. */
export function eventsFor({ input, output }: Readiness, wanted: number): SleepEvent[] {
  const reads = input && wanted & INPUT ? input : undefined;
  const writes = output && wanted & OUTPUT ? output : undefined;
  if (reads && writes && reads !== writes) return [reads, writes];
  const only = reads ?? writes ?? input ?? output;
  return only ? [only] : [];
}
