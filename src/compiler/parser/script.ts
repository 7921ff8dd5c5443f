// What a `.guest` script has beyond C: statements at top level, declaration by assignment, and `process`.
import type { Token } from '../lexer/token';
import { convertFor } from '../semantics/assignments';
import { call } from '../semantics/calls';
import { unary } from '../semantics/operators';
import { integer, newVariable, reference, reject, sequence, store, valueOf } from '../semantics/values';
import type { Expression, FunctionSymbol, NamedSymbol, Statement, Variable } from '../tree';
import { isVariablyModified, unqualified } from '../types/relations';
import { CHAR, ERROR, type FunctionType, INT, pointerTo } from '../types/types';
import { Body } from './body';
import { parseDeclaration } from './declarations';
import { parseAssignment } from './expressions';
import { SPECIFIERS } from './keywords';
import type { Parser } from './parser';

import { bodyOf, group, parseBlock, parseBlockItem } from './statements';

/** Assigning to one of these means the library's variable. */
const LIBRARY_VARIABLES = new Set(['errno', 'environ', 'optarg', 'optind', 'opterr', 'optopt']);
const STRINGS = pointerTo(pointerTo(CHAR));
const MAIN_TYPE: FunctionType = {
  kind: 'function',
  qualifiers: 0,
  returns: INT,
  parameters: [INT, STRINGS, STRINGS].map((type) => ({ type })),
  variadic: false,
  prototyped: true,
};
const LONGEST_OLD_STYLE_HEAD = 64;

/** { function-definition | declaration | statement }, whose statements become the body of `main`. */
export function parseScript(parser: Parser): void {
  const location = parser.token;
  const symbol: FunctionSymbol = {
    kind: 'function',
    name: 'main',
    type: MAIN_TYPE,
    location,
    linkage: 'external',
    defined: true,
    used: true,
  };
  const parameters = MAIN_TYPE.parameters.map(({ type }) => newVariable('', type, location, 'automatic'));
  const body = (parser.body = new Body(symbol, 'script', parser.diagnostics));
  const statements: Statement[] = [];
  while (!parser.atEnd()) {
    parser.recovering(() => (startsUntypedFunction(parser) ? parseDeclaration : parseBlockItem)(parser, statements));
  }
  body.checkJumps();
  const end = parser.previous;
  statements.push(endScript(parser, callOwnMain(parser, parameters) ?? integer(0, INT, end), end));
  parser.unit.functions.push({
    symbol,
    parameters,
    body: parser.finishBlock(statements, location, end),
    locals: body.locals,
  });
}

export function startsDeclaringAssignment(parser: Parser): boolean {
  const { token } = parser;
  if (parser.body?.kind !== 'script' || token.kind !== 'name' || token.fromLibrary) return false;
  return !parser.findOwn(token) && !LIBRARY_VARIABLES.has(token.text) && parser.peek().text === '=';
}

/** name "=" assignment. The variable is a global even inside a loop or a block, so that it outlives them. */
export function parseDeclaringAssignment(parser: Parser): Expression {
  const { diagnostics } = parser;
  const name = parser.advance();
  const operator = parser.advance();
  const variable = newVariable(name.text, ERROR, name, 'static', 'internal');
  try {
    const value = valueOf(diagnostics, parseAssignment(parser));
    if (isVariablyModified(value.type))
      return reject(diagnostics, name, `declare '${name.text}': its type has a variable length`);
    Object.assign(variable, newVariable(name.text, unqualified(value.type), name, 'static', 'internal'));
    return store(variable, value, operator);
  } finally {
    // Even if the value is half typed, so that the lines below do not fail for it.
    parser.linked.set(name.text, variable);
    parser.unit.variables.add(variable);
    parser.bind(name, variable, parser.fileScope);
  }
}

export function startsProcess(parser: Parser): boolean {
  if (!parser.seesLibrary || !parser.at('process')) return false;
  const { kind, text } = parser.peek();
  if (text === '{') return true;
  return kind !== 'punctuator' && (parser.peek(2).text === '{' || !parser.findOwn(parser.token));
}

