// `goto`, `break`, `continue` and `return`.
import type { Token } from '../lexer/token';
import { convertFor } from '../semantics/assignments';
import { convert, decay, integer, variableOf } from '../semantics/values';
import type { Expression, Statement } from '../tree';
import { qualified } from '../types/relations';
import { CONST, INT, LONG, pointerTo, VOID } from '../types/types';
import type { Body } from './body';
import { parseExpression } from './expressions';
import type { Parser } from './parser';
import { endProcess, endScript } from './script';
import { bodyOf } from './statements';

const ANY_ADDRESS = pointerTo(qualified(VOID, CONST));

/** ( "goto" name | "break" | "continue" ) ";" */
export function parseJump(parser: Parser): Statement {
  const body = bodyOf(parser);
  const location = parser.advance();
  if (location.text === 'goto') {
    if (parser.at('*')) return parseComputedGoto(parser, location);
    const label = body.jumpTo(parser.expectName(), parser.scope);
    parser.expectSemicolon();
    return { kind: 'goto', location, label };
  }
  const kind = location.text === 'break' ? 'break' : 'continue';
  const { inLoop, openSwitch, process } = body.enclosure;
  if (!inLoop && !(openSwitch && kind === 'break')) {
    const notes = process ? [{ message: "a process block cannot be left but by its end, 'return' or exit" }] : [];
    parser.diagnostics.error(
      location,
      `${kind} statement not within ${kind === 'break' ? 'loop or switch' : 'a loop'}`,
      ...notes,
    );
  }
  parser.expectSemicolon();
  return { kind, location };
}

/** "&&" name */
export function parseLabelAddress(parser: Parser): Expression {
  const location = parser.advance();
  return integer(bodyOf(parser).addressOf(parser.expectName(), parser.scope), pointerTo(VOID), location);
}

/** After "goto": "*" expression ";". It is a switch over the function's labels, even those that come later. */
function parseComputedGoto(parser: Parser, location: Token): Statement {
  parser.advance();
  const value = convert(convertFor(parser.diagnostics, 'initialization', parseExpression(parser), ANY_ADDRESS), LONG);
  parser.expectSemicolon();
  const defaultLabel = { name: 'default' };
  const trap: Expression = { kind: 'builtin', type: VOID, location, name: 'trap', arguments: [] };
  const stray: Statement[] = [
    { kind: 'label', location, label: defaultLabel },
    { kind: 'expression', location, expression: trap },
  ];
  const body: Statement = { kind: 'block', location, body: stray, variables: [], end: location };
  return { kind: 'switch', location, value, cases: bodyOf(parser).addressed, defaultLabel, body };
}

/** "return" [ expression ] ";" */
export function parseReturn(parser: Parser): Statement {
  const body = bodyOf(parser);
  const location = parser.advance();
  const given = parser.at(';') ? undefined : parseExpression(parser);
  parser.expectSemicolon();
  if (body.enclosure.process || body.kind === 'script') {
    const status = convertFor(parser.diagnostics, 'return', given ?? integer(0, INT, location), INT);
    return body.enclosure.process ? endProcess(parser, status, location) : endScript(parser, status, location);
  }
  const implied = body.kind === 'main' ? integer(0, INT, location) : undefined;
  return { kind: 'return', location, value: returnedValue(parser, body, given ?? implied, location) };
}

function returnedValue(
  { diagnostics }: Parser,
  { symbol }: Body,
  given: Expression | undefined,
  location: Token,
): Expression | undefined {
  const { returns, prototyped } = symbol.type;
  if (returns.kind === 'void') {
    if (given && given.type.kind !== 'void')
      diagnostics.warning(location, "'return' with a value, in function returning void");
    return given && convert(decay(given), VOID);
  }
  if (!given) {
    if (prototyped) diagnostics.warning(location, "'return' with no value, in function returning non-void");
    return undefined;
  }
  const value = convertFor(diagnostics, 'return', given, returns);
  if (pointsToLocal(value)) diagnostics.warning(given.location, 'function returns address of local variable');
  return value;
}

function pointsToLocal(pointer: Expression): boolean {
  if (pointer.type.kind !== 'pointer') return false;
  if (pointer.kind === 'convert') return pointsToLocal(pointer.operand);
  return pointer.kind === 'address' && variableOf(pointer.operand)?.storage === 'automatic';
}
