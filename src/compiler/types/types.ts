// C's types, sized as on x86-64. Types are values: compare them with `compatible`, never by identity.
import type { Location } from '../source/location';
import type { Variable } from '../tree/symbols';

export const CONST = 1;
export const VOLATILE = 2;

interface Common {
  /** A sum of CONST and VOLATILE. */
  readonly qualifiers: number;
  /** The typedef name by which the type was written. */
  readonly alias?: string;
  /** From an attribute on that typedef. */
  readonly alignment?: number;
}

export interface VoidType extends Common {
  readonly kind: 'void';
}

/** The type of whatever has had an error reported. It never reaches the code generator. */
export interface ErrorType extends Common {
  readonly kind: 'error';
}

/** `_Bool`, the characters and the enumerations too. */
export interface IntegerType extends Common {
  readonly kind: 'integer';
  readonly name: string;
  readonly size: 1 | 2 | 4 | 8;
  readonly signed: boolean;
  readonly rank: number;
  readonly enumeration?: Enumeration;
}

/** `long double` is `double` under another name. */
export interface FloatType extends Common {
  readonly kind: 'float';
  readonly name: 'float' | 'double' | 'long double';
  readonly size: 4 | 8;
}

export interface PointerType extends Common {
  readonly kind: 'pointer';
  readonly target: Type;
}

export interface ArrayType extends Common {
  readonly kind: 'array';
  readonly element: Type;
  /** Absent when it is unknown or variable. */
  readonly length?: number;
  /** Where the size is known only at run time: the hidden `unsigned long` local that holds it, in bytes. */
  readonly sizeVariable?: Variable;
}

export interface FunctionType extends Common {
  readonly kind: 'function';
  readonly returns: Type;
  readonly parameters: readonly Parameter[];
  readonly variadic: boolean;
  /** False for `f()` and for a K&R definition: arguments then get only the default promotions. */
  readonly prototyped: boolean;
}

/** A structure or a union. */
export interface RecordType extends Common {
  readonly kind: 'record';
  readonly record: RecordDefinition;
}

export type Type = VoidType | ErrorType | IntegerType | FloatType | PointerType | ArrayType | FunctionType | RecordType;

export interface Parameter {
  readonly name?: string;
  readonly type: Type;
}

/** Shared by every type that names it, and filled in when its body has been read. */
export interface RecordDefinition {
  readonly keyword: 'struct' | 'union';
  readonly tag?: string;
  location?: Location;
  /** Absent while the type is incomplete. */
  members?: readonly Member[];
  size: number;
  alignment: number;
}

export interface Member {
  /** Absent for an anonymous structure or union. */
  readonly name?: string;
  readonly type: Type;
  readonly offset: number;
  readonly bitField?: BitField;
  readonly location?: Location;
}

/** `width` bits, `shift` bits up in the `unitSize` bytes at the member's offset. Signed if the member's type is. */
export interface BitField {
  readonly shift: number;
  readonly width: number;
  readonly unitSize: 1 | 2 | 4 | 8;
}

export interface Enumeration {
  readonly tag?: string;
  readonly location?: Location;
  readonly constants: { readonly name: string; readonly value: bigint }[];
}

function integer(name: string, size: IntegerType['size'], signed: boolean, rank: number): IntegerType {
  return { kind: 'integer', qualifiers: 0, name, size, signed, rank };
}

export const VOID: VoidType = { kind: 'void', qualifiers: 0 };
export const ERROR: ErrorType = { kind: 'error', qualifiers: 0 };
export const BOOL = integer('_Bool', 1, false, 0);
export const CHAR = integer('char', 1, true, 1);
export const SIGNED_CHAR = integer('signed char', 1, true, 1);
export const UNSIGNED_CHAR = integer('unsigned char', 1, false, 1);
export const SHORT = integer('short', 2, true, 2);
export const UNSIGNED_SHORT = integer('unsigned short', 2, false, 2);
export const INT = integer('int', 4, true, 3);
export const UNSIGNED_INT = integer('unsigned int', 4, false, 3);
export const LONG = integer('long', 8, true, 4);
export const UNSIGNED_LONG = integer('unsigned long', 8, false, 4);
export const LONG_LONG = integer('long long', 8, true, 5);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 8, false, 5);
export const FLOAT: FloatType = { kind: 'float', qualifiers: 0, name: 'float', size: 4 };
export const DOUBLE: FloatType = { kind: 'float', qualifiers: 0, name: 'double', size: 8 };
export const LONG_DOUBLE: FloatType = { kind: 'float', qualifiers: 0, name: 'long double', size: 8 };

/** The integer types in which arithmetic is done, by rank and then sign. */
export const PROMOTED_TYPES = [INT, UNSIGNED_INT, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG] as const;

export const POINTER_SIZE = 8;

export function pointerTo(target: Type): PointerType {
  return { kind: 'pointer', qualifiers: 0, target };
}

export function arrayOf(element: Type, length?: number): ArrayType {
  return { kind: 'array', qualifiers: 0, element, length };
}

export function isBool(type: Type): boolean {
  return type.kind === 'integer' && type.rank === BOOL.rank;
}

export function isArithmetic(type: Type): type is IntegerType | FloatType {
  return type.kind === 'integer' || type.kind === 'float';
}

export function isScalar(type: Type): type is IntegerType | FloatType | PointerType {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'pointer';
}

export function isVariableLength(type: Type): type is ArrayType & { sizeVariable: Variable } {
  return type.kind === 'array' && type.sizeVariable !== undefined;
}

export function isComplete(type: Type): boolean {
  if (type.kind === 'array') return type.length !== undefined || type.sizeVariable !== undefined;
  if (type.kind === 'record') return type.record.members !== undefined;
  return type.kind !== 'void' && type.kind !== 'function';
}

/** Zero where the size is unknown or variable. As in gcc, `void` and functions have size 1. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.size;
    case 'pointer':
      return POINTER_SIZE;
    case 'array':
      return (type.length ?? 0) * sizeOf(type.element);
    case 'record':
      return type.record.size;
    default:
      return 1;
  }
}

export function alignmentOf(type: Type): number {
  if (type.alignment !== undefined) return type.alignment;
  if (type.kind === 'array') return alignmentOf(type.element);
  return type.kind === 'record' ? type.record.alignment : sizeOf(type);
}
