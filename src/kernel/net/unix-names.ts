// How UNIX sockets find each other. A bound socket holds its inode, so the name can be moved or linked and still work.
import { ACCESS, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import type { Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { maknode } from '../fs/names/maknode';
import { findInode, findNewPlace } from '../fs/names/namei';
import { refusalOf } from '../fs/permissions';
import { algorithm } from '../observe/algorithm';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { Sleep } from '../sched/task';
import { addressValue, decodeUnix, isAbstract, UNNAMED, type UnixAddress } from './address';
import type { UnixSocket } from './unix';
import { socketValue } from './values';
import { mayWait, sleepOn } from './waiting';

/** Each type of socket has abstract names of its own. */
const abstractKey = ({ type }: UnixSocket, { path }: UnixAddress): string => type + path;

export const unpbind = algorithm(
  {
    name: 'unpbind',
    summary: 'Gives a UNIX socket a name, by making a file that stands for it.',
    table: 'sockets',
    values: { socket: socketValue, name: addressValue },
    listing: `
      algorithm unpbind(socket, name)
          make a socket file, unless the name is abstract    @make
          if the name exists already
              fail with EADDRINUSE                           @in-use
          keep its inode, by which clients find the socket
    `,
    situations: {
      'in-use': 'The file outlives the socket that made it. A server has to unlink it before it can bind again.',
    },
  },
  function* (trace, socket: UnixSocket, given: UnixAddress): Steps<Errno | undefined> {
    const { names, processes } = socket.network;
    const name = given.path === '' ? { path: `\0${socket.id.toString(16).padStart(5, '0')}` } : given;
    if (trace?.enter({ socket, name })) yield;
    if (socket.local !== UNNAMED) return E.EINVAL;
    if (trace?.at('make')) yield;
    const key = isAbstract(name) ? abstractKey(socket, name) : yield* makeSocketFile(processes.caller, name);
    if (key === E.EEXIST || (typeof key === 'string' && names.has(key))) {
      if (trace?.at('in-use')) yield;
      return E.EADDRINUSE;
    }
    if (failed(key)) return key;
    if (typeof key !== 'string') {
      // Another process that shares the socket may have bound it while this one slept.
      if (socket.local !== UNNAMED) return yield* putting(key, E.EINVAL);
      yield* key.lock.release();
    }
    names.set(key, socket);
    socket.key = key;
    socket.local = name;
    return undefined;
  },
);

/** Returns the inode referenced and locked. */
function* makeSocketFile(process: Process, { path }: UnixAddress): Steps<Inode | Errno> {
  const place = yield* findNewPlace(process, path);
  if (failed(place)) return place;
  const { directory } = place;
  const refusal = refusalOf(process.credentials, directory, ACCESS.W_OK);
  const made = refusal ?? (yield* maknode(directory.fs, process, place, { mode: STAT.S_IFSOCK | 0o777 }));
  return yield* putting(directory, made);
}

export function* releaseName({ key, network }: UnixSocket): Steps {
  if (key === undefined) return;
  network.names.delete(key);
  if (typeof key !== 'string') yield* iput(network.processes.inodes, key);
}

/** The socket that has a name, if the caller may write to it and it is of the same type as `socket`. */
export function* findNamed(socket: UnixSocket, name: Uint8Array): Steps<UnixSocket | Errno> {
  const { names, processes } = socket.network;
  const { caller } = processes;
  const address = decodeUnix(name);
  if (failed(address) || address.path === '') return E.EINVAL;
  if (isAbstract(address)) return names.get(abstractKey(socket, address)) ?? E.ECONNREFUSED;
  const inode = yield* findInode(caller, address.path);
  if (failed(inode)) return inode;
  const refusal = refusalOf(caller.credentials, inode, ACCESS.W_OK);
  const found = yield* putting(inode, refusal ?? names.get(inode) ?? E.ECONNREFUSED);
  return failed(found) || found.type === socket.type ? found : E.EPROTOTYPE;
}

export const unpconnect = algorithm(
  {
    name: 'unpconnect',
    summary: 'Joins a UNIX socket to a new one, which waits at the listening socket to be accepted.',
    table: 'sockets',
    values: { socket: socketValue, listener: socketValue },
    listing: `
      algorithm unpconnect(socket, name)
          find the socket that has the name (namei)
          if there is none, or it does not listen
              fail with ECONNREFUSED                         @refused
          if its backlog is full
              sleep and start again, or fail with EAGAIN     @backlog-full
          make a new socket, and join the two                @join
          put that in the backlog, and wake the server
    `,
    situations: {
      refused: 'The file is there, but no server is behind it: it has ended, or has not called listen yet.',
      'backlog-full': 'The server accepts more slowly than clients come.',
      join: 'connect succeeds before the server accepts, and the client can send at once.',
    },
  },
  function* (trace, socket: UnixSocket, name: Uint8Array, nonBlocking: boolean): Steps<Errno | undefined> {
    if (trace?.enter({ socket })) yield;
    for (;;) {
      const listener = yield* findNamed(socket, name);
      if (failed(listener) && listener !== E.ECONNREFUSED) return listener;
      if (failed(listener) || listener.state !== 'LISTEN' || listener.receiveEnded) {
        if (trace?.at('refused')) yield;
        return E.ECONNREFUSED;
      }
      if (socket.state !== 'CLOSED') return socket.isConnected ? E.EISCONN : E.EINVAL;
      if (listener.backlogIsFull) {
        if (trace?.at('backlog-full', { listener })) yield;
        if (!mayWait(socket, nonBlocking)) return E.EAGAIN;
        const error = yield* sleepOn(socket, listener.drained, Sleep.Interruptible);
        if (error) return error;
        continue;
      }
      if (trace?.at('join', { listener })) yield;
      const connection = listener.spawn();
      connection.join(socket, socket.callerIdentity);
      socket.join(connection, listener.identity);
      listener.pending.push(connection);
      yield* listener.announce();
      return undefined;
    }
  },
);
