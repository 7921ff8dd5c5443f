// Reads and writes places: scalars, bit-fields and whole blocks.
import { NO_REGISTER, Operation } from '../../abi/instructions';
import { INTRINSIC_NAMES } from '../../abi/intrinsics';
import { type BitField, INT, LONG, sizeOf, type Type } from '../types/types';
import { computeConstant } from './arithmetic';
import type { Builder } from './builder';
import { access, movedBy, type Place } from './places';
import { extend, isSigned, isWide } from './scalars';

/** Up to this size a block is moved by plain loads and stores. */
const SMALL_BLOCK = 48;

export function loadOperation(size: number, signed = false): Operation {
  return (signed && size < 4 ? Operation.LoadSigned8 : Operation.LoadUnsigned8) + Math.log2(size);
}

function storeOperation(size: number): Operation {
  return Operation.Store8 + Math.log2(size);
}

/** May give a variable's own register. Otherwise the temporaries from `mark` on are used up. */
export function load(builder: Builder, place: Place, type: Type, mark: number, into?: number): number {
  if (place.bitField) return loadBits(builder, place, place.bitField, type, mark);
  if (place.register !== undefined && sizeOf(type) >= 4) return place.register;
  const result = builder.resultAt(mark, into);
  if (place.register !== undefined) return extend(builder, result, place.register, type);
  return access(builder, loadOperation(sizeOf(type), isSigned(type)), result, place);
}

export function store(builder: Builder, place: Place, type: Type, source: number): void {
  if (place.bitField) storeBits(builder, place, place.bitField, source);
  else if (place.register !== undefined) builder.move(place.register, source, isWide(type));
  else access(builder, storeOperation(sizeOf(type)), source, place);
}

/** For a number up to MAX_STORED_CONSTANT. */
export function storeConstant(builder: Builder, place: Place, size: number, constant: number): void {
  access(builder, Operation.StoreConstant8 + Math.log2(size), constant, place);
}

function loadBits(
  builder: Builder,
  place: Place,
  { shift, width, unitSize }: BitField,
  type: Type,
  mark: number,
): number {
  const signed = isSigned(type);
  const bits = access(builder, loadOperation(unitSize), builder.resultAt(mark), place);
  if (unitSize === 8) {
    builder.computeWith(Operation.ShiftLeft64, bits, bits, 64 - shift - width);
    return builder.computeWith(
      signed ? Operation.ShiftRight64 : Operation.ShiftRightUnsigned64,
      bits,
      bits,
      64 - width,
    );
  }
  builder.computeWith(Operation.ShiftLeft32, bits, bits, 32 - shift - width);
  builder.computeWith(signed ? Operation.ShiftRight32 : Operation.ShiftRightUnsigned32, bits, bits, 32 - width);
  return isWide(type) ? builder.apply(signed ? Operation.SignExtend32 : Operation.ZeroExtend32, bits, bits) : bits;
}

function storeBits(builder: Builder, place: Place, { shift, width, unitSize }: BitField, source: number): void {
  const { frame } = builder;
  const mark = frame.top;
  const type = unitSize === 8 ? LONG : INT;
  const mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  const bits = computeConstant(builder, '<<', type, frame.temporary(), source, BigInt(shift));
  computeConstant(builder, '&', type, bits, bits, mask);
  const unit = access(builder, loadOperation(unitSize), frame.temporary(), place);
  computeConstant(builder, '&', type, unit, unit, BigInt.asIntN(8 * type.size, ~mask));
  builder.compute(unitSize === 8 ? Operation.Or64 : Operation.Or32, unit, unit, bits);
  access(builder, storeOperation(unitSize), unit, place);
  frame.top = mark;
}

/** Copies from `source`, or without one fills with zeros. */
export function writeBlock(builder: Builder, target: Place, source: Place | undefined, size: number): void {
  const { frame } = builder;
  const mark = frame.top;
  if (size > SMALL_BLOCK) writeLargeBlock(builder, target, source, size);
  else writeSmallBlock(builder, target, source, size);
  frame.top = mark;
}

function writeLargeBlock(builder: Builder, target: Place, source: Place | undefined, size: number): void {
  const { frame, code } = builder;
  const first = access(builder, Operation.Address, frame.temporary(), target);
  if (source) access(builder, Operation.Address, frame.temporary(), source);
  else builder.computeWith(Operation.Move32, frame.temporary(), NO_REGISTER, 0);
  builder.computeWith(Operation.Move64, frame.temporary(), NO_REGISTER, size);
  code.emit(
    Operation.Intrinsic,
    first,
    NO_REGISTER,
    NO_REGISTER,
    INTRINSIC_NAMES.indexOf(source ? 'memcpy' : 'memset'),
  );
}

function writeSmallBlock(builder: Builder, target: Place, source: Place | undefined, size: number): void {
  const carrier = builder.frame.temporary();
  let done = 0;
  for (const step of [8, 4, 2, 1]) {
    for (; done + step <= size; done += step) {
      const to = movedBy(target, done);
      if (source)
        access(builder, storeOperation(step), access(builder, loadOperation(step), carrier, movedBy(source, done)), to);
      else storeConstant(builder, to, step, 0);
    }
  }
}
