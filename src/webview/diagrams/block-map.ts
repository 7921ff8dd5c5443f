// An inode's slots, its indirect blocks and its data blocks from left to right, with bmap's path through them.
import type { BlockMapModel, BlockMapOptions, Pointer, Walk } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { across } from '../scene/paths';
import {
  centreOf,
  lowest,
  MARGIN,
  rightOf,
  type Box,
  type Control,
  type Drawing,
  type Item,
  type Link,
  type Style,
} from '../scene/scene';
import {
  box,
  caption,
  centred,
  EMPTY,
  fitted,
  legend,
  paragraph,
  PLAIN,
  SHADED,
  SMALL,
  swatch,
  text,
  widthOf,
} from '../scene/shapes';
import { words } from '../words';
import { DIRTY } from './buffer-item';

const ROW = 18;
const GAP = 8;
const MAX_WIDTH = 700;
const NUMBER = { code: true, size: 10.5, anchor: 'end' } as const;

type File = NonNullable<BlockMapModel['file']>;

export const blockMap: Drawing<BlockMapModel, Partial<BlockMapOptions>> = {
  fleeting: ['logical'],

  draw({ choices, file, walk }, width, options) {
    if (!file) return { links: [], items: [paragraph('none', words.blockMap.none(), MARGIN, width)] };
    const title = paragraph('title', words.blockMap.file(file.path ?? '', file.ino, file.size), 6, width, {
      bold: true,
    });
    const sum = walk ? arithmetic(file, walk) : words.blockMap.geometry(file.blockSize, file.blockSize / 4);
    const sums = paragraph('arithmetic', sum, lowest([title]), width, walk ? { size: 11, ink: 'focus' } : SMALL);
    const layout = new Layout(file, walk, Math.min(width, MAX_WIDTH), lowest([sums]) + 22);
    const isDirty = layout.items.some(({ shapes }) => shapes.some((shape) => 'hatched' in shape));
    const keys = legend(isDirty ? [[words.disk.dirty(), swatch(DIRTY)]] : [], lowest(layout.items) + MARGIN, width);
    const heading: Item = { ...title, action: { kind: 'reveal', table: 'inodes', row: file.id } };
    return {
      subject: file.id,
      links: layout.links,
      items: [heading, sums, ...layout.items, ...keys],
      controls: [chooser(choices, options.inode)],
    };
  },
};

function chooser(files: BlockMapModel['choices'], chosen: string | undefined): Control {
  const choices = [
    { id: undefined, text: words.automatic() },
    ...files.map(({ id, ino, path }) => ({ id, text: `${ino} ${path ?? ''}` })),
  ];
  return {
    kind: 'choice',
    label: words.blockMap.choose(),
    choices: choices.map(({ id, text }) => ({
      text,
      options: { inode: id, logical: undefined },
      chosen: id === chosen,
    })),
  };
}

function arithmetic({ blockSize, slots }: File, { offset, logical, byte, route }: Walk): string {
  const [slot, ...entries] = route;
  const way = [slotName(slots[slot]), ...entries.map(words.blockMap.entry)].join(' → ');
  return `${words.blockMap.sum(offset, logical, blockSize, byte)} ${way}`;
}

function slotName({ index, depth }: Pointer): string {
  return depth === 0 ? words.blockMap.direct(index) : words.blockMap.levels[depth - 1]();
}

class Layout {
  readonly items: Item[] = [];
  readonly links: Link[] = [];
  /** The inode's, one for each level of indirection, and the data's. */
  private readonly columns: Pick<Box, 'x' | 'width'>[];
  /** How far down each column is taken. */
  private readonly filled: number[];

  constructor(
    private readonly file: File,
    private readonly walk: Walk | undefined,
    width: number,
    top: number,
  ) {
    const levels = Math.max(1, ...file.slots.map(({ entries, depth }) => (entries ? depth : 0)));
    const room = width - 2 * MARGIN;
    const cell = Math.min(96, (room * 0.74) / (levels + 2.4));
    const sizes = [cell * 1.4, ...Array<number>(levels).fill(cell), cell];
    const gap = (room - sizes.reduce((sum, size) => sum + size)) / (levels + 1);
    let x = MARGIN - gap;
    this.columns = sizes.map((size) => ({ x: (x += gap + size) - size, width: size }));
    this.filled = sizes.map((_, column) =>
      column === 0 || column > levels ? top : top + (file.slots.length - 3) * ROW - 4,
    );
    this.items.push(
      caption('inode', words.blockMap.inode(), MARGIN, top - ROW, { size: 10.5, bold: true }),
      caption('data', words.blockMap.data(), this.columns[levels + 1].x, top - ROW, { size: 10.5, bold: true }),
    );
    file.slots.forEach((slot, index) =>
      this.cell(slot, [index], { ...this.columns[0], y: top + index * ROW, height: ROW }),
    );
  }

  /** How far bmap has come: whether the end of this route is behind it, where it stands, or still ahead. */
  private standing(route: readonly number[]): 'behind' | 'here' | 'ahead' | undefined {
    const { walk } = this;
    if (!walk || route.some((index, level) => index !== walk.route[level])) return undefined;
    return route.length < walk.taken ? 'behind' : route.length === walk.taken ? 'here' : 'ahead';
  }

