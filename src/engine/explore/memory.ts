// Digests of what processes have in memory. Too much would take longer than it could save, and gives nothing.
import { PAGE_SHIFT, PAGE_SIZE } from '../../abi/address-space';
import { Access } from '../../hardware/page-table';
import { indexIn, totalPages } from '../../kernel/memory/regions';
import type { Process } from '../../kernel/process/process';
import { Digest } from './digest';

const MAX_PAGES = 64;

/** Of its registers, and of all that it alone can write. */
export function privateMemoryOf({ context, space }: Process): number | undefined {
  const { pageTable, pager, swapped } = space;
  const { registers, stackPointer } = context;
  if (swapped.size > 0) return undefined;
  const digest = new Digest();
  for (const register of registers) digest.word(register);
  let pages = 0;
  for (const page of pageTable.entries.keys()) {
    const start = page * PAGE_SIZE;
    const region = space.regionAt(start);
    if (!region || region.shared || !(region.access & Access.Write)) continue;
    if (++pages > MAX_PAGES) return undefined;
    const unused = region.kind === 'stack' && stackPointer < region.end ? Math.max(0, stackPointer - start) & -16 : 0;
    if (unused >= PAGE_SIZE) continue;
    digest.word(page).memory(pager.frames.contents(pageTable.frameAt(page) ?? 0).subarray(unused));
  }
  return digest.value;
}

/** Of the shared memory that any of them has attached. */
export function sharedMemoryOf(processes: readonly Process[]): number | undefined {
  const digest = new Digest();
  const seen = new Map<unknown, Set<number>>();
  for (const { space } of processes) {
    const regions = space.regions.filter(({ shared }) => shared);
    if (totalPages(regions) > MAX_PAGES) return undefined;
    for (const region of regions) {
      const indexes = seen.get(region.object) ?? new Set();
      seen.set(region.object, indexes);
      for (let page = region.start >> PAGE_SHIFT; page < region.end >> PAGE_SHIFT; page++) {
        const index = indexIn(region, page);
        if (indexes.has(index)) continue;
        indexes.add(index);
        const contents = region.object?.peek(index);
        if (!contents) digest.word(-1);
        else if ((contents.byteOffset | contents.length) % 16 === 0) digest.memory(contents);
        else return undefined;
      }
    }
  }
  return digest.value;
}
