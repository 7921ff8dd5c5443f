// Pipes as tubes beside the processes, with an arrow into the tube for each writer and out of it for each reader.
import type { PipeEnd, ProcessesModel, ProcessRow } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { straight } from '../scene/paths';
import type { Item, Link } from '../scene/scene';
import { box, caption, SMALL, text } from '../scene/shapes';
import { words } from '../words';

export interface Seat {
  readonly item: Item;
  readonly process: ProcessRow;
}

/** The room that each descriptor takes on the side of its process's card. */
export const END_HEIGHT = 12;

const TUBE = { first: 52, pitch: 40, width: 10, overhang: 7, label: 24 };
const LABEL = { ...SMALL, size: 9 };

type Joint = PipeEnd & { readonly pid: number; readonly y: number };

export function pipesBeside(
  model: ProcessesModel,
  seats: readonly Seat[],
  edge: number,
): { items: Item[]; links: Link[] } {
  const joints = new Map<string, Joint[]>();
  for (const { item, process } of seats) {
    process.ends.forEach((end, index) => {
      const y = item.y + item.height / 2 + (index - (process.ends.length - 1) / 2) * END_HEIGHT;
      joints.set(end.pipe, [...(joints.get(end.pipe) ?? []), { ...end, pid: process.pid, y }]);
    });
  }
  const [items, links]: [Item[], Link[]] = [[], []];
  /** How far down each column is taken. */
  const columns: number[] = [];
  for (const [id, ends] of joints) {
    const [top, bottom] = [ends[0].y - TUBE.overhang, ends[ends.length - 1].y + TUBE.overhang];
    const free = columns.findIndex((taken) => taken < top);
    const column = free < 0 ? columns.length : free;
    columns[column] = bottom + TUBE.label;
    const x = edge + TUBE.first + column * TUBE.pitch;
    items.push(tube(model, id, ends, { x, y: top, height: bottom - top }));
    items.push(...ends.map(({ fd, pid, y }) => fdLabel(fd, pid, edge, y)));
    links.push(...ends.flatMap((end) => arrows(end, edge, x)));
  }
  return { items, links };
}

function fdLabel(fd: number, pid: number, edge: number, y: number): Item {
  const label = caption(`fd ${fd} of ${pid}`, `fd ${fd}`, edge + 11, y - 9.5, LABEL);
  return { ...label, height: 9, shapes: [text(`fd ${fd}`, 0, 4.5, LABEL)] };
}

function arrows({ pid, fd, y, readable, writable }: Joint, edge: number, x: number): Link[] {
  const arrow = (way: string, from: number, to: number): Link => ({
    id: `fd ${fd} of ${pid} ${way}`,
    path: straight([from, y], [to, y]),
    stroke: 'purple',
    arrow: true,
  });
  return [...(writable ? [arrow('writes', edge, x - 1)] : []), ...(readable ? [arrow('reads', x, edge + 1)] : [])];
}

function tube(
  { pipes, current }: ProcessesModel,
  id: string,
  ends: readonly Joint[],
  at: { x: number; y: number; height: number },
): Item {
  const { ino = 0, title = id, buffered = 0 } = pipes.find((pipe) => pipe.id === id) ?? {};
  const say = words.processes;
  const pidsOf = (way: 'readable' | 'writable'): string =>
    [...new Set(ends.filter((end) => end[way]).map(({ pid }) => pid))].join(', ');
  const [writers, readers] = [pidsOf('writable'), pidsOf('readable')];
  const lines = [say.pipe(ino), say.bytes(buffered)];
  return {
    id: `pipe ${id}`,
    ...at,
    width: TUBE.width,
    shapes: [
      box(TUBE.width, at.height, tinted('purple'), TUBE.width / 2),
      ...lines.map((line, index) =>
        text(line, TUBE.width / 2, at.height + 9 + index * 10, { ...LABEL, anchor: 'middle' }),
      ),
    ],
    explanation: [
      `${title}: ${say.holds(buffered)}`,
      writers ? say.writers(writers) : say.noWriter(),
      readers ? say.readers(readers) : say.noReader(),
    ],
    action: { kind: 'reveal', table: 'pipes', row: id },
    state: [buffered, ends.length].join(),
    current: current.pipe === id,
  };
}
