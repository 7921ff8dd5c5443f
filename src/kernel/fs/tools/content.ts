// A file's block map: walking it, reading through it, and laying out a new one.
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
 * False if the disk filled up. The caller writes the inode, and never changes `content`, which the disk points into.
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
  /** Data blocks that follow one another, in the file and on the disk. */
  const runs: { block: number; logical: number; count: number }[] = [];

  function write(level: number, logical: number): number {
    const start = logical * shape.blockSize;
    if (start >= content.length || full) return 0;
    if (sparse && content.subarray(start, start + span(shape, level) * shape.blockSize).every(isZero)) return 0;
    full = census.freeBlocks === 0;
    if (full) return 0;
    const block = census.allocateBlock(ino);
    const run = runs[runs.length - 1] as (typeof runs)[number] | undefined;
    if (level > 0) volume.writeBlock(block, indirectBlock(level, logical));
    else if (run && run.block + run.count === block && run.logical + run.count === logical) run.count++;
    else runs.push({ block, logical, count: 1 });
    return block;
  }

  function indirectBlock(level: number, firstLogical: number): Uint8Array {
    const bytes = new Uint8Array(shape.blockSize);
    const step = span(shape, level - 1);
    const used = Math.min(bytes.length, 4 * Math.ceil((content.length / shape.blockSize - firstLogical) / step));
    for (let at = 0; at < used; at += 4) writeUint32(bytes, at, write(level - 1, firstLogical + (at / 4) * step));
    return bytes;
  }

  inode.size = content.length;
  if (volume.storeInline?.(inode, content)) return true;
  inode.addresses = mapRoots(shape).map(({ level, logical }) => write(level, logical));
  for (const { block, logical, count } of runs) {
    const part = content.subarray(logical * shape.blockSize, (logical + count) * shape.blockSize);
    volume.storage.share(block * shape.blockSize, part);
    volume.storage.write(block * shape.blockSize + part.length, new Uint8Array(count * shape.blockSize - part.length));
  }
  volume.contentReplaced?.(inode, freeBefore - census.freeBlocks);
  return !full;
}

function isZero(byte: number): boolean {
  return byte === 0;
}

/** The blocks of a sound map, indirect ones included. */
export function blocksOf(volume: RawVolume, ino: number, inode: InodeRecord): number[] {
  const blocks: number[] = [];
  if (volume.hasBlockMap(ino, inode)) walkBlocks(volume, inode, (block) => blocks.push(block) > 0);
  return blocks;
}
