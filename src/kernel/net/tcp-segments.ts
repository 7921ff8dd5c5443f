// What TCP sockets say to each other. Loopback neither loses nor delays a segment, so there are no sequence numbers,
// data is not acknowledged, and a segment is handled in the call that sends it.
import { E } from '../../abi/errors';
import { SIG } from '../../abi/signals';
import { algorithm } from '../observe/algorithm';
import { integer, words } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Message } from './queue';
import type { State } from './socket';
import type { TcpSocket } from './tcp';
import { socketValue } from './values';

type Segment = 'SYN' | 'SYN-ACK' | 'ACK' | 'FIN' | 'RST' | Message;
type Transitions = Partial<Record<State, State>>;

const AFTER_FIN: Transitions = { ESTABLISHED: 'CLOSE_WAIT', FIN_WAIT1: 'CLOSING', FIN_WAIT2: 'TIME_WAIT' };
const AFTER_ACK: Transitions = {
  SYN_RECV: 'ESTABLISHED',
  FIN_WAIT1: 'FIN_WAIT2',
  CLOSING: 'TIME_WAIT',
  LAST_ACK: 'CLOSED',
};

/** A segment for a socket that has gone is answered with a reset. */
export function* transmit(from: TcpSocket, segment: Segment): Steps {
  if (from.peer?.peer === from) yield* tcpinput(from.peer, segment, from);
  else if (segment !== 'RST') yield* tcpinput(from, 'RST', from);
}

export function sendSyn(socket: TcpSocket, tries: number): Steps {
  socket.enter('SYN_SENT', tries);
  const listener = socket.remote && (socket.ports.receiverOf(socket.local, socket.remote) as TcpSocket | undefined);
  return listener ? tcpinput(listener, 'SYN', socket) : tcpinput(socket, 'RST', socket);
}

export const tcpoutput = algorithm(
  {
    name: 'tcpoutput',
    summary: "Sends as much of a socket's buffer as its partner has room for.",
    table: 'sockets',
    values: { socket: socketValue, unsent: integer, window: integer },
    listing: `
      algorithm tcpoutput(socket)
          while bytes are unsent
              if the partner's window is shut
                  keep them until it reads                   @window-shut
              send what fits the window (tcpinput)           @send
          if its sending has been shut down
              send a FIN (tcpinput)                          @fin
    `,
    situations: {
      'window-shut': "Flow control: the receiver's buffer is full. The sender blocks only once its own is full too.",
      fin: 'The FIN goes behind the data, so the partner reads everything before it sees the end.',
    },
  },
  function* (trace, socket: TcpSocket): Steps {
    if (trace?.enter({ socket, unsent: socket.unsent })) yield;
    while (socket.unsent > 0) {
      const window = socket.peer?.window ?? socket.unsent;
      if (trace?.at(window > 0 ? 'send' : 'window-shut', { unsent: socket.unsent, window })) yield;
      if (window <= 0) return;
      yield* transmit(socket, socket.outgoing.shift(window));
    }
    if (!socket.finIsDue) return;
    if (trace?.at('fin')) yield;
    socket.finIsDue = false;
    yield* transmit(socket, 'FIN');
  },
);

export const tcpinput = algorithm(
  {
    name: 'tcpinput',
    summary: 'Acts on a segment that has come to a socket: the state machine of TCP.',
    table: 'sockets',
    values: { socket: socketValue, segment: words, state: words },
    listing: `
      algorithm tcpinput(socket, segment)
          if it is a SYN, at a listening socket
              if the backlog is full, ignore it              @backlog-full
              make a socket in SYN_RECV; answer SYN-ACK      @syn
          if it is a SYN-ACK
              go to ESTABLISHED; answer ACK                  @syn-ack
          if it is the ACK of a SYN-ACK or of a FIN
              go to the next state; a new one can be accepted @ack
          if it is data
              if the socket has been closed, answer RST      @unwanted
              if it is urgent, mark it and raise SIGURG      @urgent
              queue it                                       @data
          if it is a FIN
              note the end of the data; answer ACK           @fin
          if it is an RST
              go to CLOSED, and keep an error for a call     @reset
          wake whoever waits for the socket (wakeup)
    `,
    situations: {
      'backlog-full': 'The client is not refused. It hears nothing, and sends its SYN again after a second.',
      syn: 'The kernel completes the handshake by itself, so connect returns before the server calls accept.',
      unwanted: 'A FIN says only that a socket will send no more. This is how its partner learns that it has closed.',
      urgent: 'One byte can be read ahead of the stream, and its place in the stream is marked.',
      fin: 'Half the connection is closed. The side that closed first ends in TIME_WAIT, the other in CLOSED.',
      reset: 'Nobody listens, or the partner closed with data unread: ECONNREFUSED, ECONNRESET or EPIPE.',
    },
  },
  function* (trace, socket: TcpSocket, segment: Segment, sender: TcpSocket): Steps {
    const { state } = socket;
    if (trace?.enter({ socket, state, segment: typeof segment === 'string' ? segment : 'data' })) yield;
    switch (segment) {
      case 'SYN': {
        if (trace?.at(socket.backlogIsFull ? 'backlog-full' : 'syn')) yield;
        if (socket.backlogIsFull) return;
        const connection = socket.spawn(sender, sender.remote ?? socket.local);
        connection.enter('SYN_RECV');
        return yield* transmit(connection, 'SYN-ACK');
      }
      case 'SYN-ACK':
        if (trace?.at('syn-ack')) yield;
        socket.enter('ESTABLISHED');
        yield* transmit(socket, 'ACK');
        return yield* socket.wake(socket.output);
      case 'ACK':
        if (trace?.at('ack')) yield;
        socket.enter(AFTER_ACK[state] ?? state);
        if (state !== 'SYN_RECV' || !socket.listener) return;
        socket.listener.pending.push(socket);
        return yield* socket.listener.announce();
      case 'FIN':
        if (trace?.at('fin')) yield;
        socket.receiveEnded = true;
        socket.enter(AFTER_FIN[state] ?? state);
        yield* transmit(socket, 'ACK');
        return yield* socket.announceToAll();
      case 'RST':
        if (trace?.at('reset')) yield;
        socket.error = state === 'SYN_SENT' ? E.ECONNREFUSED : state === 'CLOSE_WAIT' ? E.EPIPE : E.ECONNRESET;
        socket.enter('CLOSED');
        return yield* socket.announceToAll();
    }
    if (socket.receiveEnded && socket.sendEnded) {
      if (trace?.at('unwanted')) yield;
      yield* transmit(socket, 'RST');
      socket.error = E.ECONNRESET;
      socket.enter('CLOSED');
      return yield* socket.announceToAll();
    }
    if (segment.urgent) {
      if (trace?.at('urgent')) yield;
      dropMark(socket);
      socket.urgent = 'new';
      yield* socket.signalOwner(SIG.SIGURG);
    }
    if (trace?.at('data')) yield;
    socket.incoming.push(segment);
    yield* socket.announce();
  },
);

/** There is only one mark. The byte at the old one becomes ordinary data, unless the reader has come right up to it. */
function dropMark({ mark, incoming, options }: TcpSocket): void {
  if (!mark) return;
  if (mark === incoming.messages[0] && !options.SO_OOBINLINE) incoming.shift();
  else mark.urgent = false;
}
