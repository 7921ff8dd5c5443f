// Types the unary and binary operators, folding them where their operands are constant.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { Token } from '../lexer/token';
import type { Location } from '../source/location';
import type { BinaryOperator, ComparisonOperator, Expression } from '../tree';
import { commonType, compatibleUnqualified, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { INT, isArithmetic, isComplete, isScalar, LONG, type PointerType, sizeOf, type Type } from '../types/types';
import { foldComparison, foldFloats, foldIntegers, isConstant, isTrue, wrap } from './fold';
import {
  cast,
  convert,
  integer,
  invalid,
  isInvalid,
  isNullPointer,
  literalOf,
  promote,
  reject,
  sizeExpression,
  valueOf,
} from './values';

const UNARY_NAMES = { '+': 'unary plus', '-': 'unary minus', '~': 'bit-complement', '!': 'unary exclamation mark' };

/** A binary operation whose operands have been checked: each is converted, but for the left one. */
export interface Operation {
  readonly type: Type;
  readonly right: Expression;
}

/** The value of a condition. */
export function truthValue(diagnostics: Diagnostics, expression: Expression): Expression {
  const value = valueOf(diagnostics, expression);
  if (isScalar(value.type) || isInvalid(value)) return value;
  return reject(diagnostics, value.location, `used ${quoteType(value.type)} where a scalar is required`);
}

export function unary(
  diagnostics: Diagnostics,
  operator: keyof typeof UNARY_NAMES,
  expression: Expression,
  location: Location,
): Expression {
  const value = valueOf(diagnostics, expression);
  if (isInvalid(value)) return value;
  const fits =
    operator === '~' ? value.type.kind === 'integer' : (operator === '!' ? isScalar : isArithmetic)(value.type);
  if (!fits) return reject(diagnostics, location, `wrong type argument to ${UNARY_NAMES[operator]}`);
  if (operator === '!') {
    if (isConstant(value)) return integer(Number(!isTrue(value)), INT, location);
    return { kind: 'unary', type: INT, location, operator, operand: value };
  }
  const operand = promote(value);
  const type = unqualified(operand.type);
  if (operator === '+') return cast(operand, type, location);
  if (operand.kind === 'float') return { kind: 'float', type, location, value: -operand.value };
  if (operand.kind !== 'integer') return { kind: 'unary', type, location, operator, operand };
  return integer(wrap(operator === '-' ? -operand.value : ~operand.value, type), type, location);
}

export function binary(
  diagnostics: Diagnostics,
  operator: BinaryOperator,
  first: Expression,
  second: Expression,
  location: Location,
): Expression {
  let left = valueOf(diagnostics, first);
  let right = valueOf(diagnostics, second);
  if (operator === '+' && left.type.kind === 'integer' && right.type.kind === 'pointer') [left, right] = [right, left];
  if (operator === '-' && left.type.kind === 'pointer' && right.type.kind === 'pointer') {
    if (compatibleUnqualified(left.type.target, right.type.target)) {
      const bytes = operate('-', convert(left, LONG), convert(right, LONG), LONG, location);
      return operate('/', bytes, strideOf(diagnostics, left.type, location), LONG, location);
    }
  }
  const operation = prepare(diagnostics, operator, left, right, location);
  if (!operation) return invalid(location);
  return operate(operator, convert(left, operation.type), operation.right, operation.type, location);
}

/** What `a + b` and `a += b` have in common. The operands are values. */
export function prepare(
  diagnostics: Diagnostics,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  location: Location,
): Operation | undefined {
  if (isInvalid(left) || isInvalid(right)) return undefined;
  if (left.type.kind === 'pointer' && right.type.kind === 'integer' && (operator === '+' || operator === '-')) {
    const stride = strideOf(diagnostics, left.type, location);
    const count = convert(right, LONG);
    const bytes =
      stride.kind === 'integer' && stride.value === 1n ? count : operate('*', count, stride, LONG, location);
    return { type: unqualified(left.type), right: bytes };
  }
  const first = promote(left).type;
  const second = promote(right).type;
  const takesFloats = '+-*/'.includes(operator);
  if (
    !isArithmetic(first) ||
    !isArithmetic(second) ||
    (!takesFloats && (first.kind === 'float' || second.kind === 'float'))
  ) {
    rejectOperands(diagnostics, operator, left, right, location);
    return undefined;
  }
  const shifts = operator === '<<' || operator === '>>';
  const type = shifts ? unqualified(first) : commonType(first, second);
  if (right.kind === 'integer') checkConstantOperand(diagnostics, operator, right.value, type, location);
  return { type, right: convert(right, shifts ? INT : type) };
}

/** Builds the node from operands that are already converted. */
export function operate(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  type: Type,
  location: Location,
): Expression {
  if (left.kind === 'float' && right.kind === 'float') {
    return { kind: 'float', type, location, value: foldFloats(operator, left.value, right.value, type) };
  }
  const constant = left.kind === 'integer' && right.kind === 'integer';
  const value = constant ? foldIntegers(operator, left.value, right.value, type) : undefined;
  return value === undefined
    ? { kind: 'binary', type, location, operator, left, right }
    : integer(value, type, location);
}

export function compare(
  diagnostics: Diagnostics,
  operator: ComparisonOperator,
  first: Expression,
  second: Expression,
  location: Location,
): Expression {
  const one = promote(valueOf(diagnostics, first));
  const other = promote(valueOf(diagnostics, second));
  if (isInvalid(one) || isInvalid(other)) return invalid(location);
  const type =
    isArithmetic(one.type) && isArithmetic(other.type)
      ? commonType(one.type, other.type)
      : comparedPointerType(diagnostics, one, other, location);
  if (!type) return rejectOperands(diagnostics, operator, one, other, location);
  const left = convert(one, type);
  const right = convert(other, type);
  if (!isConstant(left) || !isConstant(right)) return { kind: 'compare', type: INT, location, operator, left, right };
  return integer(Number(foldComparison(operator, left.value, right.value)), INT, location);
}

export function logical(
  diagnostics: Diagnostics,
  operator: '&&' | '||',
  first: Expression,
  second: Expression,
  location: Location,
): Expression {
  const left = truthValue(diagnostics, first);
  const right = truthValue(diagnostics, second);
  if (isInvalid(left) || isInvalid(right)) return invalid(location);
  if (isConstant(left) && isTrue(left) === (operator === '||')) return integer(Number(isTrue(left)), INT, location);
  if (isConstant(left) && isConstant(right)) return integer(Number(isTrue(right)), INT, location);
  return { kind: 'logical', type: INT, location, operator, left, right };
}

function comparedPointerType(
  diagnostics: Diagnostics,
  first: Expression,
  second: Expression,
  location: Location,
): Type | undefined {
  const [{ type }, other] = first.type.kind === 'pointer' ? [first, second] : [second, first];
  if (type.kind !== 'pointer' || (other.type.kind !== 'pointer' && other.type.kind !== 'integer')) return undefined;
  if (isNullPointer(first) || isNullPointer(second)) return type;
  if (other.type.kind === 'integer') {
    diagnostics.warning(location, 'comparison between pointer and integer');
  } else if (literalOf(first) ?? literalOf(second)) {
    const note = { message: 'this compares addresses; strcmp compares the text' };
    diagnostics.warning(location, 'comparison with string literal results in unspecified behaviour', note);
  } else if (type.target.kind !== 'void' && other.type.target.kind !== 'void') {
    const distinct = !compatibleUnqualified(type.target, other.type.target);
    if (distinct) diagnostics.warning(location, 'comparison of distinct pointer types lacks a cast');
  }
  return type;
}

/** The size of what a pointer points to, as a `long`. */
function strideOf(diagnostics: Diagnostics, { target }: PointerType, location: Location): Expression {
  if (!isComplete(target) && target.kind !== 'void' && target.kind !== 'function') {
    diagnostics.error(location, `arithmetic on a pointer to the incomplete type ${quoteType(target)}`);
  }
  return convert(sizeExpression(target, location), LONG);
}

function checkConstantOperand(
  diagnostics: Diagnostics,
  operator: BinaryOperator,
  operand: bigint,
  type: Type,
  location: Location,
): void {
  // A macro often guards such an operation with a test of its argument.
  if (type.kind !== 'integer' || (location instanceof Token && location.macro)) return;
  if (operator === '/' || operator === '%') {
    if (operand === 0n) diagnostics.warning(location, 'division by zero');
  } else if (operator === '<<' || operator === '>>') {
    const count = `${operator === '<<' ? 'left' : 'right'} shift count`;
    if (operand < 0n) diagnostics.warning(location, `${count} is negative`);
    if (operand >= sizeOf(type) * 8) diagnostics.warning(location, `${count} >= width of type`);
  }
}

function rejectOperands(
  diagnostics: Diagnostics,
  operator: string,
  left: Expression,
  right: Expression,
  location: Location,
): Expression {
  const have = `(have ${quoteType(left.type)} and ${quoteType(right.type)})`;
  return reject(diagnostics, location, `invalid operands to binary ${operator} ${have}`);
}
