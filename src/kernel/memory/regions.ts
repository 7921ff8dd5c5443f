// A region is a run of pages that are alike. A process keeps its own in order of address, and never changes one in
// place, so that fork can share them.
import { PAGE_SHIFT } from '../../abi/address-space';
import { MEMORY_ADVICE } from '../../abi/memory-constants';
import { Access } from '../../hardware/page-table';
import type { MemoryObject } from './objects';

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Region extends Range {
  readonly kind: 'text' | 'data' | 'heap' | 'stack' | 'mapping';
  readonly access: number;
  /** Where its pages come from; without one they begin as zeros. */
  readonly object: MemoryObject | undefined;
  /** Where it starts in the object, in bytes. */
  readonly offset: number;
  /** A write changes the object, rather than a copy of its page. */
  readonly shared: boolean;
  /** Whether mprotect may make it writable. */
  readonly mayWrite: boolean;
  readonly locked: boolean;
  /** Whether fork gives it to the child. */
  readonly inherited: boolean;
  /** Of MEMORY_ADVICE: how far a fault reads ahead. */
  readonly advice: number;
}

export const READ_WRITE = Access.Read | Access.Write;

const PLAIN = {
  ...{ access: READ_WRITE, object: undefined, offset: 0, shared: false, mayWrite: true },
  ...{ locked: false, inherited: true, advice: MEMORY_ADVICE.MADV_NORMAL },
};
const TRAITS = ['kind', 'access', 'object', 'shared', 'mayWrite', 'locked', 'inherited', 'advice'] as const;

export function regionOf(given: Pick<Region, 'kind' | 'start' | 'end'> & Partial<Region>): Region {
  const { kind, start, end, ...traits } = given;
  return { kind, start, end, ...PLAIN, ...traits };
}

export function pagesOf({ start, end }: Range): number {
  return (end - start) >> PAGE_SHIFT;
}

export function totalPages(ranges: readonly Range[]): number {
  return ranges.reduce((sum, range) => sum + pagesOf(range), 0);
}

/** Which page of its object a page of a region is. */
export function indexIn({ start, offset }: Region, page: number): number {
  return offset / 2 ** PAGE_SHIFT + page - (start >> PAGE_SHIFT);
}

/** The position of the first region that ends above an address. */
export function positionOf(regions: readonly Region[], address: number): number {
  let low = 0;
  for (let high = regions.length; low < high;) {
    const middle = (low + high) >> 1;
    if (regions[middle].end > address) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The parts of the regions that lie in a range. */
export function regionsIn(regions: readonly Region[], { start, end }: Range): Region[] {
  const parts: Region[] = [];
  for (let position = positionOf(regions, start); position < regions.length; position++) {
    if (regions[position].start >= end || start === end) break;
    parts.push(clip(regions[position], start, end));
  }
  return parts;
}

/** With `parts` in place of all that lies in a range, and neighbours that are alike made one. */
export function replaceRange(regions: readonly Region[], { start, end }: Range, parts: readonly Region[]): Region[] {
  const first = positionOf(regions, start - 1);
  const touched = regions.slice(first, positionOf(regions, end) + 1);
  const before = touched.filter((region) => region.start < start).map((region) => clip(region, 0, start));
  const after = touched.filter((region) => region.end > end).map((region) => clip(region, end, Infinity));
  const joined: Region[] = [];
  for (const region of [...before, ...parts, ...after]) {
    const last = joined.at(-1);
    if (last && continues(last, region)) joined[joined.length - 1] = { ...last, end: region.end };
    else joined.push(region);
  }
  return regions.slice(0, first).concat(joined, regions.slice(first + touched.length));
}

/** The keys of a map by page that lie from `first` up to `end`, in time that follows the smaller of the two. */
export function keysBetween(map: ReadonlyMap<number, unknown>, first: number, end: number): number[] {
  if (end - first > map.size) return [...map.keys()].filter((key) => key >= first && key < end);
  const keys: number[] = [];
  for (let key = first; key < end; key++) if (map.has(key)) keys.push(key);
  return keys;
}

export function pagesIn(map: ReadonlyMap<number, unknown>, { start, end }: Range): number[] {
  return keysBetween(map, start >> PAGE_SHIFT, end >> PAGE_SHIFT);
}

function clip(region: Region, from: number, to: number): Region {
  const start = Math.max(region.start, from);
  const offset = region.object ? region.offset + start - region.start : 0;
  return { ...region, start, end: Math.min(region.end, to), offset };
}

function continues(lower: Region, upper: Region): boolean {
  if (lower.end !== upper.start || TRAITS.some((trait) => lower[trait] !== upper[trait])) return false;
  return !lower.object || lower.offset + lower.end - lower.start === upper.offset;
}
