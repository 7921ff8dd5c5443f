import type { Invariant, Subsystem } from '../observe/subsystem';
import { inpcbbind, InternetSocket } from './internet';
import type { Network } from './network';
import type { Socket } from './socket';
import { socketTable } from './table';
import { tcpinput, tcpoutput } from './tcp-segments';
import { tcptimer } from './tcp-timer';
import { soreceive, sosend } from './transfer';
import { udpinput, udpoutput } from './udp';
import { unpgc } from './unix-garbage';
import { unpbind, unpconnect } from './unix-names';

type Subject = { network: Network };

function ofEverySocket(rule: string, holds: (socket: Socket) => boolean): Invariant<Subject> {
  return {
    rule,
    atRest: true,
    violations: ({ network }) => [...network.sockets].filter((socket) => !holds(socket)).map(({ title }) => title),
  };
}

export const SOCKETS: Subsystem<Subject> = {
  name: 'sockets',
  title: 'Sockets',
  summary:
    'sosend and soreceive serve every socket, and a protocol carries the bytes between them: UNIX, TCP or UDP. The ' +
    "network is the machine's own loopback, and never the host's.",
  routines: [
    ...[sosend, soreceive, unpbind, unpconnect, unpgc],
    ...[inpcbbind, tcpinput, tcpoutput, tcptimer, udpoutput, udpinput],
  ],
  tables: [socketTable],
  invariants: [
    ofEverySocket(
      'A socket is open, or waits in a backlog, or is a TCP connection that has yet to end.',
      (socket) =>
        socket.file?.channel === socket ||
        (socket.listener?.pending.includes(socket) ?? (socket.protocol === 'tcp' && socket.state !== 'CLOSED')),
    ),
    ofEverySocket(
      "The two ends of an established connection are each other's partners.",
      (socket) =>
        socket.isDatagram || socket.state !== 'ESTABLISHED' || socket.sendEnded || socket.peer?.peer === socket,
    ),
    ofEverySocket(
      "A socket's count of bytes is the sum of the messages in its queue.",
      ({ incoming }) => incoming.bytes === incoming.messages.reduce((total, { bytes }) => total + bytes.length, 0),
    ),
    ofEverySocket(
      'An Internet socket that is not CLOSED holds its port.',
      (socket) => !(socket instanceof InternetSocket) || socket.state === 'CLOSED' || socket.ports.has(socket),
    ),
  ],
};
