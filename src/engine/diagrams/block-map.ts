// One inode's block map, with each indirect block opened along one route: bmap's, if it is running.
import { printable } from '../../abi/text';
import { BlockFileSystem } from '../../kernel/fs/blocks/block-file-system';
import * as geometry from '../../kernel/fs/blocks/geometry';
import { Inode, inodeId } from '../../kernel/fs/inodes/inode';
import type { Frame } from '../../kernel/observe/probe';
import { isAlgorithm, markedValue, type Diagram, type Stop } from './diagram';

export interface BlockMapOptions {
  readonly inode: string;
  /** Indirect blocks are opened on the way to this logical block. */
  readonly logical: number;
}

/** A block number, in a slot of the inode or an entry of an indirect block. */
export interface Pointer {
  readonly index: number;
  /** 0 for a hole. */
  readonly block: number;
  /** How many indirect blocks lie between it and the data. */
  readonly depth: number;
  /** The logical blocks that it leads to. */
  readonly first: number;
  readonly last: number;
  /** The row of the buffer that holds the block. */
  readonly buffer?: string;
  readonly dirty: boolean;
  /** A few entries of an indirect block that is open, and how many of all are in use. */
  readonly entries?: readonly Pointer[];
  readonly used?: number;
}

export interface Walk {
  readonly offset: number;
  readonly logical: number;
  readonly byte: number;
  /** The inode's slot, then an entry of each indirect block. */
  readonly route: readonly number[];
  /** How many steps of the route bmap has read. */
  readonly taken: number;
}

export interface MappedFile {
  readonly id: string;
  readonly ino: number;
  readonly path?: string;
}

export interface BlockMapModel {
  /** The inodes in the table that have a block map. */
  readonly choices: readonly MappedFile[];
  readonly file?: MappedFile & { readonly size: number; readonly blockSize: number; readonly slots: Pointer[] };
  readonly walk?: Walk;
}

const ENTRIES_SHOWN = 3;

export const blockMap: Diagram<BlockMapModel, BlockMapOptions> = {
  fits: (frame) => isAlgorithm(frame, 'bmap', 'itrunc', 'readi', 'writei'),

  model(stop, options) {
    const mapped = stop.kernel.inodes.entries.filter(hasBlockMap);
    const inode = mapped.find((each) => nameOf(each).id === options.inode) ?? likeliest(stop, mapped);
    const choices = mapped.map(nameOf);
    if (!inode) return { choices };
    const fs = inode.fs as BlockFileSystem;
    const frame = stop.frames.find((each) => isAlgorithm(each, 'bmap') && each.values.inode === inode);
    const logical = (frame?.values.logical as number | undefined) ?? options.logical ?? -1;
    const route = { logical, isWalked: frame !== undefined };
    const slots = inode.addresses.map((block, slot) =>
      pointerTo(fs, route, { index: slot, block, ...geometry.subtreeOfSlot(fs, slot) }, true),
    );
    const file = { ...nameOf(inode), size: inode.size, blockSize: fs.blockSize, slots };
    return { choices, file, walk: frame && walkOf(fs, frame, slots) };
  },
};

function hasBlockMap(inode: Inode): boolean {
  return inode.owner instanceof BlockFileSystem && inode.mode !== 0 && !inode.isSpecial;
}

function nameOf({ dev, ino, path }: Inode): MappedFile {
  return { id: inodeId(dev, ino), ino, path: path && printable(path) };
}

/** The inode that the kernel is working on, or else the file that the user was most likely thinking of. */
function likeliest({ kernel, frames }: Stop, mapped: readonly Inode[]): Inode | undefined {
  const open = kernel.files.entries.map(({ inode }) => inode).reverse();
  const released = kernel.inodes.freeList.toArray().reverse();
  const regular = [...open, ...released].filter((inode) => inode.isRegular);
  return [markedValue(frames, Inode), ...regular, ...mapped].find((inode) => inode && mapped.includes(inode));
}

type Place = geometry.Subtree & { readonly index: number; readonly block: number };

/** A route that bmap is walking is followed even through blocks that are not there, to show where they would go. */
type Route = { readonly logical: number; readonly isWalked: boolean };

function pointerTo(fs: BlockFileSystem, route: Route, place: Place, open: boolean): Pointer {
  const { block, depth, first } = place;
  const { logical, isWalked } = route;
  const buffer = block === 0 ? undefined : fs.cache.find(fs.dev, block);
  const last = first + geometry.spanOf(fs, depth) - 1;
  const pointer = { ...place, last, buffer: buffer && String(buffer.index), dirty: buffer?.delayedWrite ?? false };
  const isOnRoute = logical >= first && logical <= last;
  if (!open || depth === 0 || !(fs.isDataBlock(block) || (block === 0 && isOnRoute && isWalked))) return pointer;

  const blocks = geometry.pointersIn(block === 0 ? new Uint8Array(fs.blockSize) : fs.cache.peek(fs.dev, block));
  const used = blocks.flatMap((each, index) => (each === 0 ? [] : index));
  const opened = isOnRoute ? Math.floor((logical - first) / geometry.spanOf(fs, depth - 1)) : (used.at(0) ?? 0);
  const entries = entriesToShow(used, opened).map((index) => {
    const entry = { index, block: blocks[index], ...geometry.subtreeOfEntry(fs, place, index) };
    return pointerTo(fs, route, entry, index === opened);
  });
  return { ...pointer, entries, used: used.length };
}

/** The opened entry, the first and the last in use, and the opened one's neighbours, by which a user can walk along. */
function entriesToShow(used: readonly number[], opened: number): number[] {
  const neighbours = [used.findLast((index) => index < opened), used.find((index) => index > opened)];
  const wanted = used.length <= ENTRIES_SHOWN ? used : [used.at(0), used.at(-1), ...neighbours];
  return [...new Set([opened, ...wanted])].filter((index) => index !== undefined).sort((a, b) => a - b);
}

function walkOf(fs: BlockFileSystem, frame: Frame, slots: readonly Pointer[]): Walk {
  const { offset, logical, byte, block } = frame.values as Record<string, number>;
  const { slot, entries } = geometry.routeTo(fs, logical);
  const route = [slot, ...entries];
  const blocks = [slots[slot].block];
  for (let pointer: Pointer | undefined = slots[slot]; pointer && blocks.length < route.length;) {
    pointer = pointer.entries?.find(({ index }) => index === route[blocks.length]);
    if (pointer) blocks.push(pointer.block);
  }
  // At a hole, and while it fills one, bmap stands at the first 0 of its route.
  const { label } = frame.mark;
  const standing = ['hole', 'allocate', 'point'].includes(label) ? blocks.indexOf(0) : blocks.indexOf(block);
  return { offset, logical, byte, route, taken: frame.mark === frame.routine.entry ? 0 : Math.max(standing, 0) + 1 };
}
