// A mounted disk: its map, what the cache holds of it, and the two free lists of an s5 superblock.
import { printable } from '../../abi/text';
import { BlockFileSystem } from '../../kernel/fs/blocks/block-file-system';
import { blocksOf } from '../../kernel/fs/blocks/inspect';
import { S5FileSystem } from '../../kernel/fs/s5/file-system';
import { decodeLinkBlock } from '../../kernel/fs/s5/format';
import type { BlockRun, Volume } from '../../kernel/fs/tools';
import type { Frame } from '../../kernel/observe/probe';
import { isAlgorithm, type Diagram } from './diagram';
import { mapOfVolume, type DiskMap } from './disk-map';
import { paint } from './runs';
import { volumeOf } from './volumes';

export interface DiskOptions {
  readonly dev: number;
  /** The page of the map that holds this block is shown. */
  readonly block: number;
}

/** Each list is a stack, whose last entry is given out first. */
export interface FreeLists {
  /** The superblock's list, and then those of the first link blocks. Entry 0 of each is the next link block. */
  readonly chain: readonly { readonly block?: number; readonly list: readonly number[] }[];
  readonly inodes: readonly number[];
  readonly remembered: number;
  readonly blocksLockedBy?: number;
  readonly inodesLockedBy?: number;
}

export interface CachedBlock {
  readonly block: number;
  readonly buffer: string;
  readonly dirty: boolean;
}

export interface DiskModel {
  readonly choices: readonly { readonly dev: number; readonly path: string }[];
  readonly dev?: number;
  readonly map?: DiskMap;
  readonly free?: { readonly blocks: number; readonly inodes: number };
  readonly lists?: FreeLists;
  readonly cached: readonly CachedBlock[];
  /** What the algorithm at hand is working on. */
  readonly current: { readonly block?: number; readonly ino?: number };
}

const LINKS_SHOWN = 2;

export const disk: Diagram<DiskModel, DiskOptions> = {
  fits: (frame) => isAlgorithm(frame, 'alloc', 'free', 'ialloc', 'ifree'),

  model({ kernel, frames }, options) {
    const disks = kernel.mounts.mounted.filter((fs) => fs instanceof BlockFileSystem);
    const choices = disks.map(({ dev, root }) => ({ dev, path: printable(root?.path ?? '') }));
    const devs = [options.dev, ...frames.map(({ values }) => values.dev)];
    const fs = devs.map((dev) => disks.find((each) => each.dev === dev)).find(Boolean) ?? disks.at(-1);
    const volume = fs && volumeOf(fs);
    if (!fs || !volume) return { choices, cached: [], current: {} };

    const cached = kernel.cache.buffers
      .filter(({ dev }) => dev === fs.dev)
      .map(({ block, index, delayedWrite }) => ({ block, buffer: String(index), dirty: delayedWrite }));
    const current = currentOn(fs.dev, frames);
    const lists = fs instanceof S5FileSystem ? listsOf(fs) : undefined;
    const unwritten = cached.filter(({ dirty }) => dirty);
    const notable = [...unwritten, ...(lists?.chain ?? []), current];
    const map = mapOfVolume(volume, {
      // The root disk's first page is all /bin, and what a program has written lies beyond it.
      block: options.block ?? current.block ?? unwritten.reduce((last, { block }) => Math.max(last, block ?? 0), 0),
      runs: runsOf(fs, volume),
      paths: new Map(fs.inodes.on(fs).flatMap(({ ino, path }) => (path === undefined ? [] : [[ino, path]]))),
      apart: notable.flatMap(({ block }) => block ?? []),
    });
    const { freeBlocks, freeInodes } = fs.usage();
    return { choices, dev: fs.dev, map, free: { blocks: freeBlocks, inodes: freeInodes }, lists, cached, current };
  },
};

function currentOn(dev: number, frames: readonly Frame[]): DiskModel['current'] {
  const here = frames.filter(({ routine, values }) => routine.kind === 'algorithm' && values.dev === dev);
  return {
    block: here.find(({ values }) => 'block' in values)?.values.block as number | undefined,
    ino: here.find((frame) => isAlgorithm(frame, 'ialloc', 'ifree'))?.values.ino as number | undefined,
  };
}

/** An inode in the table may be newer than its copy in the cache. */
function runsOf(fs: BlockFileSystem, volume: Volume): BlockRun[] {
  const newer = fs.inodes.on(fs).filter((inode) => inode.changed && !inode.isSpecial);
  const inos = new Set<number | undefined>(newer.map(({ ino }) => ino));
  const runs = volume
    .diskMap()
    .map((run): BlockRun => (inos.has(run.ino) ? { start: run.start, count: run.count, use: 'free' } : run));
  const patches = newer.flatMap(({ ino, addresses, isDirectory }) =>
    [...blocksOf(fs, addresses)].map(({ block, depth }): BlockRun => {
      return { start: block, count: 1, ino, use: depth > 0 ? 'indirect' : isDirectory ? 'directory' : 'data' };
    }),
  );
  return paint(runs, patches);
}

function listsOf(fs: S5FileSystem): FreeLists {
  const { superblock, freeListLock, inodeListLock, remembered } = fs;
  const chain: { block?: number; list: number[] }[] = [{ list: [...superblock.freeList] }];
  while (chain.length <= LINKS_SHOWN) {
    const block = chain[chain.length - 1].list.at(0) ?? 0;
    const list = fs.isDataBlock(block) ? decodeLinkBlock(fs.cache.peek(fs.dev, block)) : undefined;
    if (!list) break;
    chain.push({ block, list });
  }
  const locks = { blocksLockedBy: freeListLock.holder, inodesLockedBy: inodeListLock.holder };
  return { chain, inodes: [...superblock.inodeList], remembered, ...locks };
}