/** "process" name block */
export function parseProcess(parser: Parser): Statement {
  const location = parser.advance();
  const named = parser.token.kind === 'name' || parser.token.kind === 'number';
  const name = named ? parser.advance() : parser.failExpecting('the name of the process');
  const enclosure = { process: name, inLoop: false, openSwitch: undefined };
  const block = bodyOf(parser).within(enclosure, () => parseBlock(parser));
  parser.unit.observer?.body('process', name, location, block.end);
  const spawn = callLibrary(parser, '__script_spawn', [parser.unit.textLiteral(name.text, name)], location);
  const whenTrue = group(
    [block, endProcess(parser, integer(0, INT, block.end), parser.previous)],
    location,
    parser.previous,
  );
  return { kind: 'if', location, condition: unary(parser.diagnostics, '!', spawn, location), whenTrue };
}

export function endProcess(parser: Parser, status: Expression, location: Token): Statement {
  return { kind: 'expression', location, expression: callLibrary(parser, 'exit', [status], location) };
}

/** Works out the status, waits for the children, and returns. */
export function endScript(parser: Parser, status: Expression, location: Token): Statement {
  const kept = status.kind === 'integer' ? undefined : parser.addLocal('', INT, location);
  const effects = [
    ...(kept ? [store(kept, status, location)] : []),
    callLibrary(parser, '__script_wait', [], location),
  ];
  const value = kept ? reference(kept, location) : status;
  return { kind: 'return', location, value: sequence(effects, value) };
}

/** A top-level array of variable length lives on `main`'s stack, where a function cannot find it. */
export function checkReachable(parser: Parser, name: Token, symbol: NamedSymbol): void {
  if (!parser.seesLibrary || !parser.body || parser.body.kind === 'script') return;
  if (parser.fileScope.names.get(name.text) !== symbol || !isVariablyModified(symbol.type)) return;
  const note = { message: 'give it a constant size, or pass it as an argument', location: symbol.location };
  parser.diagnostics.error(name, `a function cannot use '${name.text}', a top-level array of variable length`, note);
}

function callLibrary({ unit, diagnostics }: Parser, name: string, given: Expression[], location: Token): Expression {
  const symbol = unit.library.find(name);
  if (symbol?.kind !== 'function')
    return reject(diagnostics, location, `the library lacks '${name}', which scripts need`);
  return call(diagnostics, reference(symbol, location), given, location);
}

/** A C program saved as a script has a `main` that nothing calls. It runs after the top-level statements. */
function callOwnMain(parser: Parser, parameters: readonly Variable[]): Expression | undefined {
  const main = parser.linked.get('main');
  if (main?.kind !== 'function' || !main.defined || main.used) return undefined;
  const { location } = main;
  const given = parameters.slice(0, main.type.parameters.length).map((parameter) => reference(parameter, location));
  return convertFor(
    parser.diagnostics,
    'return',
    call(parser.diagnostics, reference(main, location), given, location),
    INT,
  );
}

/** Tells `name(a, b) {`, an old-style definition with no return type, from a call. */
function startsUntypedFunction(parser: Parser): boolean {
  const { token, unit } = parser;
  if (token.kind !== 'name' || parser.peek().text !== '(' || parser.preprocessor?.macros.findInLibrary(token.text))
    return false;
  let distance = 2;
  while (distance < LONGEST_OLD_STYLE_HEAD && /^[\w,*[\]]+$/.test(parser.peek(distance).text)) distance++;
  if (parser.peek(distance).text !== ')' || parser.findOwn(token)?.kind === 'typedef') return false;
  const next = parser.peek(distance + 1);
  const unknown = !parser.findOwn(token) && unit.index.headerOf(token.text) === undefined;
  return next.text === '{' || (unknown && distance > 2 && next.kind === 'keyword' && SPECIFIERS.has(next.text));
}
