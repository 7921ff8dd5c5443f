// The intrinsics on blocks of memory. Each time one runs it deals with a piece that lies within a page, notes how far
// it has come in the progress register, and sets the pc back to itself. So it can fault, be interrupted or be paused.
import { PAGE_SIZE } from '../../abi/address-space';
import { Register } from '../../abi/frames';
import { INSTRUCTION_SIZE } from '../../abi/instructions';
import { Access } from '../page-table';
import type { Core } from './core';
import { bytesToPageEnd, unsigned64 } from './mmu';

/** Below this many bytes a loop is quicker than a call into the host. */
const SHORT_COPY = 24;

export function pointerAt({ mmu }: Core, slot: number): number {
  return unsigned64(mmu.words[slot], mmu.words[slot + 1]);
}

const progressOf = (core: Core): number => core.registers[Register.Progress] >>> 0;

function finish(core: Core, result: number): true {
  core.registers[Register.Progress] = 0;
  core.context.setResult(result);
  return true;
}

function repeat({ registers }: Core, length: number): true {
  registers[Register.Progress] += length;
  registers[Register.Pc] -= INSTRUCTION_SIZE;
  return true;
}

/** As memmove. */
export function copyBytes(core: Core, slots: number): boolean {
  const { mmu } = core;
  const target = pointerAt(core, slots);
  const source = pointerAt(core, slots + 2);
  const size = pointerAt(core, slots + 4);
  const rest = size - progressOf(core);
  if (rest <= 0) return finish(core, target);

  let offset = progressOf(core);
  let length = Math.min(rest, bytesToPageEnd(target + offset), bytesToPageEnd(source + offset));
  if (target > source && target < source + size) {
    length = Math.min(rest, ((target + rest - 1) % PAGE_SIZE) + 1, ((source + rest - 1) % PAGE_SIZE) + 1);
    offset = rest - length;
  }
  const from = mmu.translateWide(source + offset, Access.Read);
  const to = from < 0 ? from : mmu.translateWide(target + offset, Access.Write);
  if (to < 0) return false;
  const { bytes } = mmu;
  if (length > SHORT_COPY || (to > from && to < from + length)) bytes.copyWithin(to, from, from + length);
  else for (let index = 0; index < length; index++) bytes[to + index] = bytes[from + index];
  mmu.noteStore(target + offset, length);
  return length < rest ? repeat(core, length) : finish(core, target);
}

export function fillBytes(core: Core, slots: number): boolean {
  const { mmu } = core;
  const target = pointerAt(core, slots);
  const rest = pointerAt(core, slots + 4) - progressOf(core);
  if (rest <= 0) return finish(core, target);
  const address = target + progressOf(core);
  const length = Math.min(rest, bytesToPageEnd(address));
  const to = mmu.translateWide(address, Access.Write);
  if (to < 0) return false;
  mmu.bytes.fill(mmu.words[slots + 2], to, to + length);
  mmu.noteStore(address, length);
  return length < rest ? repeat(core, length) : finish(core, target);
}

export function compareBytes(core: Core, slots: number): boolean {
  const { mmu } = core;
  const first = pointerAt(core, slots) + progressOf(core);
  const second = pointerAt(core, slots + 2) + progressOf(core);
  const rest = pointerAt(core, slots + 4) - progressOf(core);
  if (rest <= 0) return finish(core, 0);
  const length = Math.min(rest, bytesToPageEnd(first), bytesToPageEnd(second));
  const one = mmu.translateWide(first, Access.Read);
  const other = one < 0 ? one : mmu.translateWide(second, Access.Read);
  if (other < 0) return false;
  const { bytes } = mmu;
  for (let index = 0; index < length; index++) {
    const difference = bytes[one + index] - bytes[other + index];
    if (difference !== 0) return finish(core, difference);
  }
  return length < rest ? repeat(core, length) : finish(core, 0);
}

export function findByte(core: Core, slots: number): boolean {
  return search(core, pointerAt(core, slots), core.mmu.words[slots + 2] & 0xff, pointerAt(core, slots + 4), 0);
}

export function measureString(core: Core, slots: number): boolean {
  const start = pointerAt(core, slots);
  return search(core, start, 0, Infinity, start);
}

/** Gives the address of the byte less `origin`, or 0 if it is not there. */
function search(core: Core, start: number, byte: number, size: number, origin: number): boolean {
  const rest = size - progressOf(core);
  if (rest <= 0) return finish(core, 0);
  const address = start + progressOf(core);
  const length = Math.min(rest, bytesToPageEnd(address));
  const from = core.mmu.translateWide(address, Access.Read);
  if (from < 0) return false;
  const { bytes } = core.mmu;
  for (let index = 0; index < length; index++) {
    if (bytes[from + index] === byte) return finish(core, address + index - origin);
  }
  return length < rest ? repeat(core, length) : finish(core, 0);
}
