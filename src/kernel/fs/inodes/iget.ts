import { E } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import { sleep } from '../../sched/sleep';
import type { FileSystem } from '../file-system';
import { inodeValue } from './inode';

/**
 * Returns the inode referenced and locked. The reference is taken before anything can sleep, so a caller that has
 * just read the number from a directory gets that very file, even if it is unlinked meanwhile.
 */
export const iget = algorithm(
  {
    name: 'iget',
    summary: 'Finds an inode in the inode table, or reads it into the entry that has gone unused the longest.',
    table: 'inodes',
    values: { dev: integer, ino: integer, inode: inodeValue },
    listing: `
      algorithm iget(dev, ino)
          repeat
              search the inode's hash queue                  @search
              if the inode is there
                  if it is locked
                      sleep until it is unlocked             @locked
                      start again
                  if a file system is mounted on it
                      start again with that one's root       @mount-point
                  count a reference, and lock it             @hit
                  return it                                  @return-cached
              if every entry is in use
                  fail with ENFILE                           @table-full
              take a free entry, and read into it (bread)    @read
              return it, locked, with one reference          @return-read
    `,
    situations: {
      hit: 'The inode is in the table already, in use or left on the free list, so the disk is not needed.',
      locked: 'Another process is in the middle of a system call on this inode.',
      'mount-point': 'A directory that is mounted on is covered: its number now leads to the root of the other disk.',
      read: 'The inode is not in the table, so it is copied from its block of the inode list.',
      'table-full': 'A process may keep a file open for ever, so waiting for an entry is no use: this is an error.',
    },
  },
  function* (trace, fs: FileSystem, ino: number, mounts: 'cross' | 'stay' = 'cross') {
    const { inodes } = fs;
    if (trace?.enter({ dev: fs.dev, ino })) yield;
    for (;;) {
      if (trace?.at('search', { dev: fs.dev, ino })) yield;
      const cached = inodes.find(fs, ino);
      if (cached?.lock.held) {
        if (trace?.at('locked', { inode: cached })) yield;
        inodes.hold(cached);
        yield* sleep(inodes.scheduler, cached.lock.released);
        inodes.drop(cached);
        continue;
      }
      if (cached?.mountedHere && mounts === 'cross') {
        if (trace?.at('mount-point', { inode: cached })) yield;
        fs = cached.mountedHere;
        ino = fs.rootIno;
        continue;
      }
      if (cached) {
        if (trace?.at('hit', { inode: cached })) yield;
        inodes.hold(cached).lock.take();
        if (trace?.at('return-cached')) yield;
        return cached;
      }

      if (inodes.full) {
        if (trace?.at('table-full')) yield;
        return E.ENFILE;
      }
      if (trace?.at('read')) yield;
      const inode = inodes.assign(fs, ino);
      inode.lock.take();
      const error = yield* fs.readInode(inode);
      if (error) {
        inodes.forget(inode);
        yield* inode.lock.release();
        inodes.drop(inode);
        return error;
      }
      if (trace?.at('return-read', { inode })) yield;
      return inode;
    }
  },
);
