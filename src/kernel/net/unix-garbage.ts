import type { OpenFile } from '../fs/files/open-file';
import { algorithm } from '../observe/algorithm';
import { listOf } from '../observe/formats';
import type { Network } from './network';
import type { Socket } from './socket';
import { socketValue } from './values';

export const unpgc = algorithm(
  {
    name: 'unpgc',
    summary: "Frees sockets that are kept open only by being in each other's queues.",
    table: 'sockets',
    values: { lost: listOf(socketValue) },
    listing: `
      algorithm unpgc()
          mark each socket that a descriptor points at
          mark each that is in the queue of a marked one
          if any is left unmarked
              empty its queue, closing the files in it       @garbage
    `,
    situations: {
      garbage: 'A socket that was sent through itself keeps its own count above 0, though no process can reach it.',
    },
  },
  function* (trace, network: Network) {
    if (trace?.enter()) yield;
    const inFlight = new Map<OpenFile, number>();
    for (const file of network.filesInFlight) inFlight.set(file, (inFlight.get(file) ?? 0) + 1);
    network.mayHoldRights = inFlight.size > 0;

    const unmarked = new Map<OpenFile, Socket[]>();
    for (const socket of network.sockets) if (socket.file) unmarked.set(socket.file, [socket, ...socket.pending]);
    const marked = [...unmarked.keys()].filter((file) => file.count !== inFlight.get(file));
    for (const file of marked) {
      for (const { incoming } of unmarked.get(file) ?? []) for (const sent of incoming.rights) marked.push(sent);
      unmarked.delete(file);
    }

    const lost = [...unmarked.values()].flat();
    if (lost.length === 0) return;
    if (trace?.at('garbage', { lost })) yield;
    yield* network.discard(lost.flatMap(({ incoming }) => incoming.clear()));
  },
);
