import { PAGE_SHIFT, PAGE_SIZE, STACK_TOP, TEXT_START } from '../../abi/address-space';
import { Access, frameOf } from '../../hardware/page-table';
import { algorithm } from '../observe/algorithm';
import { address, integer, spelledNumber } from '../observe/formats';
import type { AddressSpace } from './address-space';

export type FaultFailure = 'invalid' | 'no-memory';

const VERBS: Readonly<Record<number, string>> = {
  [Access.Read]: 'read',
  [Access.Write]: 'write',
  [Access.Execute]: 'execute',
};

/** How far below the stack a fault is still taken for an overflow, since one frame may be very large. */
const STACK_GUARD = 256 * 1024 * 1024;

export const vfault = algorithm(
  {
    name: 'vfault',
    summary: 'Handles a page fault: gives the process the page that it is entitled to, or finds that it has none.',
    table: 'processes',
    values: { address, access: spelledNumber((access) => VERBS[access]), frame: integer },
    listing: `
      algorithm vfault(address, access)
          if no region of the process allows the access
              fail: the process gets SIGSEGV                 @invalid
          if the page is present, and nobody shares it now
              let the process write to it again              @last-sharer
          else if no frame is free
              fail: the process is killed                    @no-memory
          else if the page is present
              copy it into a frame of its own                @copy-on-write
          else
              give it a frame of zeros                       @demand-zero
    `,
    situations: {
      invalid: 'The address is outside the text, data, heap and stack, or their protection forbids this use.',
      'last-sharer': 'fork made the page read-only, but the other process has since copied it or ended.',
      'no-memory': 'Every page frame is in use.',
      'copy-on-write': 'fork shares pages rather than copy them. The first write to one gets a private copy.',
      'demand-zero': 'The stack, the heap and zeroed data take no memory until they are touched.',
    },
  },
  function* (trace, space: AddressSpace, address: number, access: Access) {
    const { frames, pageTable } = space;
    if (trace?.enter({ address, access })) yield;
    const region = space.regionAt(address);
    if (!region || !(region.access & access)) {
      if (trace?.at('invalid')) yield;
      return 'invalid' satisfies FaultFailure;
    }
    const page = address >> PAGE_SHIFT;
    const entry = pageTable.entries.get(page);
    const shared = entry === undefined ? undefined : frameOf(entry);
    if (shared !== undefined && frames.references[shared] === 1) {
      if (trace?.at('last-sharer', { frame: shared })) yield;
      pageTable.map(page, shared, region.access);
      return undefined;
    }
    if (trace?.at(frames.available === 0 ? 'no-memory' : shared === undefined ? 'demand-zero' : 'copy-on-write')) yield;
    const frame = frames.allocate(shared);
    if (frame === undefined) return 'no-memory' satisfies FaultFailure;
    if (shared !== undefined) frames.release(shared);
    pageTable.map(page, frame, region.access);
    return undefined;
  },
);

/** The likeliest mistake behind an invalid access. */
export function explainFault(space: AddressSpace, at: number, access: Access): string {
  const act = `${access === Access.Execute ? 'jump to' : access === Access.Write ? 'write to' : 'read of'} address`;
  const what = `${act} 0x${(at < 0 ? at + 2 ** 64 : at).toString(16)}`;
  const stackBottom = space.stack.start;
  if (at >= 0 && at < TEXT_START / 64) return `null pointer: ${what}`;
  if (access === Access.Execute) return `bad function pointer or damaged return address: ${what}`;
  if (space.regionAt(at)) return `${what}, which is read-only: a string literal, a constant or code`;
  if (at < stackBottom && at >= stackBottom - STACK_GUARD) {
    return `stack overflow: the stack has used its ${(STACK_TOP - stackBottom) / 1024} KiB, by recursion or by large local arrays`;
  }
  const pastEnd = at >= space.heap.end && at < space.heap.end + 16 * PAGE_SIZE;
  return pastEnd
    ? `${what}, just past the end of the data and the heap`
    : `wild pointer: ${what}, where nothing is mapped`;
}
