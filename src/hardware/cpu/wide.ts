// 64-bit multiplication, division, logic and shifts on pairs of 32-bit words. BigInt is slow, so only the division of
// one very large number by another uses it.
import { Operation } from '../../abi/instructions';

const WORD = 2 ** 32;
const HALF_WORD = 2 ** 16;
/** A high word below this keeps a value under 2^53, where doubles are exact. */
const EXACT_HIGH = 2 ** 21;
/** A high word below this leaves room for a remainder to take on 16 more bits and stay exact. */
const SMALL_DIVISOR_HIGH = 2 ** 5;

/** words[result] = words[first] OPERATION (high, low). Returns false if it cannot divide. */
export function computeWide(
  words: Int32Array,
  operation: Operation,
  result: number,
  first: number,
  low: number,
  high: number,
): boolean {
  const firstLow = words[first];
  const firstHigh = words[first + 1];
  const count = low & 63;
  switch (operation) {
    case Operation.Multiply64: {
      const cross = Math.imul(firstLow, high) + Math.imul(firstHigh, low);
      return put(words, result, Math.imul(firstLow, low), (productHigh(firstLow, low) + cross) | 0);
    }
    case Operation.And64:
      return put(words, result, firstLow & low, firstHigh & high);
    case Operation.Or64:
      return put(words, result, firstLow | low, firstHigh | high);
    case Operation.Xor64:
      return put(words, result, firstLow ^ low, firstHigh ^ high);
    case Operation.ShiftLeft64:
      if (count >= 32) return put(words, result, 0, firstLow << count);
      return put(words, result, firstLow << count, (firstHigh << count) | ((firstLow >>> 1) >>> (31 - count)));
    case Operation.ShiftRight64:
    case Operation.ShiftRightUnsigned64: {
      const signed = operation === Operation.ShiftRight64;
      const shifted = signed ? firstHigh >> count : (firstHigh >>> count) | 0;
      if (count >= 32) return put(words, result, shifted, signed ? firstHigh >> 31 : 0);
      return put(words, result, (firstLow >>> count) | ((firstHigh << 1) << (31 - count)), shifted);
    }
    case Operation.DivideUnsigned64:
    case Operation.RemainderUnsigned64:
      return divideUnsigned(words, result, firstLow, firstHigh, low, high, operation === Operation.RemainderUnsigned64);
    default:
      return divideSigned(words, result, firstLow, firstHigh, low, high, operation === Operation.Remainder64);
  }
}

function put(words: Int32Array, at: number, low: number, high: number): true {
  words[at] = low;
  words[at + 1] = high;
  return true;
}

/** The high word of the product of two unsigned words. */
function productHigh(first: number, second: number): number {
  const lower = Math.imul(first >>> 16, second & 0xffff) + (Math.imul(first & 0xffff, second & 0xffff) >>> 16);
  const middle = Math.imul(first & 0xffff, second >>> 16) + (lower & 0xffff);
  return (Math.imul(first >>> 16, second >>> 16) + (lower >>> 16) + (middle >>> 16)) | 0;
}

const negatedHigh = (low: number, high: number): number => (low === 0 ? 0 - high : ~high) | 0;

function divideSigned(
  words: Int32Array,
  result: number,
  low: number,
  high: number,
  divisorLow: number,
  divisorHigh: number,
  wantsRemainder: boolean,
): boolean {
  if (low === 0 && high === 1 << 31 && (divisorLow & divisorHigh) === -1) return false;
  const negative = (wantsRemainder ? high : high ^ divisorHigh) < 0;
  const divided = divideUnsigned(
    words,
    result,
    high < 0 ? (0 - low) | 0 : low,
    high < 0 ? negatedHigh(low, high) : high,
    divisorHigh < 0 ? (0 - divisorLow) | 0 : divisorLow,
    divisorHigh < 0 ? negatedHigh(divisorLow, divisorHigh) : divisorHigh,
    wantsRemainder,
  );
  if (divided && negative) put(words, result, (0 - words[result]) | 0, negatedHigh(words[result], words[result + 1]));
  return divided;
}

function divideUnsigned(
  words: Int32Array,
  result: number,
  low: number,
  high: number,
  divisorLow: number,
  divisorHigh: number,
  wantsRemainder: boolean,
): boolean {
  if ((divisorLow | divisorHigh) === 0) return false;
  const divisor = (divisorHigh >>> 0) * WORD + (divisorLow >>> 0);
  if ((high | divisorHigh) >>> 0 < EXACT_HIGH) {
    const dividend = high * WORD + (low >>> 0);
    const quotient = Math.floor(dividend / divisor);
    const value = wantsRemainder ? dividend - quotient * divisor : quotient;
    return put(words, result, value | 0, (value / WORD) | 0);
  }
  if (divisorHigh >>> 0 < SMALL_DIVISOR_HIGH) {
    // Long division: the high word, then each half of the low word.
    const top = Math.floor((high >>> 0) / divisor);
    let rest = ((high >>> 0) - top * divisor) * HALF_WORD + (low >>> 16);
    const middle = Math.floor(rest / divisor);
    rest = (rest - middle * divisor) * HALF_WORD + (low & 0xffff);
    const bottom = Math.floor(rest / divisor);
    rest -= bottom * divisor;
    if (wantsRemainder) return put(words, result, rest | 0, (rest / WORD) | 0);
    return put(words, result, (middle << 16) | bottom, top | 0);
  }
  const dividend = bigintOf(low, high);
  const value = wantsRemainder
    ? dividend % bigintOf(divisorLow, divisorHigh)
    : dividend / bigintOf(divisorLow, divisorHigh);
  return put(words, result, Number(BigInt.asIntN(32, value)), Number(value >> 32n) | 0);
}

function bigintOf(low: number, high: number): bigint {
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}
