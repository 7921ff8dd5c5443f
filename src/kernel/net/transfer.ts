// Sending and receiving, for every protocol.
import { E, failed, type Errno } from '../../abi/errors';
import { SIG } from '../../abi/signals';
import type { OpenFile } from '../fs/files/open-file';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { psignal } from '../process/psignal';
import type { SleepEvent } from '../sched/event';
import type { Sleep } from '../sched/task';
import type { Message, Received } from './queue';
import type { Socket } from './socket';
import { socketValue } from './values';
import { mayWait, sleepOn } from './waiting';

export interface Sending {
  readonly bytes: Uint8Array;
  readonly rights: readonly OpenFile[];
  readonly nonBlocking: boolean;
  /** A name, as the process gave it. */
  readonly to?: Uint8Array;
  /** The last byte is out of band. */
  readonly urgent?: boolean;
  readonly noSignal?: boolean;
}

/** The way to the receiver, for the length of one call. */
export interface Route {
  /** Why nothing can be sent. It is asked again after each sleep. */
  refusal(): Errno | undefined;
  /** In bytes. A record goes whole if there is any. */
  room(): number;
  put(message: Message): Steps;
  readonly roomMade: SleepEvent;
  readonly manner?: Sleep;
}

export interface Receiving {
  readonly count: number;
  readonly nonBlocking: boolean;
  readonly peek?: boolean;
  /** It waits until a stream has this many bytes. */
  readonly least?: number;
}

const values = { socket: socketValue, count: integer, queued: integer };

export const sosend = algorithm(
  {
    name: 'sosend',
    summary: "Hands bytes to a socket's protocol, waiting for room. A record is never split.",
    table: 'sockets',
    values,
    listing: `
      algorithm sosend(socket, bytes)
          ask the protocol for the way to the receiver
          while bytes are left
              if the way is shut, or an error waits
                  fail; on a broken stream, raise SIGPIPE    @broken
              if there is room
                  pass on what fits (tcpoutput, udpoutput)   @put
              else if it may not wait, or wait any longer
                  stop, or fail with EAGAIN                  @would-block
              else
                  sleep until that changes                   @full
          return how many bytes were sent
    `,
    situations: {
      broken: 'Nobody will read this. Over TCP it takes a write to find that out, so only the next one fails.',
      'would-block': 'The caller would rather hear that there is no room than wait.',
      full: 'The buffers hold all they can, so the sender is held to the pace of the receiver.',
    },
  },
  function* (trace, socket: Socket, sending: Sending): Steps<number | Errno> {
    const { processes } = socket.network;
    const { caller } = processes;
    const { bytes } = sending;
    if (trace?.enter({ socket, count: bytes.length })) yield;
    const route = yield* socket.route(sending);
    if (failed(route)) return route;
    for (;;) {
      const refusal = route.refusal();
      if (refusal) {
        if (trace?.at('broken')) yield;
        if (caller.progress > 0) return caller.progress;
        if (refusal === socket.error) socket.takeError();
        if (refusal === E.EPIPE && socket.isStream && !sending.noSignal) yield* psignal(processes, caller, SIG.SIGPIPE);
        return refusal;
      }
      if (socket.isStream && bytes.length === 0) return 0;
      const room = route.room();
      if (room > 0) {
        const { shortage } = socket.network;
        if (shortage) return caller.progress || shortage;
        if (trace?.at('put')) yield;
        const message = nextPart(sending, caller.progress, socket.isStream ? room : Infinity);
        for (const file of message.rights) file.count++;
        caller.progress += message.bytes.length;
        yield* route.put(message);
        if (caller.progress === bytes.length) return bytes.length;
        continue;
      }
      const waits = mayWait(socket, sending.nonBlocking);
      if (trace?.at(waits ? 'full' : 'would-block')) yield;
      const error = waits ? yield* sleepOn(socket, route.roomMade, route.manner) : E.EAGAIN;
      if (error) return caller.progress || error;
    }
  },
);

/** Open files go with the first byte, and an urgent byte goes alone. */
function nextPart({ bytes, rights, urgent }: Sending, start: number, room: number): Message {
  const last = bytes.length - 1;
  const end = urgent && start < last ? Math.min(start + room, last) : start + room;
  return { bytes: bytes.slice(start, end), rights: start === 0 ? rights : [], urgent: urgent && start === last };
}

/** The caller takes over a reference to each open file that comes with the bytes. */
export const soreceive = algorithm(
  {
    name: 'soreceive',
    summary: "Takes bytes, or one record, from a socket's queue, waiting if it is empty.",
    table: 'sockets',
    values,
    listing: `
      algorithm soreceive(socket, count)
          while the queue is empty
              if an error waits
                  fail with it, this once                    @failed
              if nothing more can come
                  return 0 bytes: the end of the file        @end-of-file
              if it may not wait, or wait any longer
                  fail with EAGAIN                           @would-block
              sleep until that changes                       @empty
          take up to count bytes, or one record              @take
          tell the protocol that there is room (tcpoutput)
    `,
    situations: {
      failed: 'A reset or a refusal came while no call was there to be told, so the socket kept it.',
      'end-of-file': 'The partner has closed, or shut down its sending. It may still be able to receive.',
      'would-block': 'The caller would rather hear that there is nothing than wait.',
      empty: 'The partner may still send, so the receiver waits.',
    },
  },
  function* (trace, socket: Socket, { count, nonBlocking, peek, least = 0 }: Receiving): Steps<Received | Errno> {
    const { incoming } = socket;
    if (trace?.enter({ socket, count, queued: incoming.bytes })) yield;
    while (!socket.hasData || socket.unread < least || (socket.error && !socket.isStream)) {
      const waits = mayWait(socket, nonBlocking);
      if (socket.isStream && socket.hasData && (socket.receiveEnded || !waits)) break;
      // EPIPE is news for a sender only: the end of the file had come before it.
      if (socket.error && socket.error !== E.EPIPE) {
        if (trace?.at('failed')) yield;
        const { error } = socket;
        socket.error = undefined;
        return error;
      }
      if (socket.receiveRefusal) return socket.receiveRefusal;
      if (socket.receiveEnded && (waits || !socket.isDatagram)) {
        if (trace?.at('end-of-file')) yield;
        return { bytes: new Uint8Array(0), rights: [], length: 0 };
      }
      if (trace?.at(waits ? 'empty' : 'would-block')) yield;
      const error = waits ? yield* sleepOn(socket, socket.input) : E.EAGAIN;
      if (error) return error;
    }
    if (trace?.at('take', { queued: incoming.bytes })) yield;
    const skipsUrgent = !socket.options.SO_OOBINLINE;
    const received = peek ? incoming.peek(count, skipsUrgent) : incoming.take(count, skipsUrgent);
    if (peek) for (const file of received.rights) file.count++;
    else yield* socket.noteRoom();
    return received;
  },
);
