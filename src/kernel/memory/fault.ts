// What the two fault handlers have in common, and the words for a fault that cannot be mended.
import { PAGE_SIZE, STACK_TOP, TEXT_START } from '../../abi/address-space';
import { Access } from '../../hardware/page-table';
import { address, integer, spelledNumber } from '../observe/formats';
import type { AddressSpace } from './address-space';

/** A fault that ends in nothing has changed something, and the access is to be tried again. */
export type FaultFailure = 'invalid' | 'past-end' | 'unreadable' | 'no-blocks' | 'no-memory';

/** A fault so far below the stack is still taken for an overflow, since one frame may be very large. */
export const STACK_GUARD = 128 * 1024 * 1024;

const VERBS: Readonly<Record<number, string>> = {
  [Access.Read]: 'read',
  [Access.Write]: 'write',
  [Access.Execute]: 'execute',
};

export const FAULT_VALUES = { address, access: spelledNumber((access) => VERBS[access]), frame: integer };

export function explainFault(
  space: AddressSpace,
  at: number,
  access: Access,
  failure: FaultFailure | 'misaligned',
): string {
  const act = `${access === Access.Execute ? 'jump to' : access === Access.Write ? 'write to' : 'read of'} address`;
  const what = `${act} 0x${(at < 0 ? at + 2 ** 64 : at).toString(16)}`;
  if (failure === 'misaligned' && access === Access.Write)
    return `damaged frame pointer, as from a local array that was overrun: ${what}`;
  const object = space.regionAt(at)?.object;
  if (!object || failure === 'invalid' || failure === 'misaligned') return explainInvalid(space, at, access, what);
  if (failure === 'past-end') return `${what}, past the end of ${object.title}, which has ${object.size} bytes`;
  const trouble = failure === 'unreadable' ? 'cannot be read from the disk' : 'can get no block on the disk';
  return `${what}, in a page of ${object.title} that ${trouble}`;
}

/** The likeliest mistake behind it. */
function explainInvalid(space: AddressSpace, at: number, access: Access, what: string): string {
  const { stackFloor, heap } = space;
  const region = space.regionAt(at);
  if (at >= 0 && at < TEXT_START / 64) return `null pointer: ${what}`;
  if (access === Access.Execute) return `bad function pointer or damaged return address: ${what}`;
  if (region?.access === 0) return `${what}, which is mapped with PROT_NONE`;
  if (region?.kind === 'text' || region?.kind === 'data') {
    return `${what}, which is read-only: a string literal, a constant or code`;
  }
  if (region) return `${what}, which is mapped without PROT_WRITE`;
  if (at < stackFloor && at >= stackFloor - STACK_GUARD) {
    return `stack overflow: the stack has used its ${(STACK_TOP - stackFloor) / 1024} KiB, by recursion or by large local arrays`;
  }
  if (at >= heap.end && at < heap.end + 16 * PAGE_SIZE) return `${what}, just past the end of the data and the heap`;
  const pastMapping = space.regionAt(at - PAGE_SIZE)?.kind === 'mapping';
  return pastMapping ? `${what}, just past the end of a mapping` : `wild pointer: ${what}, where nothing is mapped`;
}
