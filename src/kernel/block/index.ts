import type { Invariant, Subsystem } from '../observe/subsystem';
import { bread, breada } from './bread';
import { brelse } from './brelse';
import { NONE } from './buffer';
import { bdwrite, bflush, bwrite } from './bwrite';
import type { BufferCache } from './cache';
import { iodone } from './device';
import { getblk } from './getblk';
import { bufferTable } from './table';

type Subject = { cache: BufferCache };

const invariants: Invariant<Subject>[] = [
  {
    rule: 'A block is in one buffer at most, and that buffer is in the hash queue of the block.',
    *violations({ cache }) {
      const used = cache.buffers.filter((buffer) => buffer.block !== NONE);
      for (const buffer of used) if (cache.find(buffer.dev, buffer.block) !== buffer) yield buffer.title;
      if (cache.hashQueues.flat().length !== used.length) yield 'the hash queues hold a buffer too many';
    },
  },
  {
    rule: 'A buffer is on the free list exactly when it is not busy.',
    *violations({ cache }) {
      const free = new Set(cache.freeList.toArray());
      for (const buffer of cache.buffers) if (free.has(buffer) === buffer.busy) yield buffer.title;
    },
  },
  {
    rule: 'A busy buffer is held by a process or queued for its disk, and only a busy buffer is wanted.',
    *violations({ cache }) {
      const requests = [...cache.devices.values()].flatMap(({ queue }) => queue.all);
      const queued = new Set(requests.flatMap(({ buffers }) => buffers));
      for (const buffer of cache.buffers) {
        const inUse = buffer.holder !== undefined || queued.has(buffer);
        if (buffer.busy !== inUse || (buffer.released.awaited && !buffer.busy)) yield buffer.title;
      }
    },
  },
  {
    rule: 'A buffer that is marked for delayed write holds valid data.',
    violations: ({ cache }) =>
      cache.buffers.filter((each) => each.delayedWrite && !each.valid).map((each) => each.title),
  },
];

export const BUFFER_CACHE: Subsystem<Subject> = {
  name: 'buffers',
  title: 'Buffer cache',
  summary:
    'Every disk block that the kernel reads or writes passes through a buffer. Hash queues find the buffer of a ' +
    'block, and the free list, least recently used first, says which buffer to reuse.',
  routines: [getblk, brelse, bread, breada, bwrite, bdwrite, bflush, iodone],
  tables: [bufferTable],
  invariants,
};
