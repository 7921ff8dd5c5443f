// Loads and stores the slow way: on a TLB miss, across two pages, in a watched page, or through a wild pointer.
import { Register } from '../../abi/frames';
import { fieldA, fieldB, fieldC, FRAME_BASE, NO_REGISTER, Operation } from '../../abi/instructions';
import { operationOf, scaleOf, WIDE_INDEX } from '../../abi/instructions';
import { Access } from '../page-table';
import type { Core } from './core';
import { bytesToPageEnd, unsigned64 } from './mmu';
import { Trap } from './trap';

const WORD = 2 ** 32;

export function accessMemory(core: Core, word: number, immediate: number): Trap {
  const { mmu } = core;
  const { bytes, words } = mmu;
  const operation = operationOf(word);
  const register = core.window + fieldA(word);
  const [low, high] = effectiveAddress(core, word, immediate);
  if (operation === Operation.Address) {
    words[register] = low;
    words[register + 1] = high;
    return Trap.Budget;
  }

  const address = unsigned64(low, high);
  const size = 1 << (operation & 3);
  const access = operation <= Operation.Store64 ? Access.Write : Access.Read;
  const split = Math.min(size, bytesToPageEnd(low));
  const first = mmu.translateWide(address, access);
  const second = first >= 0 && split < size ? mmu.translateWide(address + split, access) : first;
  if (second < 0) return Trap.PageFault;

  let halves = access === Access.Write ? [words[register], words[register + 1]] : [0, 0];
  if (operation <= Operation.StoreConstant64) halves = [fieldA(word), 0];
  for (let index = 0; index < size; index++) {
    const physical = index < split ? first + index : second + index - split;
    const shift = 8 * (index & 3);
    if (access === Access.Write) bytes[physical] = halves[index >> 2] >> shift;
    else halves[index >> 2] |= bytes[physical] << shift;
  }
  if (access === Access.Write) {
    mmu.noteStore(address, size);
  } else {
    const unused = operation >= Operation.LoadSigned8 ? 32 - 8 * size : 0;
    words[register] = (halves[0] << unused) >> unused;
    if (size === 8) words[register + 1] = halves[1];
  }
  return Trap.Budget;
}

/** All 64 bits, as two halves. */
function effectiveAddress({ mmu, registers, window }: Core, word: number, immediate: number): [number, number] {
  const { words } = mmu;
  const base = fieldB(word) & ~WIDE_INDEX;
  // The halves are summed apart, as exact numbers, and the carry is moved at the end.
  let low = immediate;
  let high = 0;
  if (base === FRAME_BASE) {
    low += registers[Register.FramePointer];
  } else if (base !== NO_REGISTER) {
    low += words[window + base] >>> 0;
    high += words[window + base + 1];
  }
  if (fieldC(word) !== NO_REGISTER) {
    const index = words[window + fieldC(word)];
    const factor = 1 << scaleOf(word);
    low += (index >>> 0) * factor;
    high += (fieldB(word) & WIDE_INDEX ? words[window + fieldC(word) + 1] : index >> 31) * factor;
  }
  return [low | 0, (high + Math.floor(low / WORD)) | 0];
}
