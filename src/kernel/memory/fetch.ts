// Finds the frame for a page that is not in a page table. Any of this may sleep, and so looks again afterwards.
import { PAGE_SIZE } from '../../abi/address-space';
import { E } from '../../abi/errors';
import { MEMORY_ADVICE } from '../../abi/memory-constants';
import type { Steps } from '../observe/probe';
import type { AddressSpace } from './address-space';
import type { FaultFailure } from './fault';
import { FilePages, pagein } from './file-pages';
import type { MemoryObject } from './objects';
import { getpage, swapin, type Pager } from './pager';
import { indexIn, type Region } from './regions';

/** With MADV_SEQUENTIAL, one fault reads so many pages. */
const SEQUENTIAL_PAGES = 8;

type Source = 'swap-in' | 'past-end' | 'cached' | 'demand-fill' | 'demand-zero';

export function sourceOf({ swapped }: AddressSpace, region: Region, page: number): Source {
  const { object } = region;
  if (swapped.has(page)) return 'swap-in';
  if (!object) return 'demand-zero';
  const index = indexIn(region, page);
  if (object.swapped.has(index)) return 'swap-in';
  if (index * PAGE_SIZE >= object.size) return 'past-end';
  return object.frames.has(index) ? 'cached' : object instanceof FilePages ? 'demand-fill' : 'demand-zero';
}

/** A reference to the page's frame; nothing if the process's memory changed while it slept. */
export function* fetchPage(
  space: AddressSpace,
  region: Region,
  page: number,
  source: Source,
): Steps<number | FaultFailure | undefined> {
  const { pager, changes } = space;
  const object = space.swapped.has(page) ? undefined : region.object;
  if (!object) return yield* fetchOwn(space, page);

  const index = indexIn(region, page);
  // So that the object outlives the sleep, whoever unmaps it.
  object.hold();
  const failure = source === 'cached' ? undefined : yield* fetchShared(region, object, index);
  const frame = failure ? undefined : object.frames.get(index);
  if (frame !== undefined) pager.frames.share(frame);
  yield* object.release();
  if (frame === undefined || (space.changes === changes && !space.pageTable.entries.has(page))) return frame ?? failure;
  pager.release(frame);
  return undefined;
}

function* fetchOwn(space: AddressSpace, page: number): Steps<number | FaultFailure | undefined> {
  const { pager, changes, swapped, pageTable } = space;
  const slot = swapped.get(page);
  const frame = yield* fetchAnonymous(pager, slot);
  if (frame === undefined) return 'no-memory';
  if (space.changes !== changes || pageTable.entries.has(page) || swapped.get(page) !== slot) {
    pager.release(frame);
    return undefined;
  }
  if (slot === undefined) return frame;
  const { swap } = pager;
  swapped.delete(page);
  swap.release(slot);
  // A copy on swap saves a write if the page is stolen unchanged, but not at the price of running out.
  if (swap.references[slot] === 1 && swap.available < swap.slots / 2) swap.unpair(frame);
  return frame;
}

/** Gives the object a frame for the page, unless somebody else has by the time that it wakes. */
function* fetchShared({ advice }: Region, object: MemoryObject, index: number): Steps<FaultFailure | undefined> {
  const { pager, frames, swapped } = object;
  if (object instanceof FilePages) {
    if (advice === MEMORY_ADVICE.MADV_SEQUENTIAL) yield* prefetch(object, index, index + SEQUENTIAL_PAGES);
    const error = frames.has(index) ? undefined : yield* pagein(object, index, advice !== MEMORY_ADVICE.MADV_RANDOM);
    return error && (error === E.ENOMEM ? 'no-memory' : 'unreadable');
  }
  const slot = swapped.get(index);
  const frame = yield* fetchAnonymous(pager, slot);
  if (frame === undefined) return 'no-memory';
  if (frames.has(index) || swapped.get(index) !== slot) {
    pager.release(frame);
    return undefined;
  }
  frames.set(index, frame);
  if (slot === undefined) return undefined;
  // Nothing will tell when shared memory is written to, so its copy on swap is given up at once.
  swapped.delete(index);
  pager.swap.release(slot);
  pager.swap.unpair(frame);
  return undefined;
}

function* fetchAnonymous(pager: Pager, slot: number | undefined): Steps<number | undefined> {
  if (slot === undefined) {
    const frame = yield* getpage(pager);
    if (frame !== undefined) pager.frames.fill(frame);
    return frame;
  }
  const frame = yield* swapin(pager, pager.swap.share(slot));
  pager.swap.release(slot);
  return frame;
}

/** Reads pages of a file that nobody has asked for yet, for as long as that steals nothing. */
export function* prefetch(file: FilePages, first: number, end: number): Steps {
  const { frames, highWater } = file.pager;
  for (let index = first; index < end && index * PAGE_SIZE < file.size && frames.available > highWater; index++) {
    if (!file.frames.has(index) && (yield* pagein(file, index, true))) return;
  }
}
