// Calls on where the pages of a region are: in memory, or on the disk.
import { PAGE_SHIFT, PAGE_SIZE, STACK_TOP } from '../../abi/address-space';
import { E, failed, type Errno } from '../../abi/errors';
import { MEMORY_ADVICE, MEMORY_LOCKS, MSYNC } from '../../abi/memory-constants';
import { Access } from '../../hardware/page-table';
import { inodeValue } from '../fs/inodes/inode';
import type { AddressSpace } from '../memory/address-space';
import { lockRefusal } from '../memory/allowance';
import { prefetch } from '../memory/fetch';
import { FilePages } from '../memory/file-pages';
import { isInCore, statusesOf } from '../memory/page-states';
import { indexIn, pagesOf, totalPages, type Range, type Region } from '../memory/regions';
import { populate, vfault } from '../memory/vfault';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { rangeOf } from './ranges';
import { systemCall, type Arguments } from './system-call';

const { MADV_SEQUENTIAL, MADV_WILLNEED, MADV_DONTNEED, MADV_FREE, MADV_DOFORK } = MEMORY_ADVICE;
const EVERYTHING: Range = { start: 0, end: STACK_TOP };

/** The pages of its object that a region maps: the first, and the one after the last. */
function indexesOf(region: Region): [first: number, end: number] {
  return [indexIn(region, region.start >> PAGE_SHIFT), indexIn(region, region.end >> PAGE_SHIFT)];
}

export const msync = systemCall(
  'msync',
  {
    table: 'regions',
    values: { inode: inodeValue },
    listing: `
      for each shared mapping of a file in the range
          lock the inode
          pass its dirty pages to the cache (pageout)      @write
          with MS_SYNC
              wait until they are on the disk (bflush)     @flush
          unlock it
    `,
    situations: { flush: 'Other processes see a store at once. Only now would it outlast a crash.' },
  },
  function* (trace, _kernel, { space }, args) {
    const { flags } = args;
    const both = MSYNC.MS_SYNC | MSYNC.MS_ASYNC;
    const range = flags & ~(both | MSYNC.MS_INVALIDATE) || (flags & both) === both ? E.EINVAL : rangeOf(args);
    if (failed(range)) return range;
    for (const region of space.regionsIn(range)) {
      const { object: file, shared, locked } = region;
      // There is no other copy of a page to invalidate.
      if (locked && flags & MSYNC.MS_INVALIDATE) return E.EBUSY;
      if (!shared || !(file instanceof FilePages)) continue;
      const { inode, fs } = file;
      yield* inode.lock.acquire();
      if (trace?.at('write', { inode })) yield;
      let error = yield* file.writeBack(...indexesOf(region));
      if (flags & MSYNC.MS_SYNC) {
        if (trace?.at('flush')) yield;
        error = (yield* fs.flushFile(inode)) ?? error;
      }
      yield* inode.lock.release();
      if (error) return error;
    }
    return space.isMapped(range) ? 0 : E.ENOMEM;
  },
);

export const madvise = systemCall(
  'madvise',
  {
    table: 'regions',
    listing: `
      for each region in the range
          if its pages are not needed
              free their frames and swap slots             @discard
          else if they will be needed
              read them, while frames are spare (pagein)   @prefetch
          else
              note the advice, for vfault and for fork     @note
    `,
    situations: {
      discard:
        "This is no mere hint: what the process had written privately is gone, and reads as zeros or the file's.",
      prefetch: 'The faults that follow will find the pages in memory.',
    },
  },
  function* (trace, _kernel, { space }, args) {
    const { advice } = args;
    const range = Object.values<number>(MEMORY_ADVICE).includes(advice) ? rangeOf(args) : E.EINVAL;
    if (failed(range)) return range;
    for (const region of space.regionsIn(range)) {
      if (advice === MADV_DONTNEED || advice === MADV_FREE) {
        if (region.locked || (advice === MADV_FREE && region.object)) return E.EINVAL;
        if (trace?.at('discard')) yield;
        space.discard(region);
        yield* space.pager.relieve();
      } else if (advice === MADV_WILLNEED) {
        if (trace?.at('prefetch')) yield;
        yield* bringIn(space, region);
      } else {
        if (trace?.at('note')) yield;
        space.change(region, advice <= MADV_SEQUENTIAL ? { advice } : { inherited: advice === MADV_DOFORK });
      }
    }
    return space.isMapped(range) ? 0 : E.ENOMEM;
  },
);

