// A directed machine has to hear of each use of shared memory before it happens. The CPU is given a view of the page
// table from which the shared pages are missing, so nothing else pays for that.
import { PAGE_SIZE } from '../../abi/address-space';
import { PageTable, type Access } from '../../hardware/page-table';
import type { AddressSpace } from './address-space';
import type { Region } from './regions';

/** Good for one run of the CPU. */
class FencedTable extends PageTable {
  constructor(
    private readonly table: PageTable,
    private readonly shared: readonly Region[],
  ) {
    super();
  }

  fences(address: number): boolean {
    return this.shared.some(({ start, end }) => start <= address && address < end);
  }

  override translate(page: number, access: Access): number {
    return this.fences(page * PAGE_SIZE) ? -1 : this.table.translate(page, access);
  }
}

/** Nothing if the space shares no memory. */
export function fenceShared({ pageTable, regions }: AddressSpace): FencedTable | undefined {
  const shared = regions.filter((region) => region.shared);
  return shared.length > 0 ? new FencedTable(pageTable, shared) : undefined;
}
