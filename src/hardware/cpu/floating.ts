// Floating-point arithmetic and conversions, with x86-64's results where C leaves them open. Operands are byte offsets.
//
// JavaScript does not say which NaN an operation gives, so every NaN is written bit by bit: a run must repeat exactly.
import { Operation } from '../../abi/instructions';

const WORD = 2 ** 32;
const SIGN = 1 << 31;
/** The high word of a positive NaN. */
export const QUIET_DOUBLE = 0x7ff8_0000;
const QUIET_FLOAT = 0x7fc0_0000;

export function computeFloating(view: DataView, operation: Operation, a: number, b: number, c: number): void {
  switch (operation) {
    case Operation.AddDouble:
      return putDouble(view, a, view.getFloat64(b, true) + view.getFloat64(c, true), b, c);
    case Operation.SubtractDouble:
      return putDouble(view, a, view.getFloat64(b, true) - view.getFloat64(c, true), b, c);
    case Operation.MultiplyDouble:
      return putDouble(view, a, view.getFloat64(b, true) * view.getFloat64(c, true), b, c);
    case Operation.DivideDouble:
      return putDouble(view, a, view.getFloat64(b, true) / view.getFloat64(c, true), b, c);
    case Operation.AddFloat:
      return putFloat(view, a, view.getFloat32(b, true) + view.getFloat32(c, true), b, c);
    case Operation.SubtractFloat:
      return putFloat(view, a, view.getFloat32(b, true) - view.getFloat32(c, true), b, c);
    case Operation.MultiplyFloat:
      return putFloat(view, a, view.getFloat32(b, true) * view.getFloat32(c, true), b, c);
    case Operation.DivideFloat:
      return putFloat(view, a, view.getFloat32(b, true) / view.getFloat32(c, true), b, c);
    default:
      return convert(view, operation, a, c);
  }
}

export function compareDoubles(view: DataView, operation: Operation, b: number, c: number): boolean {
  const first = view.getFloat64(b, true);
  const second = view.getFloat64(c, true);
  switch (operation) {
    case Operation.IfEqualDouble:
      return first === second;
    case Operation.IfNotEqualDouble:
      return first !== second;
    case Operation.IfLessDouble:
      return first < second;
    case Operation.IfAtMostDouble:
      return first <= second;
    case Operation.IfNotLessDouble:
      return !(first < second);
    default:
      return !(first <= second);
  }
}

/** A NaN takes the sign of the first operand that is one. A new NaN is negative. */
function putDouble(view: DataView, at: number, value: number, b: number, c: number): void {
  if (!Number.isNaN(value)) return view.setFloat64(at, value, true);
  const source = [b, c].find((operand) => Number.isNaN(view.getFloat64(operand, true)));
  putWords(view, at, 0, (source === undefined ? SIGN : view.getInt32(source + 4, true) & SIGN) | QUIET_DOUBLE);
}

function putFloat(view: DataView, at: number, value: number, b: number, c: number): void {
  if (!Number.isNaN(value)) return view.setFloat32(at, value, true);
  const source = [b, c].find((operand) => Number.isNaN(view.getFloat32(operand, true)));
  view.setInt32(at, (source === undefined ? SIGN : view.getInt32(source, true) & SIGN) | QUIET_FLOAT, true);
}

function putWords(view: DataView, at: number, low: number, high: number): void {
  view.setInt32(at, low, true);
  view.setInt32(at + 4, high, true);
}

function convert(view: DataView, operation: Operation, a: number, c: number): void {
  const low = view.getInt32(c, true);
  const high = view.getInt32(c + 4, true);
  switch (operation) {
    case Operation.Int32ToDouble:
      return view.setFloat64(a, low, true);
    case Operation.Int64ToDouble:
      return view.setFloat64(a, high * WORD + (low >>> 0), true);
    case Operation.Unsigned64ToDouble:
      return view.setFloat64(a, (high >>> 0) * WORD + (low >>> 0), true);
    case Operation.Int64ToFloat:
      return view.setFloat32(a, roundedToOdd(low, high), true);
    case Operation.Unsigned64ToFloat:
      return view.setFloat32(a, roundedToOdd(low, high >>> 0), true);
    case Operation.FloatToDouble: {
      const value = view.getFloat32(c, true);
      return Number.isNaN(value) ? putWords(view, a, 0, (low & SIGN) | QUIET_DOUBLE) : view.setFloat64(a, value, true);
    }
    case Operation.DoubleToFloat: {
      const value = view.getFloat64(c, true);
      return Number.isNaN(value)
        ? view.setInt32(a, (high & SIGN) | QUIET_FLOAT, true)
        : view.setFloat32(a, value, true);
    }
    default:
      return truncate(view, operation, a, Math.trunc(view.getFloat64(c, true)));
  }
}

/** A double that rounds to the same float as the 64-bit integer does. The nearest double may not. */
function roundedToOdd(low: number, high: number): number {
  const lost = Math.abs(high) >= 2 ** 21 ? low & 0xfff : 0;
  return high * WORD + ((lost === 0 ? low : (low - lost) | 0x800) >>> 0);
}

/** A value out of range gives the most negative integer. */
function truncate(view: DataView, operation: Operation, at: number, value: number): void {
  if (operation === Operation.DoubleToInt32) return view.setInt32(at, Math.abs(value) < 2 ** 31 ? value : SIGN, true);
  const unsigned = operation === Operation.DoubleToUnsigned64;
  if (unsigned && value >= 2 ** 64) return putWords(view, at, 0, 0);
  if (Math.abs(value) < 2 ** 63 || (unsigned && value > 0)) return putWords(view, at, value, Math.floor(value / WORD));
  putWords(view, at, 0, SIGN);
}
