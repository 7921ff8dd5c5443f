// Runs an intrinsic. Its arguments are slots in the window, and its value goes to the result register.
import { Register } from '../../abi/frames';
import { SLOT_SIZE, WINDOW_SIZE } from '../../abi/instructions';
import { INTRINSIC_NAMES, type IntrinsicName, JMP_BUF_WORDS, MAX_DECIMAL_DIGITS } from '../../abi/intrinsics';
import { bytesOfText, textOfBytes } from '../../abi/text';
import { compareBytes, copyBytes, fillBytes, findByte, measureString, pointerAt } from './blocks';
import { resume } from './calls';
import type { Core } from './core';
import { QUIET_DOUBLE } from './floating';
import { decimalDigits, MATHS, nearestDouble, nearestFloat } from './maths';
import { Trap } from './trap';

/** `slots` is the index in the MMU's words of the first argument. Returns false on a page fault. */
type Intrinsic = (core: Core, slots: number) => boolean;

const MAX_ARGUMENTS = 3;

const ROUTINES: Readonly<Record<Exclude<IntrinsicName, keyof typeof MATHS>, Intrinsic>> = {
  memcpy: copyBytes,
  memmove: copyBytes,
  memset: fillBytes,
  memcmp: compareBytes,
  memchr: findByte,
  strlen: measureString,
  setjmp,
  longjmp,
  decimal_digits: writeDigits,
  decimal_value: (core, slots) => readDigits(core, slots, false),
  decimal_float: (core, slots) => readDigits(core, slots, true),
};

const BY_NUMBER = INTRINSIC_NAMES.map((name) =>
  name in MATHS ? mathsIntrinsic(MATHS[name as keyof typeof MATHS]) : ROUTINES[name as keyof typeof ROUTINES],
);

export function runIntrinsic(core: Core, number: number, first: number): Trap {
  const known = number >= 0 && number < BY_NUMBER.length;
  if (!known || 4 * first + MAX_ARGUMENTS * SLOT_SIZE > WINDOW_SIZE) return Trap.IllegalInstruction;
  return BY_NUMBER[number](core, core.window + first) ? Trap.Budget : Trap.PageFault;
}

function mathsIntrinsic(compute: (first: number, second: number) => number): Intrinsic {
  return (core, slots) => {
    const { view } = core.mmu;
    return giveDouble(core, compute(view.getFloat64(4 * slots, true), view.getFloat64(4 * slots + SLOT_SIZE, true)));
  };
}

function giveDouble({ registers, scratch }: Core, value: number): true {
  scratch.setFloat64(0, value, true);
  registers[Register.ResultLow] = Number.isNaN(value) ? 0 : scratch.getInt32(0, true);
  registers[Register.ResultHigh] = Number.isNaN(value) ? QUIET_DOUBLE : scratch.getInt32(4, true);
  return true;
}

function setjmp(core: Core, slots: number): boolean {
  const { context, mmu } = core;
  const saved = Int32Array.of(context.pc, 0, context.framePointer, 0, context.stackPointer, 0);
  if (!mmu.write(pointerAt(core, slots), new Uint8Array(saved.buffer))) return false;
  context.setResult(0);
  return true;
}

function longjmp(core: Core, slots: number): boolean {
  const saved = new Int32Array(2 * JMP_BUF_WORDS);
  const value = core.mmu.words[slots + 2];
  if (!core.mmu.read(pointerAt(core, slots), new Uint8Array(saved.buffer))) return false;
  if (!resume(core, saved[0], saved[2], saved[4])) return false;
  core.context.setResult(value || 1);
  return true;
}

function writeDigits(core: Core, slots: number): boolean {
  const { digits, point } = decimalDigits(core.mmu.view.getFloat64(4 * slots, true));
  if (!core.mmu.write(pointerAt(core, slots + 2), bytesOfText(`${digits}\0`))) return false;
  core.context.setResult(point);
  return true;
}

function readDigits(core: Core, slots: number, asFloat: boolean): boolean {
  const { words } = core.mmu;
  const digits = new Uint8Array(Math.max(0, Math.min(words[slots + 2], MAX_DECIMAL_DIGITS)));
  if (!core.mmu.read(pointerAt(core, slots), digits)) return false;
  const dropped = Math.max(0, words[slots + 2] - digits.length);
  const exponent = words[slots + 4] + dropped;
  if (!asFloat) return giveDouble(core, nearestDouble(textOfBytes(digits), exponent));
  core.scratch.setFloat32(0, nearestFloat(textOfBytes(digits), exponent), true);
  core.context.setResult(core.scratch.getInt32(0, true));
  return true;
}
