// A process's regions, which say what it may touch, and its page table, which says what it has touched so far.
import { PAGE_SHIFT, PAGE_SIZE, STACK_LIMIT, STACK_TOP } from '../../abi/address-space';
import { LIMITS } from '../../abi/constants';
import { E, type Errno } from '../../abi/errors';
import { alignUp } from '../../abi/layout';
import { textOfBytes } from '../../abi/text';
import { Access, accessOf, frameOf, PageTable } from '../../hardware/page-table';
import type { Probe, Steps } from '../observe/probe';
import type { Frames } from './frames';
import type { UserMemory } from './user-memory';
import { vfault } from './vfault';

export interface Region {
  readonly kind: 'text' | 'data' | 'heap' | 'stack';
  readonly start: number;
  readonly end: number;
  readonly access: number;
}

export const READ_WRITE = Access.Read | Access.Write;
const STACK: Region = Object.freeze({
  kind: 'stack',
  start: STACK_TOP - STACK_LIMIT,
  end: STACK_TOP,
  access: READ_WRITE,
});

export class AddressSpace implements UserMemory {
  readonly probe: Probe;
  readonly pageTable = new PageTable();
  heap: Region;
  stack = STACK;
  /** Where the strings of the arguments start, and those of the environment, which end at the top of the stack. */
  strings = { args: STACK_TOP, environment: STACK_TOP };

  constructor(
    readonly frames: Frames,
    /** The executable's own regions, in order of address. */
    private readonly segments: readonly Region[] = [],
  ) {
    this.probe = frames.probe;
    const start = segments.at(-1)?.end ?? 0;
    this.heap = { kind: 'heap', start, end: start, access: READ_WRITE };
  }

  get regions(): Region[] {
    return [...this.segments, this.heap, this.stack];
  }

  regionAt(address: number): Region | undefined {
    if (holds(this.stack, address)) return this.stack;
    for (const region of this.segments) if (holds(region, address)) return region;
    return holds(this.heap, address) ? this.heap : undefined;
  }

  /** How many of `length` bytes from `address` the process may use in this way. */
  reach(address: number, length: number, access: Access): number {
    let end = address;
    while (end < address + length) {
      const region = this.regionAt(end);
      if (!region || !(region.access & access)) return end - address;
      end = region.end;
    }
    return length;
  }

  *copyIn(address: number, length: number): Steps<Uint8Array | Errno> {
    if (this.reach(address, length, Access.Read) < length) return E.EFAULT;
    const bytes = this.frames.slab.take(length);
    for (let done = 0, part; done < length; done += part) {
      part = lengthInPage(address + done, length - done);
      while (this.physical(address + done, Access.Read) < 0) {
        if (yield* vfault(this, address + done, Access.Read)) return E.EFAULT;
      }
      const at = this.physical(address + done, Access.Read);
      bytes.set(this.frames.memory.bytes.subarray(at, at + part), done);
    }
    return bytes;
  }

  *copyOut(address: number, bytes: Uint8Array): Steps<Errno | undefined> {
    if (this.reach(address, bytes.length, Access.Write) < bytes.length) return E.EFAULT;
    for (let done = 0, part; done < bytes.length; done += part) {
      part = lengthInPage(address + done, bytes.length - done);
      while (this.physical(address + done, Access.Write) < 0) {
        if (yield* vfault(this, address + done, Access.Write)) return E.EFAULT;
      }
      const at = this.physical(address + done, Access.Write);
      this.frames.memory
        .writable(at >> PAGE_SHIFT)
        .set(part === bytes.length ? bytes : bytes.subarray(done, done + part), at);
    }
    return undefined;
  }

  /** A C string of fewer than `limit` bytes. */
  *copyString(address: number, limit: number = LIMITS.PATH_MAX): Steps<string | Errno> {
    let text = '';
    while (text.length < limit) {
      const next = address + text.length;
      if (this.reach(next, 1, Access.Read) < 1) return E.EFAULT;
      while (this.physical(next, Access.Read) < 0) if (yield* vfault(this, next, Access.Read)) return E.EFAULT;
      const { bytes } = this.frames.memory;
      const start = this.physical(next, Access.Read);
      const bound = start + lengthInPage(next, limit - text.length);
      let end = start;
      while (end < bound && bytes[end] !== 0) end++;
      text += textOfBytes(bytes, start, end);
      if (end < bound) return text;
    }
    return E.ENAMETOOLONG;
  }

