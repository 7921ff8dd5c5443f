// A file's block map: walking it, reading through it, and laying out a new one.
import { sourceOf, type BlockSource, type Loan } from '../../../hardware/storage';
import { readUint32, writeUint32 } from '../bytes';
import type { InodeRecord } from '../inode-record';
import type { Census } from './census';
import type { RawVolume, Shape } from './raw-volume';

const INDIRECT_LEVELS = 3;

/** Level 0 is data, and level 1 a single indirect block. Answer true to go down into an indirect block. */
export type BlockVisitor = (block: number, level: number, firstLogical: number) => boolean;

/** How many of a file's blocks lie behind one block of this level. */
export function span({ blockSize }: Shape, level: number): number {
  return (blockSize / 4) ** level;
}

/** For each address in an inode, its level and the first of the file's blocks behind it. */
export function mapRoots(shape: Shape): { level: number; logical: number }[] {
  const roots = [];
  for (let index = 0, logical = 0; index < shape.directBlocks + INDIRECT_LEVELS; index++) {
    const level = Math.max(0, index - shape.directBlocks + 1);
    roots.push({ level, logical });
    logical += span(shape, level);
  }
  return roots;
}

/** The size at which a map of this shape is full. */
export function mapCapacity(blockSize: number, directBlocks: number): number {
  const fanOut = blockSize / 4;
  return (directBlocks + fanOut + fanOut ** 2 + fanOut ** 3) * blockSize;
}

/** Visits in the order of the file. On a damaged disk it is for the visitor to keep out of loops and bad blocks. */
export function walkBlocks(volume: RawVolume, inode: InodeRecord, visit: BlockVisitor): void {
  const { shape } = volume;

  function walk(block: number, level: number, firstLogical: number): void {
    if (block === 0 || !visit(block, level, firstLogical) || level === 0) return;
    const bytes = volume.readBlock(block);
    const step = span(shape, level - 1);
    for (let at = 0; at < bytes.length; at += 4) walk(readUint32(bytes, at), level - 1, firstLogical + (at / 4) * step);
  }

  mapRoots(shape).forEach(({ level, logical }, index) => walk(inode.addresses[index], level, logical));
}

/** Holes, and blocks outside the disk, read as zeros. */
export function readContent(volume: RawVolume, inode: InodeRecord, offset: number, length: number): Uint8Array {
  const end = Math.min(offset + length, inode.size);
  const inline = volume.inlineContent?.(inode);
  if (inline) return inline.slice(offset, end);
  const { blockSize, blocks } = volume.shape;
  const content = new Uint8Array(Math.max(0, end - offset));
  walkBlocks(volume, inode, (block, level, logical) => {
    const from = Math.max(offset, logical * blockSize);
    const to = Math.min(end, (logical + span(volume.shape, level)) * blockSize);
    if (from >= to || block >= blocks) return false;
    if (level === 0)
      volume.storage.read(block * blockSize + (from % blockSize), content.subarray(from - offset, to - offset));
    return true;
  });
  return content;
}

/** Data and indirect blocks, for content with no holes. */
export function blocksNeeded(shape: Shape, size: number): number {
  const data = Math.ceil(size / shape.blockSize);
  let total = data;
  let left = data - shape.directBlocks;
  for (let level = 1; left > 0; left -= span(shape, level++)) {
    const here = Math.min(left, span(shape, level));
    for (let below = 1; below <= level; below++) total += Math.ceil(here / span(shape, below));
  }
  return total;
}

/**
 * Gives content to an inode that has no blocks, in the lowest free ones; with `sparse`, blocks of zeros become holes.
 * False if the disk filled up. The caller writes the inode.
 */
export function writeContent(
  census: Census,
  ino: number,
  inode: InodeRecord,
  content: Uint8Array,
  sparse = false,
): boolean {
  const { volume } = census;
  const { shape } = volume;
  const freeBefore = census.freeBlocks;
  let full = false;

  function write(level: number, firstLogical: number): number {
    const start = firstLogical * shape.blockSize;
    if (start >= content.length || full) return 0;
    const part = content.subarray(start, start + span(shape, level) * shape.blockSize);
    if (sparse && part.every((byte) => byte === 0)) return 0;
    full = census.freeBlocks === 0;
    if (full) return 0;
    const block = census.allocateBlock(ino);
    volume.writeBlock(block, level === 0 ? padded(part, shape.blockSize) : indirectBlock(level, firstLogical));
    return block;
  }

  function indirectBlock(level: number, firstLogical: number): Uint8Array {
    const bytes = new Uint8Array(shape.blockSize);
    const step = span(shape, level - 1);
    for (let at = 0; at < bytes.length; at += 4)
      writeUint32(bytes, at, write(level - 1, firstLogical + (at / 4) * step));
    return bytes;
  }

  inode.size = content.length;
  if (volume.storeInline?.(inode, content)) return true;
  inode.addresses = mapRoots(shape).map(({ level, logical }) => write(level, logical));
  volume.contentReplaced?.(inode, freeBefore - census.freeBlocks);
  return !full;
}

/** Like `writeContent`, but the disk only borrows the content, in whole blocks, and so nothing is copied. */
export function lendContent(census: Census, ino: number, inode: InodeRecord, source: BlockSource): boolean {
  const { volume } = census;
  const { shape, storage } = volume;
  const { blockSize } = shape;
  const needed = blocksNeeded(shape, source.size);
  if (census.freeBlocks < needed) return false;
  const runs: (Omit<Loan, 'length'> & { length: number })[] = [];
  let run: (typeof runs)[number] | undefined;

  function place(level: number, logical: number): number {
    const from = logical * blockSize;
    if (from >= source.size) return 0;
    const block = census.allocateBlock(ino);
    const offset = block * blockSize;
    if (level > 0) lendIndirect(offset, level, logical);
    else if (run && run.offset + run.length === offset) run.length += blockSize;
    else runs.push((run = { offset, length: blockSize, source, from }));
    return block;
  }

  function lendIndirect(offset: number, level: number, logical: number): void {
    const step = span(shape, level - 1);
    const bytes = new Uint8Array(Math.min(blockSize, 4 * Math.ceil((source.size / blockSize - logical) / step)));
    for (let at = 0; at < bytes.length; at += 4) writeUint32(bytes, at, place(level - 1, logical + (at / 4) * step));
    storage.borrow({ offset, length: blockSize, source: sourceOf(bytes), from: 0 });
  }

  inode.size = source.size;
  inode.addresses = mapRoots(shape).map(({ level, logical }) => place(level, logical));
  for (const each of runs) storage.borrow(each);
  volume.contentReplaced?.(inode, needed);
  return true;
}

function padded(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes.length === length) return bytes;
  const whole = new Uint8Array(length);
  whole.set(bytes);
  return whole;
}

/** The blocks of a sound map, indirect ones included. */
export function blocksOf(volume: RawVolume, ino: number, inode: InodeRecord): number[] {
  const blocks: number[] = [];
  if (volume.hasBlockMap(ino, inode)) walkBlocks(volume, inode, (block) => blocks.push(block) > 0);
  return blocks;
}
