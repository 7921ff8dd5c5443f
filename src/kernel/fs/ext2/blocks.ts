// The free blocks of an ext2 volume: a bitmap for each group. A bitmap's buffer is its lock, and the counts change
// only while it is held.
import { INODE_FLAGS } from '../../../abi/constants';
import { E, failed } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bdwrite, bwrite } from '../../block/bwrite';
import { getblk } from '../../block/getblk';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { Inode } from '../inodes/inode';
import { credentialsOfCaller, inGroup, isRoot } from '../permissions';
import type { Ext2FileSystem } from './file-system';
import { clearBit, groupOfBlock, groupStart, setBit, testBit } from './format';
import { chooseBlock, claim, goalFor, groupFrom, windowAfter } from './placement';

const values = { dev: integer, ino: integer, group: integer, block: integer };

export const newBlock = algorithm(
  {
    name: 'ext2_new_block',
    summary: 'Finds a free block as near as it can to the rest of the file, and returns it in a buffer of zeros.',
    table: 'groups',
    values: { ...values, goal: integer, count: integer },
    listing: `
      algorithm ext2_new_block(inode)
          goal = the block after the file's last
          if no block is free
              fail with ENOSPC                               @no-space
          if only the reserved ones are, and not for this user
              fail with ENOSPC                               @reserved
          if the goal's group is full
              go to the next that is not                     @other-group
          read the group's bitmap (bread)                    @read-bitmap
          choose the first of these that there is:
              the goal, set aside for this file              @preallocated
              the goal, free                                 @goal
              a free block within 64 of the goal             @near
              the first of eight free blocks in a row        @run
              any free block                                 @any
              a block that is set aside for another file     @taken-back
          if it is a regular file with none set aside
              set aside up to seven blocks that follow       @preallocate
          set the block's bit (bdwrite)                      @mark
          return a buffer of zeros for it (getblk)           @return
    `,
    situations: {
      'no-space': 'Every bit of every bitmap is set.',
      reserved: 'The last few blocks are kept for root, so that a user cannot leave the system with no room to work.',
      'other-group': 'The file has to go on in a group further off, at the cost of a seek.',
      preallocated: 'An earlier write set this block aside, so the file stays in one piece while others grow too.',
      goal: 'The best block is free: the disk will read the file without moving its head.',
      near: 'The goal is taken, but a block close behind it is probably on the same cylinder.',
      run: 'Nothing is free near the goal, so the file starts again where it has room to go on.',
      any: 'Only scraps are left in this group, so the file becomes fragmented.',
      'taken-back': 'Setting blocks aside is only a wish: it never makes another write fail.',
      preallocate: 'Other files will keep off these blocks until this one is closed. They stay free in the bitmap.',
    },
  },
  function* (trace, fs: Ext2FileSystem, inode: Inode, logical: number) {
    const { cache, dev, superblock } = fs;
    const goal = goalFor(fs, inode, logical);
    if (trace?.enter({ dev, ino: inode.ino, goal })) yield;
    for (;;) {
      const group = groupFrom(fs, groupOfBlock(superblock, goal), 'freeBlocks');
      if (group === undefined || isShutOut(fs)) {
        if (trace?.at(group === undefined ? 'no-space' : 'reserved')) yield;
        return E.ENOSPC;
      }
      if (group !== groupOfBlock(superblock, goal) && trace?.at('other-group', { group })) yield;
      if (trace?.at('read-bitmap', { group })) yield;
      const bitmap = yield* bread(cache, dev, fs.groups[group].blockBitmap);
      if (failed(bitmap)) return bitmap;
      // Others may have taken the last blocks while bread slept.
      if (fs.groups[group].freeBlocks === 0 || isShutOut(fs)) {
        yield* brelse(cache, bitmap);
        continue;
      }
      const choice = chooseBlock(fs, inode, group, bitmap.data, goal);
      if (!choice) {
        fs.count(group, 'freeBlocks', -Infinity);
        yield* brelse(cache, bitmap);
        return fs.damaged(`group ${group} counts free blocks that its bitmap does not have`);
      }

      const { block, reason } = choice;
      if (trace?.at(reason, { block })) yield;
      const window = windowAfter(fs, inode, bitmap.data, block);
      if (window && trace?.at('preallocate', { count: window.end - window.start })) yield;
      if (window) fs.windows.set(inode, window);
      if (trace?.at('mark')) yield;
      claim(fs, block);
      setBit(bitmap.data, block - groupStart(superblock, group));
      fs.count(group, 'freeBlocks', -1);
      fs.extensionOf(inode).lastBlock = block;
      yield* bdwrite(cache, bitmap);
      if (!fs.isDataBlock(block)) return fs.damaged(`the bitmap of group ${group} calls block ${block} free`);

      if (trace?.at('return')) yield;
      const buffer = yield* getblk(cache, dev, block);
      buffer.data.fill(0);
      buffer.valid = true;
      return buffer;
    }
  },
);

/** Whether the blocks that are left are reserved, and not for the caller. */
function isShutOut({ superblock, options, cache }: Ext2FileSystem): boolean {
  if (superblock.freeBlocks > superblock.reservedBlocks) return false;
  const credentials = credentialsOfCaller(cache.scheduler);
  if (isRoot(credentials) || credentials.euid === options.resuid) return false;
  return options.resgid === 0 || !inGroup(credentials, options.resgid);
}

/** Takes a block that nothing on the disk points to any longer. */
export const freeBlock = algorithm(
  {
    name: 'ext2_free_blocks',
    summary: "Clears a block's bit in the bitmap of its group.",
    table: 'groups',
    values,
    listing: `
      algorithm ext2_free_blocks(inode, block)
          if the file has the secure-delete attribute
              write zeros over the block (getblk, bwrite)    @secure-delete
          read the bitmap of its group (bread)               @read-bitmap
          if its bit is clear already
              report the damage                              @already-free
          else
              clear it, and count it as free (bdwrite)       @clear
    `,
    situations: {
      'secure-delete':
        'A freed block keeps its contents, for anyone who can read the disk, unless they are overwritten.',
      'already-free': 'Two files had this block, or the bitmap is stale after a crash.',
    },
  },
  function* (trace, fs: Ext2FileSystem, inode: Inode, block: number) {
    const { cache, dev, superblock } = fs;
    const group = groupOfBlock(superblock, block);
    if (trace?.enter({ dev, ino: inode.ino, group, block })) yield;
    if (fs.readOnly) return;
    if (inode.flags & INODE_FLAGS.FS_SECRM_FL) {
      if (trace?.at('secure-delete')) yield;
      const buffer = yield* getblk(cache, dev, block);
      buffer.data.fill(0);
      yield* bwrite(cache, buffer);
    }
    if (trace?.at('read-bitmap')) yield;
    const bitmap = yield* bread(cache, dev, fs.groups[group].blockBitmap);
    if (failed(bitmap)) return;
    const bit = block - groupStart(superblock, group);
    if (!testBit(bitmap.data, bit)) {
      if (trace?.at('already-free')) yield;
      yield* brelse(cache, bitmap);
      fs.damaged(`inode ${inode.ino} had block ${block}, which was free`);
      return;
    }
    if (trace?.at('clear')) yield;
    clearBit(bitmap.data, bit);
    fs.count(group, 'freeBlocks', 1);
    yield* bdwrite(cache, bitmap);
  },
);
