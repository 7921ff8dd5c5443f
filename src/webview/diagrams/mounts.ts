// The tree of names from the top down, each mounted file system in a frame of its own, with namei's place in it.
import type { Lookup, MountsModel, NameNode } from '../../adapter/protocol-diagrams';
import { tinted, type Hue } from '../scene/inks';
import { straight } from '../scene/paths';
import { bottomOf, centreOf, lowest, MARGIN, type Box, type Drawing, type Item, type Link } from '../scene/scene';
import {
  box,
  caption,
  centred,
  fitted,
  legend,
  lineSwatch,
  paragraph,
  pill,
  PLAIN,
  SMALL,
  swatch,
  text,
  widthOf,
  type Key,
} from '../scene/shapes';
import { words } from '../words';

const NODE = { height: 30, gap: 6, widestGap: 22, least: 34, most: 104 };
const LEVEL = 54;
const FRAME = { padding: 9, footing: 31, least: 96 };
const SAMPLES = { root: 8, deeper: 3 };
const NAME = { code: true, size: 11 } as const;
const MOUNT_LINK = { thickness: 2.5, dash: '5 3' };
const HUES: readonly Hue[] = ['green', 'purple', 'yellow'];

/** A node with the children that there is room for, and the width of them all. */
interface Branch {
  readonly node: NameNode;
  readonly children: readonly Branch[];
  readonly width: number;
}

export const mounts: Drawing<MountsModel, object> = {
  draw({ root, lookup }, width) {
    if (!root) return { links: [], items: [paragraph('none', words.mounts.none(), MARGIN, width)] };
    const tree = fit(root, width - 2 * MARGIN);
    const strip = lookup ? pathStrip(lookup, width) : [paragraph('path', words.mounts.noLookup(), 10, width, SMALL)];
    const layout = new Layout(lookup);
    layout.place(tree, MARGIN, lowest(strip, 28) + MARGIN);
    const keys: Key[] = [[words.mounts.node(), swatch(PLAIN)]];
    if (layout.frames.length > 1) keys.push([words.mounts.mountLink(), lineSwatch('text', MOUNT_LINK)]);
    const items = [...strip, ...layout.items, ...legend(keys, lowest(layout.frames) + MARGIN, width)];
    return { backdrop: layout.frames.reverse(), links: layout.links, items };
  },
};

const widthOfNode = ({ name }: NameNode): number => Math.max(NODE.least, Math.min(NODE.most, widthOf(name, NAME) + 10));

/** As many entries as there is room for, and then as far apart as they can be. */
function fit(root: NameNode, room: number): Branch {
  let [samples, gap] = [SAMPLES.root, NODE.gap];
  while (samples > 0 && prune(root, samples, gap).width > room) samples--;
  while (gap < NODE.widestGap && prune(root, samples, gap + 2).width <= room) gap += 2;
  return prune(root, samples, gap);
}

/** A directory's first entries are kept whether they are needed or not, so that they do not come and go. */
function prune(node: NameNode, samples: number, gap: number): Branch {
  const children = node.children
    .filter((child, index) => child.needed || index < samples)
    .map((child) => prune(child, Math.min(samples, SAMPLES.deeper), gap));
  const inner = Math.max(
    widthOfNode(node) + gap,
    children.reduce((sum, child) => sum + child.width, 0),
  );
  return { node, children, width: node.mount ? Math.max(FRAME.least, inner + 2 * FRAME.padding) + NODE.gap : inner };
}

class Layout {
  readonly items: Item[] = [];
  readonly links: Link[] = [];
  /** Innermost first. */
  readonly frames: Item[] = [];

  constructor(private readonly lookup: Lookup | undefined) {}

  place(branch: Branch, left: number, top: number): Item {
    const { node, children, width } = branch;
    const y = node.mount ? top + FRAME.padding : top;
    const [firstItem, firstFrame] = [this.items.length, this.frames.length];
    let x = left + (width - children.reduce((sum, child) => sum + child.width, 0)) / 2;
    const below = children.map((child) => this.place(child, (x += child.width) - child.width, y + LEVEL));
    const middle =
      below.length > 0 ? (centreOf(below[0])[0] + centreOf(below[below.length - 1])[0]) / 2 : left + width / 2;
    const item = this.nodeItem(branch, {
      x: middle - widthOfNode(node) / 2,
      y,
      width: widthOfNode(node),
      height: NODE.height,
    });
    this.items.push(item);
    below.forEach((child, index) => this.links.push(this.edge(node, item, children[index].node, child)));
    if (node.mount) {
      const bottom = lowest([...this.items.slice(firstItem), ...this.frames.slice(firstFrame)]) + FRAME.footing;
      this.frames.push(
        frameOf(node.mount, { x: left + NODE.gap / 2, y: top, width: width - NODE.gap, height: bottom - top }),
      );
    }
    return item;
  }

