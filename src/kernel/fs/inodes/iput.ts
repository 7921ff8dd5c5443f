import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { dqfree, ONE_INODE } from '../quota/charge';
import { inodeValue, type Inode } from './inode';
import type { InodeTable } from './inode-table';

/** Unlocks the inode if the caller has it locked. Never waits for a lock: the last reference has no rival. */
export const iput = algorithm(
  {
    name: 'iput',
    summary: 'Gives back a reference to an inode. The last one writes it out, or frees it if it has no name left.',
    table: 'inodes',
    values: { dev: integer, ino: integer, count: integer, links: integer, inode: inodeValue },
    listing: `
      algorithm iput(inode)
          if there are other references
              count one fewer, unlock it and return          @still-referenced
          if no directory entry names it
              free its blocks (itrunc)                       @zero-links
              mark it free on the disk (ifree)               @free
          else if it has changed
              copy it to its block (bdwrite)                 @write-back
          unlock it, and put it on the free list             @to-free-list
          return: it stays cached until its entry is reused  @return
    `,
    situations: {
      'still-referenced': 'An open file, a current directory or a mount still needs it.',
      'zero-links': 'It has no name and now no reference, so nobody can ever reach it again: the file ends here.',
      'write-back': 'Its entry may be reused at any time from now on, so the changes must leave for the disk.',
      'to-free-list': 'Nobody refers to it, but it stays in its hash queue in case it is wanted again soon.',
    },
  },
  function* (trace, inodes: InodeTable, inode: Inode) {
    const { fs, ino, count, links, lock } = inode;
    if (trace?.enter({ dev: fs.dev, ino, count, links, inode })) yield;
    if (count > 1) {
      if (trace?.at('still-referenced')) yield;
      inodes.drop(inode);
      if (lock.heldByCaller) yield* lock.release();
      return;
    }

    if (!lock.heldByCaller) lock.take();
    if (links === 0 && inode.mode !== 0 && !fs.readOnly && !fs.isReserved(ino)) {
      if (trace?.at('zero-links')) yield;
      if (!inode.isSpecial) yield* fs.truncate(inode, 0);
      if (trace?.at('free')) yield;
      if (inode.isDirectory) inodes.dentries.prune((dentry) => dentry.fs === fs && dentry.parent === ino);
      if (fs.ledgers.length > 0) yield* dqfree(fs, inode, ONE_INODE);
      yield* fs.freeInode(inode);
    } else if (inode.changed) {
      if (trace?.at('write-back')) yield;
      yield* fs.writeInode(inode, 'delayed');
    }
    if (trace?.at('to-free-list')) yield;
    // Changes that the disk refused are lost, as a failed delayed write is.
    inode.changed = false;
    fs.lastReferenceGone?.(inode);
    yield* lock.release();
    inodes.drop(inode);
    if (inode.count === 0 && !fs.cachesInodes) inodes.forget(inode);
    if (trace?.at('return', { count: inode.count })) yield;
  },
);

/** iput on the way out: `return yield* putting(inode, E.EACCES)`. */
export function* putting<Result>(inode: Inode, result: Result): Steps<Result> {
  yield* iput(inode.fs.inodes, inode);
  return result;
}
