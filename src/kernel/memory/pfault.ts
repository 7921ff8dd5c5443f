import { PAGE_SHIFT } from '../../abi/address-space';
import { Access } from '../../hardware/page-table';
import { algorithm } from '../observe/algorithm';
import { assert } from '../observe/panic';
import type { Steps } from '../observe/probe';
import type { AddressSpace } from './address-space';
import { FAULT_VALUES, type FaultFailure } from './fault';
import { FilePages } from './file-pages';
import { getpage } from './pager';
import { indexIn, type Region } from './regions';

/** Takes a page that is in the page table, in a region that may be written. */
export const pfault = algorithm(
  {
    name: 'pfault',
    summary: 'Handles a write to a page that is read-only only so that the kernel would hear of the write.',
    table: 'regions',
    values: FAULT_VALUES,
    listing: `
      algorithm pfault(address)
          if it is a shared page of a file
              lock the inode, and mark the page dirty        @first-write
              give it blocks, if it lies in a hole (bmap)
              if the disk has none
                  fail: the process gets SIGBUS              @no-blocks
          else if it is private, and others have its frame
              copy it into a frame of its own (getpage)      @copy-on-write
          else if the swap device has a copy of it
              give that copy up                              @stale-copy
          else
              keep the frame as it is                        @last-sharer
          let the process write to the page
    `,
    situations: {
      'first-write': 'The page is about to differ from the file, so it must be written back before it is reused.',
      'no-blocks': 'A store cannot return ENOSPC, so a full disk has to be a signal.',
      'copy-on-write': 'fork and MAP_PRIVATE share pages rather than copy them. The first write gets a private copy.',
      'stale-copy': 'Until now the page could have been stolen again without a write to the swap device.',
      'last-sharer': 'fork or mprotect made the page read-only, but nobody is left who must not see the write.',
    },
  },
  function* (trace, space: AddressSpace, region: Region, address: number): Steps<FaultFailure | undefined> {
    const { pager, pageTable } = space;
    const { object, shared } = region;
    const page = address >> PAGE_SHIFT;
    const frame = pageTable.frameAt(page);
    assert(frame !== undefined, 'a protection fault was taken on a page that is not present');
    if (trace?.enter({ address, access: Access.Write, frame })) yield;
    if (shared && object instanceof FilePages) {
      if (trace?.at('first-write')) yield;
      const failure = yield* dirtyPage(space, region, object, page);
      if (failure && trace?.at('no-blocks')) yield;
      return failure;
    }
    if (!shared && pager.frames.references[frame] > 1) {
      if (trace?.at('copy-on-write')) yield;
      return yield* copyPage(space, region, page, frame);
    }
    if (trace?.at(pager.swap.slotOfFrame.has(frame) ? 'stale-copy' : 'last-sharer')) yield;
    pager.swap.unpair(frame);
    pageTable.map(page, frame, region.access);
    space.changes++;
    return undefined;
  },
);

function* dirtyPage(
  space: AddressSpace,
  region: Region,
  file: FilePages,
  page: number,
): Steps<FaultFailure | undefined> {
  const { changes } = space;
  const index = indexIn(region, page);
  yield* file.hold().inode.lock.acquire();
  // It may have been stolen during the wait for the lock. Once it is dirty, the lock keeps it.
  const frame = file.frames.get(index);
  const error = frame === undefined ? undefined : yield* file.makeDirty(index);
  if (frame !== undefined && !error && space.changes === changes) {
    space.dropPage(page);
    space.pageTable.map(page, space.pager.frames.share(frame), region.access);
  }
  yield* file.inode.lock.release();
  yield* file.release();
  return error && 'no-blocks';
}

function* copyPage(
  space: AddressSpace,
  region: Region,
  page: number,
  original: number,
): Steps<FaultFailure | undefined> {
  const { pager, changes } = space;
  const { frames } = pager;
  // The original may be stolen during a wait for a frame, and to fetch it again could go on for ever.
  const kept = frames.available === 0 ? frames.contents(original).slice() : undefined;
  const frame = yield* getpage(pager);
  if (frame === undefined) return 'no-memory';
  if (space.changes !== changes) {
    pager.release(frame);
    return undefined;
  }
  if (kept) frames.fill(frame, kept);
  else frames.copy(frame, original);
  space.dropPage(page);
  space.pageTable.map(page, frame, region.access);
  space.changes++;
  return undefined;
}
