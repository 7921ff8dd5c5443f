// The buffer cache as the textbook draws it: a row for each hash queue, and the free list threaded through them.
import type { BufferRow, BuffersModel } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { straight } from '../scene/paths';
import {
  bottomOf,
  centreOf,
  lowest,
  MARGIN,
  rightOf,
  type Box,
  type Drawing,
  type Item,
  type Link,
} from '../scene/scene';
import { box, centred, legend, lineSwatch, SHADED, SMALL, widthOf, type Key } from '../scene/shapes';
import { words } from '../words';
import { bufferItem, keysFor, nameOf, sleeperPill, TALL } from './buffer-item';
import { thread } from './free-thread';

interface Grid {
  /** So many buffers are in use that each gets only its number, and the free list is not threaded. */
  readonly dense: boolean;
  readonly width: number;
  readonly height: number;
  readonly gap: { x: number; y: number };
  readonly columns: number;
}

const HEADER_WIDTH = 56;
const PITCH = { least: 46, most: 84 };
const SQUEEZE = 1.32;
const MAX_ROOMY = 72;
const MAX_ROOMY_QUEUES = 16;
/** A longer free list would be a tangle, so only its first few links are drawn. */
const THREADED = { whole: 12, start: 5 };
const STRIP = { height: 18, gap: 4, rows: 3 };
const QUEUE_LINK = { stroke: 'line', dash: '1.5 2.5', thickness: 1.5 } as const;

export const buffers: Drawing<BuffersModel, object> = {
  draw(model, width) {
    const used = model.buffers.filter(({ block }) => block !== null);
    const free = model.buffers.filter((buffer) => buffer.freePosition !== null);
    free.sort((a, b) => Number(a.freePosition) - Number(b.freePosition));
    const queues = Array.from({ length: model.queues }, (): BufferRow[] => []);
    for (const buffer of used) queues[Number(buffer.queue)][Number(buffer.queuePosition)] = buffer;
    const grid = gridFor(model, queues, width);

    // Below a thousand buffers nobody would find the free list, so there it comes first.
    const above = grid.dense ? freeList(model, free, grid, MARGIN, width) : [];
    const table = hashQueues(model, queues, grid, lowest(above) + (grid.dense ? MARGIN : grid.gap.y - 4));
    const strip = grid.dense ? above : freeList(model, free, grid, lowest(table.items) + grid.gap.y, width);
    const placed = new Map(table.items.map((item) => [item.id, item]));
    const beads = free.flatMap(({ id }) => placed.get(`buffer ${id}`) ?? []);
    const threaded = beads.length > THREADED.whole ? beads.slice(0, THREADED.start) : beads;
    const keys: Key[] = [
      [words.buffers.hashQueue(), lineSwatch('line', QUEUE_LINK)],
      [
        threaded === beads ? words.buffers.freeList() : words.buffers.freeListStart(),
        lineSwatch('green', { thickness: 1.5 }),
      ],
    ];
    // In an order that no move changes, since an element that changes places in the page cannot glide.
    const items = [...table.items, ...strip].sort((a, b) => (a.id < b.id ? -1 : 1));
    return {
      links: [...table.links, ...(grid.dense ? [] : thread([strip[0], ...threaded], grid.gap))],
      items: [
        ...items,
        ...legend([...keys.slice(0, grid.dense ? 1 : 2), ...keysFor(model)], lowest(items) + 18, width),
      ],
    };
  },
};

function gridFor({ queues: count, sought }: BuffersModel, queues: readonly BufferRow[][], width: number): Grid {
  const used = queues.flat();
  const dense = used.length > MAX_ROOMY || count > MAX_ROOMY_QUEUES;
  const names = [...used, ...(sought ? [sought] : [])].map(nameOf);
  const needed = names.reduce((most, name) => Math.max(most, widthOf(name, { code: true })), 20);
  const room = width - 2 * MARGIN - HEADER_WIDTH;
  if (dense) {
    const size = { width: Math.ceil(needed) + 6, height: 17, gap: { x: 5, y: 5 } };
    return { dense, ...size, columns: Math.max(1, Math.floor(room / (size.width + size.gap.x))) };
  }
  // With room for one more in the longest queue, so that the grid need not change whenever a buffer moves.
  const longest = Math.max(
    Math.ceil(used.length / count) + 1,
    ...queues.map(({ length }, number) => length + (sought?.queue === number && !sought.cached ? 1 : 0)),
  );
  const pitch = Math.floor(Math.max(PITCH.least, needed + 14, Math.min(PITCH.most, room / longest)));
  const gap = { x: Math.max(10, Math.round((pitch - 20) / 3)), y: 28 };
  // The page shrinks a scene that is a little too wide, which reads better than a queue that wraps.
  const columns = Math.floor((longest * pitch <= room * SQUEEZE ? room * SQUEEZE : room) / pitch);
  return { dense, width: pitch - gap.x, height: TALL, gap, columns: Math.max(1, columns) };
}

