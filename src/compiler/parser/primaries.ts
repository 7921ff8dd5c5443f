// Primary and postfix expressions.
import { numberConstant } from '../lexer/numbers';
import { characterConstant, stringContents } from '../lexer/strings';
import type { Token } from '../lexer/token';
import { step } from '../semantics/assignments';
import { call } from '../semantics/calls';
import { subscript } from '../semantics/objects';
import { staticData } from '../semantics/static-data';
import {
  address,
  decay,
  integer,
  invalid,
  isInvalid,
  newVariable,
  reference,
  reject,
  sequence,
} from '../semantics/values';
import type { Expression, Statement } from '../tree';
import { compatible, decayed, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { ERROR, isComplete, isVariableLength, pointerTo, type Type, VOID } from '../types/types';
import { parseBuiltin } from './builtins';
import { parseAssignment, parseExpression } from './expressions';
import { parseInitialiser } from './initialisers';
import { parseSelection } from './members';
import type { Parser } from './parser';
import { checkReachable } from './script';
import { parseTypeName } from './specifiers';
import { parseBlockItems } from './statements';
import { declareImplicitly, reportUndeclared } from './unknown-names';

const FUNCTION_NAMES = new Set(['__func__', '__FUNCTION__', '__PRETTY_FUNCTION__']);

/** name | constant | string { string } | generic-selection */
export function parsePrimary(parser: Parser): Expression {
  const { token, diagnostics } = parser;
  switch (token.kind) {
    case 'name':
      return parseName(parser);
    case 'number':
      return numberConstant(parser.advance(), diagnostics);
    case 'character':
      return characterConstant(parser.advance(), diagnostics);
    case 'string':
      return parser.unit.stringLiteral(stringContents(parseStrings(parser), diagnostics), token);
    default:
      return parser.at('_Generic') ? parseGeneric(parser) : parser.failExpecting('expression');
  }
}

export function parseStrings(parser: Parser): Token[] {
  const tokens: Token[] = [];
  while (parser.token.kind === 'string') {
    tokens.push(parser.advance());
    parser.expandLibraryMacro();
  }
  return tokens.length > 0 ? tokens : parser.failExpecting('string literal');
}

/** { "[" expression "]" | "(" arguments ")" | ( "." | "->" ) name | "++" | "--" } */
export function parsePostfix(parser: Parser, primary: Expression): Expression {
  const { diagnostics } = parser;
  let result = primary;
  for (let count = 1; ; count++) {
    const operator = parser.token;
    if (operator.kind !== 'punctuator') return result;
    parser.checkChain(count, 'operators');
    if (parser.accept('[')) {
      result = subscript(diagnostics, result, parseExpression(parser), operator);
      parser.expect(']');
    } else if (parser.at('(')) {
      result = call(diagnostics, result, parseArguments(parser), result.location);
    } else if (parser.at('.') || parser.at('->')) {
      result = parseSelection(parser, result);
    } else if (parser.accept('++') || parser.accept('--')) {
      result = step(diagnostics, operator.text, result, true, operator);
    } else {
      return result;
    }
  }
}

/** "(" [ assignment { "," assignment } ] ")" */
export function parseArguments(parser: Parser): Expression[] {
  const given: Expression[] = [];
  parser.expect('(');
  if (parser.accept(')')) return given;
  do given.push(parseAssignment(parser));
  while (parser.accept(','));
  parser.expect(')');
  return given;
}

/** After "(": ( expression | block ) ")" */
export function parseParenthesised(parser: Parser, open: Token): Expression {
  const inner = parser.at('{') ? parseStatementExpression(parser, open) : parseExpression(parser);
  parser.expect(')');
  return (parser.parenthesised = inner);
}

/** After the type name: ")" "{" initialisers "}" */
export function parseCompoundLiteral(parser: Parser, declared: Type, sizes: Expression[], location: Token): Expression {
  const { unit, diagnostics } = parser;
  const possible = declared.kind === 'array' ? !isVariableLength(declared) : isComplete(declared);
  if (!possible) diagnostics.error(location, `a compound literal cannot have type ${quoteType(declared)}`);
  const type = possible ? declared : ERROR;
  const variable = parser.body ? parser.addLocal('', type, location) : newVariable('', type, location, 'static');
  parser.expect(')');
  const initialiser = parseInitialiser(parser, variable);
  if (!parser.body) {
    variable.data = staticData(unit, initialiser);
    unit.variables.add(variable);
    return reference(variable, location);
  }
  const literal: Expression = { kind: 'compound-literal', type: variable.type, location, variable, initialiser };
  if (sizes.length === 0) return literal;
  const pointer = sequence(sizes, address(literal, pointerTo(literal.type), location));
  return { kind: 'dereference', type: literal.type, location, pointer };
}

function parseName(parser: Parser): Expression {
  const name = parser.token;
  const builtin = parseBuiltin(parser);
  if (builtin) return builtin;
  const symbol = parser.find(name);
  if (symbol?.kind === 'typedef') parser.failExpecting('expression');
  parser.advance();
  if (!symbol) return parseUndeclared(parser, name);
  parser.unit.observer?.use(name, symbol);
  checkReachable(parser, name, symbol);
  return symbol.kind === 'enumerator' ? integer(symbol.value, symbol.type, name) : reference(symbol, name);
}

function parseUndeclared(parser: Parser, name: Token): Expression {
  const { unit, diagnostics, body } = parser;
  if (FUNCTION_NAMES.has(name.text)) return unit.textLiteral(body?.symbol.name ?? '', name);
  if (!parser.at('(') || !body) {
    reportUndeclared(parser, name);
    return invalid(name);
  }
  const given = parseArguments(parser);
  if (name.text.startsWith('__builtin_')) return reject(diagnostics, name, `'${name.text}' is not supported`);
  const symbol = declareImplicitly(parser, name, given.length);
  unit.observer?.use(name, symbol);
  return call(diagnostics, reference(symbol, name), given, name);
}

/** gcc's block within parentheses, whose value is that of its last statement. */
function parseStatementExpression(parser: Parser, location: Token): Expression {
  if (!parser.body) parser.fail(location, 'braced-group within expression allowed only inside a function');
  return parser.scoped(() => {
    const open = parser.expect('{');
    const statements: Statement[] = [];
    parseBlockItems(parser, statements, true);
    const last = statements.at(-1);
    const value = last?.kind === 'expression' && last.expression.type.kind !== 'void' ? last.expression : undefined;
    const block = parser.finishBlock(
      value ? statements.slice(0, -1) : statements,
      open,
      parser.expectClosingBrace(open),
    );
    const result = value && decay(value);
    return { kind: 'statements', type: result ? unqualified(result.type) : VOID, location, block, result };
  });
}

/** "_Generic" "(" assignment { "," ( type-name | "default" ) ":" assignment } ")" */
function parseGeneric(parser: Parser): Expression {
  const keyword = parser.advance();
  parser.expect('(');
  const control = parseAssignment(parser);
  const type = unqualified(decayed(control.type));
  let chosen: Expression | undefined;
  let fallback: Expression | undefined;
  while (parser.accept(',')) {
    const start = parser.token;
    const candidate = parser.accept('default') ? undefined : parseTypeName(parser);
    parser.expect(':');
    const value = parseAssignment(parser);
    if (candidate && !compatible(candidate, type)) continue;
    if ((candidate ? chosen : fallback) && !isInvalid(control))
      parser.diagnostics.error(start, "'_Generic' has two associations that match");
    if (candidate) chosen = value;
    else fallback = value;
  }
  parser.expect(')');
  if (isInvalid(control)) return control;
  const message = `'_Generic' selector of type ${quoteType(type)} is not compatible with any association`;
  return chosen ?? fallback ?? reject(parser.diagnostics, keyword, message);
}
