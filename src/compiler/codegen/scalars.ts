// How scalars stand in registers: constants and conversions.
//
// An integer narrower than `int` is extended to 32 bits, as its type's sign says. A record is held as its address.
import { NO_REGISTER, Operation } from '../../abi/instructions';
import type { Expression } from '../tree';
import { type FloatType, isBool, isScalar, sizeOf, type Type } from '../types/types';
import type { Builder } from './builder';
import { jumpIfRegister, truthValue } from './conditions';

export const isWide = (type: Type): boolean => !isScalar(type) || sizeOf(type) === 8;
export const isSigned = (type: Type): boolean => type.kind === 'integer' && type.signed;

/** The immediate that stands for an integer of this type, if one can. */
export function immediateFor(value: bigint, type: Type): number | undefined {
  if (!isWide(type)) return Number(value) | 0;
  const signed = Number(BigInt.asIntN(64, value));
  return signed === (signed | 0) ? signed : undefined;
}

export function immediateOf(expression: Expression): number | undefined {
  return expression.kind === 'integer' ? immediateFor(expression.value, expression.type) : undefined;
}

export function loadInteger(builder: Builder, result: number, value: bigint, type: Type): number {
  const immediate = immediateFor(value, type);
  if (immediate !== undefined) {
    return builder.computeWith(isWide(type) ? Operation.Move64 : Operation.Move32, result, NO_REGISTER, immediate);
  }
  builder.code.emit(Operation.Load64, result);
  builder.code.addSymbol(builder.table.constant(BigInt.asUintN(64, value)));
  return result;
}

export function loadFloat(builder: Builder, result: number, value: number, type: Type): number {
  const bits = isWide(type)
    ? new BigInt64Array(Float64Array.of(value).buffer)[0]
    : BigInt(new Int32Array(Float32Array.of(value).buffer)[0]);
  return loadInteger(builder, result, bits, type);
}

/** Makes a narrow integer of the low bits of `source`. */
export function extend(builder: Builder, result: number, source: number, type: Type): number {
  const isByte = sizeOf(type) === 1;
  if (isSigned(type)) return builder.apply(isByte ? Operation.SignExtend8 : Operation.SignExtend16, result, source);
  return builder.computeWith(Operation.And32, result, source, isByte ? 0xff : 0xffff);
}

/** Gives `source` itself if the bits stay as they are, and otherwise `result`, which only the last instruction writes. */
export function convert(builder: Builder, result: number, source: number, from: Type, to: Type): number {
  if (isBool(to) && !isBool(from)) {
    return truthValue(builder, result, (whenFalse) => jumpIfRegister(builder, source, from, false, whenFalse));
  }
  if (to.kind === 'float') return convertToFloat(builder, result, source, from, to);
  if (from.kind === 'float') return convertFromFloat(builder, result, source, from, to);
  if (keepsBits(from, to)) return source;
  if (!isWide(to)) return extend(builder, result, source, to);
  return builder.apply(isSigned(from) ? Operation.SignExtend32 : Operation.ZeroExtend32, result, source);
}

/** Whether a register that holds a value of one type holds its conversion to the other too. */
export function keepsBits(from: Type, to: Type): boolean {
  if (from.kind === 'float' || to.kind === 'float') return from.kind === to.kind && sizeOf(from) === sizeOf(to);
  if (isBool(to)) return isBool(from);
  if (sizeOf(to) >= 4) return isWide(from) || !isWide(to);
  if (sizeOf(from) === sizeOf(to)) return isSigned(from) === isSigned(to);
  return sizeOf(from) < sizeOf(to) && (isSigned(to) || !isSigned(from));
}

export function asDouble(builder: Builder, source: number, type: Type): number {
  return isWide(type) ? source : builder.apply(Operation.FloatToDouble, builder.frame.temporary(), source);
}

function convertToFloat(builder: Builder, result: number, source: number, from: Type, to: FloatType): number {
  const toDouble = isWide(to);
  if (from.kind === 'float') {
    if (from.size === to.size) return source;
    return builder.apply(toDouble ? Operation.FloatToDouble : Operation.DoubleToFloat, result, source);
  }
  if (toDouble && fitsInt(from)) return builder.apply(Operation.Int32ToDouble, result, source);
  if (isWide(from) && !isSigned(from)) {
    return builder.apply(toDouble ? Operation.Unsigned64ToDouble : Operation.Unsigned64ToFloat, result, source);
  }
  const widening = isSigned(from) ? Operation.SignExtend32 : Operation.ZeroExtend32;
  const wide = isWide(from) ? source : builder.apply(widening, builder.frame.temporary(), source);
  return builder.apply(toDouble ? Operation.Int64ToDouble : Operation.Int64ToFloat, result, wide);
}

function convertFromFloat(builder: Builder, result: number, source: number, from: Type, to: Type): number {
  const double = asDouble(builder, source, from);
  if (isWide(to))
    return builder.apply(isSigned(to) ? Operation.DoubleToInt64 : Operation.DoubleToUnsigned64, result, double);
  if (sizeOf(to) === 4 && isSigned(to)) return builder.apply(Operation.DoubleToInt32, result, double);
  const truncation = fitsInt(to) ? Operation.DoubleToInt32 : Operation.DoubleToInt64;
  const whole = builder.apply(truncation, builder.frame.temporary(), double);
  return fitsInt(to) ? extend(builder, result, whole, to) : builder.move(result, whole, false);
}

/** Whether every value of an integer type is an `int` too. */
export function fitsInt(type: Type): boolean {
  return type.kind === 'integer' && (type.size < 4 || (type.size === 4 && type.signed));
}
