// The pages that a call on memory names.
import { PAGE_SIZE, STACK_TOP } from '../../abi/address-space';
import { E, type Errno } from '../../abi/errors';
import type { Range } from '../memory/regions';

export function wholePages(length: number): number {
  return Math.ceil(length / PAGE_SIZE) * PAGE_SIZE;
}

/** ENOMEM if it goes past all that can be mapped. */
export function rangeOf({ address, length }: { address: number; length: number }): Range | Errno {
  if (address % PAGE_SIZE !== 0) return E.EINVAL;
  if (length === 0) return { start: 0, end: 0 };
  return address + length > STACK_TOP ? E.ENOMEM : { start: address, end: address + wholePages(length) };
}
