import { failed, type Errno } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import type { Buffer } from '../../block/buffer';
import { bdwrite, bwrite } from '../../block/bwrite';
import { writeRefusal } from '../../block/host-room';
import { algorithm } from '../../observe/algorithm';
import { integer, listOf } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { readUint32, writeUint32 } from '../bytes';
import { inodeValue, type Inode } from '../inodes/inode';
import { dqalloc, dqfree, oneBlock } from '../quota/charge';
import type { BlockFileSystem } from './block-file-system';
import { LEVELS, POINTER_SIZE, routeTo } from './geometry';

export const HOLE = 0;

/** Takes the inode locked, and an offset that its block map can reach. */
export const bmap = algorithm(
  {
    name: 'bmap',
    summary: 'Finds the disk block that holds a byte of a file, allocating it if the byte is to be written.',
    table: 'inodes',
    values: {
      ...{ dev: integer, ino: integer, offset: integer, logical: integer, byte: integer },
      ...{ slot: integer, entries: listOf(integer), block: integer, inode: inodeValue },
    },
    listing: `
      algorithm bmap(inode, offset)
          logical block = offset / block size
          choose the inode's slot that leads to it:
              a direct block                                 @direct
              or the single indirect block                   @single
              or the double indirect block                   @double
              or the triple indirect block                   @triple
          repeat
              if the block number is 0
                  if the caller is only reading
                      return "no block"                      @hole
                  get a block of zeros (alloc)               @allocate
                  put its number where the 0 was             @point
              if no level of indirection is left
                  return the block number                    @return
              read the next number from it (bread)           @indirect
    `,
    situations: {
      direct: 'The inode itself holds the numbers of the first blocks, so a small file costs no extra read.',
      single: 'The block lies beyond the direct ones: its number is in a block of numbers.',
      double: 'The block lies beyond the single indirect: two blocks of numbers lead to it.',
      triple: 'The block lies beyond the double indirect: three blocks of numbers lead to it.',
      hole: 'Nothing was ever written here, so there is no block, and a read gives zeros.',
      allocate: 'A write needs a block here. An indirect block reaches the disk, zeroed, before anything points to it.',
    },
  },
  function* (trace, fs: BlockFileSystem, inode: Inode, offset: number, purpose: 'read' | 'write' = 'read') {
    const logical = Math.floor(offset / fs.blockSize);
    if (trace?.enter({ dev: fs.dev, ino: inode.ino, offset, logical, byte: offset % fs.blockSize, inode })) yield;
    const { slot, entries } = routeTo(fs, logical);
    if (trace?.at(LEVELS[entries.length], { slot, entries })) yield;

    let parent = HOLE;
    let block = inode.addresses[slot];
    for (let level = 0; ; level++) {
      if (block === HOLE) {
        if (purpose === 'read') {
          if (trace?.at('hole')) yield;
          return HOLE;
        }
        if (trace?.at('allocate')) yield;
        const fresh = yield* newBlock(fs, inode, logical, level < entries.length || inode.isDirectory);
        if (failed(fresh)) return fresh;
        block = fresh;
        if (trace?.at('point', { block })) yield;
        if (level === 0) inode.addresses[slot] = block;
        const error = level === 0 ? undefined : yield* writePointer(fs, inode, parent, entries[level - 1], block);
        if (error) return error;
      }
      if (!fs.isDataBlock(block)) return fs.damaged(`inode ${inode.ino} points to block ${block}`);
      if (level === entries.length) {
        if (trace?.at('return', { block })) yield;
        return block;
      }
      if (trace?.at('indirect', { block })) yield;
      parent = block;
      const buffer = yield* bread(fs.cache, fs.dev, parent);
      if (failed(buffer)) return buffer;
      block = readUint32(buffer.data, entries[level] * POINTER_SIZE);
      yield* brelse(fs.cache, buffer);
    }
  },
);

/** bdwrite, noting whose block it is so that fsync can find it. */
export function bdwriteFor(fs: BlockFileSystem, inode: Inode, buffer: Buffer): Steps {
  buffer.ino = inode.ino;
  return bdwrite(fs.cache, buffer);
}

/** After a crash, a pointer to metadata that was never written would make old data be taken for it. */
function* newBlock(fs: BlockFileSystem, inode: Inode, logical: number, isMetadata: boolean): Steps<number | Errno> {
  const refusal = writeRefusal(fs.inodes) ?? (fs.ledgers.length > 0 && (yield* dqalloc(fs, inode, oneBlock(fs))));
  if (refusal) return refusal;
  const buffer = yield* fs.allocateBlock(inode, logical);
  if (failed(buffer) && fs.ledgers.length > 0) yield* dqfree(fs, inode, oneBlock(fs));
  if (failed(buffer)) return buffer;
  const { block } = buffer;
  const error = isMetadata ? yield* bwrite(fs.cache, buffer) : yield* bdwriteFor(fs, inode, buffer);
  if (failed(error)) return error;
  if (inode.blocks !== undefined) inode.blocks++;
  inode.changed = true;
  return block;
}

function* writePointer(
  fs: BlockFileSystem,
  inode: Inode,
  indirect: number,
  entry: number,
  pointer: number,
): Steps<Errno | undefined> {
  const buffer = yield* bread(fs.cache, fs.dev, indirect);
  if (failed(buffer)) return buffer;
  writeUint32(buffer.data, entry * POINTER_SIZE, pointer);
  if (inode.isDirectory) return yield* bwrite(fs.cache, buffer);
  yield* bdwriteFor(fs, inode, buffer);
  return undefined;
}
