// What a region can map: pages that belong to something other than the process, and that several may have at once.
import { PAGE_SHIFT, PAGE_SIZE } from '../../abi/address-space';
import type { Probe, Steps } from '../observe/probe';
import type { AddressSpace } from './address-space';
import type { Pager } from './pager';
import { indexIn, pagesOf, regionsIn, type Region } from './regions';

export abstract class MemoryObject {
  readonly probe: Probe;
  /** By page of the object: its frame, to which the object has a reference of its own, or else its swap slot. */
  readonly frames = new Map<number, number>();
  readonly swapped = new Map<number, number>();
  /** Those that map it. Each has one use. */
  readonly spaces = new Set<AddressSpace>();
  /** Whoever made it has the first. */
  protected uses = 1;

  /** In bytes. */
  abstract readonly size: number;
  abstract readonly title: string;

  constructor(readonly pager: Pager) {
    this.probe = pager.probe;
    pager.objects.add(this);
  }

  /** The regions that map it, in every process. */
  get regions(): Region[] {
    return [...this.spaces].flatMap((space) => space.regions.filter(({ object }) => object === this));
  }

  get attachments(): number {
    return this.regions.length;
  }

  /** Those of its frames that could be freed without using swap. */
  get spareFrames(): number {
    return 0;
  }

  /** Whether the page stealer must leave its frames alone. */
  get pinned(): boolean {
    return false;
  }

  hold(): this {
    this.uses++;
    return this;
  }

  *release(): Steps {
    if (--this.uses === 0) yield* this.free();
  }

  attach(space: AddressSpace): void {
    if (!this.spaces.has(space)) this.hold().spaces.add(space);
  }

  /** For a space that no longer has a region of it. */
  detach(space: AddressSpace): Steps {
    this.spaces.delete(space);
    this.detached?.(space);
    return this.release();
  }

  /** The parts of regions that map its pages from `first` up to `end`. */
  *mappingsOf(first: number, end: number): Generator<[AddressSpace, Region]> {
    for (const space of this.spaces) {
      for (const region of space.regions) {
        if (region.object !== this) continue;
        const base = indexIn(region, region.start >> PAGE_SHIFT);
        const addressOf = (index: number): number =>
          region.start + Math.min(Math.max(index - base, 0), pagesOf(region)) * PAGE_SIZE;
        for (const part of regionsIn([region], { start: addressOf(first), end: addressOf(end) })) yield [space, part];
      }
    }
  }

  /** Lets go of the frame of one of its pages. */
  drop(index: number): void {
    const frame = this.frames.get(index);
    if (frame !== undefined) this.pager.release(frame);
    this.frames.delete(index);
  }

  /** A page as a process would find it, for a debugger; nothing if it is all zeros. Do not change it. */
  peek(index: number): Uint8Array | undefined {
    const frame = this.frames.get(index);
    const slot = this.swapped.get(index);
    if (frame !== undefined) return this.pager.frames.contents(frame);
    return slot === undefined ? undefined : this.pager.swap.peek(slot);
  }

  protected detached?(space: AddressSpace): void;

  /** Runs when the last use has gone. */
  protected free(): Steps {
    const { pager } = this;
    for (const index of this.frames.keys()) this.drop(index);
    for (const slot of this.swapped.values()) pager.swap.release(slot);
    this.swapped.clear();
    pager.objects.delete(this);
    return pager.relieve();
  }
}

/** Pages that begin as zeros, belong to no file, and go to the swap device when they are stolen. */
export class SharedMemory extends MemoryObject {
  constructor(
    pager: Pager,
    readonly size: number,
    readonly title = 'shared memory',
  ) {
    super(pager);
  }
}
