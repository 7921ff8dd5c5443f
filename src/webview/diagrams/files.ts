// The textbook's three tables side by side: descriptors, open files and inodes, with an arrow for each reference.
import type { DescriptorTable, FileEntry, FilesModel, InodeEntry } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { across } from '../scene/paths';
import { centreOf, MARGIN, rightOf, type Box, type Drawing, type Item, type Link, type Shape } from '../scene/scene';
import { box, caption, centred, fitted, pill, PLAIN, SHADED, SMALL, text, widthOf } from '../scene/shapes';
import { words } from '../words';

type Column = Pick<Box, 'x' | 'width'>;

const TOP = 34;
const ROW = 17;
const CARD = { height: 36, gap: 8 };
/** An open terminal, which every process has three of, gets one line and faint arrows. */
const SLIGHT_HEIGHT = 15;
const MAX_WIDTH = 680;
/** With more processes than this, those whose descriptors are all alike share one table. */
const MAX_APART = 5;

export const files: Drawing<FilesModel, object> = {
  draw(model, width) {
    const room = Math.min(width, MAX_WIDTH) - 2 * MARGIN;
    const column = (start: number, end: number): Column => ({ x: MARGIN + room * start, width: room * (end - start) });
    const columns = [column(0, 0.19), column(0.31, 0.57), column(0.665, 1)];
    const headings = [words.files.descriptors(), words.files.fileTable(), words.files.inodeTable()].map(
      (heading, index) => caption(`heading ${index}`, heading, columns[index].x, 10, { bold: true, size: 11 }),
    );

    const { items: tables, pointers } = descriptorTables(model, columns[0]);
    const entries = stack(
      model.files.map((file) => [file.id, fileItem(file, columns[1], model)]),
      pointers,
    );
    const references = model.files.map(({ id, inode }): Pointer => ({ from: entries.get(id) as Item, to: inode }));
    const inodes = stack(
      model.inodes.map((inode) => [inode.id, inodeItem(inode, columns[2], model)]),
      references,
    );
    return {
      links: [...arrows(pointers, entries), ...arrows(references, inodes)],
      items: [...headings, ...tables, ...entries.values(), ...inodes.values()],
    };
  },
};

interface Pointer {
  readonly from: Item;
  readonly to: string;
}

function groupsOf({ processes, current }: FilesModel): DescriptorTable[][] {
  const open = processes.filter(({ descriptors }) => descriptors.length > 0);
  const groups = new Map<string | number, DescriptorTable[]>();
  for (const process of open) {
    const key =
      open.length <= MAX_APART || process.pid === current.pid ? process.pid : JSON.stringify(process.descriptors);
    groups.set(key, [...(groups.get(key) ?? []), process]);
  }
  return [...groups.values()];
}

function descriptorTables(model: FilesModel, column: Column): { items: Item[]; pointers: Pointer[] } {
  const [items, pointers]: [Item[], Pointer[]] = [[], []];
  const { width } = column;
  let y = TOP;
  for (const group of groupsOf(model)) {
    const [{ pid, name, descriptors }] = group;
    const title = group.length > 1 ? words.files.processes(group.length) : `${pid} ${name}`;
    const pids = group.map((each) => each.pid).join(', ');
    items.push({
      ...{ id: `process ${pid}`, ...column, y, height: ROW + 2 },
      shapes: [box(width, ROW + 2, tinted('blue'), 0), centred(title, width, ROW / 2 + 1, { size: 10.5 })],
      explanation: [
        group.length > 1 ? words.files.alike(fitted(pids, 600)) : words.process(pid, name),
        words.files.tableRule(),
      ],
      action: { kind: 'reveal', table: 'processes', row: String(pid) },
    });
    y += ROW + 2;
    for (const { fd, file } of descriptors) {
      const dot = box(4, 4, { fill: 'line' }, 2, width - 10, ROW / 2 - 2);
      const item: Item = {
        ...{ id: `fd ${fd} of ${pid}`, ...column, y, height: ROW, state: file },
        shapes: [box(width, ROW, PLAIN, 0), text(`fd ${fd}`, 7, ROW / 2, { code: true, size: 10.5 }), dot],
        explanation: [words.files.descriptor(fd, pid, file)],
        action: { kind: 'reveal', table: 'files', row: file },
        current: model.current.pid === pid && model.current.fd === fd,
      };
      items.push(item);
      pointers.push({ from: item, to: file });
      y += ROW;
    }
    y += MARGIN;
  }
  return { items, pointers };
}

function sourcesOf(pointers: readonly Pointer[]): Map<string, Item[]> {
  const sources = new Map<string, Item[]>();
  for (const { from, to } of pointers) if (!sources.get(to)?.push(from)) sources.set(to, [from]);
  for (const items of sources.values()) items.sort((a, b) => a.y - b.y);
  return sources;
}

