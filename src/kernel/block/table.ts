import { integer, listOf, optional, words } from '../observe/formats';
import { table, type Branch, type Detail } from '../observe/table';
import { NONE, type Buffer } from './buffer';
import type { BufferCache } from './cache';
import { hexLines } from './hex';

const position = optional(integer);

export const bufferTable = table({
  name: 'buffers',
  title: 'Buffers',
  summary: 'The buffer cache, by hash queue and by free list.',
  columns: {
    buffer: [integer, 'its place in the pool'],
    dev: [optional(integer), 'the device of its block'],
    block: [optional(integer), 'the block that it holds; null if it has never been used'],
    queue: [optional(integer), 'its hash queue: (dev + block) mod hashQueues'],
    queuePosition: [position, 'its place in that queue, from 0'],
    freePosition: [position, 'its place on the free list, from 0 at the head; null when it is off the list'],
    flags: [listOf(words), 'busy, valid, delayed-write, wanted, writing, reading, old, error'],
    holder: [optional(integer), 'the process that holds it'],
    sleepers: [listOf(integer), 'the processes that are waiting for it or for its transfer'],
    contents: [optional(words), 'what the block is to its file system, where that is known'],
  },
  positions: ['queuePosition', 'freePosition', 'contents'],

  rows({ cache }: { cache: BufferCache }) {
    const freePositions = positionsIn([cache.freeList.toArray()]);
    const queuePositions = positionsIn(cache.hashQueues);
    const roles = new Map([...cache.devices].map(([dev, device]) => [dev, device.explainer?.quickRoles()]));
    return cache.buffers.map((buffer) => {
      const used = buffer.block !== NONE;
      const cells = {
        buffer: buffer.index,
        dev: used ? buffer.dev : null,
        block: used ? buffer.block : null,
        queue: used ? cache.queueNumber(buffer.dev, buffer.block) : null,
        queuePosition: queuePositions.get(buffer) ?? null,
        freePosition: freePositions.get(buffer) ?? null,
        flags: flagsOf(buffer),
        holder: buffer.holder ?? null,
        sleepers: [...buffer.released.sleepers, ...buffer.transferred.sleepers].map((task) => task.pid),
        contents: roles.get(buffer.dev)?.(buffer.block) ?? null,
      };
      return {
        id: String(buffer.index),
        label: used ? `block ${nameOf(buffer)}` : 'unused',
        description: [stateOf(buffer), cells.contents].filter(Boolean).join(' · '),
        icon: iconOf(buffer),
        cells,
        details: buffer.valid ? () => contentsOf(cache, buffer) : undefined,
      };
    });
  },

  tree({ cache }) {
    const queues = cache.hashQueues.map((queue, number) => branchOf(`queue-${number}`, `Queue ${number}`, queue));
    return [branchOf('free', 'Free list', cache.freeList.toArray()), ...queues];
  },
});

function positionsIn(lists: readonly (readonly Buffer[])[]): Map<Buffer, number> {
  return new Map(lists.flatMap((list) => list.map((buffer, index) => [buffer, index] as const)));
}

function branchOf(id: string, label: string, buffers: readonly Buffer[]): Branch {
  const used = buffers.filter((buffer) => buffer.block !== NONE);
  const unused = buffers.length - used.length;
  const names = used.map((buffer) => nameOf(buffer) + (buffer.transfer ? ` (${buffer.transfer})` : ''));
  return {
    id,
    label,
    description: [...(unused > 0 ? [`${unused} unused`] : []), ...names].join(', ') || 'empty',
    children: used.map((buffer) => ({ id: String(buffer.index), row: String(buffer.index) })),
  };
}

/** The root's blocks go by their numbers alone, as on paper. */
function nameOf({ dev, block }: Buffer): string {
  return dev === 0 ? String(block) : `${dev}:${block}`;
}

function flagsOf(buffer: Buffer): string[] {
  const flags = {
    busy: buffer.busy,
    valid: buffer.valid,
    'delayed-write': buffer.delayedWrite,
    wanted: buffer.released.awaited,
    writing: buffer.transfer === 'writing',
    reading: buffer.transfer === 'reading',
    old: buffer.old,
    error: buffer.error,
  };
  return Object.entries(flags).flatMap(([name, set]) => (set ? name : []));
}

/** The flags that tell, with the most telling first. */
function stateOf(buffer: Buffer): string {
  if (buffer.block === NONE) return '';
  const states = [
    buffer.transfer,
    buffer.delayedWrite && 'delayed write',
    buffer.holder !== undefined && `held by ${buffer.holder}`,
    buffer.released.awaited && `wanted by ${buffer.released.sleepers.map((task) => task.pid).join(', ')}`,
    buffer.old && 'old',
    buffer.error ? 'error' : !buffer.valid && !buffer.transfer && 'no data',
  ];
  return states.filter(Boolean).join(', ');
}

function iconOf(buffer: Buffer): string {
  if (buffer.transfer) return buffer.transfer === 'writing' ? 'arrow-down' : 'arrow-up';
  if (buffer.busy) return 'lock';
  return buffer.delayedWrite ? 'edit' : 'primitive-square';
}

function contentsOf(cache: BufferCache, { dev, block, data }: Buffer): Detail[] {
  const decoded = cache.device(dev).explainer?.explainBlock(block, data) ?? [];
  return [...decoded, { label: 'Hex', description: `${data.length} bytes`, children: () => hexLines(data) }];
}
