// Each process's regions, as rows of pages, and how full memory and swap are.
import { PAGE_SHIFT } from '../../abi/address-space';
import { printable } from '../../abi/text';
import { protectionOf, statusesOf, type PageState } from '../../kernel/memory/page-states';
import { pagesOf, type Region } from '../../kernel/memory/regions';
import { nameOf, regionId } from '../../kernel/memory/table';
import type { Process } from '../../kernel/process/process';
import type { Diagram } from './diagram';

export interface PageCell {
  readonly address: number;
  readonly state: PageState | 'absent';
  readonly frame?: number;
  readonly slot?: number;
}

export interface RegionRow {
  readonly id: string;
  readonly name: string;
  readonly protection: string;
  readonly pages: number;
  /** Its pages in order; of a large region, only some. */
  readonly cells: readonly PageCell[];
}

export interface PagesModel {
  readonly memory: { readonly free: number; readonly pages: number };
  readonly swap: { readonly free: number; readonly pages: number };
  readonly processes: readonly {
    readonly pid: number;
    readonly name: string;
    readonly regions: readonly RegionRow[];
  }[];
  readonly current: { readonly pid?: number; readonly address?: number; readonly frame?: number };
}

const MOST = { processes: 4, regions: 16, cells: 128 };

export const pages: Diagram<PagesModel> = {
  fits: ({ routine }) => routine.table === 'regions' || routine.table === 'memory',

  model({ kernel: { processes, pager, scheduler }, frames }) {
    const marked = (name: string): number | undefined =>
      frames.map(({ values }) => values[name]).find((value) => typeof value === 'number');
    const pid = frames.at(0)?.pid ?? scheduler.current?.pid;
    const address = marked('address');
    const guests = processes.all.filter(({ isLiveGuest }) => isLiveGuest);
    const shown = guests.filter((process, index) => index < MOST.processes || process.pid === pid);
    return {
      memory: { free: pager.frames.available, pages: pager.frames.memory.frames },
      swap: { free: pager.swap.available, pages: pager.swap.slots },
      processes: shown.map((process) => ({
        pid: process.pid,
        name: printable(process.name),
        regions: lowestAndHighest(process.space.regions).map((region) => rowOf(process, region, address)),
      })),
      current: { pid, address: address && (address >> PAGE_SHIFT) << PAGE_SHIFT, frame: marked('frame') },
    };
  },
};

function lowestAndHighest(regions: readonly Region[]): Region[] {
  return regions.filter((_, index) => index < MOST.regions / 2 || index >= regions.length - MOST.regions / 2);
}

/** A large region is shown around the address that has faulted. */
function rowOf(process: Process, region: Region, address = 0): RegionRow {
  const [lowest, count] = [region.start >> PAGE_SHIFT, Math.min(pagesOf(region), MOST.cells)];
  const wanted = address >= region.start && address < region.end ? (address >> PAGE_SHIFT) - lowest : 0;
  const first = lowest + Math.min(wanted - (wanted % MOST.cells), pagesOf(region) - count);
  const [part] = process.space.regionsIn({ start: first << PAGE_SHIFT, end: (first + count) << PAGE_SHIFT });
  const statuses = new Map(statusesOf(process.space, part).map((status) => [status.page, status]));
  const cells = Array.from({ length: count }, (_, index): PageCell => {
    const { state = 'absent', frame, slot } = statuses.get(first + index) ?? {};
    return { address: (first + index) << PAGE_SHIFT, state, frame, slot };
  });
  const names = { id: regionId(process, region), name: nameOf(region), protection: protectionOf(region) };
  return { ...names, pages: pagesOf(region), cells };
}