/** Puts each card as nearly level as it can with the first thing that points to it. The others come last. */
function stack(cards: readonly (readonly [string, Item])[], pointers: readonly Pointer[]): Map<string, Item> {
  const sources = sourcesOf(pointers);
  const levelOf = (id: string): number => sources.get(id)?.[0].y ?? Number.MAX_VALUE;
  const placed = new Map(cards);
  let free = TOP - CARD.gap;
  for (const [id, card] of cards.toSorted(([a], [b]) => levelOf(a) - levelOf(b))) {
    const source = sources.get(id)?.[0];
    const top = free + (card.height === SLIGHT_HEIGHT ? 2 : CARD.gap);
    const y = source ? Math.max(top, centreOf(source)[1] - card.height / 2) : top;
    placed.set(id, { ...card, y });
    free = y + card.height;
  }
  return placed;
}

/** Those that share a card arrive side by side, so that they can be counted against its count. */
function arrows(pointers: readonly Pointer[], cards: ReadonlyMap<string, Item>): Link[] {
  const sources = sourcesOf(pointers);
  return pointers.flatMap(({ from, to }): Link[] => {
    const [card, all = []] = [cards.get(to), sources.get(to)];
    if (!card) return [];
    const rank = all.indexOf(from) - (all.length - 1) / 2;
    const y = centreOf(card)[1] + rank * Math.min(8, (card.height - 6) / all.length);
    const path = across([rightOf(from), centreOf(from)[1]], [card.x - 1, y]);
    const isSlight = Math.min(from.height, card.height) === SLIGHT_HEIGHT;
    const stroke = from.current ? 'focus' : isSlight ? 'faint' : 'line';
    return [
      {
        id: `from ${from.id}`,
        path,
        arrow: true,
        from: from.id,
        to: card.id,
        stroke,
        thickness: from.current ? 2 : 1.2,
      },
    ];
  });
}

function card({ width }: Box, count: number, title: string, detail: string): Shape[] {
  const counted = words.files.count(count);
  const lettering = { size: 10, bold: true, anchor: 'end' } as const;
  return [
    text(fitted(title, width - 12, { size: 11 }, 'end'), 6, 11, { size: 11 }),
    text(fitted(detail, width - 14 - widthOf(counted, lettering), SMALL), 6, 26, SMALL),
    text(counted, width - 5, 26, lettering),
  ];
}

function fileItem(file: FileEntry, column: Column, { current, inodes }: FilesModel): Item {
  const { id, count, offset, readable, writable, flags } = file;
  const name = `#${id} ${readable ? 'r' : ''}${writable ? 'w' : ''}`;
  const isSlight = inodes.find((inode) => inode.id === file.inode)?.mode.startsWith('c');
  const at = { ...column, y: 0, height: isSlight ? SLIGHT_HEIGHT : CARD.height };
  const slight = [
    text(name, 6, at.height / 2, SMALL),
    text(words.files.count(count), at.width - 5, at.height / 2, { ...SMALL, anchor: 'end' }),
  ];
  return {
    id: `file ${id}`,
    ...at,
    state: JSON.stringify(file),
    current: current.file === id,
    shapes: [
      box(at.width, at.height, PLAIN),
      ...(isSlight ? slight : card(at, count, words.files.offset(offset), name)),
    ],
    explanation: [words.files.file(id, flags), words.files.fileCount(count), words.files.offsetRule(offset)],
    action: { kind: 'reveal', table: 'files', row: id },
  };
}

function inodeItem(inode: InodeEntry, column: Column, { files: all, current }: FilesModel): Item {
  const at = { ...column, y: 0, height: CARD.height };
  const { id, dev, ino, path, mode, count, links, size, lockedBy, cwdOf, rootOf, mounted } = inode;
  const say = words.files;
  const opens = all.filter((file) => file.inode === id).length;
  const number = words.inode(dev === 0 || path === undefined ? ino : id);
  const title = path ?? (mode.startsWith('p') ? say.pipe() : number);
  const badges = [lockedBy !== undefined && say.locked(lockedBy), links === 0 && say.noLinks()]
    .filter(Boolean)
    .join(', ');
  const holders = [
    opens > 0 && say.opens(opens),
    cwdOf.length > 0 && say.cwdOf(fitted(cwdOf.join(', '), 200)),
    rootOf.length > 0 && say.rootOf(fitted(rootOf.join(', '), 200)),
    mounted && say.mounted(),
  ].filter((line) => typeof line === 'string');
  return {
    ...{ id: `inode ${id}`, ...at, state: [count, links, size, lockedBy].join(), current: current.inode === id },
    shapes: [
      box(at.width, at.height, opens > 0 ? tinted('green') : SHADED),
      ...card(at, count, title, number),
      ...(badges ? pill(badges, at.width - 10 - widthOf(badges, { size: 9 }) / 2, -1, tinted('red')) : []),
    ],
    explanation: [words.inodeOf(ino, dev, path), say.status(mode, size, links), say.inodeCount(count), ...holders],
    action: { kind: 'reveal', table: 'inodes', row: id },
  };
}
