// Loops. The test stands at the bottom, so that each turn takes one jump.
import { encode, MAX_COUNT_DISTANCE, NO_REGISTER, Operation } from '../../abi/instructions';
import type { Expression, Loop } from '../tree';
import { sizeOf } from '../types/types';
import { Target } from './assembler';
import type { Builder } from './builder';
import { jumpIf } from './conditions';
import { effect } from './expressions';
import { variablePlace } from './places';
import { fitsInt, immediateOf } from './scalars';
import { generateStatement, generateStep } from './statements';

/** The step and the test of `for (...; i < limit; i += stride)`, which one instruction can do. */
interface Counting {
  readonly operation: Operation;
  readonly counter: number;
  readonly stride: number;
  readonly limit: number;
}

export function generateLoop(builder: Builder, loop: Loop): void {
  const { testsFirst, condition, step, body, location } = loop;
  const { code, breakTarget, continueTarget } = builder;
  const [top, next, test, after] = [new Target(), new Target(), new Target(), new Target()];
  const counting = countingOf(builder, loop);
  code.location = location;
  if (counting && condition) generateStep(builder, condition.location, () => jumpIf(builder, condition, false, after));
  else if (testsFirst) code.jump(test);
  code.bind(top);
  builder.breakTarget = after;
  builder.continueTarget = next;
  generateStatement(builder, body);
  builder.breakTarget = breakTarget;
  builder.continueTarget = continueTarget;
  code.bind(next);

  const distance = code.length + 1 - top.instruction;
  if (counting && step && distance <= MAX_COUNT_DISTANCE) {
    const { operation, counter, stride, limit } = counting;
    generateStep(builder, step.location, () => code.emitWord(encode(operation, counter, stride, distance), limit));
  } else {
    if (step) generateStep(builder, step.location, () => effect(builder, step));
    code.bind(test);
    generateStep(builder, condition?.location ?? location, () =>
      condition ? jumpIf(builder, condition, true, top) : code.jump(top),
    );
  }
  code.bind(after);
}

function countingOf(builder: Builder, { condition, step }: Loop): Counting | undefined {
  if (condition?.kind !== 'compare' || step?.kind !== 'update' || step.operator !== '+') return undefined;
  // The debugger will see the two as one step.
  if (condition.location.line !== step.location.line) return undefined;
  const counter = intRegister(builder, step.target);
  const stride = immediateOf(step.operand) === 1 ? NO_REGISTER : intRegister(builder, step.operand);
  if (counter === undefined || stride === undefined || intRegister(builder, condition.left) !== counter)
    return undefined;

  const register = condition.operator === '<' ? intRegister(builder, condition.right) : undefined;
  if (register !== undefined) return { operation: Operation.CountToRegister, counter, stride, limit: register };
  const constant = condition.operator.startsWith('<') ? immediateOf(condition.right) : undefined;
  const limit = (constant ?? NaN) + Number(condition.operator === '<=');
  return limit === (limit | 0) ? { operation: Operation.CountToConstant, counter, stride, limit } : undefined;
}

/** The register of an `int` variable that has one. */
function intRegister(builder: Builder, expression: Expression): number | undefined {
  if (expression.kind !== 'variable' || !fitsInt(expression.type) || sizeOf(expression.type) < 4) return undefined;
  const { variable } = expression;
  const isPlain = variable.storage === 'automatic' && !builder.frame.homeOf(variable).indirect;
  return isPlain ? variablePlace(builder, variable).register : undefined;
}
