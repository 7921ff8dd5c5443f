// The warnings that need a whole function. In doubt they keep quiet.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Block, Expression, Statement } from '../tree';
import { calledFunction } from './calls';
import { isConstant, isTrue } from './fold';
import { checkUnset } from './unset';

export function checkFlow(diagnostics: Diagnostics, body: Block, owesResult: boolean): void {
  checkUnset(diagnostics, body);
  if (owesResult && completes(body)) diagnostics.warning(body.end, 'control reaches end of non-void function');
}

/** Whether control can reach the end of a statement. */
function completes(statement: Statement): boolean {
  switch (statement.kind) {
    case 'block':
      return statement.body.reduce((live, inner) => (live || startsAtLabel(inner)) && completes(inner), true);
    case 'expression':
      return returns(statement.expression);
    case 'if':
      return !statement.whenFalse || completes(statement.whenTrue) || completes(statement.whenFalse);
    case 'loop': {
      const { condition, body, testsFirst } = statement;
      if (jumpsOut(body, 'break')) return true;
      if (!condition || (isConstant(condition) && isTrue(condition))) return false;
      return testsFirst || completes(body) || jumpsOut(body, 'continue');
    }
    case 'switch':
      return !statement.defaultLabel || completes(statement.body) || jumpsOut(statement.body, 'break');
    default:
      return statement.kind === 'declare' || statement.kind === 'label';
  }
}

function startsAtLabel(statement: Statement): boolean {
  return statement.kind === 'label' || (statement.kind === 'block' && statement.body[0]?.kind === 'label');
}

function returns(expression: Expression): boolean {
  if (expression.kind === 'convert') return returns(expression.operand);
  if (expression.kind === 'comma') return returns(expression.left) && returns(expression.right);
  if (expression.kind === 'builtin') return expression.name !== 'trap';
  return !calledFunction(expression)?.noReturn;
}

/** Whether the body of a loop or a switch has a `break`, or a `continue`, of its own. */
function jumpsOut(statement: Statement | undefined, jump: 'break' | 'continue'): boolean {
  if (statement?.kind === 'block') return statement.body.some((inner) => jumpsOut(inner, jump));
  if (statement?.kind === 'if') return jumpsOut(statement.whenTrue, jump) || jumpsOut(statement.whenFalse, jump);
  if (statement?.kind === 'switch') return jump === 'continue' && jumpsOut(statement.body, jump);
  return statement?.kind === jump;
}
