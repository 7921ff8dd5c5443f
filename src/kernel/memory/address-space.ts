// A process's regions, which say what it may touch, and its page table, which says what is in memory for it now.
//
// A page of a private region is the process's own once it has been written to: it is then in the page table or on
// swap. Every other page can be had again from the region's object, or is zeros.
import { PAGE_SHIFT, PAGE_SIZE, STACK_LIMIT, STACK_TOP } from '../../abi/address-space';
import { LIMITS } from '../../abi/constants';
import type { Errno } from '../../abi/errors';
import { alignUp } from '../../abi/layout';
import { Access, accessOf, frameOf, PageTable } from '../../hardware/page-table';
import type { Probe, Steps } from '../observe/probe';
import { copyIn, copyOut, copyString, peek } from './copy';
import { STACK_GUARD } from './fault';
import type { MemoryObject } from './objects';
import type { Pager } from './pager';
import { pagesIn, positionOf, regionsIn, replaceRange, totalPages, type Range, type Region } from './regions';
import type { UserMemory } from './user-memory';

/** Mappings are placed from here downwards, towards the heap. */
const MAPPINGS_TOP = STACK_TOP - STACK_LIMIT - 2 * STACK_GUARD;

/** An instruction that has faulted and is still to be run, with the pages that it has asked for so far. */
export interface Stall {
  /** How many instructions the process had run before it. */
  readonly instructions: number;
  readonly since: number;
  readonly pages: number[];
}

export class AddressSpace implements UserMemory {
  readonly probe: Probe;
  readonly pageTable = new PageTable();
  /** By page: the slot of each of its own pages that has been stolen. */
  readonly swapped = new Map<number, number>();
  /** In order of address. */
  regions: readonly Region[] = [];
  heap: Range = { start: 0, end: 0 };
  /** The stack may grow down to here. */
  stackFloor = STACK_TOP - STACK_LIMIT;
  /** Where the strings of the arguments start, and those of the environment, which end at the top of the stack. */
  strings = { args: STACK_TOP, environment: STACK_TOP };
  /** New regions are locked, after mlockall(MCL_FUTURE). */
  locksFuture = false;
  stall: Stall | undefined = undefined;
  /** Counts the changes after which a fault that has slept must start again. */
  changes = 0;
  /** The pages and regions that its parent had at the fork, which cost the host though they take no frame. */
  private inherited = 0;
  private objects: readonly MemoryObject[] = [];

  constructor(readonly pager: Pager) {
    this.probe = pager.probe;
  }

  /** In memory or on swap. */
  get pagesHeld(): number {
    return this.pageTable.entries.size + this.swapped.size;
  }

  regionAt(address: number): Region | undefined {
    const region = this.regionFor(address);
    return region && region.start <= address ? region : undefined;
  }

  /** The region that holds an address, or the stack if it may grow to hold it. */
  regionFor(address: number): Region | undefined {
    const region: Region | undefined = this.regions[positionOf(this.regions, address)];
    if (!region || address >= region.start) return region;
    return region.kind === 'stack' && address >= this.stackFloor ? region : undefined;
  }

  regionsIn(range: Range): Region[] {
    return regionsIn(this.regions, range);
  }

  isMapped(range: Range): boolean {
    return totalPages(this.regionsIn(range)) * PAGE_SIZE === range.end - range.start;
  }

  /** The room that the stack may grow into is not free. */
  isFree(start: number, end: number): boolean {
    return end <= STACK_TOP - STACK_LIMIT && this.regionsIn({ start, end }).length === 0;
  }

  /** The highest place for so many bytes, above the heap. */
  findRoom(length: number): number | undefined {
    let top = MAPPINGS_TOP;
    for (const { start, end } of this.regions.toReversed()) {
      if (end <= top - length) break;
      top = Math.min(top, start);
    }
    return top - length > this.heap.end ? top - length : undefined;
  }

  /** How many of `length` bytes from `address` the process may use in this way. */
  reach(address: number, length: number, access: Access): number {
    let end = address;
    while (end < address + length) {
      const region = this.regionFor(end);
      if (!region || !(region.access & access)) return end - address;
      end = region.end;
    }
    return length;
  }

  copyIn(address: number, length: number): Steps<Uint8Array | Errno> {
    return copyIn(this, address, length);
  }

  copyOut(address: number, bytes: Uint8Array): Steps<Errno | undefined> {
    return copyOut(this, address, bytes);
  }

  /** A C string of fewer than `limit` bytes. */
  copyString(address: number, limit: number = LIMITS.PATH_MAX): Steps<string | Errno> {
    return copyString(this, address, limit);
  }

  /** What the process would read, for a debugger: it causes no fault. Nothing if any of it is out of bounds. */
  peek(address: number, length: number): Uint8Array | undefined {
    return peek(this, address, length);
  }

  /** For a range that has no region. */
  add(region: Region): void {
    const { object } = region;
    this.pager.spaces.add(this);
    this.setRegions(region, [region]);
    if (!object || this.objects.includes(object)) return;
    this.objects = [...this.objects, object];
    object.attach(this);
  }

  /** Puts a region in place of whatever was there. */
  map(region: Region): Steps {
    this.discard(region);
    this.add(region);
    return this.tidy();
  }

  unmap(start: number, end: number): Steps {
    this.discard({ start, end });
    this.setRegions({ start, end }, []);
    return this.tidy();
  }

