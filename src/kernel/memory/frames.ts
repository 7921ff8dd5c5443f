import { PAGE_SIZE } from '../../abi/address-space';
import type { PhysicalMemory } from '../../hardware/memory';
import { Slab } from '../../hardware/slab';
import { assert } from '../observe/panic';

/** The page frames of physical memory, and how many references there are to each. */
export class Frames {
  /** By frame, as far as frames have ever been used; and so is the next. */
  readonly references: number[] = [];
  /** How many passes of the page stealer in a row have found it unused. */
  readonly ages: number[] = [];
  /** The kernel memory that a process's bytes are copied into. */
  readonly slab = new Slab();
  private readonly free: number[] = [];

  constructor(readonly memory: PhysicalMemory) {}

  get available(): number {
    return this.memory.frames - this.references.length + this.free.length;
  }

  /** A frame with one reference, and whatever bytes were last in it. */
  allocate(): number {
    assert(this.available > 0, 'a page frame was taken when none was free');
    const frame = this.free.pop() ?? this.references.length;
    this.references[frame] = 1;
    this.ages[frame] = 0;
    return frame;
  }

  share(frame: number): number {
    this.references[frame]++;
    return frame;
  }

  /** Says whether that was the last reference. */
  release(frame: number): boolean {
    assert(this.references[frame] > 0, 'a free page frame was freed');
    if (--this.references[frame] > 0) return false;
    this.free.push(frame);
    return true;
  }

  /** Good until the next sleep or allocation, like the next. Do not change it. */
  contents(frame: number): Uint8Array {
    return this.memory.bytes.subarray(frame * PAGE_SIZE, (frame + 1) * PAGE_SIZE);
  }

  writable(frame: number): Uint8Array {
    return this.memory.writable(frame).subarray(frame * PAGE_SIZE, (frame + 1) * PAGE_SIZE);
  }

  /** Puts `bytes` at the start of a frame, and zeros after them. */
  fill(frame: number, bytes?: Uint8Array): void {
    const memory = this.memory.writable(frame);
    const start = frame * PAGE_SIZE;
    if (bytes) memory.set(bytes, start);
    memory.fill(0, start + (bytes?.length ?? 0), start + PAGE_SIZE);
  }

  copy(frame: number, original: number): void {
    this.memory.writable(frame).copyWithin(frame * PAGE_SIZE, original * PAGE_SIZE, (original + 1) * PAGE_SIZE);
  }
}
