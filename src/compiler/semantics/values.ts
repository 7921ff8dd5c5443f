// The plain nodes that the other checks are built from: constants, variables, addresses and conversions.
import type { Diagnostics, Note } from '../diagnostics/diagnostic';
import type { Location } from '../source/location';
import type { Expression, FunctionSymbol, IntegerConstant, Variable } from '../tree';
import { compatibleUnqualified, decayed, defaultPromoted, promoted, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import * as types from '../types/types';
import type { BitField, Type } from '../types/types';
import { foldConversion, isConstant, wrap } from './fold';

export function integer(value: number | bigint, type: Type, location: Location): IntegerConstant {
  return { kind: 'integer', type, location, value: BigInt(value) };
}

/** Stands for an expression whose error has been reported. */
export function invalid(location: Location): Expression {
  return integer(0n, types.ERROR, location);
}

export function isInvalid(expression: Expression): boolean {
  return expression.type.kind === 'error';
}

export function reject(diagnostics: Diagnostics, location: Location, message: string, ...notes: Note[]): Expression {
  diagnostics.error(location, message, ...notes);
  return invalid(location);
}

export function newVariable(
  name: string,
  type: Type,
  location: Location,
  storage: Variable['storage'],
  linkage: Variable['linkage'] = 'none',
): Variable {
  const alignment = types.alignmentOf(type);
  return { kind: 'variable', name, type, location, storage, linkage, alignment, addressTaken: false, used: false };
}

export function reference(symbol: Variable | FunctionSymbol, location: Location): Expression {
  symbol.used = true;
  return symbol.kind === 'variable'
    ? { kind: 'variable', type: symbol.type, location, variable: symbol }
    : { kind: 'function', type: symbol.type, location, symbol };
}

/** Stores without the checks of `=`, so that the compiler can fill in its own variables and constant ones. */
export function store(variable: Variable, value: Expression, location: Location): Expression {
  const type = unqualified(variable.type);
  return { kind: 'assign', type, location, target: reference(variable, location), value: convert(value, type) };
}

export function isLvalue(expression: Expression): boolean {
  if (expression.kind === 'member') return isLvalue(expression.record);
  return expression.kind === 'variable' || expression.kind === 'dereference' || expression.kind === 'compound-literal';
}

/** The variable that an object is, or is a member of. */
export function variableOf(object: Expression): Variable | undefined {
  if (object.kind === 'member') return variableOf(object.record);
  return object.kind === 'variable' || object.kind === 'compound-literal' ? object.variable : undefined;
}

/** The string literal that a pointer was decayed from. */
export function literalOf(pointer: Expression): Variable | undefined {
  if (pointer.kind === 'convert') return literalOf(pointer.operand);
  const variable = pointer.kind === 'address' ? variableOf(pointer.operand) : undefined;
  return variable?.isString ? variable : undefined;
}

export function address(operand: Expression, type: Type, location: Location): Expression {
  if (operand.kind === 'dereference') return cast(operand.pointer, type, location);
  const fixed = fixedAddress(operand);
  if (fixed !== undefined) return integer(wrap(fixed, type), type, location);
  const variable = variableOf(operand);
  if (variable) variable.addressTaken = true;
  return { kind: 'address', type, location, operand };
}

/** `&((struct s *) 0)->member` is a constant. */
function fixedAddress(object: Expression): bigint | undefined {
  if (object.kind === 'dereference') return object.pointer.kind === 'integer' ? object.pointer.value : undefined;
  if (object.kind !== 'member') return undefined;
  const base = fixedAddress(object.record);
  return base === undefined ? undefined : base + BigInt(object.offset);
}

/** An array or a function as a pointer; anything else as it is. */
export function decay(expression: Expression): Expression {
  const { type, location } = expression;
  return type.kind === 'array' || type.kind === 'function' ? address(expression, decayed(type), location) : expression;
}

/** Decays an operand, and makes sure that it has a value. */
export function valueOf(diagnostics: Diagnostics, expression: Expression): Expression {
  const { type, location } = expression;
  if (type.kind === 'void') return reject(diagnostics, location, 'void value not ignored as it ought to be');
  if (type.kind !== 'record' || type.record.members) return decay(expression);
  return reject(diagnostics, location, `invalid use of undefined type ${quoteType(type)}`);
}

/** An implicit conversion, which has been checked. */
export function convert(operand: Expression, type: Type): Expression {
  const same = operand.type === type || (operand.type.kind === type.kind && compatibleUnqualified(operand.type, type));
  return same || isInvalid(operand) ? operand : cast(operand, type, operand.location);
}

/** Like `convert`, but the result has exactly that type, and is no lvalue. */
export function cast(operand: Expression, type: Type, location: Location): Expression {
  if (isInvalid(operand) || type.kind === 'error') return invalid(location);
  if (isConstant(operand) && types.isScalar(type)) return { ...foldConversion(operand, type), location };
  if (type.kind === 'record')
    return { kind: 'comma', type, location, left: integer(0, types.INT, location), right: operand };
  return { kind: 'convert', type, location, operand };
}

/** The integer promotions, by which a narrow bit-field is an `int` whatever it was declared as. */
export function promote(operand: Expression): Expression {
  const { type } = operand;
  if (type.kind !== 'integer') return operand;
  const width = bitFieldOf(operand)?.width ?? Infinity;
  const intBits = types.INT.size * 8;
  const narrow = width < intBits || type.signed ? types.INT : types.UNSIGNED_INT;
  const target = width <= intBits ? narrow : promoted(type);
  return type.enumeration ? cast(operand, target, operand.location) : convert(operand, target);
}

export function promoteArgument(operand: Expression): Expression {
  return operand.type.kind === 'integer' ? promote(operand) : convert(operand, defaultPromoted(operand.type));
}

export function bitFieldOf(expression: Expression): BitField | undefined {
  if (expression.kind === 'assign' || expression.kind === 'update') return bitFieldOf(expression.target);
  if (expression.kind === 'comma') return bitFieldOf(expression.right);
  return expression.kind === 'member' ? expression.bitField : undefined;
}

export function isNullPointer(expression: Expression): boolean {
  if (expression.kind !== 'integer' || expression.value !== 0n) return false;
  const { type } = expression;
  return type.kind === 'integer' || (type.kind === 'pointer' && type.target.kind === 'void' && !type.target.qualifiers);
}

/** `sizeof`, which for an array of variable length is read at run time. */
export function sizeExpression(type: Type, location: Location): Expression {
  if (!types.isVariableLength(type)) return integer(types.sizeOf(type), types.UNSIGNED_LONG, location);
  return cast(reference(type.sizeVariable, location), types.UNSIGNED_LONG, location);
}

/** Evaluates `effects` for what they do, and then `result`. */
export function sequence(effects: readonly Expression[], result: Expression): Expression {
  return effects.reduceRight(
    (right, left) => ({ kind: 'comma', type: right.type, location: right.location, left, right }),
    result,
  );
}
