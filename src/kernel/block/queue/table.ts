import { addressOf, cylinderOf } from '../../../hardware/disk';
import { counted, integer, truth, words } from '../../observe/formats';
import { table } from '../../observe/table';
import type { BufferCache } from '../cache';
import type { Request } from './request';
import type { RequestQueue } from './request-queue';

export type QueuesSubject = { readonly cache: BufferCache };

export const queuesOf = ({ cache }: QueuesSubject): RequestQueue[] =>
  [...cache.devices.values()].map(({ queue }) => queue).sort((a, b) => a.dev - b.dev);

const idOf = ({ dev }: RequestQueue, { id }: Request): string => `${dev} ${id}`;

export function blocksOf({ device }: RequestQueue, { offset, end }: Request): { block: number; blocks: number } {
  const block = Math.floor(offset / device.blockSize);
  return { block, blocks: Math.ceil(end / device.blockSize) - block };
}

export const requestTable = table({
  name: 'requests',
  title: 'Disk requests',
  summary: 'The transfer that each disk is working on, and those that wait for it.',
  columns: {
    dev: [integer, 'the disk'],
    position: [integer, 'its place in the queue'],
    active: [truth, 'whether the disk is working on it'],
    direction: [words, 'reading or writing'],
    block: [integer, 'its first block'],
    blocks: [integer, 'how many it covers'],
    cylinder: [integer, 'the cylinder on which it begins'],
    head: [integer, 'the surface on which it begins'],
    sector: [integer, 'the sector of that track at which it begins'],
    pid: [integer, 'the process that queued it'],
    synchronous: [truth, 'whether it is a read, or a write that a process waits for'],
    queued: [integer, 'when it came, in microseconds'],
  },
  positions: ['position'],

  rows: (subject: QueuesSubject) =>
    queuesOf(subject).flatMap((queue) =>
      queue.all.map((request, position) => {
        const { direction, pid, synchronous, queued, offset, buffers } = request;
        const { block, blocks } = blocksOf(queue, request);
        const active = request === queue.active;
        return {
          id: idOf(queue, request),
          label: blocks === 1 ? `block ${block}` : `blocks ${block} to ${block + blocks - 1}`,
          description: `${direction} for ${pid}, cylinder ${cylinderOf(offset)}${active ? ', under way' : ''}`,
          icon: direction === 'reading' ? 'arrow-up' : 'arrow-down',
          cells: {
            ...{ dev: queue.dev, position, active, direction, block, blocks },
            ...{ ...addressOf(offset), pid, synchronous, queued },
          },
          details: () => buffers.map(({ title }) => ({ label: title })),
        };
      }),
    ),

  tree: (subject) =>
    queuesOf(subject).map((queue) => ({
      id: String(queue.dev),
      label: `disk ${queue.dev}`,
      description: [
        queue.policy.name,
        `head at cylinder ${cylinderOf(queue.disk.head)} of ${queue.disk.cylinders}`,
        `${counted(queue.statistics.seeks, 'seek')} so far`,
        ...(queue.pause ? [queue.pause] : []),
      ].join(', '),
      open: true,
      children: queue.all.map((request) => ({ id: String(request.id), row: idOf(queue, request) })),
    })),
});