  private cell(pointer: Pointer, route: readonly number[], at: Box): void {
    const { index, block, depth, first, last, entries } = pointer;
    const standing = this.standing(route);
    const number = text(String(block), at.width - 5, ROW / 2, {
      ...NUMBER,
      ink: block === 0 ? 'muted' : 'text',
      bold: !!standing,
    });
    const isSlot = route.length === 1;
    const room = at.width - 10 - widthOf(String(block), NUMBER);
    const name = isSlot ? (depth === 0 ? slotName(pointer) : words.blockMap.slots[depth - 1]()) : `[${index}]`;
    const isShut = depth > 0 && block !== 0 && !entries;
    const item: Item = {
      ...{
        id: `pointer ${route.join(' ')}`,
        ...at,
        state: isSlot ? String(block) : undefined,
        current: standing === 'here',
      },
      shapes: [
        box(at.width, ROW, standing ? tinted('blue') : PLAIN, 0),
        text(fitted(name, room, { size: 9.5 }), 4, ROW / 2, { ...SMALL, size: 9.5 }),
        number,
      ],
      explanation: [
        `${isSlot ? slotName(pointer) : words.blockMap.entry(index)}: ${block === 0 ? words.blockMap.hole() : words.block(block)}`,
        words.blockMap.covers(first, last),
        ...(isShut ? [words.blockMap.open()] : []),
      ],
      action: isSlot
        ? { kind: 'reveal', table: 'inodes', row: this.file.id }
        : { kind: 'set', options: { logical: first } },
    };
    this.items.push(item);
    const target = entries
      ? this.indirect(pointer, entries, route, at)
      : depth === 0 && (block !== 0 || standing !== undefined) && this.data(pointer, at);
    if (!target) return;
    const look = standing
      ? ({ stroke: 'focus', thickness: 2, dash: standing === 'ahead' || block === 0 ? '4 3' : undefined } as const)
      : ({ stroke: 'line' } as const);
    const path = across([rightOf(at), centreOf(at)[1]], [target.x - 1, centreOf(target)[1]]);
    this.links.push({ id: `from ${item.id}`, path, arrow: true, from: item.id, to: target.id, ...look });
  }

  /** Takes room in a column, as nearly level with `from` as it can. */
  private claim(column: number, from: Box, height: number): Box {
    const y = Math.max(this.filled[column], from.y);
    this.filled[column] = y + height;
    return { ...this.columns[column], y, height: ROW };
  }

  private indirect(pointer: Pointer, entries: readonly Pointer[], route: readonly number[], from: Box): Item {
    const { used = 0, depth } = pointer;
    const skips = entries.map(({ index }, place) => index > (place === 0 ? 0 : entries[place - 1].index + 1));
    const height = (entries.length + 1) * ROW + skips.filter(Boolean).length * GAP;
    // A block stands in the column for its depth, so that the last before the data is always next to it.
    const at = this.claim(this.columns.length - 1 - depth, from, height + GAP);
    const header: Item = {
      id: `block at ${route.join(' ')}`,
      ...at,
      ...blockFace(pointer, at, tinted('purple'), words.blockMap.indirect(used, this.file.blockSize / 4)),
    };
    this.items.push(header);
    let y = at.y + ROW;
    entries.forEach((entry, place) => {
      if (skips[place]) {
        const shapes = [box(at.width, GAP, SHADED, 0), centred('···', at.width, GAP / 2, SMALL)];
        this.items.push({ id: `before ${route.join(' ')} ${entry.index}`, ...at, y, height: GAP, shapes });
        y += GAP;
      }
      this.cell(entry, [...route, entry.index], { ...at, y });
      y += ROW;
    });
    return header;
  }

  private data(pointer: Pointer, from: Box): Item {
    const { first } = pointer;
    const { blockSize } = this.file;
    const place = this.claim(this.columns.length - 1, from, ROW);
    const at = { ...place, y: place.y + 1.5, height: ROW - 3 };
    const bytes = words.blockMap.bytes(first, first * blockSize, (first + 1) * blockSize - 1);
    const item = { id: `data ${first}`, ...at, ...blockFace(pointer, at, tinted('green'), bytes) };
    this.items.push(item);
    return item;
  }
}

function blockFace(pointer: Pointer, { width, height }: Box, style: Style, role: string): Omit<Item, 'id' | keyof Box> {
  const { block, buffer, dirty, depth, used } = pointer;
  const look = block === 0 ? EMPTY : dirty ? DIRTY : style;
  const name =
    block === 0
      ? centred(words.blockMap.missing(), width, height / 2, SMALL)
      : centred(String(block), width, height / 2, { ...NUMBER, bold: depth > 0 });
  const cached = buffer === undefined ? [] : [dirty ? words.disk.dirtyRule() : words.disk.cachedRule()];
  return {
    shapes: [box(width, height, look, depth > 0 ? 0 : 3), name],
    explanation: block === 0 ? [words.blockMap.missingRule()] : [words.block(block), role, ...cached],
    action: buffer === undefined ? undefined : { kind: 'reveal', table: 'buffers', row: buffer },
    // A clean block that comes into sight has not changed.
    state: dirty ? [block, used].join() : undefined,
  };
}
