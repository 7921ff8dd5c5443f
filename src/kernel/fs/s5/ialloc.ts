// The free inodes of an s5 volume. The mode on the disk says which are free; the superblock's list is only a hint.
import { E, failed, type Errno } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { sleep } from '../../sched/sleep';
import { iget } from '../inodes/iget';
import { inodeValue, type NewInode } from '../inodes/inode';
import { iput, putting } from '../inodes/iput';
import type { S5FileSystem } from './file-system';
import { INODE_LIST_SIZE, INODE_SIZE, inodeCount, inodeMode, inodePlace, ROOT_INO } from './format';

export const ialloc = algorithm(
  {
    name: 'ialloc',
    summary: 'Finds a free inode on the disk, and makes it a new file.',
    table: 'mounts',
    values: { dev: integer, ino: integer, remembered: integer, inode: inodeValue },
    listing: `
      algorithm ialloc(dev, mode)
          repeat
              if the superblock's list is locked
                  sleep until it is unlocked                 @locked
                  start again
              if the list is empty
                  lock it, and fill it from the disk (bread) @scan
                  unlock it (wakeup)                         @unlock
                  if it is still empty
                      fail with ENOSPC                       @no-inodes
              take the number on top of the list             @from-list
              get that inode (iget)                          @get
              if it is not free after all
                  release it (iput), and start again         @race
              give it its mode, and write it (bwrite)        @write
              return it, locked                              @return
    `,
    situations: {
      'from-list': 'The superblock keeps up to a hundred free inode numbers, so that the disk is seldom searched.',
      scan: 'The list has run out. The search starts at the remembered inode, since those before it were in use.',
      locked: 'Another process is filling the list, and is asleep in the middle of its search.',
      race: 'A search listed this inode while another process, which had taken its number, was still asleep in iget.',
      'no-inodes': 'Every inode is in use. Their number was fixed by mkfs, however many blocks are free.',
    },
  },
  function* (trace, fs: S5FileSystem, attributes: NewInode) {
    const { dev, inodes, superblock, inodeListLock: lock } = fs;
    const looksAgain = fs.cache.keeps('ialloc-check');
    if (trace?.enter({ dev })) yield;
    for (;;) {
      if (lock.held) {
        if (trace?.at('locked')) yield;
        yield* sleep(inodes.scheduler, lock.released);
        continue;
      }
      if (superblock.inodeList.length === 0 && superblock.freeInodes > 0) {
        if (trace?.at('scan', { ino: fs.remembered, remembered: fs.remembered })) yield;
        lock.take();
        const error = yield* fillInodeList(fs);
        if (trace?.at('unlock')) yield;
        yield* lock.release();
        if (error) return error;
      }
      const ino = superblock.inodeList.at(-1);
      if (ino === undefined) {
        if (trace?.at('no-inodes')) yield;
        return E.ENOSPC;
      }
      if (trace?.at('from-list', { ino })) yield;
      superblock.inodeList.pop();

      if (trace?.at('get')) yield;
      // One that is known to be in use is not locked: it could be the very directory that the caller has locked.
      const inode = looksAgain && inodes.find(fs, ino)?.mode ? undefined : yield* iget(fs, ino, 'stay');
      if (failed(inode)) return inode;
      if (!inode || (looksAgain && inode.mode !== 0)) {
        if (trace?.at('race')) yield;
        if (inode) yield* iput(inodes, inode);
        continue;
      }

      if (trace?.at('write', { inode })) yield;
      inode.initialise(attributes);
      superblock.freeInodes = Math.max(0, superblock.freeInodes - 1);
      fs.changed = true;
      const error = yield* fs.writeInode(inode, fs.cache.keeps('creat-order') ? 'sync' : 'delayed');
      if (error) {
        inode.links = 0;
        return yield* putting(inode, error);
      }
      if (trace?.at('return')) yield;
      return inode;
    }
  },
);

/** Searches from the remembered inode, and from the start if there is nothing after it. */
function* fillInodeList(fs: S5FileSystem): Steps<Errno | undefined> {
  let found = yield* freeInodesFrom(fs, fs.remembered);
  if (!failed(found) && found.length === 0 && fs.remembered > ROOT_INO) found = yield* freeInodesFrom(fs, ROOT_INO);
  if (failed(found)) return found;
  fs.remembered = found.at(-1) ?? ROOT_INO;
  fs.superblock.inodeList = found.reverse();
  return undefined;
}

function* freeInodesFrom({ cache, dev, superblock }: S5FileSystem, first: number): Steps<number[] | Errno> {
  const found: number[] = [];
  const last = inodeCount(superblock);
  const wantsMore = (ino: number): boolean => ino <= last && found.length < INODE_LIST_SIZE;
  for (let ino = first; wantsMore(ino);) {
    const place = inodePlace(superblock, ino);
    const buffer = yield* bread(cache, dev, place.block);
    if (failed(buffer)) return buffer;
    for (let { at } = place; at < buffer.data.length && wantsMore(ino); at += INODE_SIZE, ino++) {
      if (inodeMode(buffer.data, at) === 0) found.push(ino);
    }
    yield* brelse(cache, buffer);
  }
  return found;
}

/** Takes an inode whose mode is already 0 in the buffer cache. Never sleeps. */
export const ifree = algorithm(
  {
    name: 'ifree',
    summary: 'Notes that an inode is free. If its number is not kept, a later search of the disk finds it.',
    table: 'mounts',
    values: { dev: integer, ino: integer, remembered: integer },
    listing: `
      algorithm ifree(dev, ino)
          count one more free inode
          if the superblock's list is locked
              leave it for a search to find                  @locked
          else if the list has room
              put the number on top                          @to-list
          else if it is lower than the remembered inode
              remember it in that one's place                @remembered
          else
              leave it for the next search                   @dropped
          return                                             @return
    `,
    situations: {
      'to-list': 'The list has room. This inode will be the next to be allocated.',
      remembered: 'The list is full, and the next search would start beyond this inode, so it is made to start here.',
      dropped: 'The list is full, but the next search starts before this inode and will come upon it.',
      locked: 'A search is filling the list. The list is only a hint, so there is no need to wait for it.',
    },
  },
  function* (trace, fs: S5FileSystem, ino: number) {
    const { inodeList } = fs.superblock;
    if (trace?.enter({ dev: fs.dev, ino, remembered: fs.remembered })) yield;
    if (fs.inodeListLock.held) {
      if (trace?.at('locked')) yield;
    } else if (inodeList.length < INODE_LIST_SIZE) {
      if (trace?.at('to-list')) yield;
      if (inodeList.push(ino) === 1) fs.remembered = Math.min(fs.remembered, ino);
    } else if (ino < fs.remembered) {
      if (trace?.at('remembered')) yield;
      inodeList[0] = fs.remembered = ino;
    } else {
      if (trace?.at('dropped')) yield;
    }
    fs.superblock.freeInodes = Math.min(inodeCount(fs.superblock), fs.superblock.freeInodes + 1);
    fs.changed = true;
    if (trace?.at('return')) yield;
  },
);
