import { failed, type Errno } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bwrite } from '../../block/bwrite';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { inodeValue, type Inode } from '../inodes/inode';
import { dqfree, oneBlock } from '../quota/charge';
import type { BlockFileSystem } from './block-file-system';
import { bdwriteFor, bmap, HOLE } from './bmap';
import { POINTER_SIZE, pointersIn, spanOf, subtreeOfEntry, subtreeOfSlot, type Subtree } from './geometry';

/** A block, with all that lies under it, that nothing points to any longer. */
interface Orphan {
  readonly block: number;
  readonly depth: number;
}

/** Takes the inode locked. A size beyond the end leaves a hole. */
export const itrunc = algorithm(
  {
    name: 'itrunc',
    summary: "Sets a file's size, and frees the blocks beyond it. No pointer on the disk ever names a free block.",
    table: 'inodes',
    values: { dev: integer, ino: integer, size: integer, block: integer, inode: inodeValue },
    listing: `
      algorithm itrunc(inode, size)
          zero the rest of the block that the file now ends in
          clear the pointers to the blocks beyond it         @detach
          write the inode, and wait if it lost blocks        @write
          for each block that was cut off, last first
              free it (free), and all that it points to      @free
    `,
  },
  function* (trace, fs: BlockFileSystem, inode: Inode, size: number) {
    if (trace?.enter({ dev: fs.dev, ino: inode.ino, size, inode })) yield;
    const tailError = size < inode.size ? yield* zeroTail(fs, inode, size) : undefined;
    if (tailError) return tailError;

    if (trace?.at('detach')) yield;
    const kept = Math.ceil(size / fs.blockSize);
    const orphans: Orphan[] = [];
    for (let slot = 0; slot < inode.addresses.length; slot++) {
      if (inode.addresses[slot] === HOLE) continue;
      if (yield* detach(fs, inode.addresses[slot], subtreeOfSlot(fs, slot), kept, orphans))
        inode.addresses[slot] = HOLE;
    }
    inode.size = size;
    inode.markModified();

    if (trace?.at('write')) yield;
    const error = yield* fs.writeInode(inode, orphans.length > 0 ? 'sync' : 'delayed');
    if (error) return error;
    const freed = new Set<number>();
    for (const { block, depth } of orphans.reverse()) {
      if (trace?.at('free', { block })) yield;
      yield* freeTree(fs, inode, { block, depth }, freed);
    }
    return undefined;
  },
);

/** So that the file reads as zeros there if it grows again. */
function* zeroTail(fs: BlockFileSystem, inode: Inode, size: number): Steps<Errno | undefined> {
  if (size % fs.blockSize === 0) return undefined;
  const block = yield* bmap(fs, inode, size);
  if (block === HOLE) return undefined;
  const buffer = failed(block) ? block : yield* bread(fs.cache, fs.dev, block);
  if (failed(buffer)) return buffer;
  buffer.data.fill(0, size % fs.blockSize);
  yield* bdwriteFor(fs, inode, buffer);
  return undefined;
}

/** Collects what lies beyond `kept` logical blocks under a pointer, and says whether that is all of it. */
function* detach(fs: BlockFileSystem, block: number, tree: Subtree, kept: number, orphans: Orphan[]): Steps<boolean> {
  if (tree.first >= kept) {
    orphans.push({ block, depth: tree.depth });
    return true;
  }
  if (tree.first + spanOf(fs, tree.depth) <= kept) return false;

  const pointers = yield* readPointers(fs, block);
  const beneath: Orphan[] = [];
  let firstCut = pointers.length;
  for (const [entry, pointer] of pointers.entries()) {
    if (pointer === HOLE) continue;
    if (yield* detach(fs, pointer, subtreeOfEntry(fs, tree, entry), kept, beneath))
      firstCut = Math.min(firstCut, entry);
  }
  if (firstCut < pointers.length) {
    const buffer = yield* bread(fs.cache, fs.dev, block);
    if (failed(buffer)) return false;
    buffer.data.fill(0, firstCut * POINTER_SIZE);
    if (yield* bwrite(fs.cache, buffer)) return false;
  }
  orphans.push(...beneath);
  return false;
}

function* freeTree(fs: BlockFileSystem, inode: Inode, { block, depth }: Orphan, freed: Set<number>): Steps {
  // Damage can make pointers lead outside the disk, or to the same blocks over and over.
  if (!fs.isDataBlock(block) || freed.has(block)) return;
  freed.add(block);
  if (depth > 0) {
    for (const pointer of (yield* readPointers(fs, block)).reverse()) {
      if (pointer !== HOLE) yield* freeTree(fs, inode, { block: pointer, depth: depth - 1 }, freed);
    }
  }
  if (fs.ledgers.length > 0) yield* dqfree(fs, inode, oneBlock(fs));
  yield* fs.freeBlock(inode, block);
  if (inode.blocks) inode.blocks--;
  inode.changed = true;
}

/** None if the block cannot be read: what it points to is then lost until fsck finds it. */
function* readPointers(fs: BlockFileSystem, block: number): Steps<number[]> {
  if (!fs.isDataBlock(block)) return [];
  const buffer = yield* bread(fs.cache, fs.dev, block);
  if (failed(buffer)) return [];
  const pointers = pointersIn(buffer.data);
  yield* brelse(fs.cache, buffer);
  return pointers;
}
