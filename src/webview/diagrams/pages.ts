// A row of cells for each region. A cell has its page's frame, so that what two processes share can be read off.
import type { PageCell, PagesModel, RegionRow } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import { bottomOf, lowest, MARGIN, type Drawing, type Item, type Style } from '../scene/scene';
import { box, caption, centred, EMPTY, fitted, legend, paragraph, SMALL, swatch, type Key } from '../scene/shapes';
import { words } from '../words';

const CELL = { width: 30, height: 16, gap: 2 };
const LABEL_WIDTH = 130;

const LOOKS: Readonly<Record<PageCell['state'], Style>> = {
  private: tinted('green'),
  shared: { ...tinted('blue'), thickness: 2 },
  'copy-on-write': { ...tinted('purple'), dash: '5 2', thickness: 2 },
  swapped: { ...tinted('yellow'), hatched: true },
  absent: EMPTY,
};

export const pages: Drawing<PagesModel, object> = {
  draw({ memory, swap, processes, current }, width) {
    const say = words.pages;
    const items = [paragraph('free', say.free(memory.free, memory.pages, swap.free, swap.pages), MARGIN, width)];
    for (const { pid, name, regions } of processes) {
      const title = fitted(words.process(pid, name), width - 2 * MARGIN, { bold: true });
      items.push(caption(`process ${pid}`, title, MARGIN, lowest(items) + MARGIN, { bold: true }));
      const isCurrent = ({ address, frame }: PageCell): boolean =>
        (pid === current.pid && address === current.address) || (frame !== undefined && frame === current.frame);
      for (const region of regions) items.push(...row(region, pid, lowest(items) + 2 * CELL.gap, width, isCurrent));
    }
    const keys = Object.entries(LOOKS).map(([state, look]): Key => [
      say.states[state as PageCell['state']](),
      swatch(look),
    ]);
    const top = Math.max(...items.map(bottomOf)) + 2 * MARGIN;
    return { backdrop: [], links: [], items: [...items, ...legend(keys, top, width)] };
  },
};

function row(
  region: RegionRow,
  pid: number,
  top: number,
  width: number,
  isCurrent: (cell: PageCell) => boolean,
): Item[] {
  const { id, name, protection, pages: size, cells } = region;
  const say = words.pages;
  const left = MARGIN + Math.min(LABEL_WIDTH, width / 3);
  const across = Math.max(1, Math.floor((width - MARGIN - left) / (CELL.width + CELL.gap)));
  const label = fitted(`${protection} ${name}`, left - MARGIN - CELL.gap, SMALL);
  const action = { kind: 'reveal', table: 'regions', row: id } as const;
  const heading = { ...caption(`region ${id}`, label, MARGIN, top), explanation: [name, say.size(size)], action };
  const boxes = cells.map((cell, index): Item => {
    const { address, state, frame, slot } = cell;
    const place = frame !== undefined ? [say.frame(frame)] : slot !== undefined ? [say.slot(slot)] : [];
    return {
      id: `page ${pid}:${address}`,
      x: left + (index % across) * (CELL.width + CELL.gap),
      y: top + Math.floor(index / across) * (CELL.height + CELL.gap),
      ...{ width: CELL.width, height: CELL.height },
      shapes: [
        box(CELL.width, CELL.height, LOOKS[state], 2),
        centred(String(frame ?? ''), CELL.width, CELL.height / 2, { size: 9 }),
      ],
      explanation: [`0x${address.toString(16)}: ${say.states[state]()}`, ...place],
      action,
      state: JSON.stringify([state, frame]),
      current: isCurrent(cell),
    };
  });
  const rest = size > cells.length ? [caption(`rest ${id}`, say.more(size - cells.length), left, lowest(boxes))] : [];
  return [heading, ...boxes, ...rest];
}
