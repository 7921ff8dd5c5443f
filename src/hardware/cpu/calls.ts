// Calls, frames and returns. Each checks where it is going before it goes, so that a bad function pointer or a smashed
// stack faults at the instruction to blame.
import { STACK_LIMIT, STACK_TOP } from '../../abi/address-space';
import { Register } from '../../abi/frames';
import { INSTRUCTION_SIZE, LINK_SIZE, NO_REGISTER, placeWindow, SLOT_SIZE } from '../../abi/instructions';
import { Access } from '../page-table';
import type { Core } from './core';
import { unsigned64 } from './mmu';
import { Trap } from './trap';

/** What alloca promises. */
const ALLOCATION_ALIGNMENT = 16;
const STACK_BOTTOM = STACK_TOP - STACK_LIMIT;

function canRun({ mmu }: Core, address: number): boolean {
  if (address & (INSTRUCTION_SIZE - 1)) return mmu.fault(address >>> 0, Access.Execute, true) >= 0;
  return mmu.translate(address, Access.Execute) >= 0;
}

/**
 * Where the stack's new end lies in physical memory. It never leaps past the stack's limit without touching what lies
 * just below, so that a huge array overflows the stack rather than land in some other region.
 */
function reachDown({ mmu, registers }: Core, address: number): number {
  const leaps = address < STACK_BOTTOM && registers[Register.StackPointer] >= STACK_BOTTOM;
  return leaps && mmu.translate(STACK_BOTTOM - 1, Access.Write) < 0 ? -1 : mmu.translate(address, Access.Write);
}

export function call(core: Core, target: number, argumentOffset: number): Trap {
  const { mmu, registers } = core;
  if (!canRun(core, target)) return Trap.PageFault;
  const stackPointer = (registers[Register.StackPointer] - LINK_SIZE) & -SLOT_SIZE;
  const link = mmu.translate(stackPointer, Access.Write) >> 2;
  if (link < 0) return Trap.PageFault;
  mmu.words[link] = registers[Register.FramePointer];
  mmu.words[link + 1] = registers[Register.Pc];
  registers[Register.StackPointer] = stackPointer;
  registers[Register.ArgumentPointer] = registers[Register.FramePointer] + argumentOffset;
  registers[Register.Pc] = target;
  return Trap.Budget;
}

export function callIndirect(core: Core, pointer: number, argumentOffset: number): Trap {
  const { mmu, window } = core;
  const target = unsigned64(mmu.words[window + pointer], mmu.words[window + pointer + 1]);
  return mmu.translateWide(target, Access.Execute) < 0 ? Trap.PageFault : call(core, target | 0, argumentOffset);
}

export function enter(core: Core, frameSize: number, shape: number): Trap {
  const { mmu, registers } = core;
  const { words } = mmu;
  const framePointer = placeWindow((registers[Register.StackPointer] - frameSize) | 0);
  const window = reachDown(core, framePointer) >> 2;
  if (window < 0) return Trap.PageFault;
  // A fault part of the way through has written only below the stack pointer, where nothing lives.
  let register = 1;
  let argument = registers[Register.ArgumentPointer] & -SLOT_SIZE;
  for (let rest = shape; rest > 1; rest >>= 1) {
    const slot = mmu.translate(argument, Access.Read) >> 2;
    if (slot < 0) return Trap.PageFault;
    if (rest & 1) register += register & 1;
    words[window + register++] = words[slot];
    if (rest & 1) words[window + register++] = words[slot + 1];
    argument = (argument + SLOT_SIZE) | 0;
  }
  words[window] = registers[Register.StackPointer];
  registers[Register.StackPointer] = registers[Register.FramePointer] = framePointer;
  core.window = window;
  return Trap.Budget;
}

export function leave(core: Core, result: number): Trap {
  const { mmu, registers, window } = core;
  const { words } = mmu;
  const linkAddress = words[window] & -SLOT_SIZE;
  const link = mmu.translate(linkAddress, Access.Read) >> 2;
  if (link < 0 || !resume(core, words[link + 1], words[link], (linkAddress + LINK_SIZE) | 0)) return Trap.PageFault;
  if (result !== NO_REGISTER) {
    registers[Register.ResultLow] = words[window + result];
    registers[Register.ResultHigh] = words[window + result + 1];
  }
  return Trap.Budget;
}

/** Goes on in an earlier frame, unless that faults. */
export function resume(core: Core, pc: number, framePointer: number, stackPointer: number): boolean {
  const { mmu, registers } = core;
  if (!canRun(core, pc)) return false;
  const window = mmu.translateWindow(framePointer);
  if (window < 0) return false;
  core.window = window;
  registers[Register.Pc] = pc;
  registers[Register.FramePointer] = framePointer;
  registers[Register.StackPointer] = stackPointer;
  return true;
}

export function allocate(core: Core, result: number, size: number): Trap {
  const { mmu, registers, window } = core;
  const address = Math.max(0, registers[Register.StackPointer] - size) & -ALLOCATION_ALIGNMENT;
  if (reachDown(core, address) < 0) return Trap.PageFault;
  registers[Register.StackPointer] = mmu.words[window + result] = address;
  mmu.words[window + result + 1] = 0;
  return Trap.Budget;
}
