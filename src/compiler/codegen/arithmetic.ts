// The unary and binary operators on numbers.
import { NO_REGISTER, Operation } from '../../abi/instructions';
import type { Binary, BinaryOperator, Expression, Unary } from '../tree';
import type { Type } from '../types/types';
import type { Builder } from './builder';
import { operandPair, value } from './expressions';
import { immediateFor, immediateOf, isSigned, isWide, loadInteger } from './scalars';

type Forms = readonly [signed: Operation, unsigned?: Operation];

const NARROW: Readonly<Record<BinaryOperator, Forms>> = {
  '+': [Operation.Add32],
  '-': [Operation.Subtract32],
  '*': [Operation.Multiply32],
  '/': [Operation.Divide32, Operation.DivideUnsigned32],
  '%': [Operation.Remainder32, Operation.RemainderUnsigned32],
  '&': [Operation.And32],
  '|': [Operation.Or32],
  '^': [Operation.Xor32],
  '<<': [Operation.ShiftLeft32],
  '>>': [Operation.ShiftRight32, Operation.ShiftRightUnsigned32],
};

const WIDE: Readonly<Record<BinaryOperator, Forms>> = {
  '+': [Operation.Add64],
  '-': [Operation.Subtract64],
  '*': [Operation.Multiply64],
  '/': [Operation.Divide64, Operation.DivideUnsigned64],
  '%': [Operation.Remainder64, Operation.RemainderUnsigned64],
  '&': [Operation.And64],
  '|': [Operation.Or64],
  '^': [Operation.Xor64],
  '<<': [Operation.ShiftLeft64],
  '>>': [Operation.ShiftRight64, Operation.ShiftRightUnsigned64],
};

/** In the order of their operations. */
const FLOATING = ['+', '-', '*', '/'];
const COMMUTATIVE = ['+', '*', '&', '|', '^'];
const SIGN_BIT = 1 << 31;

export function operationFor(operator: BinaryOperator, type: Type): Operation {
  if (type.kind === 'float')
    return (isWide(type) ? Operation.AddDouble : Operation.AddFloat) + FLOATING.indexOf(operator);
  const [signed, unsigned = signed] = (isWide(type) ? WIDE : NARROW)[operator];
  return isSigned(type) ? signed : unsigned;
}

export function computeConstant(
  builder: Builder,
  operator: BinaryOperator,
  type: Type,
  result: number,
  left: number,
  constant: bigint,
): number {
  const operation = operationFor(operator, type);
  const immediate = immediateFor(constant, type);
  if (immediate !== undefined) return builder.computeWith(operation, result, left, immediate);
  const mark = builder.frame.top;
  builder.compute(operation, result, left, loadInteger(builder, builder.frame.temporary(), constant, type));
  builder.frame.top = mark;
  return result;
}

export function binaryValue(builder: Builder, binary: Binary, into?: number): number {
  const { operator, type, location } = binary;
  const mark = builder.frame.top;
  const commutes = COMMUTATIVE.includes(operator);
  const swaps = commutes && binary.left.kind === 'integer';
  const [left, right]: Expression[] = swaps ? [binary.right, binary.left] : [binary.left, binary.right];
  const immediate = immediateOf(right);
  const scratch = builder.frame.scratch(into);
  const [first, second] =
    immediate === undefined && commutes
      ? operandPair(builder, left, right, scratch)
      : [value(builder, left, scratch), immediate === undefined ? value(builder, right) : NO_REGISTER];
  const result = builder.resultAt(mark, into);
  if (operator === '/' || operator === '%') builder.code.location = location;
  builder.code.emit(operationFor(operator, type), result, first, second, immediate);
  return result;
}

/** For `-` and `~`. */
export function unaryValue(builder: Builder, { operator, operand, type }: Unary, into?: number): number {
  const mark = builder.frame.top;
  const source = value(builder, operand);
  if (type.kind !== 'float') {
    return computeConstant(builder, operator === '-' ? '*' : '^', type, builder.resultAt(mark, into), source, -1n);
  }
  const result = builder.move(builder.resultAt(mark), source, isWide(type));
  const top = isWide(type) ? result + 1 : result;
  builder.computeWith(Operation.Xor32, top, top, SIGN_BIT);
  return result;
}
