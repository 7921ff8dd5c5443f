// The page stealer's view of memory: every frame that holds a page, who has it, and how long it has gone unused.
import { PAGE_SIZE } from '../../abi/address-space';
import { frameOf } from '../../hardware/page-table';
import type { AddressSpace } from './address-space';
import type { MemoryObject } from './objects';
import type { Pager } from './pager';

export interface Resident {
  readonly frame: number;
  readonly users: { readonly space: AddressSpace; readonly page: number }[];
  /** Absent for a page that is the processes' own. */
  owner?: { readonly object: MemoryObject; readonly index: number };
}

/**
 * Ages every page, and returns those that may be stolen, oldest first. The pages that `favoured` has asked for since
 * its last instruction are spared, so that one process at least can always get all that an instruction needs.
 */
export function agePages({ spaces, objects, frames }: Pager, favoured: AddressSpace | undefined): Resident[] {
  const residents = new Map<number, Resident>();
  const spared = new Set(favoured?.stall?.pages.map((page) => favoured.pageTable.frameAt(page)));
  const residentIn = (frame: number): Resident => {
    const resident = residents.get(frame) ?? { frame, users: [] };
    if (!residents.has(frame)) frames.ages[frame]++;
    residents.set(frame, resident);
    return resident;
  };

  for (const object of objects) {
    for (const [index, frame] of object.frames) {
      residentIn(frame).owner = { object, index };
      if (object.pinned) spared.add(frame);
    }
  }
  for (const space of spaces) {
    const hasLocks = space.regions.some(({ locked }) => locked);
    for (const [page, entry] of space.pageTable.entries) {
      const frame = frameOf(entry);
      residentIn(frame).users.push({ space, page });
      if (space.pageTable.takeReference(page)) frames.ages[frame] = 0;
      if (hasLocks && space.regionAt(page * PAGE_SIZE)?.locked) spared.add(frame);
    }
  }
  const candidates = [...residents.values()].filter(({ frame }) => !spared.has(frame));
  return candidates.sort((a, b) => frames.ages[b.frame] - frames.ages[a.frame]);
}
