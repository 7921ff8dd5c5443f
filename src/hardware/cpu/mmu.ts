// Turns virtual addresses into offsets in physical memory, through a TLB.
//
// A translation that fails gives -1 and leaves the fault here. An instruction makes all its translations before it
// changes anything, so that it can be restarted.
import { PAGE_SHIFT, PAGE_SIZE } from '../../abi/address-space';
import { placeWindow } from '../../abi/instructions';
import type { PhysicalMemory } from '../memory';
import { Access, type PageTable } from '../page-table';
import { type AddressRange, overlapping } from './watch';

const ADDRESS_LIMIT = 2 ** 31;
const EMPTY = -1;
const NO_RANGES: readonly AddressRange[] = Object.freeze([]);

/**
 * The TLB has 2,048 entries for each kind of access. An entry is a page number, then physical minus virtual address.
 * The main loop looks in it too.
 */
const tlbSlot = (page: number, access: Access): number => ((access >> 1) << 12) | ((page & 0x7ff) << 1);

export const bytesToPageEnd = (address: number): number => PAGE_SIZE - (address & (PAGE_SIZE - 1));

/** The 64-bit value as a number, rounded if it is past 2^53. */
export const unsigned64 = (low: number, high: number): number => (high >>> 0) * 2 ** 32 + (low >>> 0);

export class Mmu {
  readonly tlb = new Int32Array(tlbSlot(0x7ff, Access.Execute) + 2).fill(EMPTY);
  bytes: Uint8Array = new Uint8Array(0);
  words: Int32Array = new Int32Array(0);
  view: DataView = new DataView(this.bytes.buffer);

  faultAddress = 0;
  faultAccess = Access.Read;
  faultIsMisaligned = false;
  /** A store to one of these sets `hit`. Their pages stay out of the TLB, so that every such store is seen. */
  ranges = NO_RANGES;
  hit: AddressRange | undefined;

  private readonly filled: number[] = [];
  private pageTable: PageTable | undefined;
  private version = 0;
  private epoch = -1;

  constructor(private readonly memory: PhysicalMemory) {}

  /** Whether the views above are out of date. A translation that makes them so fails, and must be tried again. */
  get stale(): boolean {
    return this.epoch !== this.memory.epoch;
  }

  attach(pageTable: PageTable, ranges = NO_RANGES): void {
    if (this.stale) this.takeViews();
    else if (pageTable === this.pageTable && pageTable.version === this.version && ranges === this.ranges) return;
    for (let slot = this.filled.pop(); slot !== undefined; slot = this.filled.pop()) this.tlb[slot] = EMPTY;
    this.pageTable = pageTable;
    this.version = pageTable.version;
    this.ranges = ranges;
  }

  /** For a 32-bit address. It counts as no store, as far as watched ranges go. */
  translate(address: number, access: Access): number {
    const page = address >>> 12;
    const slot = tlbSlot(page, access);
    return this.tlb[slot] === page ? (address + this.tlb[slot + 1]) | 0 : this.walk(address >>> 0, access);
  }

  /** For any address that a pointer can hold. */
  translateWide(address: number, access: Access): number {
    return address < ADDRESS_LIMIT ? this.translate(address | 0, access) : this.fault(address, access);
  }

  /** The index in `words` of register 0, for a frame pointer that may have been damaged. */
  translateWindow(framePointer: number): number {
    if (placeWindow(framePointer) !== framePointer) return this.fault(framePointer >>> 0, Access.Write, true);
    return this.translate(framePointer, Access.Write) >> 2;
  }

  /** Fills `target`, which may span pages. */
  read(address: number, target: Uint8Array): boolean {
    for (let index = 0; index < target.length; index++) {
      const physical = this.translateWide(address + index, Access.Read);
      if (physical < 0) return false;
      target[index] = this.bytes[physical];
    }
    return true;
  }

  /** Stores up to a page of bytes: all of them or none. */
  write(address: number, source: Uint8Array): boolean {
    const first = this.translateWide(address, Access.Write);
    if (first < 0) return false;
    const split = Math.min(source.length, bytesToPageEnd(address));
    const second = split < source.length ? this.translateWide(address + split, Access.Write) : 0;
    if (second < 0) return false;
    source.forEach((byte, index) => (this.bytes[index < split ? first + index : second + index - split] = byte));
    this.noteStore(address, source.length);
    return true;
  }

  noteStore(address: number, size: number): void {
    if (this.ranges.length > 0) this.hit ??= overlapping(this.ranges, address, size);
  }

  fault(address: number, access: Access, misaligned = false): number {
    this.faultIsMisaligned = misaligned;
    this.faultAddress = address;
    this.faultAccess = access;
    return -1;
  }

  private walk(address: number, access: Access): number {
    const page = address >>> PAGE_SHIFT;
    const frame = address < ADDRESS_LIMIT && this.pageTable ? this.pageTable.translate(page, access) : -1;
    if (frame < 0) return this.fault(address, access);
    // Memory grows to hold a frame only when it is first written.
    if (access === Access.Write || frame << PAGE_SHIFT >= this.bytes.length) this.memory.writable(frame);
    if (this.stale) return -1;
    const offset = (frame - page) << PAGE_SHIFT;
    const watched = access === Access.Write && overlapping(this.ranges, page << PAGE_SHIFT, PAGE_SIZE);
    if (!watched) this.remember(tlbSlot(page, access), page, offset);
    return (address + offset) | 0;
  }

  private remember(slot: number, page: number, offset: number): void {
    if (this.tlb[slot] === EMPTY) this.filled.push(slot);
    this.tlb[slot] = page;
    this.tlb[slot + 1] = offset;
  }

  private takeViews(): void {
    const { bytes } = this.memory;
    this.epoch = this.memory.epoch;
    if (bytes === this.bytes) return;
    this.bytes = bytes;
    this.words = new Int32Array(bytes.buffer);
    this.view = new DataView(bytes.buffer);
  }
}
