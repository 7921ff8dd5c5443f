// Making sockets, naming them, and joining and parting them.
import { FCNTL, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { encodeScalars } from '../../abi/layout';
import { FAMILIES, PROTOCOLS, SHUTDOWN, SOCKET_FLAGS, SOCKET_TYPES, SOMAXCONN } from '../../abi/sockets';
import type { Kernel } from '../kernel';
import { encodeAddress } from '../net/address';
import type { Network } from '../net/network';
import type { Socket } from '../net/socket';
import { TcpSocket } from '../net/tcp';
import { UdpSocket } from '../net/udp';
import { UnixSocket } from '../net/unix';
import { socketValue } from '../net/values';
import { mayWait, sleepOn } from '../net/waiting';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { copyCountedOut, copyNameIn, socketOf } from './socket-arguments';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';

const { SOCK_STREAM, SOCK_DGRAM, SOCK_RAW, SOCK_SEQPACKET } = SOCKET_TYPES;
const { SOCK_NONBLOCK, SOCK_CLOEXEC } = SOCKET_FLAGS;
const FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC;
const TYPE_BITS = 0xf;

const table = 'sockets';
const values = { socket: socketValue };

function makeSocket(
  { network, notices }: Kernel,
  { domain, type: given, protocol }: Arguments<'socket'>,
): Socket | Errno {
  const type = given & TYPE_BITS;
  if (given & ~(TYPE_BITS | FLAGS)) return E.EINVAL;
  if (domain === FAMILIES.AF_INET6) notices.hint('ipv6', 'Bachpoint has no IPv6. Use AF_INET and 127.0.0.1.');
  if (domain !== FAMILIES.AF_UNIX && domain !== FAMILIES.AF_INET) return E.EAFNOSUPPORT;
  if (type === SOCK_RAW) return E.EPROTONOSUPPORT;
  const isUnix = domain === FAMILIES.AF_UNIX;
  if (type !== SOCK_STREAM && type !== SOCK_DGRAM && !(isUnix && type === SOCK_SEQPACKET)) return E.ESOCKTNOSUPPORT;
  const only = isUnix ? domain : type === SOCK_STREAM ? PROTOCOLS.IPPROTO_TCP : PROTOCOLS.IPPROTO_UDP;
  if (protocol !== 0 && protocol !== only) return E.EPROTONOSUPPORT;
  const { shortage } = network;
  if (shortage) return shortage;
  return isUnix
    ? new UnixSocket(network, type)
    : type === SOCK_STREAM
      ? new TcpSocket(network)
      : new UdpSocket(network, type);
}

/** Gives a socket an inode, an open file and a descriptor. */
function* install(network: Network, process: Process, socket: Socket, flags: number): Steps<number | Errno> {
  const { files } = network.processes;
  const { euid: uid, egid: gid } = process.credentials;
  const fd = process.descriptors.lowestFree();
  if (failed(fd)) return fd;
  if (!files.reserve()) return E.ENFILE;
  const inode = yield* network.fs.newInode({ mode: STAT.S_IFSOCK | 0o777, links: 1, uid, gid, rdev: 0 });
  if (failed(inode)) {
    files.cancel();
    return E.ENFILE;
  }
  yield* inode.lock.release();
  socket.file = files.add(inode, FCNTL.O_RDWR | (flags & SOCK_NONBLOCK));
  socket.file.channel = socket;
  socket.listener = undefined;
  process.descriptors.set(fd, socket.file, (flags & SOCK_CLOEXEC) !== 0);
  return fd;
}

/** Undoes a call that fails after it has made its sockets. */
function* abandon({ files }: Kernel, { descriptors }: Process, sockets: Socket[], error: Errno): Steps<Errno> {
  for (const socket of sockets) {
    const entry = descriptors.entries().find(({ file }) => file === socket.file);
    if (entry) descriptors.set(entry.fd, undefined);
    yield* entry ? files.release(entry.file) : socket.close();
  }
  return error;
}

export const socket = systemCall(
  'socket',
  {
    table,
    values,
    listing: `
      find the protocol for the domain and the type
      make a socket, with no name and no partner
      give it an inode, an open file and a descriptor      @open
    `,
  },
  function* (trace, kernel, process, args) {
    const socket = makeSocket(kernel, args);
    if (failed(socket)) return socket;
    if (trace?.at('open', { socket })) yield;
    const fd = yield* install(kernel.network, process, socket, args.type);
    return failed(fd) ? yield* abandon(kernel, process, [socket], fd) : fd;
  },
);

export const socketpair = systemCall(
  'socketpair',
  {
    table,
    values,
    listing: `
      make two UNIX sockets, each the other's partner
      give each an inode, an open file and a descriptor    @open
    `,
  },
  function* (trace, kernel, process, args) {
    const { network } = kernel;
    const first = makeSocket(kernel, args);
    if (failed(first)) return first;
    if (!(first instanceof UnixSocket)) return yield* abandon(kernel, process, [first], E.EOPNOTSUPP);
    const second = new UnixSocket(network, first.type);
    first.join(second, first.callerIdentity);
    second.join(first, first.callerIdentity);
    if (trace?.at('open', { socket: first })) yield;
    const ends: number[] = [];
    for (const socket of [first, second]) {
      const fd = yield* install(network, process, socket, args.type);
      if (failed(fd)) return yield* abandon(kernel, process, [first, second], fd);
      ends.push(fd);
    }
    const error = yield* process.space.copyOut(args.ends, encodeScalars('int', ...ends));
    return error && (yield* abandon(kernel, process, [first, second], error));
  },
);

export const bind = systemCall(
  'bind',
  {
    table,
    values,
    listing: `
      copy the name from the process
      let the protocol claim it (unpbind, inpcbbind)       @claim
    `,
  },
  function* (trace, _kernel, process, { fd, address, length }) {
    const found = socketOf(process, fd);
    if (failed(found)) return found;
    const name = yield* copyNameIn(process.space, address, length);
    if (failed(name)) return name;
    if (trace?.at('claim', { socket: found.socket })) yield;
    return yield* found.socket.bind(name);
  },
);

export const listen = systemCall(
  'listen',
  {
    table,
    values,
    listing: `
      see that the socket has a name, and no partner
      go to LISTEN, and note the backlog                   @listen
    `,
  },
  function* (trace, _kernel, process, { fd, backlog }) {
    const found = socketOf(process, fd);
    if (failed(found)) return found;
    const { socket } = found;
    if (socket.isDatagram) return E.EOPNOTSUPP;
    const refusal = socket.isConnected ? E.EINVAL : yield* socket.prepareToListen();
    if (refusal) return refusal;
    if (trace?.at('listen', { socket })) yield;
    socket.state = 'LISTEN';
    socket.backlog = Math.min(backlog >>> 0, SOMAXCONN);
    return 0;
  },
);

export const connect = systemCall(
  'connect',
  {
    table,
    values,
    listing: `
      copy the name from the process
      let the protocol reach it, as follows                @reach
          for datagrams, only note the partner
          for UNIX, join it at once (unpconnect)
          for TCP, take a port and send a SYN (tcpinput),
              and wait for the answer unless non-blocking
    `,
  },
  function* (trace, _kernel, process, { fd, address, length }) {
    const found = socketOf(process, fd);
    if (failed(found)) return found;
    const name = yield* copyNameIn(process.space, address, length);
    if (failed(name)) return name;
    if (trace?.at('reach', { socket: found.socket })) yield;
    return yield* found.socket.connect(name, found.file.nonBlocking);
  },
);

const ACCEPTING = {
  table,
  values: { ...values, connection: socketValue },
  listing: `
    while no connection waits in the backlog
        sleep, or fail with EAGAIN                       @empty
    take the oldest, and give it a descriptor            @take
    copy the client's name to the process
  `,
  situations: {
    empty: 'A server spends most of its life here.',
    take: 'The connection is a socket of its own. The listening one carries no data, and goes on listening.',
  },
} as const;

export const accept = systemCall('accept', ACCEPTING, takeConnection);
export const accept4 = systemCall('accept4', ACCEPTING, takeConnection);

function* takeConnection(
  trace: TraceOf<typeof ACCEPTING>,
  kernel: Kernel,
  process: Process,
  { fd, flags = 0, ...wanted }: Arguments<'accept'> & { readonly flags?: number },
): Steps<Outcome> {
  const found = flags & ~FLAGS ? E.EINVAL : socketOf(process, fd);
  if (failed(found)) return found;
  const { socket, file } = found;
  if (socket.isDatagram) return E.EOPNOTSUPP;
  while (socket.pending.length === 0) {
    if (socket.state !== 'LISTEN' || socket.receiveEnded) return E.EINVAL;
    if (trace?.at('empty', { socket })) yield;
    const error = mayWait(socket, file.nonBlocking) ? yield* sleepOn(socket, socket.input) : E.EAGAIN;
    if (error) return error;
  }
  const [connection] = socket.pending;
  if (trace?.at('take', { socket, connection })) yield;
  socket.pending.shift();
  const accepted = yield* install(kernel.network, process, connection, flags);
  if (failed(accepted)) {
    socket.pending.unshift(connection);
    return accepted;
  }
  yield* socket.noteRoom();
  if (wanted.address === 0 || !connection.remote) return accepted;
  const error = yield* copyCountedOut(process.space, encodeAddress(connection.remote), wanted);
  return error ? yield* abandon(kernel, process, [connection], error) : accepted;
}

export const shutdown = systemCall(
  'shutdown',
  {
    table,
    values,
    listing: `
      end the socket's receiving, its sending or both      @end
      tell the partner, over TCP with a FIN (tcpoutput)
    `,
    situations: { end: 'close gives up one descriptor. This acts on the socket, however many descriptors it has.' },
  },
  function* (trace, _kernel, process, { fd, how }) {
    const found = socketOf(process, fd);
    if (failed(found)) return found;
    if (how < SHUTDOWN.SHUT_RD || how > SHUTDOWN.SHUT_RDWR) return E.EINVAL;
    if (trace?.at('end', { socket: found.socket })) yield;
    return yield* found.socket.shutdown(how !== SHUTDOWN.SHUT_WR, how !== SHUTDOWN.SHUT_RD);
  },
);

const NAMING = {
  table,
  values,
  listing: `
    copy as much of the name as fits, and its length     @copy
  `,
} as const;

export const getsockname = systemCall('getsockname', NAMING, (trace, _kernel, process, args) =>
  giveName(trace, process, args, 'local'),
);

export const getpeername = systemCall('getpeername', NAMING, (trace, _kernel, process, args) =>
  giveName(trace, process, args, 'remote'),
);

function* giveName(
  trace: TraceOf<typeof NAMING>,
  process: Process,
  args: Arguments<'getsockname'>,
  end: 'local' | 'remote',
): Steps<Outcome> {
  const found = socketOf(process, args.fd);
  if (failed(found)) return found;
  const { socket } = found;
  const name = socket[end];
  if (!name || (end === 'remote' && !socket.isConnected)) return E.ENOTCONN;
  if (trace?.at('copy', { socket })) yield;
  return yield* copyCountedOut(process.space, encodeAddress(name), args);
}
