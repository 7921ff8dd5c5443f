import { SOCKET_TYPES } from '../../abi/sockets';
import { quoted, textOfBytes } from '../../abi/text';
import { counted, integer, listOf, oneOf, optional, words } from '../observe/formats';
import { table, type Detail } from '../observe/table';
import { addressValue, spell } from './address';
import type { Network } from './network';
import type { Message } from './queue';
import type { Socket } from './socket';

const MESSAGES_SHOWN = 50;
const BYTES_SHOWN = 60;

export const socketTable = table({
  name: 'sockets',
  title: 'Sockets',
  summary: 'Every socket, with its state, its partner and what is queued in it.',
  columns: {
    socket: [integer, 'its number'],
    protocol: [words, 'unix, tcp or udp'],
    type: [oneOf(SOCKET_TYPES), 'stream, datagram or sequenced packet'],
    state: [words, "one of TCP's states; other sockets are CLOSED, LISTEN or ESTABLISHED"],
    local: [addressValue, 'its name'],
    remote: [optional(addressValue), "its partner's name"],
    peer: [optional(integer), "its partner's number"],
    file: [optional(integer), 'its open file; none before it is accepted, or after it is closed'],
    received: [integer, 'bytes that have come and have not been read'],
    unsent: [integer, "bytes that wait for room in the partner's window"],
    pending: [listOf(integer), 'the connections that wait to be accepted'],
    flags: [listOf(words), 'receive-ended, send-ended, and the name of an error that waits'],
  },
  rows: ({ network }: { network: Network }) =>
    [...network.sockets].map((socket) => ({
      id: String(socket.id),
      label: socket.title,
      description: describe(socket),
      icon: socket.state === 'LISTEN' ? 'broadcast' : socket.isConnected ? 'plug' : 'debug-disconnect',
      cells: {
        socket: socket.id,
        protocol: socket.protocol,
        type: socket.type,
        state: socket.state,
        local: socket.local,
        remote: socket.remote ?? null,
        peer: socket.peer?.id ?? null,
        file: socket.file?.slot ?? null,
        received: socket.incoming.bytes,
        unsent: socket.unsent,
        pending: socket.pending.map(({ id }) => id),
        flags: flagsOf(socket),
      },
      details: () => [
        ...socket.pending.map(({ title }) => ({ label: title, description: 'waits to be accepted' })),
        ...socket.incoming.messages.slice(0, MESSAGES_SHOWN).map(detailOf),
      ],
    })),
});

function flagsOf({ receiveEnded, sendEnded, error }: Socket): string[] {
  return [receiveEnded ? 'receive-ended' : [], sendEnded ? 'send-ended' : [], error?.name ?? []].flat();
}

function describe({ state, peer, pending, incoming, unsent }: Socket): string {
  if (state === 'LISTEN') return `${state}, ${counted(pending.length, 'connection')} waiting`;
  const queues = `${counted(incoming.bytes, 'byte')} to read${unsent > 0 ? `, ${unsent} unsent` : ''}`;
  return `${state}${peer ? ` → socket ${peer.id}` : ''}, ${queues}`;
}

function detailOf({ bytes, from, rights, urgent }: Message): Detail {
  const notes = [
    counted(bytes.length, urgent ? 'urgent byte' : 'byte'),
    ...(from ? [`from ${spell(from)}`] : []),
    ...rights.map(({ slot }) => `with open file ${slot}`),
  ];
  const text = quoted(textOfBytes(bytes.subarray(0, BYTES_SHOWN)));
  return { label: bytes.length > BYTES_SHOWN ? `${text}…` : text, description: notes.join(', ') };
}
