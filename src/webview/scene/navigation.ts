// Finding one's way about a scene: by the arrow keys, and along its links.
import { centreOf, type Item, type Link } from './scene';

const DIRECTIONS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** How much worse it is to lie to one side of the direction than to lie further along it. */
const SIDEWAYS_COST = 4;

/** The item that a key leads to. Page Down and Page Up go through all of them, so that none is out of reach. */
export function neighbour(items: readonly Item[], from: Item, key: string): Item | undefined {
  const index = items.indexOf(from);
  const inOrder: Record<string, number> = { Home: 0, End: items.length - 1, PageDown: index + 1, PageUp: index - 1 };
  if (key in inOrder) return items[inOrder[key]] ?? from;
  if (!(key in DIRECTIONS)) return undefined;
  const [[right, down], [x, y]] = [DIRECTIONS[key], centreOf(from)];
  let best = { item: from, cost: Infinity };
  for (const item of items) {
    const [dx, dy] = [centreOf(item)[0] - x, centreOf(item)[1] - y];
    const along = dx * right + dy * down;
    const cost = along + SIDEWAYS_COST * Math.abs(dx * down + dy * right);
    if (along > 1 && cost < best.cost) best = { item, cost };
  }
  return best.item;
}

/** The links that lead to an item, and those that lead on from it. */
export function chainThrough(links: readonly Link[], id: string): Set<Link> {
  const chain = new Set<Link>();
  for (const [near, far] of [['from', 'to'] as const, ['to', 'from'] as const]) {
    const reached = new Set([id]);
    for (let size = 0; size < reached.size;) {
      size = reached.size;
      for (const link of links) {
        const [start, end] = [link[near], link[far]];
        if (start === undefined || end === undefined || !reached.has(start)) continue;
        chain.add(link);
        reached.add(end);
      }
    }
  }
  return chain;
}
