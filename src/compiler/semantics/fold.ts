// Arithmetic on constants, exactly as the running program would do it.
import type { BinaryOperator, ComparisonOperator, Expression, FloatConstant, IntegerConstant } from '../tree';
import { isBool, sizeOf, type Type } from '../types/types';

export type Constant = IntegerConstant | FloatConstant;

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const FLOAT_DIGITS = 24;

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

export function isConstant(expression: Expression): expression is Constant {
  return expression.kind === 'integer' || expression.kind === 'float';
}

export function isTrue({ value }: Constant): boolean {
  return value !== 0n && value !== 0;
}

/** Into the range of an integer or pointer type. */
export function wrap(value: bigint, type: Type): bigint {
  if (isBool(type)) return value === 0n ? 0n : 1n;
  const bits = sizeOf(type) * 8;
  return type.kind === 'integer' && type.signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** Undefined for a division by zero, which is left to happen at run time. */
export function foldIntegers(operator: BinaryOperator, left: bigint, right: bigint, type: Type): bigint | undefined {
  switch (operator) {
    case '+':
      return wrap(left + right, type);
    case '-':
      return wrap(left - right, type);
    case '*':
      return wrap(left * right, type);
    case '/':
      return right === 0n ? undefined : wrap(left / right, type);
    case '%':
      return right === 0n ? undefined : left % right;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    case '<<':
      return wrap(left << shiftCount(right), type);
    case '>>':
      return left >> shiftCount(right);
  }
}

/** As when gcc folds it, too great a count shifts everything out. */
function shiftCount(count: bigint): bigint {
  return count < 0n || count > 64n ? 64n : count;
}

export function foldFloats(operator: BinaryOperator, left: number, right: number, type: Type): number {
  if (operator === '+' || operator === '-') return round(operator === '+' ? left + right : left - right, type);
  return round(operator === '*' ? left * right : left / right, type);
}

export function foldComparison(operator: ComparisonOperator, left: bigint | number, right: bigint | number): boolean {
  switch (operator) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}

/** `type` is scalar. */
export function foldConversion(constant: Constant, type: Type): Constant {
  const { location, value } = constant;
  if (type.kind !== 'float') {
    return {
      kind: 'integer',
      type,
      location,
      value: typeof value === 'bigint' ? wrap(value, type) : truncate(value, type),
    };
  }
  const exact = typeof value === 'bigint' && type.size === 4 ? withStickyBit(value) : value;
  return { kind: 'float', type, location, value: round(Number(exact), type) };
}

function round(value: number, type: Type): number {
  return sizeOf(type) === 4 ? Math.fround(value) : value;
}

/** Gathers the bits far below a float's precision into one, so that going by way of a double does not round twice. */
function withStickyBit(value: bigint): bigint {
  if (value < 0n) return -withStickyBit(-value);
  const excess = BigInt(Math.max(0, value.toString(2).length - 2 * FLOAT_DIGITS));
  const kept = (value >> excess) << excess;
  return kept === value ? value : kept | (1n << excess);
}

/** Out of range, gcc's folding gives the nearest value of the type. */
function truncate(value: number, type: Type): bigint {
  if (isBool(type)) return value === 0 ? 0n : 1n;
  if (Number.isNaN(value)) return 0n;
  const signed = type.kind === 'integer' && type.signed;
  const limit = 1n << BigInt(sizeOf(type) * 8 - Number(signed));
  const least = signed ? -limit : 0n;
  if (value >= limit) return limit - 1n;
  return value <= least ? least : BigInt(Math.trunc(value));
}
