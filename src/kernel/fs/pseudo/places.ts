// An inode number spells the way to its node, so nothing has to be remembered. Less one, it is a number whose digits,
// lowest first, choose an entry in each directory: names count from 1, and numbers from MAX_NAMES.
import { MAX_NAMES, type DirectoryNode, type PseudoNode } from './nodes';

export const ROOT_INO = 1;

export interface Located {
  readonly node: PseudoNode;
  readonly ino: number;
  readonly name: string;
  readonly parent?: Located;
  /** What a digit is worth in the inode numbers of its entries. */
  readonly scale: number;
}

/** Nothing if it has gone, or never was. */
export function locate(root: DirectoryNode, ino: number): Located | undefined {
  let place: Located | undefined = { node: root, ino: ROOT_INO, name: '', scale: 1 };
  while (place && place.ino !== ino) {
    if (place.node.kind !== 'directory') return undefined;
    place = childAt(place, Math.floor((ino - ROOT_INO) / place.scale) % baseOf(place.node));
  }
  return place;
}

export function childNamed(parent: Located, name: string): Located | undefined {
  if (/^(0|[1-9]\d*)$/.test(name)) return childAt(parent, MAX_NAMES + Number(name));
  return childAt(parent, namesIn(parent).indexOf(name) + 1);
}

/** In rising order. */
export function digitsIn(parent: Located): number[] {
  const numbers = (parent.node.kind === 'directory' && parent.node.numbered?.all()) || [];
  return [
    ...namesIn(parent).map((_, index) => index + 1),
    ...numbers.sort((a, b) => a - b).map((number) => MAX_NAMES + number),
  ];
}

export function childAt(parent: Located, digit: number): Located | undefined {
  const { node: directory, ino, scale } = parent;
  if (directory.kind !== 'directory' || digit < 1 || digit >= baseOf(directory)) return undefined;
  const number = digit - MAX_NAMES;
  const [name, node] =
    number >= 0
      ? [String(number), directory.numbered?.at(number)]
      : (Object.entries(directory.named?.() ?? {}).at(digit - 1) ?? ['']);
  return node && { node, name, parent, ino: ino + digit * scale, scale: scale * baseOf(directory) };
}

function namesIn({ node }: Located): string[] {
  return node.kind === 'directory' ? Object.keys(node.named?.() ?? {}) : [];
}

function baseOf({ numbered }: DirectoryNode): number {
  return MAX_NAMES + (numbered?.limit ?? 0);
}
