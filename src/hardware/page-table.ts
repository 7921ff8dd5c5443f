// What the MMU reads: for each virtual page that is present, its frame and what may be done with it.

export const enum Access {
  Read = 1,
  Write = 2,
  Execute = 4,
}

/** Set by every use of the page, and cleared only by the kernel. */
const REFERENCED = 8;
const FRAME_SHIFT = 4;

export const frameOf = (entry: number): number => entry >> FRAME_SHIFT;
export const accessOf = (entry: number): number => entry & (REFERENCED - 1);

export class PageTable {
  /** Changes with every mapping, so that the CPU knows when to empty its TLB. */
  version = 0;
  readonly entries = new Map<number, number>();

  /** The frame of a page that allows `access`, which counts as a use of it; otherwise -1, which is a page fault. */
  translate(page: number, access: Access): number {
    const entry = this.entries.get(page) ?? 0;
    if (!(entry & access)) return -1;
    if (!(entry & REFERENCED)) this.entries.set(page, entry | REFERENCED);
    return frameOf(entry);
  }

  frameAt(page: number): number | undefined {
    const entry = this.entries.get(page);
    return entry === undefined ? undefined : frameOf(entry);
  }

  allows(page: number, access: Access): boolean {
    return ((this.entries.get(page) ?? 0) & access) !== 0;
  }

  map(page: number, frame: number, access: number): void {
    this.entries.set(page, (frame << FRAME_SHIFT) | REFERENCED | access);
    this.version++;
  }

  /** Whether the page has been used since this was last asked. */
  takeReference(page: number): boolean {
    const entry = this.entries.get(page) ?? 0;
    if (!(entry & REFERENCED)) return false;
    this.entries.set(page, entry & ~REFERENCED);
    this.version++;
    return true;
  }

  unmap(page: number): void {
    this.entries.delete(page);
    this.version++;
  }

  clear(): void {
    this.entries.clear();
    this.version++;
  }
}
