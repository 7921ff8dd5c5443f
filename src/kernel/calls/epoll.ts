import { FCNTL, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { EPOLL_EVENT, EPOLL_EVENTS, EPOLL_FLAGS, EPOLL_MODES, EPOLL_OPERATIONS } from '../../abi/io';
import { decodeStruct, encodeScalars } from '../../abi/layout';
import { MACHINE_LIMITS } from '../../abi/limits';
import { Access } from '../../hardware/page-table';
import { fileValue, type OpenFile } from '../fs/files/open-file';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { Epoll, Interest } from '../readiness/epoll';
import { sleepUpTo, timeIsUp } from '../readiness/pollscan';
import { epcollect, epnotice } from '../readiness/ready-list';
import { timeoutOf, withMask } from './polling';
import { reachOf } from './spans';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';

const { EPOLL_CTL_ADD, EPOLL_CTL_DEL, EPOLL_CTL_MOD } = EPOLL_OPERATIONS;
const { EPOLLIN, EPOLLOUT, EPOLLERR, EPOLLHUP } = EPOLL_EVENTS;
const { EPOLLEXCLUSIVE, EPOLLWAKEUP, EPOLLET } = EPOLL_MODES;
const WITH_EXCLUSIVE = EPOLLIN | EPOLLOUT | EPOLLERR | EPOLLHUP | EPOLLWAKEUP | EPOLLET | EPOLLEXCLUSIVE;

/** Linux's limits: on a chain of epolls that watch each other, and on the events of one wait. */
const LONGEST_CHAIN = 5;
const MOST_EVENTS = Math.floor((2 ** 31 - 1) / EPOLL_EVENT.size);

const table = 'epolls';

const CREATING = {
  table,
  values: {},
  listing: `
    get an inode that has no name (iget)                 @inode
    open it, with an empty interest list and ready list
    return the lowest free descriptor                    @return
  `,
} as const;

export const epoll_create = systemCall('epoll_create', CREATING, function* (trace, kernel, process, { size }) {
  return size > 0 ? yield* makeEpoll(trace, kernel, process, { flags: 0 }) : E.EINVAL;
});

export const epoll_create1 = systemCall('epoll_create1', CREATING, makeEpoll);

function* makeEpoll(
  trace: TraceOf<typeof CREATING>,
  { files, scheduler, anonymous }: Kernel,
  { descriptors }: Process,
  { flags }: Arguments<'epoll_create1'>,
): Steps<Outcome> {
  if (flags & ~EPOLL_FLAGS.EPOLL_CLOEXEC) return E.EINVAL;
  const fd = descriptors.lowestFree();
  if (failed(fd)) return fd;
  if (!files.reserve()) return E.ENFILE;
  if (trace?.at('inode')) yield;
  const inode = yield* anonymous.newInode({ mode: STAT.S_IRUSR | STAT.S_IWUSR, links: 1, uid: 0, gid: 0, rdev: 0 });
  if (failed(inode)) {
    files.cancel();
    return E.ENFILE;
  }
  yield* inode.lock.release();
  const file = files.add(inode, FCNTL.O_RDWR);
  file.channel = new Epoll(scheduler, file, files);
  descriptors.set(fd, file, flags !== 0);
  if (trace?.at('return')) yield;
  return fd;
}

export const epoll_ctl = systemCall(
  'epoll_ctl',
  {
    table,
    values: { file: fileValue },
    listing: `
      follow both descriptors to their open files
      refuse a file that is always ready
      look for the file in the interest list, and then
          add it, unless epolls would form a loop          @add
          or change what is wanted of it                   @modify
          or remove it from both lists                     @remove
      if it is ready already, say so (epnotice)            @already-ready
    `,
    situations: {
      'already-ready': 'No wakeup will come for what has happened already, so the file is asked once now.',
    },
  },
  function* (trace, { files, notices }, { descriptors, space }, { epfd, operation, fd, event: address }) {
    const bytes = operation === EPOLL_CTL_DEL ? undefined : yield* space.copyIn(address, EPOLL_EVENT.size);
    if (failed(bytes)) return bytes;
    const event = bytes && decodeStruct(EPOLL_EVENT, bytes);
    const [own, file] = [descriptors.get(epfd), descriptors.get(fd)];
    if (!own || !file) return E.EBADF;
    if (!file.channel?.readiness) return E.EPERM;
    const epoll = own.channel;
    if (!(epoll instanceof Epoll) || own === file) return E.EINVAL;
    const known = epoll.find(fd, file);
    const refusal = refusalOf(operation, epoll, file, known, event?.events ?? 0);
    if (refusal) return refusal;
    if (!known && files.interests >= MACHINE_LIMITS.epollInterests) return notices.refuse('epollInterests', E.ENOSPC);

    if (trace?.at(!event ? 'remove' : known ? 'modify' : 'add', { file })) yield;
    const interest = known ?? new Interest(epoll, fd, file);
    if (event) interest.set(event);
    else interest.forget();
    if (event && interest.found !== 0) {
      if (trace?.at('already-ready')) yield;
      yield* epnotice(epoll, interest);
    }
    return 0;
  },
);

function refusalOf(
  operation: number,
  epoll: Epoll,
  { channel }: OpenFile,
  known: Interest | undefined,
  events: number,
): Errno | undefined {
  const mayBeExclusive = operation === EPOLL_CTL_ADD && !(channel instanceof Epoll) && !(events & ~WITH_EXCLUSIVE);
  if (events & EPOLLEXCLUSIVE && !mayBeExclusive) return E.EINVAL;
  switch (operation) {
    case EPOLL_CTL_ADD:
      return known ? E.EEXIST : channel instanceof Epoll && !mayWatch(epoll, channel) ? E.ELOOP : undefined;
    case EPOLL_CTL_MOD:
      return !known ? E.ENOENT : known.modes & EPOLLEXCLUSIVE ? E.EINVAL : undefined;
    case EPOLL_CTL_DEL:
      return known ? undefined : E.ENOENT;
    default:
      return E.EINVAL;
  }
}

function mayWatch(outer: Epoll, inner: Epoll): boolean {
  const below = levelsFrom([inner], 'inner');
  return !below.flat().includes(outer) && levelsFrom([outer], 'outer').length + below.length <= LONGEST_CHAIN;
}

function levelsFrom(level: Epoll[], way: 'inner' | 'outer'): Epoll[][] {
  return level.length === 0 ? [] : [level, ...levelsFrom([...new Set(level.flatMap((epoll) => epoll[way]))], way)];
}

const WAITING = {
  table,
  values: { found: integer },
  listing: `
    repeat
        take events from the ready list (epcollect)      @collect
        if there are any
            copy them to the process; return how many    @ready
        if the time is up
            return 0                                     @timeout
        sleep until a file joins the list                @wait
  `,
  situations: { wait: 'The process sleeps on one event, however many files the epoll watches.' },
} as const;

export const epoll_wait = systemCall('epoll_wait', WAITING, awaitEvents);

export const epoll_pwait = systemCall('epoll_pwait', WAITING, (trace, kernel, process, args) =>
  withMask(process, args.mask, awaitEvents(trace, kernel, process, args)),
);

function* awaitEvents(
  trace: TraceOf<typeof WAITING>,
  { scheduler }: Kernel,
  { descriptors, space }: Process,
  { epfd, events: address, most, timeout }: Arguments<'epoll_wait'>,
): Steps<Outcome> {
  if (most <= 0 || most > MOST_EVENTS) return E.EINVAL;
  const file = descriptors.get(epfd);
  if (!file) return E.EBADF;
  const epoll = file.channel;
  if (!(epoll instanceof Epoll)) return E.EINVAL;
  for (;;) {
    // Checked first, so that no event is consumed that could not be delivered.
    const length = Math.min(most, epoll.ready.size) * EPOLL_EVENT.size;
    const room = Math.floor(reachOf(space, [{ address, length }], Access.Write) / EPOLL_EVENT.size);
    if (room === 0 && epoll.readiness().ready) return E.EFAULT;
    if (trace?.at('collect')) yield;
    const found = yield* epcollect(epoll, room || most);
    if (found.length > 0) {
      if (trace?.at('ready', { found: found.length })) yield;
      const bytes = encodeScalars('unsigned int', ...found.flatMap(({ events, data }) => [events, ...data]));
      return (yield* space.copyOut(address, bytes)) ?? found.length;
    }
    const expired = timeIsUp(scheduler, timeoutOf(timeout));
    if (trace?.at(expired ? 'timeout' : 'wait')) yield;
    const outcome = expired ? 0 : yield* sleepUpTo(scheduler, [epoll.arrival], timeoutOf(timeout));
    if (outcome !== undefined) return outcome;
  }
}
