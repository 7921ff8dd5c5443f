// The main loop: the common instructions, with everything they need in local variables. It hands the rest to `execute`.
//
// It is one long function because a call for each instruction would cost more than the instruction. Its constants are
// its own, and its cases numbers checked against their names, since only literals are fast wherever it is compiled.
import { Register } from '../../abi/frames';
import { type FRAME_BASE, type Operation, STATEMENT_FLAG } from '../../abi/instructions';
import { Access } from '../page-table';
import type { Core } from './core';
import { execute } from './execute';
import { compareDoubles, computeFloating } from './floating';
import { Trap } from './trap';
import { computeWide } from './wide';

const enum Field {
  A = 9,
  B = 16,
  C = 23,
  Scale = 30,
  Mask = 0x7f,
}
const enum Page {
  Shift = 12,
  WordShift = 10,
  None = 0x7fff_ffff,
}
const enum Tlb {
  Mask = 0x7ff,
  Write = 0x1000,
}

export function interpret(core: Core): Trap {
  const { mmu, registers, statements } = core;
  const { words, view, tlb } = mmu;
  const statementFlag = statements ? (core.anyInstruction ? -1 : STATEMENT_FLAG) : 0;
  if (registers[Register.Pc] & 7) return Trap.IllegalInstruction;
  let window = (core.window = mmu.translateWindow(registers[Register.FramePointer])) | 0;
  if (window < 0) return Trap.PageFault;
  let left = core.left | 0;
  // The pc is (at << 2) - codeOffset. While `at` stays in `codePage`, it is the instruction's index in `words`.
  let at = registers[Register.Pc] >> 2;
  let codeOffset = 0;
  let codePage: number = Page.None;
  let trap = Trap.Budget;

  for (; left > 0; left = (left - 1) | 0) {
    if (at >> Page.WordShift !== codePage) {
      const pc = ((at << 2) - codeOffset) | 0;
      const physical = mmu.translate(pc, Access.Execute);
      if (physical < 0) {
        trap = Trap.PageFault;
        break;
      }
      at = physical >> 2;
      codePage = at >> Page.WordShift;
      codeOffset = (physical - pc) | 0;
    }
    const word = words[at];
    const immediate = words[at | 1];
    if ((word & statementFlag) !== 0 && statements?.has((at << 2) - codeOffset)) {
      trap = Trap.Statement;
      break;
    }
    at = (at + 2) | 0;
    const operation: Operation = word & 0xff;
    const a = (window + ((word >> Field.A) & Field.Mask)) | 0;
    const c = (window + ((word >> Field.C) & Field.Mask)) | 0;

    if (operation <= (17 satisfies Operation.LoadSigned16)) {
      const base = (word >> Field.B) & (Field.Mask - 1);
      let address = immediate;
      // Not zero if the address needs more than 31 bits.
      let wild = 0;
      if (base === (126 satisfies typeof FRAME_BASE)) {
        address = (address + registers[Register.FramePointer]) | 0;
      } else if (base !== 0) {
        const pointer = words[window + base];
        wild = words[window + base + 1] | (pointer >> 31);
        address = (address + pointer) | 0;
      }
      if (c !== window) {
        const index = words[c];
        const scale = word >>> Field.Scale;
        wild |= ((index << scale) >> scale) ^ index;
        if (word & (1 << Field.B)) wild |= words[c + 1] ^ (index >> 31);
        address = (address + (index << scale)) | 0;
      }
      if (operation === (3 satisfies Operation.Address) && (wild | (address >> 31)) === 0) {
        words[a] = address;
        words[a + 1] = 0;
        continue;
      }
      const slot =
        (operation <= (11 satisfies Operation.Store64) ? Tlb.Write : 0) | (((address >>> Page.Shift) & Tlb.Mask) << 1);
      // The page of the last byte, so that an access across two pages misses.
      if (wild === 0 && tlb[slot] === (address + (1 << (operation & 3)) - 1) >>> Page.Shift) {
        const physical = (address + tlb[slot | 1]) | 0;
        switch (operation) {
          case 4 satisfies Operation.StoreConstant8:
            view.setInt8(physical, a - window);
            continue;
          case 7 satisfies Operation.StoreConstant64:
            view.setInt32(physical + 4, 0, true);
            view.setInt32(physical, a - window, true);
            continue;
          case 6 satisfies Operation.StoreConstant32:
            view.setInt32(physical, a - window, true);
            continue;
          case 8 satisfies Operation.Store8:
            view.setInt8(physical, words[a]);
            continue;
          case 9 satisfies Operation.Store16:
            view.setInt16(physical, words[a], true);
            continue;
          case 10 satisfies Operation.Store32:
            view.setInt32(physical, words[a], true);
            continue;
          case 11 satisfies Operation.Store64: {
            const high = words[a + 1];
            view.setInt32(physical, words[a], true);
            view.setInt32(physical + 4, high, true);
            continue;
          }
          case 12 satisfies Operation.LoadUnsigned8:
            words[a] = view.getUint8(physical);
            continue;
          case 13 satisfies Operation.LoadUnsigned16:
            words[a] = view.getUint16(physical, true);
            continue;
          case 14 satisfies Operation.Load32:
            words[a] = view.getInt32(physical, true);
            continue;
          case 15 satisfies Operation.Load64: {
            const high = view.getInt32(physical + 4, true);
            words[a] = view.getInt32(physical, true);
            words[a + 1] = high;
            continue;
          }
          case 16 satisfies Operation.LoadSigned8:
            words[a] = view.getInt8(physical);
            continue;
          case 17 satisfies Operation.LoadSigned16:
            words[a] = view.getInt16(physical, true);
            continue;
        }
      }
    } else {
      const b = (window + ((word >> Field.B) & Field.Mask)) | 0;
      const first = words[b];
      const second = c === window ? immediate : words[c];
      const target = (at + (immediate << 1)) | 0;
      switch (operation) {
        case 18 satisfies Operation.Move32:
          words[a] = second;
          continue;
        case 19 satisfies Operation.Add32:
          words[a] = first + second;
          continue;
        case 20 satisfies Operation.Subtract32:
          words[a] = first - second;
          continue;
        case 21 satisfies Operation.Multiply32:
          words[a] = Math.imul(first, second);
          continue;
        case 22 satisfies Operation.Divide32:
        case 24 satisfies Operation.Remainder32:
          if (second === 0 || (second === -1 && first === 1 << 31)) break;
          words[a] = operation === (22 satisfies Operation.Divide32) ? (first / second) | 0 : (first % second) | 0;
          continue;
        case 23 satisfies Operation.DivideUnsigned32:
          if (second === 0) break;
          words[a] = (first >>> 0) / (second >>> 0);
          continue;
        case 25 satisfies Operation.RemainderUnsigned32:
          if (second === 0) break;
          words[a] = (first >>> 0) % (second >>> 0);
          continue;
        case 26 satisfies Operation.And32:
          words[a] = first & second;
          continue;
        case 27 satisfies Operation.Or32:
          words[a] = first | second;
          continue;
        case 28 satisfies Operation.Xor32:
          words[a] = first ^ second;
          continue;
        case 29 satisfies Operation.ShiftLeft32:
          words[a] = first << second;
          continue;
        case 30 satisfies Operation.ShiftRight32:
          words[a] = first >> second;
          continue;
        case 31 satisfies Operation.ShiftRightUnsigned32:
          words[a] = first >>> second;
          continue;
        case 32 satisfies Operation.SignExtend8:
          words[a] = (second << 24) >> 24;
          continue;
        case 33 satisfies Operation.SignExtend16:
          words[a] = (second << 16) >> 16;
          continue;
        case 34 satisfies Operation.Result32:
          words[a] = registers[Register.ResultLow];
          continue;
        case 35 satisfies Operation.CountToConstant:
        case 36 satisfies Operation.CountToRegister: {
          const count = (words[a] = (words[a] + (b === window ? 1 : first)) | 0);
          const limit =
            operation === (35 satisfies Operation.CountToConstant)
              ? immediate
              : words[window + (immediate & Field.Mask)];
          if (count < limit) at = (at - ((word >>> Field.C) << 1)) | 0;
          continue;
        }
        case 71 satisfies Operation.Result64:
          words[a] = registers[Register.ResultLow];
          words[a + 1] = registers[Register.ResultHigh];
          continue;
        case 66 satisfies Operation.Move64:
          words[a + 1] = c === window ? second >> 31 : words[c + 1];
          words[a] = second;
          continue;
        case 67 satisfies Operation.Add64: {
          const carry = (first + second) >>> 0 < first >>> 0 ? 1 : 0;
          words[a + 1] = words[b + 1] + (c === window ? second >> 31 : words[c + 1]) + carry;
          words[a] = first + second;
          continue;
        }
        case 68 satisfies Operation.Subtract64: {
          const borrow = first >>> 0 < second >>> 0 ? 1 : 0;
          words[a + 1] = words[b + 1] - (c === window ? second >> 31 : words[c + 1]) - borrow;
          words[a] = first - second;
          continue;
        }
        case 69 satisfies Operation.SignExtend32:
          words[a] = second;
          words[a + 1] = second >> 31;
          continue;
        case 70 satisfies Operation.ZeroExtend32:
          words[a] = second;
          words[a + 1] = 0;
          continue;
        case 75 satisfies Operation.Jump:
          at = target;
          continue;
        case 76 satisfies Operation.Skip:
          at = (at + (first << 1)) | 0;
          continue;
        case 77 satisfies Operation.IfEqual32:
          if (first === second) at = target;
          continue;
        case 78 satisfies Operation.IfNotEqual32:
          if (first !== second) at = target;
          continue;
        case 79 satisfies Operation.IfLess32:
          if (first < second) at = target;
          continue;
        case 80 satisfies Operation.IfAtMost32:
          if (first <= second) at = target;
          continue;
        case 81 satisfies Operation.IfBelow32:
          if (first >>> 0 < second >>> 0) at = target;
          continue;
        case 82 satisfies Operation.IfNotAbove32:
          if (first >>> 0 <= second >>> 0) at = target;
          continue;
        case 83 satisfies Operation.IfEqual64:
          if (first === second && words[b + 1] === words[c + 1]) at = target;
          continue;
        case 84 satisfies Operation.IfNotEqual64:
          if (first !== second || words[b + 1] !== words[c + 1]) at = target;
          continue;
        case 85 satisfies Operation.IfLess64:
          if (words[b + 1] === words[c + 1] ? first >>> 0 < second >>> 0 : words[b + 1] < words[c + 1]) at = target;
          continue;
        case 86 satisfies Operation.IfAtMost64:
          if (words[b + 1] === words[c + 1] ? first >>> 0 <= second >>> 0 : words[b + 1] < words[c + 1]) at = target;
          continue;
        case 87 satisfies Operation.IfBelow64:
        case 88 satisfies Operation.IfNotAbove64:
          if (words[b + 1] !== words[c + 1]) {
            if (words[b + 1] >>> 0 < words[c + 1] >>> 0) at = target;
          } else if (
            first === second ? operation === (88 satisfies Operation.IfNotAbove64) : first >>> 0 < second >>> 0
          )
            at = target;
          continue;
        case 95 satisfies Operation.IfEqualConstant32:
          if (words[a] === word >> Field.B) at = target;
          continue;
        case 96 satisfies Operation.IfNotEqualConstant32:
          if (words[a] !== word >> Field.B) at = target;
          continue;
        case 97 satisfies Operation.IfLessConstant32:
          if (words[a] < word >> Field.B) at = target;
          continue;
        case 98 satisfies Operation.IfGreaterConstant32:
          if (words[a] > word >> Field.B) at = target;
          continue;
        case 99 satisfies Operation.IfEqualConstant64:
          if (words[a] === word >> Field.B && words[a + 1] === word >> 31) at = target;
          continue;
        case 100 satisfies Operation.IfNotEqualConstant64:
          if (words[a] !== word >> Field.B || words[a + 1] !== word >> 31) at = target;
          continue;
        default:
          if (operation <= (54 satisfies Operation.DoubleToUnsigned64)) {
            computeFloating(view, operation, a << 2, b << 2, c << 2);
            continue;
          } else if (operation <= (65 satisfies Operation.ShiftRightUnsigned64)) {
            if (computeWide(words, operation, a, b, second, c === window ? second >> 31 : words[c + 1])) continue;
          } else if (
            operation >= (89 satisfies Operation.IfEqualDouble) &&
            operation <= (94 satisfies Operation.IfNotAtMostDouble)
          ) {
            if (compareDoubles(view, operation, b << 2, c << 2)) at = target;
            continue;
          }
      }
    }

    registers[Register.Pc] = (at << 2) - codeOffset;
    trap = execute(core, word, immediate);
    if (trap !== Trap.Budget && trap !== Trap.Syscall) {
      at = (at - 2) | 0;
      break;
    }
    at = (registers[Register.Pc] + codeOffset) >> 2;
    window = core.window | 0;
    if (trap === Trap.Syscall || mmu.ranges.length > 0) {
      left = (left - 1) | 0;
      break;
    }
  }
  registers[Register.Pc] = (at << 2) - codeOffset;
  core.left = left;
  return trap;
}
