import { PAGE_SHIFT, PAGE_SIZE } from '../../abi/address-space';
import { Access } from '../../hardware/page-table';
import { algorithm } from '../observe/algorithm';
import type { Steps } from '../observe/probe';
import type { AddressSpace } from './address-space';
import { FAULT_VALUES, type FaultFailure } from './fault';
import { fetchPage, sourceOf } from './fetch';
import { FilePages } from './file-pages';
import { pfault } from './pfault';
import { indexIn, type Range, type Region } from './regions';

/** The caller holds no buffer and no lock. */
export const vfault = algorithm(
  {
    name: 'vfault',
    summary: 'Handles a page fault: gives the process the page that it is entitled to, or finds that it has none.',
    table: 'regions',
    values: FAULT_VALUES,
    listing: `
      algorithm vfault(address, access)
          if no region of the process allows the access
              fail: the process gets SIGSEGV                 @invalid
          if the address is below the stack
              extend the stack down to it                    @stack-growth
          if the page is not in the page table
              if it is on the swap device
                  bring it back (swapin)                     @swap-in
              else if it lies past the end of a mapped file
                  fail: the process gets SIGBUS              @past-end
              else if the file or shared memory has a frame
                  use that frame                             @cached
              else if it is a page of a file
                  read it (pagein)                           @demand-fill
              else
                  take a frame, and zero it (getpage)        @demand-zero
              enter it; read-only, if a write must be seen   @enter
          if this is a write, and the page is read-only
              make it writable (pfault)                      @protection
    `,
    situations: {
      invalid: 'The address is in no region, or the protection of its region forbids this use.',
      'stack-growth': 'Nobody asks for more stack: it grows when it is touched, as far as RLIMIT_STACK allows.',
      'swap-in': 'The page stealer took this page, and the process wants it again.',
      'past-end': 'The mapping is longer than the file, or the file has been truncated since. No byte could go here.',
      cached: 'Another process, or another mapping, has the page in memory already, so the disk is not needed.',
      'demand-fill': 'exec and mmap read nothing. Each page of a file is read when it is first touched.',
      'demand-zero': 'The stack, the heap and zeroed data take no memory until they are touched.',
    },
  },
  function* (trace, space: AddressSpace, address: number, access: Access): Steps<FaultFailure | undefined> {
    const { pageTable } = space;
    if (trace?.enter({ address, access })) yield;
    const region = space.regionFor(address);
    if (!region || !(region.access & access)) {
      if (trace?.at('invalid')) yield;
      return 'invalid';
    }
    const page = address >> PAGE_SHIFT;
    if (address < region.start) {
      if (trace?.at('stack-growth')) yield;
      space.add({ ...region, start: page * PAGE_SIZE, end: region.start });
    }

    if (!pageTable.entries.has(page)) {
      const source = sourceOf(space, region, page);
      if (trace?.at(source)) yield;
      const frame = source === 'past-end' ? source : yield* fetchPage(space, region, page, source);
      if (typeof frame !== 'number') return frame;
      if (trace?.at('enter', { frame })) yield;
      pageTable.map(page, frame, region.access & (isWritable(space, region, page, frame) ? ~0 : ~Access.Write));
    }
    if (pageTable.allows(page, access)) return undefined;
    if (trace?.at('protection')) yield;
    return yield* pfault(space, region, address);
  },
);

/** Brings in the pages of a range, and the private ones that may be written as the process's own. */
export function* populate(space: AddressSpace, range: Range): Steps<FaultFailure | undefined> {
  for (const { start, end, access, shared } of space.regionsIn(range)) {
    const use = access & Access.Write && !shared ? Access.Write : Access.Read;
    for (let address = start; address < end && access !== 0; address += PAGE_SIZE) {
      while (!space.pageTable.allows(address >> PAGE_SHIFT, use)) {
        const failure = yield* vfault(space, address, use);
        if (failure) return failure;
      }
    }
  }
  return undefined;
}

/** Whether a store could go straight to the frame, with nothing to copy or to note first. */
export function isWritable({ pager }: AddressSpace, region: Region, page: number, frame: number): boolean {
  const { object, shared } = region;
  if (shared) return !(object instanceof FilePages) || object.dirty.has(indexIn(region, page));
  return pager.frames.references[frame] === 1 && !pager.swap.slotOfFrame.has(frame);
}
