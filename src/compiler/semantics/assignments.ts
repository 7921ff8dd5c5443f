// Assignment, and all that converts as if by assignment: initialisers, arguments and `return`. Casts too.
import type { Diagnostics, Note } from '../diagnostics/diagnostic';
import type { Location } from '../source/location';
import type { BinaryOperator, Expression } from '../tree';
import { compatibleUnqualified, qualifiersOf, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { CONST, INT, isArithmetic, isBool, isScalar, sizeOf, type Type } from '../types/types';
import { wrap } from './fold';
import { prepare } from './operators';
import { cast, convert, decay, integer, invalid, isInvalid, isLvalue, isNullPointer, reject, valueOf } from './values';

export type Purpose = 'assignment' | 'initialization' | 'return' | { readonly argument: number; readonly of: string };

type Mismatch = 'types' | 'pointers' | 'const' | 'integer from pointer' | 'pointer from integer';

export function convertFor(
  diagnostics: Diagnostics,
  purpose: Purpose,
  expression: Expression,
  target: Type,
): Expression {
  const value = valueOf(diagnostics, expression);
  const type = unqualified(target);
  if (isInvalid(value) || type.kind === 'error') return invalid(value.location);
  const mismatch = mismatchOf(value, type);
  if (mismatch) {
    const [message, ...notes] = describe(mismatch, purpose, quoteType(unqualified(value.type)), quoteType(type));
    if (mismatch === 'types') return reject(diagnostics, value.location, message, ...notes);
    diagnostics.warning(value.location, message, ...notes);
  } else if (value.kind === 'integer' && type.kind === 'integer' && !isBool(type)) {
    checkOverflow(diagnostics, value.value, type, value.location);
  }
  return convert(value, type);
}

export function assign(
  diagnostics: Diagnostics,
  target: Expression,
  source: Expression,
  location: Location,
): Expression {
  if (!checkModifiable(diagnostics, target, 'assignment', location)) return invalid(location);
  const value = convertFor(diagnostics, 'assignment', source, target.type);
  return { kind: 'assign', type: unqualified(target.type), location, target, value };
}

/** `+=` and its kind. */
export function update(
  diagnostics: Diagnostics,
  operator: BinaryOperator,
  target: Expression,
  operand: Expression,
  location: Location,
): Expression {
  if (!checkModifiable(diagnostics, target, 'assignment', location)) return invalid(location);
  return updateNode(diagnostics, operator, target, valueOf(diagnostics, operand), false, location);
}

/** `++` and `--`. */
export function step(
  diagnostics: Diagnostics,
  operator: string,
  target: Expression,
  postfix: boolean,
  location: Location,
): Expression {
  const action = operator === '++' ? 'increment' : 'decrement';
  if (!checkModifiable(diagnostics, target, action, location)) return invalid(location);
  if (!isScalar(target.type)) return reject(diagnostics, location, `wrong type argument to ${action}`);
  return updateNode(diagnostics, operator === '++' ? '+' : '-', target, integer(1, INT, location), postfix, location);
}

export function explicitCast(
  diagnostics: Diagnostics,
  operand: Expression,
  target: Type,
  location: Location,
): Expression {
  const type = unqualified(target);
  if (type.kind === 'void') return cast(decay(operand), type, location);
  const value = valueOf(diagnostics, operand);
  const kinds = [value.type.kind, type.kind];
  const possible = isScalar(type)
    ? isScalar(value.type) && !(kinds.includes('pointer') && kinds.includes('float'))
    : type.kind === 'record' && compatibleUnqualified(type, value.type);
  if (possible || kinds.includes('error')) return cast(value, type, location);
  return reject(diagnostics, location, `cannot convert ${quoteType(value.type)} to ${quoteType(type)}`);
}

function updateNode(
  diagnostics: Diagnostics,
  operator: BinaryOperator,
  target: Expression,
  value: Expression,
  postfix: boolean,
  location: Location,
): Expression {
  const operation = prepare(diagnostics, operator, target, value, location);
  if (!operation) return invalid(location);
  const type = unqualified(target.type);
  return {
    kind: 'update',
    type,
    location,
    target,
    operator,
    operand: operation.right,
    operationType: operation.type,
    postfix,
  };
}

function checkModifiable(diagnostics: Diagnostics, target: Expression, action: string, location: Location): boolean {
  const { type } = target;
  if (type.kind === 'error') return false;
  if (!isLvalue(target) || type.kind === 'function' || type.kind === 'void') {
    const role = action === 'assignment' ? 'left operand of assignment' : `${action} operand`;
    diagnostics.error(location, `lvalue required as ${role}`);
  } else if (type.kind === 'array') {
    const note = { message: 'an array cannot be assigned; copy into it with strcpy or memcpy' };
    diagnostics.error(location, `${action} ${action === 'assignment' ? 'to' : 'of'} expression with array type`, note);
  } else if (isReadOnly(type)) {
    const name = target.kind === 'variable' ? `variable '${target.variable.name}'` : 'location';
    diagnostics.error(
      location,
      `${action} of read-only ${target.kind === 'member' ? `member '${target.name}'` : name}`,
    );
  } else {
    return type.kind !== 'record' || !isInvalid(valueOf(diagnostics, target));
  }
  return false;
}

function isReadOnly(type: Type): boolean {
  if (type.qualifiers & CONST) return true;
  return type.kind === 'record' && !!type.record.members?.some((member) => qualifiersOf(member.type) & CONST);
}

function mismatchOf(value: Expression, to: Type): Mismatch | undefined {
  const from = value.type;
  if (isArithmetic(from) && isArithmetic(to)) return undefined;
  if (from.kind === 'pointer' && to.kind === 'pointer') {
    const [source, target] = [from.target, to.target];
    // Pointers that differ only in the sign of an integer draw no warning from gcc unless asked.
    const alike = source.kind === 'integer' && target.kind === 'integer' && source.rank === target.rank;
    const generic = source.kind === 'void' || target.kind === 'void';
    if (!alike && !generic && !compatibleUnqualified(source, target)) return 'pointers';
    return qualifiersOf(source) & ~qualifiersOf(target) & CONST ? 'const' : undefined;
  }
  if (from.kind === 'pointer' && to.kind === 'integer') return isBool(to) ? undefined : 'integer from pointer';
  if (from.kind === 'integer' && to.kind === 'pointer')
    return isNullPointer(value) ? undefined : 'pointer from integer';
  return to.kind === 'record' && compatibleUnqualified(from, to) ? undefined : 'types';
}

function describe(mismatch: Mismatch, purpose: Purpose, from: string, to: string): [string, ...Note[]] {
  const source = mismatch === 'pointers' ? `incompatible pointer type ${from}` : from;
  const action = describeAction(purpose, source, to);
  const notes = typeof purpose === 'string' ? [] : [{ message: `expected ${to} but argument is of type ${from}` }];
  switch (mismatch) {
    case 'types':
      return [`incompatible types in ${action}`, ...notes];
    case 'pointers':
      return [typeof purpose === 'string' ? action : `${action} from incompatible pointer type`, ...notes];
    case 'const':
      return [`${action} discards 'const' qualifier from pointer target type`, ...notes];
    default:
      return [`${action} makes ${mismatch} without a cast`, ...notes];
  }
}

function describeAction(purpose: Purpose, from: string, to: string): string {
  if (purpose === 'assignment') return `assignment to ${to} from ${from}`;
  if (purpose === 'initialization') return `initialization of ${to} from ${from}`;
  if (purpose === 'return') return `returning ${from} from a function with return type ${to}`;
  return `passing argument ${purpose.argument} of '${purpose.of}'`;
}

/** A value that fits once its sign is ignored, such as 0xff for a `char`, was meant. */
function checkOverflow(diagnostics: Diagnostics, value: bigint, type: Type, location: Location): void {
  const bits = sizeOf(type) * 8;
  if (BigInt.asIntN(bits, value) === value || BigInt.asUintN(bits, value) === value) return;
  if (BigInt.asIntN(bits, value) === BigInt.asIntN(64, value)) return;
  diagnostics.warning(
    location,
    `overflow in conversion to ${quoteType(type)} changes value from ${value} to ${wrap(value, type)}`,
  );
}
