// Calls that wait on many descriptors at once.
import { EPOLL_FLAGS, EPOLL_OPERATIONS } from '../io';
import { TIMESPEC } from '../structs';
import { int, number, parameter, reads, type SyscallDeclaration } from './declare';

const set = parameter('fd_set *', 'address');
const sets = { count: int, reading: set, writing: set, exceptional: set };
const list = { fds: parameter('struct pollfd *', 'address'), count: number('unsigned long') };
const collection = { epfd: int, events: parameter('struct epoll_event *', 'address'), most: int, timeout: int };
const mask = parameter('const sigset_t *', 'address');

const WAITS = { returns: 'int', neverRestarts: true } as const;
const SELECTS = { ...WAITS, header: 'sys/select.h', errors: ['EBADF', 'EINVAL', 'EINTR', 'EFAULT'] } as const;
const POLLS = { ...WAITS, header: 'poll.h', errors: ['EINVAL', 'EINTR', 'EFAULT'] } as const;
const COLLECTS = { ...SELECTS, header: 'sys/epoll.h' } as const;
const CREATES = { returns: 'int', header: 'sys/epoll.h', errors: ['EINVAL', 'EMFILE', 'ENFILE'] } as const;

export const READINESS_CALLS = {
  select: {
    ...SELECTS,
    number: 23,
    parameters: { ...sets, timeout: parameter('struct timeval *', 'address') },
    summary: 'Waits until a descriptor in one of three sets is ready, and leaves in the sets only those that are.',
  },
  pselect: {
    ...SELECTS,
    number: 270,
    parameters: { ...sets, timeout: reads(TIMESPEC), mask },
    summary: 'Is select with another signal mask while it waits, so that no signal can come just before the wait.',
  },
  poll: {
    ...POLLS,
    number: 7,
    parameters: { ...list, timeout: int },
    summary: 'Waits until a descriptor in a list is ready, for some milliseconds or, with -1, for ever.',
  },
  ppoll: {
    ...POLLS,
    number: 271,
    parameters: { ...list, timeout: reads(TIMESPEC), mask },
    summary: 'Is poll with another signal mask while it waits.',
  },
  epoll_create: {
    ...CREATES,
    number: 213,
    parameters: { size: int },
    summary: 'Makes an epoll: a list of files that the kernel keeps watching. The size only has to be positive.',
  },
  epoll_create1: {
    ...CREATES,
    number: 291,
    parameters: { flags: parameter('int', { anyOf: EPOLL_FLAGS }) },
    summary: 'Makes an epoll: a list of files that the kernel keeps watching.',
  },
  epoll_ctl: {
    number: 233,
    header: 'sys/epoll.h',
    returns: 'int',
    parameters: {
      epfd: int,
      operation: parameter('int', { oneOf: EPOLL_OPERATIONS }),
      fd: int,
      event: parameter('struct epoll_event *', 'address'),
    },
    summary: "Adds a descriptor to an epoll's interest list, changes what is wanted of it, or removes it.",
    errors: ['EBADF', 'EPERM', 'EINVAL', 'EEXIST', 'ENOENT', 'ELOOP', 'EFAULT', 'ENOSPC'],
  },
  epoll_wait: {
    ...COLLECTS,
    number: 232,
    parameters: collection,
    summary: "Takes events from an epoll's ready list, waiting for some milliseconds or, with -1, for ever.",
  },
  epoll_pwait: {
    ...COLLECTS,
    number: 281,
    parameters: { ...collection, mask },
    summary: 'Is epoll_wait with another signal mask while it waits.',
  },
} as const satisfies Record<string, SyscallDeclaration>;
