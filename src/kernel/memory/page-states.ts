// Where each page of a process is, for the views, mincore and /proc. None of this changes anything.
import { PAGE_SHIFT } from '../../abi/address-space';
import { Access } from '../../hardware/page-table';
import type { AddressSpace } from './address-space';
import { FilePages } from './file-pages';
import { indexIn, keysBetween, pagesIn, pagesOf, type Region } from './regions';

/** A page that is in none of these has never been touched, or can be read from its file. */
export const PAGE_STATES = ['private', 'shared', 'copy-on-write', 'swapped'] as const;
export type PageState = (typeof PAGE_STATES)[number];

export interface PageStatus {
  readonly page: number;
  readonly state: PageState;
  readonly frame?: number;
  readonly slot?: number;
  readonly dirty: boolean;
}

/** In order of address. */
export function statusesOf(space: AddressSpace, region: Region): PageStatus[] {
  const { pageTable, swapped, pager } = space;
  const { object, shared, access } = region;
  const first = region.start >> PAGE_SHIFT;
  const base = indexIn(region, first);
  const present = pagesIn(pageTable.entries, region).map((page): PageStatus => {
    const frame = pageTable.frameAt(page) ?? 0;
    const alone = pager.frames.references[frame] === 1;
    const state = alone ? 'private' : shared || !(access & Access.Write) ? 'shared' : 'copy-on-write';
    const dirty = shared && object instanceof FilePages && object.dirty.has(indexIn(region, page));
    return { page, state, frame, dirty };
  });
  const away = (page: number, slot?: number): PageStatus => ({ page, state: 'swapped', slot, dirty: false });
  const own = pagesIn(swapped, region).map((page) => away(page, swapped.get(page)));
  const indexes = object ? keysBetween(object.swapped, base, base + pagesOf(region)) : [];
  const others = indexes.map((index) => away(first + index - base, object?.swapped.get(index)));
  return [...present, ...own, ...others].sort((a, b) => a.page - b.page);
}

export function countStates(statuses: readonly PageStatus[]): Record<PageState, number> {
  const counts = { private: 0, shared: 0, 'copy-on-write': 0, swapped: 0 };
  for (const { state } of statuses) counts[state]++;
  return counts;
}

/** Whether touching the page would need no disk. */
export function isInCore({ pageTable, swapped }: AddressSpace, region: Region, page: number): boolean {
  return (
    pageTable.entries.has(page) || (!swapped.has(page) && region.object?.frames.has(indexIn(region, page)) === true)
  );
}

/** As /proc/PID/maps writes it. */
export function protectionOf({ access, shared }: Region): string {
  const letter = (bit: Access, name: string): string => (access & bit ? name : '-');
  return letter(Access.Read, 'r') + letter(Access.Write, 'w') + letter(Access.Execute, 'x') + (shared ? 's' : 'p');
}
