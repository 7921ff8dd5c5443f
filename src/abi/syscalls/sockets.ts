// Calls on sockets.
import { FAMILIES, LEVELS, MESSAGE_FLAGS, SHUTDOWN, SOCKET_FLAGS, SOCKET_TYPES } from '../sockets';
import { int, number, parameter, size, type SyscallDeclaration } from './declare';

const kind = {
  domain: parameter('int', { oneOf: FAMILIES }),
  type: parameter('int', { anyOf: { ...SOCKET_TYPES, ...SOCKET_FLAGS } }),
  protocol: int,
};
const flags = parameter('int', { anyOf: MESSAGE_FLAGS });
const given = { address: parameter('const struct sockaddr *', 'address'), length: number('socklen_t') };
const wanted = { address: parameter('struct sockaddr *', 'address'), length: parameter('socklen_t *', 'address') };
const sent = { fd: int, buffer: parameter('const void *', 'bytes-in'), count: size, flags };
const received = { fd: int, buffer: parameter('void *', 'bytes-out'), count: size, flags };
const option = { fd: int, level: parameter('int', { oneOf: LEVELS }), option: int };

const ANY = ['EBADF', 'ENOTSOCK', 'EINVAL'] as const;
const BY_PATH = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP', 'ENAMETOOLONG', 'ENFILE', 'EIO', 'EROFS'] as const;
const NO_WAY = ['EAFNOSUPPORT', 'ENETUNREACH', 'EPROTOTYPE', 'EISCONN', ...BY_PATH] as const;
const WAITING = [...ANY, 'EFAULT', 'EAGAIN', 'EINTR', 'EOPNOTSUPP'] as const;
const UNKNOWN_KIND = [
  'EAFNOSUPPORT',
  'EPROTONOSUPPORT',
  'ESOCKTNOSUPPORT',
  'EINVAL',
  'EMFILE',
  'ENFILE',
  'ENOBUFS',
] as const;

/** What read and write can give on a socket, besides their own errors. */
export const RECEIVE_ERRORS = ['ENOTCONN', 'ECONNRESET', 'ECONNREFUSED', 'ETIMEDOUT'] as const;
export const SEND_ERRORS = [...RECEIVE_ERRORS, 'EDESTADDRREQ', 'EMSGSIZE', 'ENOBUFS'] as const;

const CALL = { header: 'sys/socket.h', returns: 'int' } as const;
const ACCEPTS = { ...CALL, errors: [...WAITING, 'EMFILE', 'ENFILE'] } as const;
const SENDS = {
  ...CALL,
  returns: 'ssize_t',
  errors: [...WAITING, ...SEND_ERRORS, ...NO_WAY, 'EPIPE'],
} as const;
const RECEIVES = { ...CALL, returns: 'ssize_t', errors: [...WAITING, ...RECEIVE_ERRORS, 'EMSGSIZE'] } as const;

export const SOCKET_CALLS = {
  socket: {
    ...CALL,
    number: 41,
    parameters: kind,
    summary: 'Makes a socket: one end of a conversation, with no name and no partner yet.',
    errors: UNKNOWN_KIND,
  },
  socketpair: {
    ...CALL,
    number: 53,
    parameters: { ...kind, ends: parameter('int *', 'descriptor-pair') },
    summary: 'Makes two UNIX sockets that are connected to each other.',
    errors: [...UNKNOWN_KIND, 'EOPNOTSUPP', 'EFAULT'],
  },
  bind: {
    ...CALL,
    number: 49,
    parameters: { fd: int, ...given },
    summary: 'Gives a socket the name by which others find it: a path, or an address and a port.',
    errors: [...ANY, ...BY_PATH, 'EFAULT', 'EADDRINUSE', 'EADDRNOTAVAIL', 'EAFNOSUPPORT', 'ENOSPC'],
  },
  listen: {
    ...CALL,
    number: 50,
    parameters: { fd: int, backlog: int },
    summary: 'Lets clients connect to a socket. One more than the backlog can wait to be accepted.',
    errors: [...ANY, 'EOPNOTSUPP', 'EADDRINUSE'],
  },
  accept: {
    ...ACCEPTS,
    number: 43,
    parameters: { fd: int, ...wanted },
    summary: 'Takes the oldest connection that waits at a listening socket, and returns a new descriptor for it.',
  },
  accept4: {
    ...ACCEPTS,
    number: 288,
    parameters: { fd: int, ...wanted, flags: parameter('int', { anyOf: SOCKET_FLAGS }) },
    summary: 'Is accept with flags for the new descriptor.',
  },
  connect: {
    ...CALL,
    number: 42,
    parameters: { fd: int, ...given },
    summary: 'Connects a socket to one that listens. For datagrams, it only fixes the partner.',
    errors: [
      ...[...WAITING, ...RECEIVE_ERRORS, ...NO_WAY],
      ...(['EINPROGRESS', 'EALREADY', 'ECONNABORTED', 'EADDRNOTAVAIL', 'EPIPE'] as const),
    ],
  },
  shutdown: {
    ...CALL,
    number: 48,
    parameters: { fd: int, how: parameter('int', { oneOf: SHUTDOWN }) },
    summary: 'Ends receiving, sending or both, for every descriptor of the socket.',
    errors: [...ANY, 'ENOTCONN'],
  },
  getsockname: {
    ...CALL,
    number: 51,
    parameters: { fd: int, ...wanted },
    summary: "Gives a socket's own name.",
    errors: [...ANY, 'EFAULT'],
  },
  getpeername: {
    ...CALL,
    number: 52,
    parameters: { fd: int, ...wanted },
    summary: "Gives the name of a socket's partner.",
    errors: [...ANY, 'EFAULT', 'ENOTCONN'],
  },
  setsockopt: {
    ...CALL,
    number: 54,
    parameters: { ...option, value: parameter('const void *', 'address'), length: number('socklen_t') },
    summary: 'Sets an option of a socket.',
    errors: [...ANY, 'EFAULT', 'ENOPROTOOPT', 'EOPNOTSUPP', 'EDOM'],
  },
  getsockopt: {
    ...CALL,
    number: 55,
    parameters: { ...option, value: parameter('void *', 'address'), length: wanted.length },
    summary: 'Gives an option of a socket, or takes the error that waits in it.',
    errors: [...ANY, 'EFAULT', 'ENOPROTOOPT', 'EOPNOTSUPP'],
  },
  send: { ...SENDS, number: 1400, parameters: sent, summary: 'Is write on a socket, with flags.' },
  sendto: { ...SENDS, number: 44, parameters: { ...sent, ...given }, summary: 'Sends bytes to a name.' },
  sendmsg: {
    ...SENDS,
    number: 46,
    parameters: { fd: int, header: parameter('const struct msghdr *', 'address'), flags },
    summary: 'Sends several buffers as one message, and over a UNIX socket open files with it.',
  },
  recv: { ...RECEIVES, number: 1401, parameters: received, summary: 'Is read on a socket, with flags.' },
  recvfrom: {
    ...RECEIVES,
    number: 45,
    parameters: { ...received, ...wanted },
    summary: 'Receives bytes, and the name of their sender.',
  },
  recvmsg: {
    ...RECEIVES,
    number: 47,
    parameters: { fd: int, header: parameter('struct msghdr *', 'address'), flags },
    summary: 'Receives into several buffers, and makes descriptors for the open files that came too.',
  },
} as const satisfies Record<string, SyscallDeclaration>;
