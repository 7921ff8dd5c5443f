// Assignments, updates such as `+=` and `++`, and initialisers. Where C leaves the order open, it is gcc's.
import { MAX_STORED_CONSTANT, NO_REGISTER } from '../../abi/instructions';
import type { Assignment, Expression, Initialiser, Update, Variable } from '../tree';
import { isBool, isScalar, sizeOf } from '../types/types';
import { operationFor } from './arithmetic';
import type { Builder } from './builder';
import { value } from './expressions';
import { load, store, storeConstant, writeBlock } from './memory';
import { addressOf, movedBy, type Place, placeOf, variablePlace } from './places';
import { convert, immediateOf, isWide, keepsBits } from './scalars';

/** Gives the register of the value assigned, if that is `wanted`. */
export function assign(
  builder: Builder,
  { target, value: source, type, location }: Assignment,
  wanted: boolean,
): number {
  const mark = builder.frame.top;
  if (!isScalar(type)) {
    const from = placeOf(builder, source);
    const to = placeOf(builder, target);
    builder.code.location = location;
    writeBlock(builder, to, from, sizeOf(type));
    return wanted ? addressOf(builder, to, mark) : NO_REGISTER;
  }
  if (!wanted && source.kind === 'integer') {
    const place = placeOf(builder, target);
    builder.code.location = location;
    storeValue(builder, place, source);
    return NO_REGISTER;
  }
  const early = target.kind === 'variable' || source.kind === 'call' ? placeOf(builder, target) : undefined;
  const register = value(builder, wanted ? source : withoutNarrowing(source), early?.register);
  const place = early ?? placeOf(builder, target);
  builder.code.location = location;
  store(builder, place, type, register);
  return wanted && place.bitField ? load(builder, place, type, mark) : register;
}

/** A store cuts an `int` to size anyway. */
function withoutNarrowing(source: Expression): Expression {
  if (source.kind !== 'convert' || source.type.kind !== 'integer' || isBool(source.type)) return source;
  return source.operand.type.kind === 'integer' && source.type.size < 4 && !isWide(source.operand.type)
    ? source.operand
    : source;
}

export function update(builder: Builder, expression: Update, wanted: boolean): number {
  const { target, operator, operand, operationType, postfix, type } = expression;
  const { frame, code } = builder;
  const mark = frame.top;
  const givesOld = wanted && postfix;
  const kept = givesOld ? frame.temporary() : undefined;
  const immediate = immediateOf(operand);
  const right = immediate === undefined ? value(builder, operand) : NO_REGISTER;
  const place = placeOf(builder, target);
  code.location = expression.location;
  const old = load(builder, place, type, frame.top, kept);
  if (kept !== undefined) builder.move(kept, old, isWide(type));

  const inPlace = place.register !== undefined && keepsBits(type, operationType) && keepsBits(operationType, type);
  // What was loaded into a temporary of its own can be worked on there.
  const work = inPlace ? old : old >= mark && old !== kept ? old : frame.temporary();
  const left = convert(builder, work, old, type, operationType);
  code.emit(operationFor(operator, operationType), work, left, right, immediate);
  const result = convert(builder, work, work, operationType, type);
  store(builder, place, type, result);
  return kept ?? (wanted && place.bitField ? load(builder, place, type, mark) : result);
}

export function initialise(builder: Builder, variable: Variable, { zeroFirst, stores }: Initialiser): void {
  const { frame } = builder;
  const start = frame.top;
  const whole = variablePlace(builder, variable);
  const mark = frame.top;
  if (zeroFirst) writeBlock(builder, whole, undefined, sizeOf(variable.type));
  for (const { offset, bitField, value: source } of stores) {
    storeValue(builder, isScalar(variable.type) ? whole : movedBy(whole, offset, bitField), source);
    frame.top = mark;
  }
  frame.top = start;
}

/** Stores a value of any type. */
export function storeValue(builder: Builder, place: Place, source: Expression): void {
  const { type } = source;
  const constant = place.register === undefined && !place.bitField ? immediateOf(source) : undefined;
  if (constant !== undefined && constant >= 0 && constant <= MAX_STORED_CONSTANT) {
    storeConstant(builder, place, sizeOf(type), constant);
  } else if (isScalar(type)) {
    store(builder, place, type, value(builder, withoutNarrowing(source), place.register));
  } else {
    writeBlock(builder, place, placeOf(builder, source), sizeOf(type));
  }
}