  /** What the process would read, for a debugger: it causes no fault. Nothing if any of it is out of bounds. */
  peek(address: number, length: number): Uint8Array | undefined {
    if (this.reach(address, length, Access.Read) < length) return undefined;
    const bytes = new Uint8Array(length);
    for (let done = 0, part; done < length; done += part) {
      part = lengthInPage(address + done, length - done);
      const at = this.physical(address + done, Access.Read);
      if (at >= 0) bytes.set(this.frames.memory.bytes.subarray(at, at + part), done);
    }
    return bytes;
  }

  /** Gives a page that is not present a frame with these bytes in it, whatever its protection. */
  populate(address: number, bytes: Uint8Array): Errno | undefined {
    const frame = this.frames.allocate();
    if (frame === undefined) return E.ENOMEM;
    this.frames.memory.writable(frame).set(bytes, frame * PAGE_SIZE);
    this.pageTable.map(address >> PAGE_SHIFT, frame, this.regionAt(address)?.access ?? 0);
    return undefined;
  }

  /** The heap grows only as far as memory could back it, so that malloc fails rather than the process be killed. */
  setBreak(address: number): Errno | undefined {
    const { heap } = this;
    const end = alignUp(address, PAGE_SIZE);
    if (address < heap.start || end > STACK.start - PAGE_SIZE) return E.ENOMEM;
    const { entries } = this.pageTable;
    let backed = this.frames.available;
    if ((end - heap.start) / PAGE_SIZE > backed) {
      for (const page of entries.keys()) if (holds(heap, page * PAGE_SIZE)) backed++;
    }
    if (end > heap.end && (end - heap.start) / PAGE_SIZE > backed) return E.ENOMEM;
    for (let page = end >> PAGE_SHIFT; page < heap.end >> PAGE_SHIFT; page++) this.unmap(page);
    this.heap = { ...heap, end };
    return undefined;
  }

  /** What the stack has used already stays its own. */
  limitStack(size: number): void {
    let start = Math.max(STACK.start, STACK_TOP - alignUp(size, PAGE_SIZE));
    for (const page of this.pageTable.entries.keys())
      if (holds(STACK, page * PAGE_SIZE)) start = Math.min(start, page * PAGE_SIZE);
    this.stack = { ...STACK, start };
  }

  /** A copy that shares every frame, read-only on both sides, until one of them writes. */
  fork(): AddressSpace {
    const copy = new AddressSpace(this.frames, this.segments);
    copy.heap = this.heap;
    copy.stack = this.stack;
    copy.strings = this.strings;
    for (const [page, entry] of this.pageTable.entries) {
      const frame = frameOf(entry);
      const access = accessOf(entry) & ~Access.Write;
      if (access !== accessOf(entry)) this.pageTable.map(page, frame, access);
      copy.pageTable.map(page, frame, access);
      this.frames.share(frame);
    }
    return copy;
  }

  release(): void {
    for (const entry of this.pageTable.entries.values()) this.frames.release(frameOf(entry));
    this.pageTable.clear();
  }

  private unmap(page: number): void {
    const entry = this.pageTable.entries.get(page);
    if (entry === undefined) return;
    this.frames.release(frameOf(entry));
    this.pageTable.unmap(page);
  }

  /** -1 if it would fault. The address must lie in a region. */
  private physical(address: number, access: Access): number {
    const frame = this.pageTable.translate(address >> PAGE_SHIFT, access);
    return frame < 0 ? -1 : (frame << PAGE_SHIFT) | (address & (PAGE_SIZE - 1));
  }
}

function holds(region: Region, address: number): boolean {
  return address >= region.start && address < region.end;
}

function lengthInPage(address: number, length: number): number {
  return Math.min(length, PAGE_SIZE - (address % PAGE_SIZE));
}
