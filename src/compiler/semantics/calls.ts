// Checks a call against what is known of the function.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Location } from '../source/location';
import type { Expression, FunctionSymbol } from '../tree';
import { unqualified } from '../types/relations';
import { quoteType, spellType } from '../types/spell';
import { type FunctionType, isComplete, type Type } from '../types/types';
import { convertFor } from './assignments';
import { checkFormat } from './formats';
import { convert, invalid, isInvalid, promoteArgument, reject, valueOf } from './values';

export function call(
  diagnostics: Diagnostics,
  target: Expression,
  given: readonly Expression[],
  location: Location,
): Expression {
  const callee = valueOf(diagnostics, target);
  if (isInvalid(callee)) return invalid(location);
  const signature = callee.type.kind === 'pointer' ? callee.type.target : undefined;
  const name = nameOf(target);
  if (signature?.kind !== 'function') {
    return reject(diagnostics, location, `called object '${name}' is not a function or function pointer`);
  }
  const symbol = target.kind === 'function' ? target.symbol : undefined;
  if (!takes(signature, given.length)) {
    const amount = given.length < signature.parameters.length ? 'few' : 'many';
    const note = { message: `declared as '${spellType(signature, name)}'`, location: symbol?.location };
    return reject(diagnostics, location, `too ${amount} arguments to function '${name}'`, note);
  }
  const type = unqualified(signature.returns);
  if (type.kind === 'record' && !isComplete(type)) {
    return reject(diagnostics, location, `invalid use of undefined type ${quoteType(type)}`);
  }
  const converted = given.map((argument, index) => {
    const wanted = signature.parameters[index]?.type;
    if (wanted && signature.prototyped)
      return convertFor(diagnostics, { argument: index + 1, of: name }, argument, wanted);
    return widen(promoteArgument(valueOf(diagnostics, argument)), wanted);
  });
  if (symbol && signature.variadic) checkFormat(diagnostics, symbol, converted);
  return { kind: 'call', type, location, callee, signature, arguments: converted };
}

export function takes({ prototyped, parameters, variadic }: FunctionType, count: number): boolean {
  return !prototyped || count === parameters.length || (variadic && count > parameters.length);
}

/** The function that a call names directly. */
export function calledFunction(expression: Expression): FunctionSymbol | undefined {
  if (expression.kind !== 'call' || expression.callee.kind !== 'address') return undefined;
  const { operand } = expression.callee;
  return operand.kind === 'function' ? operand.symbol : undefined;
}

/** Old C passes an `int` for a `long` or a pointer, and gets away with it. Where the parameter is known, so does ours. */
function widen(argument: Expression, wanted?: Type): Expression {
  const widens = argument.type.kind === 'integer' && (wanted?.kind === 'integer' || wanted?.kind === 'pointer');
  return widens ? promoteArgument(convert(argument, unqualified(wanted))) : argument;
}

function nameOf(callee: Expression): string {
  if (callee.kind === 'dereference') return nameOf(callee.pointer);
  if (callee.kind === 'variable') return callee.variable.name;
  if (callee.kind === 'function') return callee.symbol.name;
  return callee.kind === 'member' ? callee.name : 'expression';
}
