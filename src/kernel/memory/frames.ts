import { PAGE_SIZE } from '../../abi/address-space';
import type { PhysicalMemory } from '../../hardware/memory';
import { Slab } from '../../hardware/slab';
import { assert } from '../observe/panic';
import type { Probe } from '../observe/probe';

/** The page frames of physical memory, and how many page tables map each. */
export class Frames {
  /** By frame, as far as frames have ever been used. */
  readonly references: number[] = [];
  /** The kernel memory that a process's bytes are copied into. */
  readonly slab = new Slab();
  private readonly free: number[] = [];

  constructor(
    readonly probe: Probe,
    readonly memory: PhysicalMemory,
  ) {}

  get available(): number {
    return this.memory.frames - this.references.length + this.free.length;
  }

  /** A frame of zeros, or a copy of another; nothing if memory is full. */
  allocate(original?: number): number | undefined {
    if (this.available === 0) return undefined;
    const frame = this.free.pop() ?? this.references.length;
    this.references[frame] = 1;
    const bytes = this.memory.writable(frame);
    const start = frame * PAGE_SIZE;
    if (original === undefined) bytes.fill(0, start, start + PAGE_SIZE);
    else bytes.copyWithin(start, original * PAGE_SIZE, (original + 1) * PAGE_SIZE);
    return frame;
  }

  share(frame: number): void {
    this.references[frame]++;
  }

  release(frame: number): void {
    assert(this.references[frame] > 0, 'a free page frame was freed');
    if (--this.references[frame] === 0) this.free.push(frame);
  }
}
