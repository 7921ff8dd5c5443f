// The instruction set. docs/cpu.md describes the frames and the calling convention that go with it.
//
// An instruction is two 32-bit words: the fields below, and an immediate. Its registers are the words of a window on
// the stack, which starts at the frame pointer. A 64-bit value takes two registers, the low half first.
//
//   bit 31  30 29     23 22     16 15      9      8      7      0
//       scale |    c    |    b    |    a    | statement | operation
import { PAGE_SIZE } from './address-space';

export const INSTRUCTION_SIZE = 8;
/** Every argument takes one slot, whatever its type. */
export const SLOT_SIZE = 8;
/** What a call pushes: the caller's frame pointer, then the return address. */
export const LINK_SIZE = 8;

/** Register 0 holds the address of the frame's link, so as `c` it can mean "the immediate" or "no index". */
export const NO_REGISTER = 0;
/** As the base of an address, stands for the frame pointer. Real registers have lower numbers. */
export const FRAME_BASE = 126;
/** Added to the base of an address whose index has 64 bits. Pointers stand in even registers. */
export const WIDE_INDEX = 1;
export const MAX_SCALE = 3;
/** All that any instruction can reach from the frame pointer. It always lies within one page. */
export const WINDOW_SIZE = 520;
/** `Enter` copies this many arguments at most. A function reads any others where its caller left them. */
export const MAX_COPIED_ARGUMENTS = 16;
export const SYSCALL_ARGUMENTS = 6;

export const MAX_STORED_CONSTANT = 127;
export const MAX_COUNT_DISTANCE = 511;

export const STATEMENT_FLAG = 1 << 8;

/** Executables hold these numbers, so a change in them calls for a new version of that format. */
export const enum Operation {
  Illegal = 0,

  // On the address b + (c << scale) + immediate. The low two bits of a load or store give its size.
  Address = 3,
  /** These four store the small number in a itself. */
  StoreConstant8,
  StoreConstant16,
  StoreConstant32,
  StoreConstant64,
  Store8,
  Store16,
  Store32,
  Store64,
  LoadUnsigned8,
  LoadUnsigned16,
  Load32,
  Load64,
  LoadSigned8,
  LoadSigned16,

  // a = b OPERATION right, where right is c or the immediate. Moves and conversions take right alone.
  Move32,
  Add32,
  Subtract32,
  Multiply32,
  Divide32,
  DivideUnsigned32,
  Remainder32,
  RemainderUnsigned32,
  And32,
  Or32,
  Xor32,
  ShiftLeft32,
  ShiftRight32,
  ShiftRightUnsigned32,
  SignExtend8,
  SignExtend16,
  Result32,
  // The end of a counting loop: adds b, or 1, to a, and goes back while a is less than the immediate or than the
  // register that the immediate names. The top nine bits give the distance back from the next instruction.
  CountToConstant,
  CountToRegister,

  AddFloat,
  SubtractFloat,
  MultiplyFloat,
  DivideFloat,
  DoubleToFloat,
  Int64ToFloat,
  Unsigned64ToFloat,
  DoubleToInt32,

  // From here to the jumps, the result has 64 bits.
  AddDouble,
  SubtractDouble,
  MultiplyDouble,
  DivideDouble,
  FloatToDouble,
  Int32ToDouble,
  Int64ToDouble,
  Unsigned64ToDouble,
  DoubleToInt64,
  DoubleToUnsigned64,

  Multiply64,
  Divide64,
  DivideUnsigned64,
  Remainder64,
  RemainderUnsigned64,
  And64,
  Or64,
  Xor64,
  ShiftLeft64,
  ShiftRight64,
  ShiftRightUnsigned64,

  Move64,
  Add64,
  Subtract64,
  SignExtend32,
  ZeroExtend32,
  /** a = what the last call, system call or intrinsic gave. */
  Result64,
  /** a = the address of the arguments. It holds until the function makes a call. */
  Arguments,
  /** a = the address of c more bytes of stack. */
  Allocate,
  GetStack,

  // The immediate is the distance in instructions from the next one.
  Jump,
  /** Skips b instructions. */
  Skip,
  // If b compares so with c.
  IfEqual32,
  IfNotEqual32,
  IfLess32,
  IfAtMost32,
  IfBelow32,
  IfNotAbove32,
  IfEqual64,
  IfNotEqual64,
  IfLess64,
  IfAtMost64,
  IfBelow64,
  IfNotAbove64,
  IfEqualDouble,
  IfNotEqualDouble,
  IfLessDouble,
  IfAtMostDouble,
  IfNotLessDouble,
  IfNotAtMostDouble,
  // If a compares so with the constant in the top 16 bits.
  IfEqualConstant32,
  IfNotEqualConstant32,
  IfLessConstant32,
  IfGreaterConstant32,
  IfEqualConstant64,
  IfNotEqualConstant64,

  /** Calls the immediate, with the arguments from register a on. */
  Call,
  /** Calls the pointer b, with the arguments at the frame pointer plus the immediate. */
  CallIndirect,
  /** Makes a frame of immediate bytes, and copies the arguments into it as `encodeEnter` says. */
  Enter,
  /** Returns the value in a, if there is one. */
  Return,
  SetStack,
  /** Hands the kernel immediate slots from register a on: the call's number, then its arguments. */
  Syscall,
  /** Makes the system call whose number is the immediate, and touches no register. */
  BareSyscall,
  /** Runs the intrinsic whose number is the immediate, on the slots from register a on. */
  Intrinsic,
}

export const operationOf = (word: number): Operation => word & 0xff;
export const fieldA = (word: number): number => (word >> 9) & 0x7f;
export const fieldB = (word: number): number => (word >> 16) & 0x7f;
export const fieldC = (word: number): number => (word >> 23) & 0x7f;
export const scaleOf = (word: number): number => word >>> 30;
export const shapeOf = (word: number): number => word >>> 9;

export function encode(operation: Operation, a = 0, b = 0, c = 0, scale = 0): number {
  return operation | (a << 9) | (b << 16) | (c << 23) | (scale << 30);
}

export function fitsConstant(value: number): boolean {
  return value >= -0x8000 && value <= 0x7fff;
}

export function encodeWithConstant(operation: Operation, a: number, constant: number): number {
  return encode(operation, a) | (constant << 16);
}

/**
 * An `Enter` for parameters that are each 64 bits wide or not: a bit for each, below a closing 1. They are copied to
 * the registers from 1 on, the wide ones to even registers.
 */
export function encodeEnter(wide: readonly boolean[]): number {
  const shape = wide.reduceRight((rest, isWide) => (rest << 1) | Number(isWide), 1);
  return encode(Operation.Enter, shape);
}

/** How many bytes of register a an operation writes. */
export function resultSize(operation: Operation): number {
  if (operation === Operation.Address || operation === Operation.Load64) return 8;
  if (operation < Operation.LoadUnsigned8 || operation >= Operation.Jump) return 0;
  return operation < Operation.AddDouble ? 4 : 8;
}

/** The highest frame pointer, up to `address`, whose window lies within one page. */
export function placeWindow(address: number): number {
  const excess = (address & (PAGE_SIZE - 1)) - (PAGE_SIZE - WINDOW_SIZE);
  return (excess > 0 ? address - excess : address) & -SLOT_SIZE;
}