  /** Gives the regions in a range other traits. */
  change(range: Range, traits: Partial<Omit<Region, 'start' | 'end' | 'object'>>): void {
    const parts = this.regionsIn(range).map((part) => ({ ...part, ...traits }));
    if (parts.length > 0) this.setRegions(range, parts);
  }

  /** A page becomes writable only through a fault, which knows whether it must be copied first. */
  protect(range: Range, access: number): void {
    const { pageTable } = this;
    this.change(range, { access });
    for (const page of pagesIn(pageTable.entries, range)) {
      const entry = pageTable.entries.get(page) ?? 0;
      pageTable.map(page, frameOf(entry), access & (accessOf(entry) | ~Access.Write));
    }
  }

  writeProtect(page: number): void {
    const entry = this.pageTable.entries.get(page) ?? 0;
    if (entry & Access.Write) this.pageTable.map(page, frameOf(entry), accessOf(entry) & ~Access.Write);
  }

  /** Gives the pages of a range other addresses, at which there are none. */
  movePages(range: Range, to: number): void {
    const { pageTable, swapped } = this;
    const distance = (to - range.start) / PAGE_SIZE;
    for (const page of pagesIn(pageTable.entries, range)) {
      const entry = pageTable.entries.get(page) ?? 0;
      pageTable.unmap(page);
      pageTable.map(page + distance, frameOf(entry), accessOf(entry));
    }
    for (const page of pagesIn(swapped, range)) {
      swapped.set(page + distance, swapped.get(page) ?? 0).delete(page);
    }
  }

  /** Forgets the pages of a range, and keeps its regions. */
  discard(range: Range): void {
    this.changes++;
    for (const page of pagesIn(this.pageTable.entries, range)) this.dropPage(page);
    for (const page of pagesIn(this.swapped, range)) this.dropPage(page);
  }

  dropPage(page: number): void {
    const frame = this.pageTable.frameAt(page);
    const slot = this.swapped.get(page);
    if (frame !== undefined) this.pager.release(frame);
    if (slot !== undefined) this.pager.swap.release(slot);
    this.pageTable.unmap(page);
    this.swapped.delete(page);
  }

  /** What the stack has used already stays its own. */
  limitStack(size: number): void {
    this.stackFloor = STACK_TOP - Math.min(alignUp(size, PAGE_SIZE), STACK_LIMIT);
  }

  noteFault(address: number, instructions: number): void {
    if (this.stall?.instructions !== instructions) {
      this.stall = { instructions, since: this.pager.scheduler.clock.now, pages: [] };
    }
    this.stall.pages.push(address >> PAGE_SHIFT);
  }

  /** A copy that shares every private page, read-only on both sides, until one of them writes. */
  fork(): AddressSpace {
    const { pager, pageTable, regions } = this;
    const copy = new AddressSpace(pager);
    const unusual = regions.filter(({ shared, inherited, locked }) => shared || !inherited || locked);
    // The child finds a shared page in its object, at its first fault.
    const left = unusual.filter(({ shared, inherited }) => shared || !inherited);
    const isLeft = (page: number): boolean => left.length > 0 && liesIn(left, page * PAGE_SIZE);
    copy.regions = unusual.length === 0 ? regions : regions.flatMap(inheritedAs);
    copy.objects = this.objects.filter((object) => copy.maps(object));
    copy.heap = this.heap;
    copy.strings = this.strings;
    copy.stackFloor = this.stackFloor;
    copy.inherited = this.pagesHeld + regions.length;
    pager.inherited += copy.inherited;
    pager.spaces.add(copy);
    for (const object of copy.objects) object.attach(copy);
    for (const [page, slot] of this.swapped) if (!isLeft(page)) copy.swapped.set(page, pager.swap.share(slot));
    for (const [page, entry] of pageTable.entries) {
      if (isLeft(page)) continue;
      const frame = pager.frames.share(frameOf(entry));
      const access = accessOf(entry) & ~Access.Write;
      if (access !== accessOf(entry)) pageTable.map(page, frame, access);
      copy.pageTable.map(page, frame, access);
    }
    return copy;
  }

  release(): Steps {
    const { pager, pageTable, swapped } = this;
    for (const entry of pageTable.entries.values()) pager.release(frameOf(entry));
    for (const slot of swapped.values()) pager.swap.release(slot);
    pageTable.clear();
    swapped.clear();
    pager.spaces.delete(this);
    pager.inherited -= this.inherited;
    this.inherited = 0;
    this.regions = [];
    this.changes++;
    return this.tidy();
  }

  private setRegions(range: Range, parts: readonly Region[]): void {
    this.regions = replaceRange(this.regions, range, parts);
    this.changes++;
  }

  private maps(object: MemoryObject): boolean {
    return this.regions.some((region) => region.object === object);
  }

  /** After pages or regions have gone. It may sleep, to write a file's pages back. */
  private *tidy(): Steps {
    if (this.pager.relieved.awaited) yield* this.pager.relieve();
    if (this.objects.length === 0) return;
    const mapped = new Set(this.regions.map(({ object }) => object));
    const unused = this.objects.filter((object) => !mapped.has(object));
    this.objects = this.objects.filter((object) => mapped.has(object));
    for (const object of unused) yield* object.detach(this);
  }
}

function liesIn(regions: readonly Region[], address: number): boolean {
  return (regions.at(positionOf(regions, address))?.start ?? Infinity) <= address;
}

function inheritedAs(region: Region): Region[] {
  return region.inherited ? [{ ...region, locked: false }] : [];
}
