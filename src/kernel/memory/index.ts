import { PAGE_SIZE } from '../../abi/address-space';
import { Access, accessOf, frameOf } from '../../hardware/page-table';
import type { Invariant, Subsystem } from '../observe/subsystem';
import type { ProcessTable } from '../process/process-table';
import { FilePages, pagein, pageout } from './file-pages';
import { getpage, swapin, type Pager } from './pager';
import { pfault } from './pfault';
import { indexIn } from './regions';
import { oomkill } from './stealer';
import { memoryTable, regionTable } from './table';
import { isWritable, vfault } from './vfault';
import { vhand } from './vhand';

type Subject = { pager: Pager; processes: ProcessTable };

/** The numbers whose counts are not how often they occur. */
function miscounted(counts: readonly number[], references: readonly Iterable<number>[]): number[] {
  const left = [...counts];
  for (const list of references) for (const number of list) left[number]--;
  return left.flatMap((count, number) => (count === 0 ? [] : number));
}

const invariants: Invariant<Subject>[] = [
  {
    rule: "A page frame's count is the number of page tables, files, shared memories and caches that have it.",
    atRest: true,
    violations: ({ pager: { frames, spaces, objects, lent } }) =>
      miscounted(frames.references, [
        ...[...spaces].map(({ pageTable }) => [...pageTable.entries.values()].map(frameOf)),
        ...[...objects].map((object) => object.frames.values()),
        lent?.frames ?? [],
      ]).map((frame) => `frame ${frame}`),
  },
  {
    rule: "A swap slot's count is the number of pages that are in it, and of frames that are a copy of it.",
    atRest: true,
    violations: ({ pager: { swap, spaces, objects } }) =>
      miscounted(swap.references, [
        ...[...spaces, ...objects].map(({ swapped }) => swapped.values()),
        swap.slotOfFrame.values(),
      ]).map((slot) => `slot ${slot}`),
  },
  {
    rule: "A process's regions are whole pages, in order of address, and do not overlap.",
    *violations({ processes }) {
      for (const { space, title } of processes.all) {
        const sound = space.regions.every(
          ({ start, end }, index, all) =>
            (start | end) % PAGE_SIZE === 0 && end > start && start >= (all[index - 1]?.end ?? 0),
        );
        if (!sound) yield title;
      }
    },
  },
  {
    rule: 'A page table allows no more than its regions do, and no write that the kernel has to hear of.',
    atRest: true,
    *violations({ processes }) {
      for (const { space, title } of processes.all) {
        for (const [page, entry] of space.pageTable.entries) {
          const region = space.regionAt(page * PAGE_SIZE);
          const allowed =
            region && region.access & (isWritable(space, region, page, frameOf(entry)) ? ~0 : ~Access.Write);
          if (allowed === undefined || accessOf(entry) & ~allowed) yield `page ${page} of ${title}`;
        }
      }
    },
  },
  {
    rule: 'A page of a shared mapping is in the frame that its file or its shared memory has for it, as is a dirty one.',
    *violations({ pager: { spaces, objects } }) {
      for (const space of spaces) {
        for (const [page, entry] of space.pageTable.entries) {
          const region = space.regionAt(page * PAGE_SIZE);
          if (region?.shared && region.object?.frames.get(indexIn(region, page)) !== frameOf(entry))
            yield `page ${page}`;
        }
      }
      for (const file of objects) {
        if (file instanceof FilePages && [...file.dirty].some((index) => !file.frames.has(index))) yield file.title;
      }
    },
  },
];

export const PAGING: Subsystem<Subject> = {
  name: 'paging',
  title: 'Paging',
  summary:
    'A process gets a page when it first touches it: zeros, a page of a file, or one from the swap device. When few ' +
    'frames are free, the page stealer takes back those that have gone unused the longest.',
  routines: [vfault, pfault, getpage, pagein, pageout, swapin, vhand, oomkill],
  tables: [regionTable, memoryTable],
  invariants,
};
