// How types relate: qualifiers, compatibility, and the promotions of arithmetic.
import { headerNameOf } from '../source/uri';
import * as types from './types';
import type { FloatType, FunctionType, IntegerType, RecordDefinition, Type } from './types';

/** Qualifying an array qualifies its elements. */
export function qualified(type: Type, qualifiers: number): Type {
  if ((type.qualifiers | qualifiers) === type.qualifiers) return type;
  if (type.kind === 'array') return { ...type, element: qualified(type.element, qualifiers) };
  return { ...type, qualifiers: type.qualifiers | qualifiers };
}

export function unqualified<T extends Type>(type: T): T {
  return type.qualifiers === 0 ? type : { ...type, qualifiers: 0 };
}

export function qualifiersOf(type: Type): number {
  return type.kind === 'array' ? qualifiersOf(type.element) : type.qualifiers;
}

/** What a parameter, or a value, of this type really is. */
export function decayed(type: Type): Type {
  if (type.kind === 'array') return types.pointerTo(type.element);
  return type.kind === 'function' ? types.pointerTo(type) : type;
}

export function isVariablyModified(type: Type): boolean {
  return type.kind === 'pointer'
    ? isVariablyModified(type.target)
    : type.kind === 'array' && (types.isVariableLength(type) || isVariablyModified(type.element));
}

export function compatible(first: Type, second: Type): boolean {
  return qualifiersOf(first) === qualifiersOf(second) && compatibleUnqualified(first, second);
}

/** The error type goes with everything, so that one mistake draws one message. */
export function compatibleUnqualified(first: Type, second: Type): boolean {
  if (first === second || first.kind === 'error' || second.kind === 'error') return true;
  switch (first.kind) {
    case 'void':
      return second.kind === 'void';
    case 'integer':
      if (second.kind !== 'integer' || first.name !== second.name) return false;
      return !first.enumeration || !second.enumeration || first.enumeration === second.enumeration;
    case 'float':
      return second.kind === 'float' && first.name === second.name;
    case 'pointer':
      return second.kind === 'pointer' && compatible(first.target, second.target);
    case 'array':
      if (second.kind !== 'array' || !compatibleUnqualified(first.element, second.element)) return false;
      return first.length === undefined || second.length === undefined || first.length === second.length;
    case 'function':
      return second.kind === 'function' && compatibleFunctions(first, second);
    case 'record':
      return second.kind === 'record' && sameRecord(first.record, second.record);
  }
}

/** A header's structure may be read twice: where it is included, and for the prototype of an undeclared function. */
function sameRecord(first: RecordDefinition, second: RecordDefinition): boolean {
  if (first === second) return true;
  if (first.tag !== second.tag || !first.location || !second.location) return false;
  const [one, other] = [first.location, second.location];
  if (headerNameOf(one.source.uri) === undefined || headerNameOf(other.source.uri) === undefined) return false;
  return first.tag !== undefined || (one.source.uri === other.source.uri && one.line === other.line);
}

function compatibleFunctions(first: FunctionType, second: FunctionType): boolean {
  if (!compatibleUnqualified(first.returns, second.returns)) return false;
  if (!first.prototyped || !second.prototyped) return true;
  return (
    first.variadic === second.variadic &&
    first.parameters.length === second.parameters.length &&
    first.parameters.every(({ type }, index) => compatibleUnqualified(type, second.parameters[index].type))
  );
}

/** Of two compatible types, the one that says more. */
export function composite<T extends Type>(older: T, newer: T): T {
  if (newer.kind === 'array' && newer.length === undefined) return older;
  if (newer.kind !== 'function' || older.kind !== 'function' || newer.prototyped) return newer;
  return older.prototyped || older.parameters.length > 0 ? older : newer;
}

export function promoted(type: IntegerType): IntegerType {
  if (type.rank < types.INT.rank) return types.INT;
  return type.enumeration ? integerOfRank(type.rank, type.signed) : unqualified(type);
}

/** What an argument becomes where no prototype says otherwise. */
export function defaultPromoted(type: Type): Type {
  if (type.kind === 'integer') return promoted(type);
  return type.kind === 'float' && type.size < types.DOUBLE.size ? types.DOUBLE : type;
}

/** The usual arithmetic conversions, of operands that are already promoted. */
export function commonType(first: IntegerType | FloatType, second: IntegerType | FloatType): IntegerType | FloatType {
  if (first.name === second.name) return unqualified(first);
  if (first.kind === 'float' || second.kind === 'float') {
    const has = ({ name }: FloatType): boolean => first.name === name || second.name === name;
    return [types.LONG_DOUBLE, types.DOUBLE].find(has) ?? types.FLOAT;
  }
  const [higher, lower] = first.rank >= second.rank ? [first, second] : [second, first];
  return integerOfRank(higher.rank, higher.signed && (lower.signed || higher.size > lower.size));
}

function integerOfRank(rank: number, signed: boolean): IntegerType {
  return types.PROMOTED_TYPES[2 * (rank - types.INT.rank) + (signed ? 0 : 1)];
}