  private nodeItem({ node, children }: Branch, at: Box): Item {
    const { id, inode, ino, name, isDirectory, cwdOf, mount } = node;
    const { lookup } = this;
    const say = words.mounts;
    const isCovered = node.children.some((child) => child.mount);
    const hidden = node.more + node.children.length - children.length;
    const face = isCovered ? { ...PLAIN, hatched: true } : lookup?.at === id ? tinted('blue') : PLAIN;
    const pids = cwdOf.length > 2 ? `${cwdOf[0]} +${cwdOf.length - 1}` : cwdOf.join(',');
    return {
      ...{
        id: `node ${id}`,
        ...at,
        current: lookup?.at === id,
        state: node.needed && (cwdOf.length > 0 || mount) ? pids : undefined,
      },
      shapes: [
        box(at.width, at.height, face, isDirectory ? 3 : 13),
        centred(name, at.width, 10, { ...NAME, bold: node.needed }),
        centred(String(ino), at.width, 22, { ...SMALL, size: 9 }),
        ...(hidden > 0 && children.length > 0 ? [text(`+${hidden}`, at.width + 5, 22, { ...SMALL, size: 9 })] : []),
        ...(cwdOf.length > 0 ? pill(say.cwd(pids), at.width / 2, at.height + 5, tinted('blue')) : []),
      ],
      explanation: [
        `${name}: ${words.inodeOf(ino, Number.parseInt(inode))}`,
        mount && say.root(),
        isCovered && say.covered(),
        hidden > 0 && say.hidden(hidden),
        cwdOf.length > 0 && words.files.cwdOf(fitted(cwdOf.join(', '), 200)),
      ].filter((line) => typeof line === 'string'),
      action: mount
        ? { kind: 'reveal', table: 'mounts', row: String(mount.dev) }
        : { kind: 'reveal', table: 'inodes', row: inode },
    };
  }

  private edge(parent: NameNode, above: Item, child: NameNode, below: Item): Link {
    const { at, next, crossing } = this.lookup ?? {};
    const isDown = at === parent.id && (next === child.id || (crossing === 'down' && child.mount !== undefined));
    const isUp = at === child.id && (crossing === 'up' || next === parent.id);
    const ends = [
      [centreOf(above)[0], bottomOf(above) + (isUp ? 1 : 0)],
      [centreOf(below)[0], below.y - (isDown ? 1 : 0)],
    ] as const;
    const path = isUp ? straight(ends[1], ends[0]) : straight(...ends);
    const look =
      isDown || isUp
        ? ({ stroke: 'focus', thickness: 2.5, arrow: true } as const)
        : ({ stroke: child.mount ? 'text' : 'line' } as const);
    return { id: `to ${child.id}`, path, ...(child.mount && MOUNT_LINK), ...look };
  }
}

function frameOf({ dev, type, readOnly }: NonNullable<NameNode['mount']>, at: Box): Item {
  const style = dev === 0 ? ({ fill: 'shade', stroke: 'faint' } as const) : tinted(HUES[(dev - 1) % HUES.length]);
  const title = text(`${words.mounts.device(dev)}, ${type}`, 7, at.height - 9, { size: 10, bold: true });
  return {
    ...{ id: `device ${dev}`, ...at },
    shapes: [box(at.width, at.height, style, 8), title],
    explanation: [words.mounts.fileSystem(type, dev), ...(readOnly ? [words.mounts.readOnly()] : [])],
    action: { kind: 'reveal', table: 'mounts', row: String(dev) },
  };
}

/** The path, a component to a box: those behind namei, the one at hand, and those to come. */
function pathStrip({ path, done, name, rest }: Lookup, width: number): Item[] {
  const label = caption('namei', 'namei', MARGIN, 11, { ...NAME, bold: true });
  const components = [...(path.startsWith('/') ? ['/'] : []), ...done, ...(name === undefined ? [] : [name]), ...rest];
  const here = name === undefined ? -1 : components.length - rest.length - 1;
  const start = MARGIN + label.width + 8;
  let [x, y] = [start, 10];
  const boxes = components.map((component, index): Item => {
    const length = Math.min(NODE.most, widthOf(component, NAME) + 12);
    if (x + length > width - MARGIN) [x, y] = [start, y + 22];
    x += length + 4;
    const style =
      index === here ? { ...tinted('blue'), thickness: 2 } : ({ stroke: index < here ? 'faint' : 'line' } as const);
    const progress =
      index === here ? words.mounts.atHand() : index < here ? words.mounts.behind() : words.mounts.ahead();
    return {
      ...{ id: `component ${index}`, x: x - length - 4, y, width: length, height: 18 },
      shapes: [
        box(length, 18, style),
        centred(component, length, 9, { ...NAME, bold: index === here, ink: index < here ? 'muted' : 'text' }),
      ],
      explanation: [component, progress, path],
    };
  });
  return [label, ...boxes];
}
