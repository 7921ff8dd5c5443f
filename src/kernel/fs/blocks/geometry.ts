// The arithmetic of a block map.
import { readUint32 } from '../bytes';

export const POINTER_SIZE = 4;
export const LEVELS = ['direct', 'single', 'double', 'triple'] as const;

export interface Geometry {
  readonly blockSize: number;
  readonly directBlocks: number;
}

/** The part of a file that one block number leads to. */
export interface Subtree {
  /** How many indirect blocks lie between it and the data; 0 for a data block. */
  readonly depth: number;
  /** Its first logical block. */
  readonly first: number;
}

export function spanOf({ blockSize }: Geometry, depth: number): number {
  let span = 1;
  for (let level = 0; level < depth; level++) span *= blockSize / POINTER_SIZE;
  return span;
}

export function subtreeOfSlot(geometry: Geometry, slot: number): Subtree {
  if (slot <= geometry.directBlocks) return { depth: slot < geometry.directBlocks ? 0 : 1, first: slot };
  const before = subtreeOfSlot(geometry, slot - 1);
  return { depth: before.depth + 1, first: before.first + spanOf(geometry, before.depth) };
}

export function subtreeOfEntry(geometry: Geometry, parent: Subtree, entry: number): Subtree {
  return { depth: parent.depth - 1, first: parent.first + entry * spanOf(geometry, parent.depth - 1) };
}

/** The way to a logical block: a slot of the inode, then an entry in each indirect block. */
export function routeTo(geometry: Geometry, logical: number): { slot: number; entries: number[] } {
  const entries: number[] = [];
  if (logical < geometry.directBlocks) return { slot: logical, entries };
  let left = logical - geometry.directBlocks;
  let depth = 1;
  while (left >= spanOf(geometry, depth)) left -= spanOf(geometry, depth++);
  for (let level = depth - 1; level >= 0; level--) {
    entries.push(Math.floor(left / spanOf(geometry, level)));
    left %= spanOf(geometry, level);
  }
  return { slot: geometry.directBlocks + depth - 1, entries };
}

/** The greatest size that a block map can describe. */
export function reachOf(geometry: Geometry): number {
  return subtreeOfSlot(geometry, geometry.directBlocks + LEVELS.length - 1).first * geometry.blockSize;
}

export function pointersIn(block: Uint8Array): number[] {
  const pointers: number[] = [];
  for (let at = 0; at < block.length; at += POINTER_SIZE) pointers.push(readUint32(block, at));
  return pointers;
}
