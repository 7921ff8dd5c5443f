// Conditions become jumps. Where one is wanted as a number, the jumps choose between 0 and 1.
import { encode, encodeWithConstant, fitsConstant, NO_REGISTER, Operation } from '../../abi/instructions';
import type { Comparison, ComparisonOperator, Expression } from '../tree';
import type { Type } from '../types/types';
import { Target } from './assembler';
import type { Builder } from './builder';
import { effect, operandPair, value } from './expressions';
import { asDouble, immediateFor, isSigned, isWide, loadInteger } from './scalars';

type Operators = Readonly<Record<ComparisonOperator, ComparisonOperator>>;

const NEGATED: Operators = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' };
const MIRRORED: Operators = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** For `==`, `!=`, `<` and `<=`. The other two swap their operands. */
const JUMPS = {
  signed32: [Operation.IfEqual32, Operation.IfNotEqual32, Operation.IfLess32, Operation.IfAtMost32],
  unsigned32: [Operation.IfEqual32, Operation.IfNotEqual32, Operation.IfBelow32, Operation.IfNotAbove32],
  signed64: [Operation.IfEqual64, Operation.IfNotEqual64, Operation.IfLess64, Operation.IfAtMost64],
  unsigned64: [Operation.IfEqual64, Operation.IfNotEqual64, Operation.IfBelow64, Operation.IfNotAbove64],
  double: [Operation.IfEqualDouble, Operation.IfNotEqualDouble, Operation.IfLessDouble, Operation.IfAtMostDouble],
  // With NaN about, "not less" is not "at least".
  notDouble: [
    Operation.IfNotEqualDouble,
    Operation.IfEqualDouble,
    Operation.IfNotLessDouble,
    Operation.IfNotAtMostDouble,
  ],
} as const;
const COLUMNS: Readonly<Record<ComparisonOperator, number>> = { '==': 0, '!=': 1, '<': 2, '>': 2, '<=': 3, '>=': 3 };

/** Jumps if the condition's truth is `sense`, and otherwise goes on. */
export function jumpIf(builder: Builder, condition: Expression, sense: boolean, target: Target): void {
  const mark = builder.frame.top;
  if (condition.kind === 'integer') {
    if ((condition.value !== 0n) === sense) builder.code.jump(target);
  } else if (condition.kind === 'unary' && condition.operator === '!') {
    jumpIf(builder, condition.operand, !sense, target);
  } else if (condition.kind === 'logical') {
    const decides = condition.operator === '||';
    const after = new Target();
    jumpIf(builder, condition.left, decides, decides === sense ? target : after);
    jumpIf(builder, condition.right, sense, target);
    builder.code.bind(after);
  } else if (condition.kind === 'compare') {
    jumpIfComparison(builder, condition, sense, target);
  } else if (condition.kind === 'comma') {
    effect(builder, condition.left);
    jumpIf(builder, condition.right, sense, target);
  } else {
    jumpIfRegister(builder, value(builder, condition), condition.type, sense, target);
  }
  builder.frame.top = mark;
}

export function jumpIfRegister(builder: Builder, register: number, type: Type, sense: boolean, target: Target): void {
  if (type.kind !== 'float') return jumpIfConstant(builder, register, sense ? '!=' : '==', 0n, type, target);
  const zero = builder.computeWith(Operation.Move64, builder.frame.temporary(), NO_REGISTER, 0);
  jumpBy(builder, JUMPS.double, asDouble(builder, register, type), sense ? '!=' : '==', zero, target);
}

/** Sets `result` to 1, or to 0 if `test` jumps. */
export function truthValue(builder: Builder, result: number, test: (whenFalse: Target) => void): number {
  const whenFalse = new Target();
  const after = new Target();
  test(whenFalse);
  builder.computeWith(Operation.Move32, result, NO_REGISTER, 1);
  builder.code.jump(after);
  builder.code.bind(whenFalse);
  builder.computeWith(Operation.Move32, result, NO_REGISTER, 0);
  builder.code.bind(after);
  return result;
}

function jumpIfComparison(
  builder: Builder,
  { operator, left, right }: Comparison,
  sense: boolean,
  target: Target,
): void {
  const { type } = left;
  const wanted = sense ? operator : NEGATED[operator];
  if (right.kind === 'integer') return jumpIfConstant(builder, value(builder, left), wanted, right.value, type, target);
  if (left.kind === 'integer') {
    return jumpIfConstant(builder, value(builder, right), MIRRORED[wanted], left.value, type, target);
  }
  const [first, second] = operandPair(builder, left, right);
  if (type.kind !== 'float') return jumpBy(builder, integerJumps(type), first, wanted, second, target);
  const jumps = sense ? JUMPS.double : JUMPS.notDouble;
  jumpBy(builder, jumps, asDouble(builder, first, type), operator, asDouble(builder, second, type), target);
}

export function jumpIfConstant(
  builder: Builder,
  register: number,
  operator: ComparisonOperator,
  constant: bigint,
  type: Type,
  target: Target,
): void {
  const immediate = immediateFor(constant, type);
  const short = immediate === undefined ? undefined : shortForm(operator, immediate, type);
  if (short && fitsConstant(short[1]))
    return builder.code.jump(target, encodeWithConstant(short[0], register, short[1]));
  const mark = builder.frame.top;
  const other = loadInteger(builder, builder.frame.temporary(), constant, type);
  jumpBy(builder, integerJumps(type), register, operator, other, target);
  builder.frame.top = mark;
}

function shortForm(operator: ComparisonOperator, constant: number, type: Type): [Operation, number] | undefined {
  const wide = isWide(type);
  if (operator === '==') return [wide ? Operation.IfEqualConstant64 : Operation.IfEqualConstant32, constant];
  if (operator === '!=') return [wide ? Operation.IfNotEqualConstant64 : Operation.IfNotEqualConstant32, constant];
  if (wide || !isSigned(type)) return undefined;
  if (operator === '<' || operator === '<=') return [Operation.IfLessConstant32, constant + Number(operator === '<=')];
  return [Operation.IfGreaterConstant32, constant - Number(operator === '>=')];
}

function integerJumps(type: Type): readonly Operation[] {
  if (isWide(type)) return isSigned(type) ? JUMPS.signed64 : JUMPS.unsigned64;
  return isSigned(type) ? JUMPS.signed32 : JUMPS.unsigned32;
}

function jumpBy(
  builder: Builder,
  jumps: readonly Operation[],
  left: number,
  operator: ComparisonOperator,
  right: number,
  target: Target,
): void {
  const [first, second] = operator === '>' || operator === '>=' ? [right, left] : [left, right];
  builder.code.jump(target, encode(jumps[COLUMNS[operator]], NO_REGISTER, first, second));
}
