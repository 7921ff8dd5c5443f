// The main loop: the common instructions, with everything they need in local variables. It hands the rest to `execute`.
//
// It is one long function because a call for each instruction would cost more than the instruction. Its cases are
// numbers, checked against their names, because only literals make a jump table wherever the file is compiled.
import { Register } from '../../abi/frames';
import * as instructions from '../../abi/instructions';
import type { Operation } from '../../abi/instructions';
import { Access } from '../page-table';
import type { Core } from './core';
import { execute } from './execute';
import { compareDoubles, computeFloating } from './floating';
import { tlbSlot } from './mmu';
import { Trap } from './trap';
import { computeWide } from './wide';

const { constantOf, fieldA, fieldB, fieldC, operationOf, scaleOf } = instructions;

const enum Bits {
  Page = 12,
  Sign = -0x8000_0000,
  NoPage = -1,
}

/** Runs until `core.left` is used up or there is a trap. With ranges watched, it also stops after each `execute`. */
export function interpret(core: Core): Trap {
  const { mmu, registers, statements } = core;
  const { words, view, tlb } = mmu;
  const statementFlag = statements ? instructions.STATEMENT_FLAG : 0;
  let left = core.left | 0;
  let pc = registers[Register.Pc];
  if (pc & 7) return Trap.IllegalInstruction;
  let window = (core.window = mmu.translateWindow(registers[Register.FramePointer])) | 0;
  if (window < 0) return Trap.PageFault;
  let codePage: number = Bits.NoPage;
  let codeOffset = 0;
  let trap = Trap.Budget;

  for (; left > 0; left = (left - 1) | 0) {
    if (pc >>> Bits.Page !== codePage) {
      const physical = mmu.translate(pc, Access.Execute);
      if (physical < 0) {
        trap = Trap.PageFault;
        break;
      }
      codePage = pc >>> Bits.Page;
      codeOffset = (physical - pc) | 0;
    }
    const at = (pc + codeOffset) >> 2;
    const word = words[at];
    const immediate = words[at + 1];
    if ((word & statementFlag) !== 0 && statements?.has(pc)) {
      trap = Trap.Statement;
      break;
    }
    pc = (pc + 8) | 0;
    const operation = operationOf(word);
    const a = (window + fieldA(word)) | 0;
    const c = (window + fieldC(word)) | 0;

    if (operation <= (13 satisfies Operation.LoadSigned16)) {
      const base = fieldB(word) & ~(1 satisfies typeof instructions.WIDE_INDEX);
      let address = immediate;
      // Not zero if the address needs more than 31 bits.
      let wild = 0;
      if (base === (126 satisfies typeof instructions.FRAME_BASE)) {
        address = (address + registers[Register.FramePointer]) | 0;
      } else if (base !== 0) {
        const pointer = words[window + base];
        wild = words[window + base + 1] | (pointer >> 31);
        address = (address + pointer) | 0;
      }
      if (c !== window) {
        const index = words[c];
        const scaled = index << scaleOf(word);
        wild |= (scaled >> scaleOf(word)) ^ index;
        if (fieldB(word) & (1 satisfies typeof instructions.WIDE_INDEX)) wild |= words[c + 1] ^ (index >> 31);
        address = (address + scaled) | 0;
      }
      if (operation === (3 satisfies Operation.Address) && (wild | (address >> 31)) === 0) {
        words[a] = address;
        words[a + 1] = 0;
        continue;
      }
      const slot = tlbSlot(
        address >>> Bits.Page,
        operation <= (7 satisfies Operation.Store64) ? Access.Write : Access.Read,
      );
      // The page of the last byte, so that an access across two pages misses.
      if (wild === 0 && tlb[slot] === (address + (1 << (operation & 3)) - 1) >>> Bits.Page) {
        const physical = (address + tlb[slot + 1]) | 0;
        switch (operation) {
          case 4 satisfies Operation.Store8:
            view.setInt8(physical, words[a]);
            continue;
          case 5 satisfies Operation.Store16:
            view.setInt16(physical, words[a], true);
            continue;
          case 6 satisfies Operation.Store32:
            view.setInt32(physical, words[a], true);
            continue;
          case 7 satisfies Operation.Store64: {
            const high = words[a + 1];
            view.setInt32(physical, words[a], true);
            view.setInt32(physical + 4, high, true);
            continue;
          }
          case 8 satisfies Operation.LoadUnsigned8:
            words[a] = view.getUint8(physical);
            continue;
          case 9 satisfies Operation.LoadUnsigned16:
            words[a] = view.getUint16(physical, true);
            continue;
          case 10 satisfies Operation.Load32:
            words[a] = view.getInt32(physical, true);
            continue;
          case 11 satisfies Operation.Load64: {
            const high = view.getInt32(physical + 4, true);
            words[a] = view.getInt32(physical, true);
            words[a + 1] = high;
            continue;
          }
          case 12 satisfies Operation.LoadSigned8:
            words[a] = view.getInt8(physical);
            continue;
          case 13 satisfies Operation.LoadSigned16:
            words[a] = view.getInt16(physical, true);
            continue;
        }
      }
    } else {
      const b = (window + fieldB(word)) | 0;
      const first = words[b];
      const second = c === window ? immediate : words[c];
      const target = (pc + (immediate << 3)) | 0;
      switch (operation) {
        case 14 satisfies Operation.Move32:
          words[a] = second;
          continue;
        case 15 satisfies Operation.Add32:
          words[a] = first + second;
          continue;
        case 16 satisfies Operation.Subtract32:
          words[a] = first - second;
          continue;
        case 17 satisfies Operation.Multiply32:
          words[a] = Math.imul(first, second);
          continue;
        case 18 satisfies Operation.Divide32:
        case 20 satisfies Operation.Remainder32:
          if (second === 0 || (second === -1 && first === Bits.Sign)) break;
          words[a] = operation === (18 satisfies Operation.Divide32) ? (first / second) | 0 : (first % second) | 0;
          continue;
        case 19 satisfies Operation.DivideUnsigned32:
          if (second === 0) break;
          words[a] = (first >>> 0) / (second >>> 0);
          continue;
        case 21 satisfies Operation.RemainderUnsigned32:
          if (second === 0) break;
          words[a] = (first >>> 0) % (second >>> 0);
          continue;
        case 22 satisfies Operation.And32:
          words[a] = first & second;
          continue;
        case 23 satisfies Operation.Or32:
          words[a] = first | second;
          continue;
        case 24 satisfies Operation.Xor32:
          words[a] = first ^ second;
          continue;
        case 25 satisfies Operation.ShiftLeft32:
          words[a] = first << second;
          continue;
        case 26 satisfies Operation.ShiftRight32:
          words[a] = first >> second;
          continue;
        case 27 satisfies Operation.ShiftRightUnsigned32:
          words[a] = first >>> second;
          continue;
        case 28 satisfies Operation.SignExtend8:
          words[a] = (second << 24) >> 24;
          continue;
        case 29 satisfies Operation.SignExtend16:
          words[a] = (second << 16) >> 16;
          continue;
        case 30 satisfies Operation.Result32:
          words[a] = registers[Register.ResultLow];
          continue;
        case 65 satisfies Operation.Result64:
          words[a] = registers[Register.ResultLow];
          words[a + 1] = registers[Register.ResultHigh];
          continue;
        case 60 satisfies Operation.Move64:
          words[a + 1] = c === window ? second >> 31 : words[c + 1];
          words[a] = second;
          continue;
        case 61 satisfies Operation.Add64: {
          const carry = (first + second) >>> 0 < first >>> 0 ? 1 : 0;
          words[a + 1] = words[b + 1] + (c === window ? second >> 31 : words[c + 1]) + carry;
          words[a] = first + second;
          continue;
        }
        case 62 satisfies Operation.Subtract64: {
          const borrow = first >>> 0 < second >>> 0 ? 1 : 0;
          words[a + 1] = words[b + 1] - (c === window ? second >> 31 : words[c + 1]) - borrow;
          words[a] = first - second;
          continue;
        }
        case 63 satisfies Operation.SignExtend32:
          words[a] = second;
          words[a + 1] = second >> 31;
          continue;
        case 64 satisfies Operation.ZeroExtend32:
          words[a] = second;
          words[a + 1] = 0;
          continue;
        case 69 satisfies Operation.Jump:
          pc = target;
          continue;
        case 70 satisfies Operation.Skip:
          pc = (pc + (first << 3)) | 0;
          continue;
        case 71 satisfies Operation.IfEqual32:
          if (first === second) pc = target;
          continue;
        case 72 satisfies Operation.IfNotEqual32:
          if (first !== second) pc = target;
          continue;
        case 73 satisfies Operation.IfLess32:
          if (first < second) pc = target;
          continue;
        case 74 satisfies Operation.IfAtMost32:
          if (first <= second) pc = target;
          continue;
        case 75 satisfies Operation.IfBelow32:
          if (first >>> 0 < second >>> 0) pc = target;
          continue;
        case 76 satisfies Operation.IfNotAbove32:
          if (first >>> 0 <= second >>> 0) pc = target;
          continue;
        case 77 satisfies Operation.IfEqual64:
          if (first === second && words[b + 1] === words[c + 1]) pc = target;
          continue;
        case 78 satisfies Operation.IfNotEqual64:
          if (first !== second || words[b + 1] !== words[c + 1]) pc = target;
          continue;
        case 79 satisfies Operation.IfLess64:
          if (words[b + 1] === words[c + 1] ? first >>> 0 < second >>> 0 : words[b + 1] < words[c + 1]) pc = target;
          continue;
        case 80 satisfies Operation.IfAtMost64:
          if (words[b + 1] === words[c + 1] ? first >>> 0 <= second >>> 0 : words[b + 1] < words[c + 1]) pc = target;
          continue;
        case 81 satisfies Operation.IfBelow64:
        case 82 satisfies Operation.IfNotAbove64:
          if (words[b + 1] !== words[c + 1]) {
            if (words[b + 1] >>> 0 < words[c + 1] >>> 0) pc = target;
          } else if (
            first === second ? operation === (82 satisfies Operation.IfNotAbove64) : first >>> 0 < second >>> 0
          )
            pc = target;
          continue;
        case 89 satisfies Operation.IfEqualConstant32:
          if (words[a] === constantOf(word)) pc = target;
          continue;
        case 90 satisfies Operation.IfNotEqualConstant32:
          if (words[a] !== constantOf(word)) pc = target;
          continue;
        case 91 satisfies Operation.IfLessConstant32:
          if (words[a] < constantOf(word)) pc = target;
          continue;
        case 92 satisfies Operation.IfGreaterConstant32:
          if (words[a] > constantOf(word)) pc = target;
          continue;
        case 93 satisfies Operation.IfEqualConstant64:
          if (words[a] === constantOf(word) && words[a + 1] === word >> 31) pc = target;
          continue;
        case 94 satisfies Operation.IfNotEqualConstant64:
          if (words[a] !== constantOf(word) || words[a + 1] !== word >> 31) pc = target;
          continue;
        default:
          if (operation <= (48 satisfies Operation.DoubleToUnsigned64)) {
            computeFloating(view, operation, a << 2, b << 2, c << 2);
            continue;
          } else if (operation <= (59 satisfies Operation.ShiftRightUnsigned64)) {
            if (computeWide(words, operation, a, b, second, c === window ? second >> 31 : words[c + 1])) continue;
          } else if (
            operation >= (83 satisfies Operation.IfEqualDouble) &&
            operation <= (88 satisfies Operation.IfNotAtMostDouble)
          ) {
            if (compareDoubles(view, operation, b << 2, c << 2)) pc = target;
            continue;
          }
      }
    }

    registers[Register.Pc] = pc;
    trap = execute(core, word, immediate);
    if (trap !== Trap.Budget && trap !== Trap.Syscall) {
      pc = (pc - 8) | 0;
      break;
    }
    pc = registers[Register.Pc];
    window = core.window | 0;
    if (trap === Trap.Syscall || mmu.ranges.length > 0) {
      left = (left - 1) | 0;
      break;
    }
  }
  registers[Register.Pc] = pc;
  core.left = left;
  return trap;
}
