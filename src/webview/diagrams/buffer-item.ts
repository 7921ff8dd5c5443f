// One buffer: how its flags look, and what they mean.
import type { BufferRow, BuffersModel } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import type { Box, Item, Shape, Style } from '../scene/scene';
import { box, centred, EMPTY, pill, PLAIN, swatch, type Key } from '../scene/shapes';
import { words } from '../words';

export const DIRTY: Style = { ...tinted('yellow'), hatched: true };
const WAITING: Style = tinted('red');

const LOOKS = {
  error: { ...tinted('red'), thickness: 2, hatched: true },
  writing: { ...tinted('purple'), thickness: 2, dash: '6 2' },
  reading: { ...tinted('purple'), thickness: 2, dash: '6 2' },
  busy: { ...tinted('blue'), stroke: 'text', thickness: 2 },
  'delayed-write': DIRTY,
  valid: PLAIN,
  empty: EMPTY,
} satisfies Record<string, Style>;

type Look = keyof typeof LOOKS;

/** A box this tall has a line for the buffer's state. */
export const TALL = 32;
const PIDS_SHOWN = 2;

/** The most telling of its flags. */
function lookOf({ flags }: BufferRow): Look {
  return (Object.keys(LOOKS) as Look[]).find((look) => flags.includes(look)) ?? 'empty';
}

/** The root's blocks go by their numbers alone, as on paper. */
export function nameOf({ dev, block }: Pick<BufferRow, 'dev' | 'block'>): string {
  return dev === 0 ? String(block) : `${dev}:${block}`;
}

export function sleeperPill(pids: readonly number[], x: number, y: number): Shape[] {
  if (pids.length === 0) return [];
  const list = pids.length > PIDS_SHOWN ? `${pids[0]} +${pids.length - 1}` : pids.join(',');
  return pill(words.buffers.asleep(list), x, y, WAITING);
}

/** `place` is its place on the free list, counted from 1, where that is to be shown. */
export function bufferItem(id: string, buffer: BufferRow, at: Box, place?: number): Item {
  const { width, height } = at;
  const look = lookOf(buffer);
  const note = height < TALL ? '' : look === 'busy' ? words.pid(buffer.holder ?? 0) : words.buffers.notes[look]();
  const name = { code: true, bold: height >= TALL, size: height < TALL ? 10.5 : width > 48 ? 13 : 11.5 };
  return {
    id,
    ...at,
    shapes: [
      box(width, height, LOOKS[look]),
      centred(nameOf(buffer), width, note ? 11 : height / 2, name),
      ...(note ? [centred(note, width, 23, { size: width > 48 ? 9.5 : 8.5 })] : []),
      ...(place === undefined ? [] : pill(String(place), 1, 0, tinted('green'))),
      ...sleeperPill(buffer.sleepers, width / 2, height + 4),
    ],
    explanation: explain(buffer),
    action: { kind: 'reveal', table: 'buffers', row: buffer.id },
  };
}

function explain({ dev, block, contents, flags, holder, sleepers, freePosition }: BufferRow): string[] {
  const { flag, ...say } = words.buffers;
  return [
    say.block(block ?? 0, dev ?? 0) + (contents === null ? '' : `: ${contents}`),
    holder !== null && say.heldBy(holder),
    freePosition !== null && say.onFreeList(freePosition),
    ...flags.map((name) => flag[name]?.()),
    !flags.includes('valid') && say.noData(),
    sleepers.length > 0 && say.sleepers(sleepers.join(', ')),
  ].filter((line) => typeof line === 'string');
}

export function keysFor({ buffers, starved }: BuffersModel): Key[] {
  const present = new Set(buffers.filter(({ block }) => block !== null).map(lookOf));
  const looks = (Object.keys(LOOKS) as Look[]).filter((look) => present.has(look) && look !== 'valid');
  const keys = looks.map((look): Key => [words.buffers.keys[look](), swatch(LOOKS[look])]);
  if (starved.length === 0 && buffers.every(({ sleepers }) => sleepers.length === 0)) return keys;
  return [...keys, [words.buffers.keys.asleep(), pill(words.buffers.asleep('').trim(), 8, 5, WAITING)]];
}
