// gcc's `__builtin_` forms that are not plain functions. The others are the library's, found by name.
import type { Token } from '../lexer/token';
import { convertFor, explicitCast } from '../semantics/assignments';
import { isConstant } from '../semantics/fold';
import { addressOf, dereference, memberAccess, subscript } from '../semantics/objects';
import { cast, decay, integer, invalid, isInvalid, reject, sequence, valueOf } from '../semantics/values';
import type { Builtin, Expression } from '../tree';
import { compatibleUnqualified, defaultPromoted, unqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import * as types from '../types/types';
import type { Type } from '../types/types';
import { VA_LIST_RECORD } from '../types/va-list';
import { parseAssignment, parseExpression, parseIntegerConstant } from './expressions';
import { parseMemberName, parseSelection } from './members';
import type { Parser } from './parser';
import { parseArguments } from './primaries';
import { parseTypeName } from './specifiers';

type Rule = (parser: Parser, name: Token) => Expression;
type Lowering = (parser: Parser, name: Token, given: Expression[]) => Expression;

const PREFIX = '__builtin_';
const MOST_SYSCALL_ARGUMENTS = 7;

const RULES = new Map<string, Rule>([
  ['va_arg', parenthesised(parseVaArg)],
  ['offsetof', parenthesised(parseOffsetOf)],
  ['types_compatible_p', parenthesised(parseTypesCompatible)],
  ['choose_expr', parenthesised(parseChoice)],
  ['va_start', taking(1, 2, startArguments)],
  ['va_end', taking(1, 1, (parser, name, [list]) => cast(argumentList(parser, list), types.VOID, name))],
  ['va_copy', taking(2, 2, copyArguments)],
  ['syscall', taking(1, MOST_SYSCALL_ARGUMENTS, systemCall)],
  ['alloca', taking(1, 1, allocate)],
  ['trap', taking(0, 0, (_, name) => builtin('trap', types.VOID, [], name))],
  ['unreachable', taking(0, 0, (_, name) => builtin('trap', types.VOID, [], name))],
  ['expect', taking(2, 2, ({ diagnostics }, name, [value]) => explicitCast(diagnostics, value, types.LONG, name))],
  ['constant_p', taking(1, 1, (_, name, [value]) => integer(Number(isConstant(value)), types.INT, name))],
  ['prefetch', taking(1, 3, (_, name, [pointer]) => cast(decay(pointer), types.VOID, name))],
  ...floatRules('', types.DOUBLE),
  ...floatRules('f', types.FLOAT),
  ...floatRules('l', types.LONG_DOUBLE),
]);

/** Undefined, with nothing read, if the name here is not one of them. */
export function parseBuiltin(parser: Parser): Expression | undefined {
  const name = builtinNameHere(parser);
  return name === undefined ? undefined : RULES.get(name)?.(parser, parser.advance());
}

/** No function can do what `alloca` does, so a call of it is built in, unless the program has its own. */
function builtinNameHere(parser: Parser): string | undefined {
  const { token } = parser;
  if (token.text.startsWith(PREFIX)) return token.text.slice(PREFIX.length);
  if (token.text !== 'alloca' || !parser.body || parser.peek().text !== '(') return undefined;
  const symbol = parser.find(token);
  return !symbol || (symbol.kind === 'function' && !symbol.defined) ? token.text : undefined;
}

function parenthesised(rule: Rule): Rule {
  return (parser, name) => {
    parser.expect('(');
    const result = rule(parser, name);
    parser.expect(')');
    return result;
  };
}

function taking(least: number, most: number, lower: Lowering): Rule {
  return (parser, name) => {
    const given = parseArguments(parser);
    if (given.some(isInvalid)) return invalid(name);
    if (given.length >= least && given.length <= most) return lower(parser, name, given);
    return reject(parser.diagnostics, name, `wrong number of arguments to function '${name.text}'`);
  };
}

function floatRules(suffix: string, type: Type): [string, Rule][] {
  const constant = (value: number): Rule => taking(0, 1, (_, location) => ({ kind: 'float', type, location, value }));
  return [
    [`inf${suffix}`, constant(Infinity)],
    [`huge_val${suffix}`, constant(Infinity)],
    [`nan${suffix}`, constant(NaN)],
  ];
}

function builtin(name: Builtin['name'], type: Type, given: readonly Expression[], location: Token): Expression {
  return { kind: 'builtin', type, location, name, arguments: given };
}

function systemCall({ diagnostics }: Parser, name: Token, given: Expression[]): Expression {
  const words = given.map((argument) => explicitCast(diagnostics, argument, types.LONG, argument.location));
  return builtin('syscall', types.LONG, words, name);
}

function allocate({ diagnostics }: Parser, name: Token, [size]: Expression[]): Expression {
  const bytes = convertFor(diagnostics, { argument: 1, of: 'alloca' }, size, types.UNSIGNED_LONG);
  return builtin('alloca', types.pointerTo(types.VOID), [bytes], name);
}

/** The address of a `va_list`. */
function argumentList({ diagnostics }: Parser, expression: Expression): Expression {
  const list = valueOf(diagnostics, expression);
  if (compatibleUnqualified(list.type, types.pointerTo(VA_LIST_RECORD))) return list;
  return reject(diagnostics, list.location, `expected a 'va_list', but this has type ${quoteType(expression.type)}`);
}

function startArguments(parser: Parser, name: Token, [list]: Expression[]): Expression {
  if (!parser.body?.symbol.type.variadic)
    return reject(parser.diagnostics, name, "'va_start' used in function with fixed arguments");
  return builtin('va_start', types.VOID, [argumentList(parser, list)], name);
}

function copyArguments(parser: Parser, location: Token, lists: Expression[]): Expression {
  const [target, value] = lists.map((list) => dereference(parser.diagnostics, argumentList(parser, list), location));
  return cast({ kind: 'assign', type: VA_LIST_RECORD, location, target, value }, types.VOID, location);
}

/** assignment "," type-name */
function parseVaArg(parser: Parser, name: Token): Expression {
  const list = argumentList(parser, parseAssignment(parser));
  parser.expect(',');
  const [declared, sizes] = parser.withSizes(() => parseTypeName(parser));
  const type = unqualified(declared);
  if (!types.isComplete(type) || type.kind === 'array')
    return reject(parser.diagnostics, name, `'va_arg' cannot fetch ${quoteType(type)}`);
  const passed = defaultPromoted(type);
  if (types.sizeOf(passed) === types.sizeOf(type)) return sequence(sizes, builtin('va_arg', type, [list], name));
  parser.diagnostics.warning(name, `${quoteType(type)} is promoted to ${quoteType(passed)} when passed through '...'`);
  return cast(builtin('va_arg', passed, [list], name), type, name);
}

/** type-name "," name { "." name | "[" expression "]" } */
function parseOffsetOf(parser: Parser, name: Token): Expression {
  const { diagnostics } = parser;
  const type = parseTypeName(parser);
  if (type.kind !== 'record' && type.kind !== 'error')
    parser.fail(name, `'offsetof' needs a structure or union, not ${quoteType(type)}`);
  parser.expect(',');
  const path = parseMemberName(parser, type);
  let object = path
    ? memberAccess(dereference(diagnostics, integer(0, types.pointerTo(type), name), name), path, name)
    : invalid(name);
  while (parser.at('.') || parser.accept('[')) {
    if (parser.previous.text !== '[') {
      object = parseSelection(parser, object);
    } else {
      object = subscript(diagnostics, object, parseExpression(parser), name);
      parser.expect(']');
    }
  }
  return cast(addressOf(diagnostics, object, name), types.UNSIGNED_LONG, name);
}

/** type-name "," type-name */
function parseTypesCompatible(parser: Parser, name: Token): Expression {
  const first = parseTypeName(parser);
  parser.expect(',');
  return integer(Number(compatibleUnqualified(first, parseTypeName(parser))), types.INT, name);
}

/** constant "," assignment "," assignment */
function parseChoice(parser: Parser, name: Token): Expression {
  const condition = parseIntegerConstant(parser, `first argument to '${name.text}'`);
  parser.expect(',');
  const first = parseAssignment(parser);
  parser.expect(',');
  const second = parseAssignment(parser);
  return condition ? first : second;
}
