// The map of a disk: a bar for the whole of it, and a page of its blocks in order, a long run folded into one cell.
// It needs nothing of a running kernel but `marks`, which may be left out.
import { scaleLinear } from 'd3-scale';
import type { BlockUse, CachedBlock, DiskMap, Extent } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { lowest, MARGIN, type Box, type Control, type Item, type Shape, type Style } from '../scene/scene';
import { box, centred, fitted, legend, SMALL, stroke, swatch, text, widthOf, type Key } from '../scene/shapes';
import { words } from '../words';
import { DIRTY } from './buffer-item';

export interface Marks {
  readonly cached?: readonly CachedBlock[];
  /** The link blocks of the free chain that are to be named as such. */
  readonly links?: readonly number[];
  readonly current?: number;
}

const SYSTEM: Style = { fill: 'shade', stroke: 'line' };
const LOOKS: Readonly<Record<BlockUse | 'link', Style>> = {
  boot: SYSTEM,
  reserved: SYSTEM,
  superblock: tinted('red'),
  descriptors: tinted('red'),
  'block-bitmap': SYSTEM,
  'inode-bitmap': SYSTEM,
  inodes: tinted('purple'),
  directory: tinted('blue'),
  data: tinted('green'),
  indirect: { ...tinted('green'), dash: '5 2', thickness: 1.5 },
  attributes: SYSTEM,
  link: { fill: 'paper', stroke: 'text' },
  free: { fill: 'paper', stroke: 'faint' },
};

const BAR_HEIGHT = 14;
const CELL = { width: 47, height: 29, gap: 3 };
const NUMBERS = { code: true, size: 10 } as const;

export function overview({ overview: runs, blocks }: DiskMap, top: number, width: number): Item[] {
  const x = scaleLinear([0, blocks], [MARGIN, width - MARGIN]);
  const bar = runs.map(({ start, count, use }): Item => {
    const length = x(start + count) - x(start);
    const fill = use === 'free' ? 'paper' : LOOKS[use].stroke;
    return {
      ...{ id: `overview ${start}`, x: x(start), y: top, width: length, height: BAR_HEIGHT },
      shapes: [
        box(length, BAR_HEIGHT, { fill }, 0),
        ...(use === 'free' ? [centred(words.disk.uses.free(), length, BAR_HEIGHT / 2, SMALL)] : []),
      ],
      explanation: [words.disk.blocks(start, start + count - 1), words.disk.mostly(words.disk.uses[use]())],
      action: { kind: 'set', options: { block: start } },
    };
  });
  const length = width - 2 * MARGIN;
  const ticks = x.ticks(Math.floor(length / 90)).filter((tick) => x(tick) < width - 40);
  const shapes = ticks.flatMap((tick) => [
    stroke(`M${x(tick) - MARGIN} 0v4`, 'line'),
    text(String(tick), x(tick) - MARGIN, 10, {
      ...SMALL,
      size: 9,
      anchor: tick === 0 ? 'start' : 'middle',
    }),
  ]);
  const frame = box(length, BAR_HEIGHT, { stroke: 'line' }, 0, 0, -BAR_HEIGHT);
  return [
    ...bar,
    { id: 'axis', x: MARGIN, y: top + BAR_HEIGHT, width: length, height: 15, shapes: [frame, ...shapes] },
  ];
}

export function extents(map: DiskMap, marks: Marks, top: number, width: number): Item[] {
  const columns = Math.floor((width - 2 * MARGIN + CELL.gap) / CELL.width);
  const pitch = (width - 2 * MARGIN + CELL.gap) / columns;
  let [column, y] = [0, top];
  const cells = map.extents.map((extent) => {
    const span = Math.min(
      columns,
      Math.max(extent.count > 1 ? 2 : 1, Math.ceil((widthOf(rangeOf(extent), NUMBERS) + 6) / pitch)),
    );
    if (column + span > columns) [column, y] = [0, y + CELL.height + CELL.gap + 1];
    column += span;
    return cell(extent, marks, {
      x: MARGIN + (column - span) * pitch,
      y,
      width: span * pitch - CELL.gap,
      height: CELL.height,
    });
  });
  const uses = (['directory', 'data', 'indirect'] as const).filter((use) =>
    map.extents.some((each) => each.use === use),
  );
  const keys = uses.map((use): Key => [words.disk.uses[use](), swatch(LOOKS[use])]);
  if (marks.cached?.length) keys.push([words.disk.cached(), [dogEar(10)]]);
  if (marks.cached?.some(({ dirty }) => dirty)) keys.push([words.disk.dirty(), swatch(DIRTY)]);
  return [...cells, ...legend(keys, lowest(cells) + MARGIN, width)];
}

export function pageControls({ previous, next }: DiskMap): Control[] {
  if (previous === undefined && next === undefined) return [];
  const to = (block?: number): object | undefined => (block === undefined ? undefined : { block });
  return [
    { kind: 'button', text: '‹', label: words.disk.previous(), key: '[', options: to(previous) },
    { kind: 'button', text: '›', label: words.disk.next(), key: ']', options: to(next) },
  ];
}

const rangeOf = ({ start, count }: Extent): string => (count === 1 ? String(start) : `${start}–${start + count - 1}`);
const dogEar = (height: number): Shape => ({ kind: 'path', path: `M0 ${height}v-7l7 7z`, fill: 'text' });

function nameOf({ use, path, ino }: Extent, kind: BlockUse | 'link'): string {
  if (ino === undefined || use === 'reserved') return words.disk.uses[kind]();
  const name = path === undefined ? `#${ino}` : path.slice(path.lastIndexOf('/') + 1);
  return use === 'directory' ? `${name}/` : use === 'indirect' ? `→${name}` : name;
}

function cell(extent: Extent, marks: Marks, at: Box): Item {
  const { start, count, use, ino, path } = extent;
  const kind = use === 'free' && count === 1 && marks.links?.includes(start) ? 'link' : use;
  const cached = marks.cached?.filter(({ block }) => block >= start && block < start + count) ?? [];
  const dirty = cached.some((each) => each.dirty);
  const owner = ino === undefined ? '' : `: ${path ?? ''} (${words.inode(ino)})`;
  return {
    id: `extent ${start}`,
    ...at,
    shapes: [
      box(at.width, at.height, dirty ? { ...LOOKS[kind], ...DIRTY } : LOOKS[kind], 0),
      centred(rangeOf(extent), at.width, 9, { ...NUMBERS, ink: kind === 'free' ? 'muted' : 'text' }),
      text(fitted(nameOf(extent, kind), at.width - 3, { size: 9 }), at.width / 2, 21, {
        size: 9,
        anchor: 'middle',
        ink: kind === 'free' ? 'muted' : 'text',
      }),
      ...(cached.length > 0 ? [dogEar(at.height)] : []),
    ],
    explanation: [
      `${count === 1 ? words.block(start) : words.disk.blocks(start, start + count - 1)}, ${words.disk.uses[kind]()}${owner}`,
      words.disk.rules[kind](),
      ...(cached.length === 0
        ? []
        : [
            dirty
              ? words.disk.dirtyRule()
              : words.disk.inCache(fitted(cached.map(({ block }) => block).join(', '), 300)),
          ]),
    ],
    action: cached.length > 0 ? { kind: 'reveal', table: 'buffers', row: cached[0].buffer } : undefined,
    // A run that is only cut in two, around a block that is singled out, has not changed.
    state: ino === undefined && !dirty ? undefined : [use, ino, dirty, count].join(),
    current: count === 1 && marks.current === start,
  };
}
