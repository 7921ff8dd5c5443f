// The two lists of an s5 superblock as the textbook draws them: arrays that are taken from at the right.
import type { DiskModel, FreeLists } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { through } from '../scene/paths';
import {
  bottomOf,
  centreOf,
  lowest,
  MARGIN,
  rightOf,
  type Action,
  type Item,
  type Link,
  type Style,
} from '../scene/scene';
import { box, caption, centred, EMPTY, PLAIN, SMALL, widthOf } from '../scene/shapes';
import { words } from '../words';

interface List {
  readonly id: string;
  readonly title: string;
  readonly entries: readonly number[];
  /** Entry 0, which is given out last, has a meaning of its own. */
  readonly first: { readonly style: Style; readonly meaning: string };
  readonly current?: number;
  name(entry: number): string;
}

const ROW = 18;
const TITLE_WIDTH = 78;
const MAX_CELLS = 14;
const NUMBER = { code: true, size: 10 } as const;
const LINK: Style = { fill: 'shade', stroke: 'text' };

export function freeLists(
  model: DiskModel,
  lists: FreeLists,
  top: number,
  width: number,
): { items: Item[]; links: Link[] } {
  const say = words.disk;
  const reveal: Action = { kind: 'reveal', table: 'mounts', row: String(model.dev) };
  const heading = (id: string, title: string, lockedBy: number | undefined, y: number): Item =>
    caption(id, lockedBy === undefined ? title : `${title} — ${words.files.locked(lockedBy)}`, MARGIN, y, {
      size: 10.5,
      bold: true,
      ink: lockedBy === undefined ? 'text' : 'red',
    });

  const items = [heading('blocks', say.freeBlocks(model.free?.blocks ?? 0), lists.blocksLockedBy, top)];
  const links: Link[] = [];
  let link: Item | undefined;
  for (const { block, list } of lists.chain) {
    const first = { style: LINK, meaning: list[0] === 0 ? say.endOfChain() : say.linkEntry() };
    const title = block === undefined ? say.superblock() : words.block(block);
    const current = block === undefined ? model.current.block : undefined;
    const y = lowest(items) + (link ? 13 : 2);
    const cells = row({ id: 'free block', title, entries: list, first, current, name: words.block }, y, width, reveal);
    if (link) links.push(arrow(link, cells[0]));
    // The lists on the disk are there to show the chain; only the superblock's is watched for changes.
    items.push(...cells.map((cell) => (block === undefined ? cell : { ...cell, state: undefined })));
    link = cells[1];
  }

  items.push(
    heading(
      'inodes',
      say.freeInodes(model.free?.inodes ?? 0, lists.remembered),
      lists.inodesLockedBy,
      lowest(items) + 6,
    ),
  );
  const first =
    lists.inodes[0] === lists.remembered
      ? { style: tinted('purple'), meaning: say.remembered() }
      : { style: PLAIN, meaning: say.lastOut() };
  const inodes = {
    id: 'free inode',
    title: say.superblock(),
    entries: lists.inodes,
    first,
    current: model.current.ino,
    name: words.inode,
  };
  return { items: [...items, ...row(inodes, lowest(items) + 2, width, reveal)], links };
}

function arrow(from: Item, to: Item): Link {
  const [[x1], [x2], y] = [centreOf(from), centreOf(to), bottomOf(from) + 5];
  const path = through([
    [x1, bottomOf(from)],
    [x1, y],
    [x2, y],
    [x2, to.y + 2],
  ]);
  return { id: `to ${to.id}`, path, stroke: 'line', arrow: true };
}

/** The title, entry 0, a gap for those that do not fit, and the top of the list. */
function row(list: List, y: number, width: number, action: Action): Item[] {
  const { id, title, entries, first } = list;
  const size = Math.max(30, ...entries.map((entry) => widthOf(String(entry), NUMBER) + 8));
  const room = Math.min(MAX_CELLS, Math.floor((width - 2 * MARGIN - TITLE_WIDTH) / size));
  const hidden = entries.length > room ? entries.length - room + 1 : 0;
  const items: Item[] = [
    {
      id: `${id} ${title}`,
      x: MARGIN,
      y,
      width: TITLE_WIDTH,
      height: ROW,
      shapes: [centred(title, TITLE_WIDTH, ROW / 2, SMALL)],
    },
  ];
  const add = (key: string, name: string, style: Style, rest: Partial<Item>, length = size): void => {
    const shapes = [
      box(length, ROW, style, 0),
      centred(name, length, ROW / 2, rest.action ? NUMBER : { ...SMALL, size: 9 }),
    ];
    items.push({ id: key, x: rightOf(items[items.length - 1]), y, width: length, height: ROW, shapes, ...rest });
  };
  if (entries.length === 0)
    add(
      `${id} none in ${title}`,
      words.buffers.empty(),
      EMPTY,
      { explanation: [words.disk.emptyList()], state: '' },
      2 * size,
    );
  entries.forEach((entry, index) => {
    if (index === 1 && hidden > 0)
      add(`${id} more in ${title}`, `+${hidden}`, EMPTY, { explanation: [words.more(hidden)] });
    if (index > 0 && index <= hidden) return;
    const isTop = index === entries.length - 1;
    const explanation = [
      list.name(entry),
      ...(index === 0 ? [first.meaning] : []),
      ...(isTop ? [words.disk.nextOut()] : []),
    ];
    const state = isTop || index === 0 ? String(isTop) : undefined;
    add(
      `${id} ${entry}${entries.indexOf(entry) === index ? '' : ` again at ${index}`}`,
      String(entry),
      index === 0 ? first.style : PLAIN,
      { explanation, action, state, current: entry === list.current },
    );
  });
  return items;
}