function* bringIn(space: AddressSpace, region: Region): Steps {
  const { frames, highWater } = space.pager;
  if (region.object instanceof FilePages) yield* prefetch(region.object, ...indexesOf(region));
  for (const { page, state } of statusesOf(space, region)) {
    if (frames.available <= highWater || region.access === 0) return;
    if (state === 'swapped') yield* vfault(space, page * PAGE_SIZE, Access.Read);
  }
}

export const mincore = systemCall(
  'mincore',
  {
    table: 'regions',
    listing: `
      for each page of the range
          note whether the process or its file has a frame
      copy the answers to the process                      @copy
    `,
  },
  function* (trace, _kernel, { space }, args) {
    const range = rangeOf(args);
    if (failed(range)) return range;
    if (!space.isMapped(range)) return E.ENOMEM;
    const answers = new Uint8Array(pagesOf(range));
    for (const region of space.regionsIn(range)) {
      for (let page = region.start >> PAGE_SHIFT; page < region.end >> PAGE_SHIFT; page++) {
        answers[page - (range.start >> PAGE_SHIFT)] = Number(isInCore(space, region, page));
      }
    }
    if (trace?.at('copy')) yield;
    return yield* space.copyOut(args.vector, answers);
  },
);

export const mlock = systemCall(
  'mlock',
  {
    table: 'regions',
    listing: `
      check that the limit and memory allow it
      mark the regions of the range as locked              @lock
      touch each of their pages (vfault)
    `,
  },
  function* (trace, _kernel, process, args) {
    const range = mappedRangeOf(process.space, args);
    if (failed(range)) return range;
    if (trace?.at('lock')) yield;
    return yield* lockRange(process, range, true);
  },
);

export const mlockall = systemCall(
  'mlockall',
  {
    table: 'regions',
    listing: `
      with MCL_CURRENT
          lock every region, and touch its pages (vfault)  @lock
      note whether regions that come later are to be locked
    `,
  },
  function* (trace, _kernel, process, { flags }) {
    if (flags === 0 || flags & ~(MEMORY_LOCKS.MCL_CURRENT | MEMORY_LOCKS.MCL_FUTURE)) return E.EINVAL;
    const locksNow = (flags & MEMORY_LOCKS.MCL_CURRENT) !== 0;
    if (locksNow && trace?.at('lock')) yield;
    const error = locksNow ? yield* lockRange(process, EVERYTHING, false) : lockRefusal(process, 0);
    if (!error) process.space.locksFuture = (flags & MEMORY_LOCKS.MCL_FUTURE) !== 0;
    return error;
  },
);

function* lockRange(process: Process, range: Range, needsAll: boolean): Steps<Errno | undefined> {
  const { space } = process;
  const unlocked = space.regionsIn(range).filter(({ locked, access }) => !locked && access !== 0);
  const refusal = lockRefusal(process, totalPages(unlocked));
  if (refusal) return refusal;
  space.change(range, { locked: true });
  for (const region of unlocked) if ((yield* populate(space, region)) && needsAll) return E.ENOMEM;
  return undefined;
}

export const munlock = systemCall(
  'munlock',
  {
    table: 'regions',
    listing: `
      clear the lock on the regions of the range           @unlock
    `,
  },
  function* (trace, _kernel, { space }, args) {
    const range = mappedRangeOf(space, args);
    if (failed(range)) return range;
    if (trace?.at('unlock')) yield;
    space.change(range, { locked: false });
    return 0;
  },
);

export const munlockall = systemCall(
  'munlockall',
  {
    table: 'regions',
    listing: `
      clear the lock on every region, now and to come      @unlock
    `,
  },
  function* (trace, _kernel, { space }) {
    if (trace?.at('unlock')) yield;
    space.change(EVERYTHING, { locked: false });
    space.locksFuture = false;
  },
);

/** These calls take any address, for the page that it lies in. */
function mappedRangeOf(space: AddressSpace, { address, length }: Arguments<'mlock'>): Range | Errno {
  const within = address % PAGE_SIZE;
  const range = rangeOf({ address: address - within, length: length + within });
  return failed(range) || space.isMapped(range) ? range : E.ENOMEM;
}
