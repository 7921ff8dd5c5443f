// The free blocks of an s5 volume: a list in the superblock, whose last entry is a block that holds the next list.
import { E, failed } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bwrite } from '../../block/bwrite';
import { getblk } from '../../block/getblk';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import { sleep } from '../../sched/sleep';
import type { S5FileSystem } from './file-system';
import { decodeLinkBlock, encodeLinkBlock, FREE_LIST_SIZE } from './format';

const END_OF_CHAIN = 0;
const LOCKED = 'Another process is moving the list to or from the disk, and has left it half changed while it sleeps.';

export const alloc = algorithm(
  {
    name: 'alloc',
    summary: 'Takes a block off the free list, and returns it in a buffer of zeros.',
    table: 'mounts',
    values: { dev: integer, block: integer },
    listing: `
      algorithm alloc(dev)
          while the superblock's list is locked
              sleep until it is unlocked                     @locked
          if the list holds no block
              fail with ENOSPC                               @no-space
          if it holds more than one
              take the block on top                          @from-list
          else
              take the last, and lock the list               @refill
              read the next list from that block (bread)     @read-list
              unlock the list (wakeup)                       @unlock
          get a buffer for the block (getblk)                @get
          return it, filled with zeros                       @return
    `,
    situations: {
      'from-list': 'The superblock keeps up to fifty free block numbers, so most allocations need no disk.',
      refill: 'The last block on the list holds the next list, which must be read before the block is given away.',
      locked: LOCKED,
      'no-space': 'The chain of lists has ended: every block belongs to a file.',
    },
  },
  function* (trace, fs: S5FileSystem) {
    const { cache, dev, superblock, freeListLock: lock } = fs;
    if (trace?.enter({ dev })) yield;
    while (lock.held) {
      if (trace?.at('locked')) yield;
      yield* sleep(cache.scheduler, lock.released);
    }
    const block = superblock.freeList.at(-1) ?? END_OF_CHAIN;
    if (block === END_OF_CHAIN) {
      if (trace?.at('no-space')) yield;
      return E.ENOSPC;
    }
    if (!fs.isDataBlock(block)) return fs.damaged(`its free list holds block ${block}`);

    if (superblock.freeList.length > 1) {
      if (trace?.at('from-list', { block })) yield;
      superblock.freeList.pop();
    } else {
      if (trace?.at('refill', { block })) yield;
      lock.take();
      if (trace?.at('read-list')) yield;
      const link = yield* bread(cache, dev, block);
      const list = failed(link) ? undefined : decodeLinkBlock(link.data);
      if (!failed(link)) yield* brelse(cache, link);
      if (list) superblock.freeList = list;
      if (trace?.at('unlock')) yield;
      yield* lock.release();
      if (!list) return fs.damaged(`block ${block} should hold part of the free list`);
    }
    superblock.freeBlocks = Math.max(0, superblock.freeBlocks - 1);
    fs.changed = true;

    if (trace?.at('get')) yield;
    const buffer = yield* getblk(cache, dev, block);
    buffer.data.fill(0);
    buffer.valid = true;
    if (trace?.at('return')) yield;
    return buffer;
  },
);

export const free = algorithm(
  {
    name: 'free',
    summary: 'Puts a block back on the free list.',
    table: 'mounts',
    values: { dev: integer, block: integer },
    listing: `
      algorithm free(dev, block)
          while the superblock's list is locked
              sleep until it is unlocked                     @locked
          if the list has room
              put the block on top                           @to-list
          else
              lock the list                                  @new-link-block
              write it into the block (getblk, bwrite)       @write-list
              begin a new list with the block alone          @begin
              unlock the list (wakeup)
          return                                             @return
    `,
    situations: {
      'to-list': 'The list has room, so no disk is needed. This block will be the next to be allocated.',
      'new-link-block': 'The list is full, so the freed block itself is used to store it, and heads the chain.',
      locked: LOCKED,
    },
  },
  function* (trace, fs: S5FileSystem, block: number) {
    const { cache, dev, superblock, freeListLock: lock } = fs;
    if (trace?.enter({ dev, block })) yield;
    while (lock.held) {
      if (trace?.at('locked')) yield;
      yield* sleep(cache.scheduler, lock.released);
    }
    if (superblock.freeList.length < FREE_LIST_SIZE) {
      if (trace?.at('to-list')) yield;
      if (superblock.freeList.length === 0) superblock.freeList.push(END_OF_CHAIN);
      superblock.freeList.push(block);
    } else {
      if (trace?.at('new-link-block')) yield;
      lock.take();
      if (trace?.at('write-list')) yield;
      const link = yield* getblk(cache, dev, block);
      encodeLinkBlock(superblock.freeList, link.data.fill(0));
      const error = yield* bwrite(cache, link);
      if (trace?.at('begin')) yield;
      // A block that cannot be written is better lost than made a link of the chain.
      if (!error) superblock.freeList = [block];
      yield* lock.release();
      if (error) return;
    }
    superblock.freeBlocks++;
    fs.changed = true;
    if (trace?.at('return')) yield;
  },
);
