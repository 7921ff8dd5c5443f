import { PAGE_SIZE } from '../../abi/address-space';
import { printable } from '../../abi/text';
import { address, counted, integer, optional, truth, words } from '../observe/formats';
import { table, type Branch, type Detail } from '../observe/table';
import type { Process } from '../process/process';
import type { ProcessTable } from '../process/process-table';
import { FilePages } from './file-pages';
import { countStates, PAGE_STATES, protectionOf, statusesOf, type PageStatus } from './page-states';
import type { Pager } from './pager';
import { pagesOf, type Region } from './regions';

const ICONS: Readonly<Record<Region['kind'], string>> = {
  text: 'code',
  data: 'symbol-variable',
  heap: 'package',
  stack: 'layers',
  mapping: 'map',
};

/** A longer list of pages is folded into groups of so many. */
const PAGES_TO_A_GROUP = 128;

export const regionTable = table({
  name: 'regions',
  title: 'Regions',
  summary: "Each process's regions, and where their pages are.",
  columns: {
    pid: [integer, 'its process'],
    kind: [words, 'text, data, heap, stack or mapping'],
    start: [address, 'its first byte'],
    end: [address, 'the byte after its last'],
    protection: [words, 'r, w and x, then s for shared or p for private'],
    object: [optional(words), 'the file or the shared memory that it maps'],
    offset: [integer, 'where it starts in that, in bytes'],
    locked: [truth, 'whether mlock keeps its pages in memory'],
    pages: [integer, 'its size'],
    resident: [integer, 'its pages that are in the page table'],
    shared: [integer, 'those whose frame a file or another process has too, for good'],
    copyOnWrite: [integer, 'those that will be copied at the next write'],
    swapped: [integer, 'its pages that are on the swap device'],
    dirty: [integer, 'its pages that are newer than their file'],
  },
  // They move with every page fault, which is seldom what a stop is about.
  positions: ['resident', 'shared', 'copyOnWrite'],

  rows: ({ processes }: { processes: ProcessTable }) =>
    processes.all.flatMap((process) =>
      process.space.regions.map((region) => {
        const { kind, start, end, offset, locked } = region;
        const statuses = statusesOf(process.space, region);
        const counts = countStates(statuses);
        const cells = {
          ...{ pid: process.pid, kind, start, end, protection: protectionOf(region) },
          ...{ object: region.object?.title ?? null, offset, locked, pages: pagesOf(region) },
          ...{ resident: statuses.length - counts.swapped, shared: counts.shared },
          ...{ copyOnWrite: counts['copy-on-write'], swapped: counts.swapped },
          dirty: statuses.filter(({ dirty }) => dirty).length,
        };
        const states = PAGE_STATES.flatMap((state) => (counts[state] > 0 ? `${counts[state]} ${state}` : []));
        return {
          id: regionId(process, region),
          label: `${address.text(start)} ${nameOf(region)}`,
          description: [cells.protection, counted(cells.pages, 'page'), ...states, locked && 'locked']
            .filter(Boolean)
            .join(', '),
          icon: locked ? 'lock' : ICONS[kind],
          cells,
          details: statuses.length > 0 ? () => detailsOf(statuses) : undefined,
        };
      }),
    ),

  tree: ({ processes }) => processes.all.filter(({ space }) => space.regions.length > 0).map(branchOf),
});

export function nameOf({ kind, object }: Region): string {
  if (kind !== 'mapping') return kind;
  const path = object instanceof FilePages ? object.inode.path : undefined;
  return path === undefined ? (object?.title ?? 'anonymous') : printable(path);
}

/** The stack keeps its end as it grows, and the others their start. */
export function regionId({ pid }: Process, { kind, start, end }: Region): string {
  return `${pid}:${kind}:${kind === 'stack' ? end : start}`;
}

function branchOf(process: Process): Branch {
  const { pid, name, space } = process;
  const swapped = space.swapped.size > 0 ? `, ${space.swapped.size} swapped` : '';
  return {
    id: String(pid),
    label: `${pid} ${printable(name)}`,
    description: `${counted(space.pageTable.entries.size, 'page')} resident${swapped}`,
    children: space.regions.map((region) => ({ id: regionId(process, region), row: regionId(process, region) })),
  };
}

function detailsOf(statuses: readonly PageStatus[]): Detail[] {
  if (statuses.length <= PAGES_TO_A_GROUP) return statuses.map(describePage);
  return Array.from({ length: Math.ceil(statuses.length / PAGES_TO_A_GROUP) }, (_, index) => {
    const group = statuses.slice(index * PAGES_TO_A_GROUP, (index + 1) * PAGES_TO_A_GROUP);
    const label = `from ${address.text(group[0].page * PAGE_SIZE)}`;
    return { label, description: counted(group.length, 'page'), children: () => group.map(describePage) };
  });
}

function describePage({ page, state, frame, slot, dirty }: PageStatus): Detail {
  const place = frame === undefined ? `slot ${slot}` : `frame ${frame}`;
  return { label: address.text(page * PAGE_SIZE), description: `${state}, ${place}${dirty ? ', dirty' : ''}` };
}

export const memoryTable = table({
  name: 'memory',
  title: 'Memory',
  summary: 'How full memory and the swap device are.',
  columns: {
    store: [words, 'memory or swap'],
    pages: [integer, 'its size'],
    free: [integer, 'its frames or slots that are unused'],
    pagesIn: [optional(integer), 'for swap, the pages read from it since boot'],
    pagesOut: [optional(integer), 'for swap, the pages written to it since boot'],
    sleepers: [optional(integer), 'for memory, how many processes are waiting for a frame'],
  },
  positions: ['free'],

  rows({ pager: { frames, swap, relieved } }: { pager: Pager }) {
    const { reading, writing } = swap.moved;
    const sleepers = relieved.sleepers.length;
    const pages = frames.memory.frames;
    return [
      {
        id: 'memory',
        label: 'Page frames',
        description: `${frames.available} of ${pages} free${sleepers > 0 ? `, ${sleepers} waiting` : ''}`,
        icon: 'chip',
        cells: { store: 'memory', pages, free: frames.available, pagesIn: null, pagesOut: null, sleepers },
      },
      {
        id: 'swap',
        label: 'Swap device',
        description: `${swap.available} of ${swap.slots} free; ${writing} written, ${reading} read`,
        icon: 'database',
        cells: {
          ...{ store: 'swap', pages: swap.slots, free: swap.available },
          ...{ pagesIn: reading, pagesOut: writing, sleepers: null },
        },
      },
    ];
  },
});