function hashQueues(
  model: BuffersModel,
  queues: readonly BufferRow[][],
  grid: Grid,
  top: number,
): { items: Item[]; links: Link[] } {
  const { width, height, gap, columns, dense } = grid;
  const [items, links]: [Item[], Link[]] = [[], []];
  const unused = model.buffers
    .filter(({ block }) => block === null)
    .map(({ freePosition }) => freePosition ?? Infinity);
  let y = top;
  queues.forEach((queue, number) => {
    const sought = model.sought?.queue === number ? model.sought : undefined;
    if (dense && queue.length === 0 && !sought) return;
    const at = (index: number): Box => ({
      x: MARGIN + HEADER_WIDTH + gap.x + (index % columns) * (width + gap.x),
      y: y + Math.floor(index / columns) * (height + gap.y),
      ...{ width, height },
    });
    const row = queue.map((buffer, index): Item => {
      const { id, dev, block, flags, holder, sleepers, freePosition } = buffer;
      const ahead =
        dense || freePosition === null ? undefined : freePosition - unused.filter((each) => each < freePosition).length;
      const item = bufferItem(`buffer ${id}`, buffer, at(index), ahead === undefined ? ahead : ahead + 1);
      return { ...item, state: [dev, block, flags, holder, sleepers].join(' '), current: id === model.current };
    });
    if (sought && !sought.cached) row.push(missing(sought, at(row.length)));
    row.unshift(queueHeader(model, number, queue, { x: MARGIN, y, width: HEADER_WIDTH, height }));
    for (let start = 0; start < queue.length; start += columns) {
      const [first, last] = [at(start), at(Math.min(start + columns, queue.length) - 1)];
      const path = straight([start === 0 ? rightOf(row[0]) : first.x - gap.x * 2, centreOf(first)[1]], centreOf(last));
      links.push({ id: `queue ${number} from ${start}`, path, ...QUEUE_LINK });
    }
    items.push(...row);
    y = lowest(row) + (dense ? 2 * gap.y : gap.y);
  });
  return { items, links };
}

function queueHeader(model: BuffersModel, number: number, queue: readonly BufferRow[], at: Box): Item {
  const { width, height } = at;
  const name = centred(words.buffers.queue(number), width, height < TALL ? height / 2 : 11, { size: 10.5 });
  const rule = centred(`${number} mod ${model.queues}`, width, 23, { ...SMALL, size: 9 });
  return {
    id: `queue ${number}`,
    ...at,
    shapes: [box(width, height, SHADED, 0), name, ...(height < TALL ? [] : [rule])],
    explanation: [words.buffers.queueHolds(number, listOf(queue)), words.buffers.queueRule(number, model.queues)],
  };
}

function missing(sought: { dev: number; block: number }, at: Box): Item {
  const outline = box(at.width, at.height, { stroke: 'focus', dash: '4 3', thickness: 1.5 });
  const name = {
    kind: 'text',
    text: `${nameOf(sought)}?`,
    x: at.width / 2,
    y: at.height / 2,
    anchor: 'middle',
  } as const;
  return {
    id: 'sought',
    ...at,
    shapes: [outline, { ...name, code: true, ink: 'focus', size: at.width > 48 ? 13 : 10 }],
    explanation: [words.buffers.block(sought.block, sought.dev), words.buffers.sought()],
  };
}

const NAMES_SPOKEN = 24;

function listOf(list: readonly BufferRow[]): string {
  const names = list.filter(({ block }) => block !== null).map(nameOf);
  return names.slice(0, NAMES_SPOKEN).join(', ') + (names.length > NAMES_SPOKEN ? ', …' : '') || words.buffers.empty();
}

/** The free list's header, and then the list itself, laid out straight. */
function freeList(model: BuffersModel, free: readonly BufferRow[], grid: Grid, top: number, width: number): Item[] {
  const { starved } = model;
  const at = { x: MARGIN, y: top, width: HEADER_WIDTH, height: TALL };
  const title = centred(words.buffers.freeListHeader(), at.width, 11, { size: 10.5 });
  const count = centred(free.length > 0 ? String(free.length) : words.buffers.empty(), at.width, 23, {
    ...SMALL,
    size: 9,
  });
  const waiting = starved.length > 0 ? [words.buffers.starved(starved.join(', '))] : [];
  const header: Item = {
    id: 'free list',
    ...at,
    shapes: [box(at.width, TALL, tinted('green'), 0), title, count, ...sleeperPill(starved, at.width / 2, TALL + 4)],
    explanation: [words.buffers.freeListHolds(listOf(free)), words.buffers.freeListRule(), ...waiting],
    state: starved.join(),
  };
  const unused = free.filter(({ block }) => block === null).length;
  const start = rightOf(at) + grid.gap.x;
  const items = [header];
  let [x, y] = [start, top + (TALL - STRIP.height) / 2];
  const next = (name: string, code = true): Box => {
    const length = Math.ceil(widthOf(name, { code, size: 10.5 })) + 10;
    if (x + length > width - MARGIN) [x, y] = [start, y + STRIP.height + STRIP.gap];
    x += length + STRIP.gap;
    return { x: x - length - STRIP.gap, y, width: length, height: STRIP.height };
  };
  const note = (id: string, name: string): Item => {
    const place = next(name, false);
    return {
      id,
      ...place,
      shapes: [box(place.width, place.height, { stroke: 'faint' }), centred(name, place.width, 9, SMALL)],
    };
  };
  const firstUnused = free.findIndex(({ block }) => block === null);
  for (const [index, buffer] of free.entries()) {
    if (index === firstUnused) items.push(note('unused', words.buffers.unused(unused)));
    if (buffer.block === null) continue;
    const isLastRow = bottomOf(items[items.length - 1]) - top > STRIP.rows * STRIP.height;
    if (isLastRow && x > width / 2)
      return [...items, note('more', words.more(free.slice(index).filter(({ block }) => block !== null).length))];
    items.push(bufferItem(`free ${buffer.id}`, buffer, next(nameOf(buffer))));
  }
  return items;
}
