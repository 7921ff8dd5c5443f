// What the MMU reads: for each virtual page that is present, its frame and what may be done with it.

export const enum Access {
  Read = 1,
  Write = 2,
  Execute = 4,
}

const FRAME_SHIFT = 3;

export const frameOf = (entry: number): number => entry >> FRAME_SHIFT;
export const accessOf = (entry: number): number => entry & ((1 << FRAME_SHIFT) - 1);

export class PageTable {
  /** Changes with every mapping, so that the CPU knows when to empty its TLB. */
  version = 0;
  readonly entries = new Map<number, number>();

  /** The frame of a page that allows `access`; otherwise -1, which is a page fault. */
  translate(page: number, access: Access): number {
    const entry = this.entries.get(page) ?? 0;
    return entry & access ? frameOf(entry) : -1;
  }

  map(page: number, frame: number, access: number): void {
    this.entries.set(page, (frame << FRAME_SHIFT) | access);
    this.version++;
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
