// Chooses the case of a switch: by a table where the cases are dense, and by halving where they are not.
import { NO_REGISTER, Operation } from '../../abi/instructions';
import type { Case, Switch } from '../tree';
import { type Type, UNSIGNED_INT } from '../types/types';
import { computeConstant } from './arithmetic';
import { Target } from './assembler';
import type { Builder } from './builder';
import { jumpIfConstant } from './conditions';
import { value } from './expressions';
import { isWide } from './scalars';

/** So few cases are tried one after another. */
const FEW_CASES = 4;
const MAX_ENTRIES_PER_CASE = 4;

interface Choice {
  readonly register: number;
  readonly type: Type;
  readonly otherwise: Target;
}

export function dispatch(builder: Builder, statement: Switch, otherwise: Target): void {
  choose(
    builder,
    { register: value(builder, statement.value), type: statement.value.type, otherwise },
    statement.cases,
  );
}

function choose(builder: Builder, choice: Choice, cases: readonly Case[]): void {
  if (cases.length <= FEW_CASES) return tryEach(builder, choice, cases);
  const span = cases[cases.length - 1].high - cases[0].low;
  if (!isWide(choice.type) && span < MAX_ENTRIES_PER_CASE * cases.length) return useTable(builder, choice, cases, span);
  const middle = cases.length >> 1;
  const upper = new Target();
  jumpIfConstant(builder, choice.register, '>=', cases[middle].low, choice.type, upper);
  choose(builder, choice, cases.slice(0, middle));
  builder.code.bind(upper);
  choose(builder, choice, cases.slice(middle));
}

function tryEach(builder: Builder, { register, type, otherwise }: Choice, cases: readonly Case[]): void {
  for (const { low, high, label } of cases) {
    // The cases are sorted, so a value below this one matches none.
    if (low !== high) jumpIfConstant(builder, register, '<', low, type, otherwise);
    jumpIfConstant(builder, register, low === high ? '==' : '<=', high, type, builder.targetOf(label));
  }
  builder.code.jump(otherwise);
}

function useTable(builder: Builder, { register, type, otherwise }: Choice, cases: readonly Case[], span: bigint): void {
  const { code, frame } = builder;
  const mark = frame.top;
  let next = cases[0].low;
  const entry = computeConstant(builder, '-', type, frame.temporary(), register, next);
  jumpIfConstant(builder, entry, '>', span, UNSIGNED_INT, otherwise);
  code.emit(Operation.Skip, NO_REGISTER, entry);
  for (const { low, high, label } of cases) {
    for (; next <= high; next++) code.jump(next < low ? otherwise : builder.targetOf(label));
  }
  frame.top = mark;
}
