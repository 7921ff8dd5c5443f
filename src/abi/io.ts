// The names and structures of readiness, file advice and asynchronous I/O, as on x86-64 Linux.
import { struct } from './layout';

export const POLL = {
  ...{ POLLIN: 0x1, POLLPRI: 0x2, POLLOUT: 0x4, POLLERR: 0x8, POLLHUP: 0x10, POLLNVAL: 0x20 },
  ...{ POLLRDNORM: 0x40, POLLRDBAND: 0x80, POLLWRNORM: 0x100, POLLWRBAND: 0x200, POLLMSG: 0x400, POLLRDHUP: 0x2000 },
} as const;

/** The conditions have the same bits as poll's. */
export const EPOLL_EVENTS = {
  ...{ EPOLLIN: 0x1, EPOLLPRI: 0x2, EPOLLOUT: 0x4, EPOLLERR: 0x8, EPOLLHUP: 0x10, EPOLLRDNORM: 0x40 },
  ...{ EPOLLRDBAND: 0x80, EPOLLWRNORM: 0x100, EPOLLWRBAND: 0x200, EPOLLMSG: 0x400, EPOLLRDHUP: 0x2000 },
} as const;

export const EPOLL_MODES = {
  EPOLLEXCLUSIVE: 2 ** 28,
  EPOLLWAKEUP: 2 ** 29,
  EPOLLONESHOT: 2 ** 30,
  EPOLLET: 2 ** 31,
} as const;

export const EPOLL_OPERATIONS = { EPOLL_CTL_ADD: 1, EPOLL_CTL_DEL: 2, EPOLL_CTL_MOD: 3 } as const;

export const EPOLL_FLAGS = { EPOLL_CLOEXEC: 0o2000000 } as const;

export const FD_SETSIZE = 1024;

export const POLLFD = struct('pollfd', { fd: 'int', events: 'short', revents: 'short' });

/** It is packed, and has a union in it, so <sys/epoll.h> spells it out itself. */
export const EPOLL_EVENT = struct('epoll_event', { events: 'unsigned int', data: ['unsigned int', 2] });

export const FILE_ADVICE = {
  ...{ POSIX_FADV_NORMAL: 0, POSIX_FADV_RANDOM: 1, POSIX_FADV_SEQUENTIAL: 2 },
  ...{ POSIX_FADV_WILLNEED: 3, POSIX_FADV_DONTNEED: 4, POSIX_FADV_NOREUSE: 5 },
} as const;

export const AIO = { AIO_CANCELED: 0, AIO_NOTCANCELED: 1, AIO_ALLDONE: 2, AIO_PRIO_DELTA_MAX: 20 } as const;

/** Requests in progress in the whole machine, and entries in one list. */
export const AIO_MAX = 4096;

export const LIO_OPERATIONS = { LIO_READ: 0, LIO_WRITE: 1, LIO_NOP: 2 } as const;

export const LIO_MODES = { LIO_WAIT: 0, LIO_NOWAIT: 1 } as const;

export const SIGEVENT_KINDS = { SIGEV_SIGNAL: 0, SIGEV_NONE: 1, SIGEV_THREAD: 2 } as const;

// <signal.h> and <aio.h> spell these two out themselves, for the sake of a union.

export const SIGEVENT = struct('sigevent', {
  sigev_value: ['int', 2],
  sigev_signo: 'int',
  sigev_notify: 'int',
  rest: ['long', 6],
});

export const AIOCB = struct('aiocb', {
  aio_fildes: 'int',
  aio_lio_opcode: 'int',
  aio_reqprio: 'int',
  aio_buf: 'void *',
  aio_nbytes: 'size_t',
  aio_sigevent: SIGEVENT,
  unused: ['long', 2],
  error: 'int',
  result: 'ssize_t',
  aio_offset: 'off_t',
  rest: ['long', 4],
});

export const IO_STRUCTS = [POLLFD];

export const IO_CONSTANTS = {
  poll: POLL,
  epoll: { ...EPOLL_EVENTS, ...EPOLL_MODES, ...EPOLL_OPERATIONS, ...EPOLL_FLAGS },
  select: { FD_SETSIZE },
  fadvise: FILE_ADVICE,
  aio: { ...AIO, ...LIO_OPERATIONS, ...LIO_MODES, __AIO_MAX: AIO_MAX },
  sigevent: SIGEVENT_KINDS,
};
