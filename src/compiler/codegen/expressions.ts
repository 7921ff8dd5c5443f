// Expressions, for their value or only for their effects.
//
// A value comes back as a register: a variable's own, a new temporary, or the `into` that the caller suggested. Since
// `into` may be a variable that the expression reads, only the last instruction on each path writes to it.
import { NO_REGISTER, Operation, SLOT_SIZE } from '../../abi/instructions';
import type { Conditional, Conversion, Expression, StatementExpression } from '../tree';
import { isScalar } from '../types/types';
import { binaryValue, unaryValue } from './arithmetic';
import { Target } from './assembler';
import { assign, update } from './assignments';
import type { Builder } from './builder';
import { builtinValue, callValue } from './calls';
import { jumpIf, truthValue } from './conditions';
import { load } from './memory';
import { access, addressOf, inMemory, isIndexing, placeAt, placeOf } from './places';
import { convert, isWide, keepsBits, loadFloat, loadInteger } from './scalars';
import { generateBlock } from './statements';

/** Leaves at most one more temporary taken. */
export function value(builder: Builder, expression: Expression, into?: number): number {
  const { frame } = builder;
  if (frame.crowded) return valueWithRoom(builder, expression);
  const mark = frame.top;
  const register = evaluate(builder, expression, into);
  frame.top = mark;
  return register < mark ? register : builder.move(frame.temporary(), register, isWide(expression.type));
}

export function valueInto(builder: Builder, expression: Expression, register: number): void {
  const mark = builder.frame.top;
  builder.move(register, value(builder, expression, register), isWide(expression.type));
  builder.frame.top = mark;
}

/** Where operands may change places, gcc reads a plain variable last: in `total + next()`, after the call. */
export function operandPair(builder: Builder, left: Expression, right: Expression, scratch?: number): [number, number] {
  if (left.kind !== 'variable') return [value(builder, left, scratch), value(builder, right)];
  const second = value(builder, right, scratch);
  return [value(builder, left), second];
}

export function effect(builder: Builder, expression: Expression): void {
  const mark = builder.frame.top;
  if (expression.kind === 'assign') assign(builder, expression, false);
  else if (expression.kind === 'update') update(builder, expression, false);
  else if (expression.kind === 'call') callValue(builder, expression, false);
  else if (expression.kind === 'convert') effect(builder, expression.operand);
  else if (expression.kind === 'comma') [expression.left, expression.right].forEach((part) => effect(builder, part));
  else if (expression.kind !== 'integer') value(builder, expression);
  builder.frame.top = mark;
}

/** Keeps the temporaries in memory meanwhile, so that an expression of any depth has registers enough. */
function valueWithRoom(builder: Builder, expression: Expression): number {
  const { frame } = builder;
  const { firstTemporary, top } = frame;
  const count = (top - firstTemporary) / 2;
  const saved = frame.takeMemory(count * SLOT_SIZE);
  const moveAll = (operation: Operation): void => {
    for (let index = 0; index < count; index++) {
      access(builder, operation, firstTemporary + 2 * index, inMemory(saved + index * SLOT_SIZE));
    }
  };
  moveAll(Operation.Store64);
  frame.top = firstTemporary;
  const register = value(builder, expression);
  const result = builder.move(builder.resultAt(top), register, isWide(expression.type));
  moveAll(Operation.Load64);
  return result;
}

function evaluate(builder: Builder, expression: Expression, into?: number): number {
  const mark = builder.frame.top;
  switch (expression.kind) {
    case 'integer':
      return loadInteger(builder, builder.resultAt(mark, into), expression.value, expression.type);
    case 'float':
      return loadFloat(builder, builder.resultAt(mark, into), expression.value, expression.type);
    case 'variable':
    case 'function':
    case 'dereference':
    case 'member':
    case 'compound-literal':
      return objectValue(builder, expression, into);
    case 'address':
      return addressOf(builder, placeAt(builder, expression), mark, into);
    case 'convert':
      return conversionValue(builder, expression, into);
    case 'unary':
      return expression.operator === '!'
        ? conditionValue(builder, expression, into)
        : unaryValue(builder, expression, into);
    case 'binary':
      if (isIndexing(expression)) return addressOf(builder, placeAt(builder, expression), mark, into);
      return binaryValue(builder, expression, into);
    case 'compare':
    case 'logical':
      return conditionValue(builder, expression, into);
    case 'conditional':
      return conditionalValue(builder, expression, into);
    case 'comma':
      effect(builder, expression.left);
      return value(builder, expression.right, into);
    case 'assign':
      return assign(builder, expression, true);
    case 'update':
      return update(builder, expression, true);
    case 'call':
      return callValue(builder, expression, expression.type.kind !== 'void', into);
    case 'builtin':
      return builtinValue(builder, expression, into);
    case 'statements':
      return statementsValue(builder, expression, into);
  }
}

function objectValue(builder: Builder, expression: Expression, into?: number): number {
  const mark = builder.frame.top;
  const place = placeOf(builder, expression);
  if (!isScalar(expression.type)) return addressOf(builder, place, mark, into);
  if (expression.kind !== 'variable') builder.code.location = expression.location;
  return load(builder, place, expression.type, mark, into);
}

function conversionValue(builder: Builder, { operand, type }: Conversion, into?: number): number {
  if (type.kind === 'void') {
    effect(builder, operand);
    return NO_REGISTER;
  }
  const { frame } = builder;
  const mark = frame.top;
  // A 32-bit variable has no room for a wider operand.
  if (keepsBits(operand.type, type))
    return value(builder, operand, isWide(operand.type) === isWide(type) ? into : undefined);
  const source = value(builder, operand, frame.scratch(into));
  return convert(builder, into ?? (source === mark ? source : frame.temporary()), source, operand.type, type);
}

function conditionValue(builder: Builder, condition: Expression, into?: number): number {
  const result = into ?? builder.frame.temporary();
  return truthValue(builder, result, (whenFalse) => jumpIf(builder, condition, false, whenFalse));
}

function conditionalValue(
  builder: Builder,
  { condition, whenTrue, whenFalse, type }: Conditional,
  into?: number,
): number {
  const otherwise = new Target();
  const after = new Target();
  jumpIf(builder, condition, false, otherwise);
  const result = type.kind === 'void' ? NO_REGISTER : (into ?? builder.frame.temporary());
  const branch = (expression: Expression): void =>
    result === NO_REGISTER ? effect(builder, expression) : valueInto(builder, expression, result);
  branch(whenTrue);
  builder.code.jump(after);
  builder.code.bind(otherwise);
  branch(whenFalse);
  builder.code.bind(after);
  return result;
}

function statementsValue(builder: Builder, { block, result }: StatementExpression, into?: number): number {
  let register = NO_REGISTER;
  generateBlock(builder, block, () => {
    if (result) register = value(builder, result, into);
  });
  return register;
}
