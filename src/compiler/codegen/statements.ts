// Statements. Each marks its first instruction as a place where the debugger can stop.
import { encode, NO_REGISTER, Operation } from '../../abi/instructions';
import type { Location } from '../source/location';
import type { Block, Declare, Expression, If, Return, Statement, Switch, Variable } from '../tree';
import { isVariableLength, LONG } from '../types/types';
import { Target } from './assembler';
import { initialise, storeValue } from './assignments';
import type { Builder } from './builder';
import { jumpIf } from './conditions';
import { effect, value } from './expressions';
import { generateLoop } from './loops';
import { load, store } from './memory';
import { homePlace, pointedAt, variablePlace } from './places';
import { dispatch } from './switch';

/** `atEnd` adds code that still belongs to the block's scope. */
export function generateBlock(builder: Builder, { body, variables }: Block, atEnd?: () => void): void {
  const { code, innermostArray } = builder;
  const start = code.length;
  for (const statement of body) generateStatement(builder, statement);
  atEnd?.();
  if (variables.length > 0) builder.scopes.push({ start, end: code.length, variables });
  builder.innermostArray = innermostArray;
}

export function generateStatement(builder: Builder, statement: Statement): void {
  const { code } = builder;
  const step = (generate: () => void): void => generateStep(builder, statement.location, generate);
  switch (statement.kind) {
    case 'block':
      return generateBlock(builder, statement);
    case 'expression':
      return step(() => effect(builder, statement.expression));
    case 'declare':
      return step(() => declare(builder, statement));
    case 'if':
      return generateIf(builder, statement);
    case 'loop':
      return generateLoop(builder, statement);
    case 'switch':
      return generateSwitch(builder, statement);
    case 'label':
      code.location = statement.location;
      return code.bind(builder.targetOf(statement.label));
    case 'goto':
      return step(() => code.jump(builder.targetOf(statement.label)));
    case 'break':
      return step(() => code.jump(builder.breakTarget));
    case 'continue':
      return step(() => code.jump(builder.continueTarget));
    case 'return':
      return generateReturn(builder, statement);
  }
}

/** What the debugger takes as one step. No temporary outlives it. */
export function generateStep({ code, frame }: Builder, location: Location, generate: () => void): void {
  const { top, memoryTop } = frame;
  code.beginStatement(location);
  generate();
  code.endStatement();
  frame.top = top;
  frame.memoryTop = memoryTop;
}

function declare(builder: Builder, { variable, initialiser }: Declare): void {
  if (isVariableLength(variable.type)) allocateArray(builder, variable, variable.type.sizeVariable);
  else if (initialiser) initialise(builder, variable, initialiser);
}

/**
 * Leaving a block frees nothing. Instead each array first takes back the stack of those that are dead by now, so no
 * jump, not even longjmp, needs to know of them.
 */
function allocateArray(builder: Builder, variable: Variable, sizeVariable: Variable): void {
  const { code, frame, innermostArray, stackFloor } = builder;
  code.emit(Operation.SetStack, stackFloor);
  if (innermostArray) {
    const after = new Target();
    const alive = variablePlace(builder, innermostArray).base;
    code.jump(after, encode(Operation.IfBelow64, NO_REGISTER, stackFloor, alive));
    code.emit(Operation.SetStack, alive);
    code.bind(after);
  }
  const size = load(builder, variablePlace(builder, sizeVariable), LONG, frame.top);
  const array = builder.apply(Operation.Allocate, frame.temporary(), size);
  store(builder, homePlace(frame.homeOf(variable), true), LONG, array);
  builder.innermostArray = variable;
}

function generateIf(builder: Builder, first: If): void {
  const { code } = builder;
  const after = new Target();
  // A loop, since a chain of `else if` may be very long.
  let rest: Statement | undefined = first;
  while (rest?.kind === 'if') {
    const { condition, whenTrue, whenFalse, location }: If = rest;
    const otherwise = new Target();
    generateStep(builder, location, () => jumpIf(builder, condition, false, otherwise));
    generateStatement(builder, whenTrue);
    if (whenFalse) code.jump(after);
    code.bind(otherwise);
    rest = whenFalse;
  }
  if (rest) generateStatement(builder, rest);
  code.bind(after);
}

function generateSwitch(builder: Builder, statement: Switch): void {
  const { breakTarget } = builder;
  const after = new Target();
  const otherwise = statement.defaultLabel ? builder.targetOf(statement.defaultLabel) : after;
  generateStep(builder, statement.location, () => dispatch(builder, statement, otherwise));
  builder.breakTarget = after;
  generateStatement(builder, statement.body);
  builder.breakTarget = breakTarget;
  builder.code.bind(after);
}

export function generateReturn(builder: Builder, { value: result, location }: Omit<Return, 'kind'>): void {
  generateStep(builder, location, () => {
    const register = returnedRegister(builder, result);
    builder.code.location = location;
    builder.code.emit(Operation.Return, register);
  });
}

function returnedRegister(builder: Builder, result: Expression | undefined): number {
  if (result?.type.kind === 'record') storeValue(builder, pointedAt(builder.resultPointer), result);
  else if (result?.type.kind === 'void') effect(builder, result);
  else if (result) return value(builder, result);
  // `void main` ends with status 0. Any other function leaves the last result as it is, as it would on x86-64.
  if (builder.definition.symbol.name !== 'main') return builder.resultPointer;
  return builder.computeWith(Operation.Move32, builder.frame.temporary(), NO_REGISTER, 0);
}
