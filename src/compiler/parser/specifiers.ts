// Declaration specifiers: all that comes before the first declarator.
import type { Token } from '../lexer/token';
import { qualified } from '../types/relations';
import * as types from '../types/types';
import type { Type } from '../types/types';
import { type Attributes, parseAlignment, parseAttributes } from './attributes';
import { parseDeclarator } from './declarators';
import { parseEnum } from './enums';
import { parseExpression } from './expressions';
import { SPECIFIERS, STORAGE_CLASSES, TYPE_WORDS, UNSUPPORTED } from './keywords';
import type { Parser } from './parser';
import { parseRecord } from './records';
import { checkReachable } from './script';
import { reportUnknownType } from './unknown-names';

export interface Specifiers {
  readonly location: Token;
  type: Type;
  /** How the type was given. It is `int` if it was not, and still to be found if it is `inferred`. */
  origin: 'written' | 'implicit' | 'inferred';
  storage?: string;
  inline?: boolean;
  readonly attributes: Attributes;
}

/** By their words in alphabetical order. */
const BASIC_TYPES = new Map<string, Type>(
  (
    [
      [types.VOID, 'void'],
      [types.BOOL, '_Bool'],
      [types.CHAR, 'char'],
      [types.SIGNED_CHAR, 'char signed'],
      [types.UNSIGNED_CHAR, 'char unsigned'],
      [types.SHORT, 'short', 'int short', 'short signed', 'int short signed'],
      [types.UNSIGNED_SHORT, 'short unsigned', 'int short unsigned'],
      [types.INT, 'int', 'signed', 'int signed'],
      [types.UNSIGNED_INT, 'unsigned', 'int unsigned'],
      [types.LONG, 'long', 'int long', 'long signed', 'int long signed'],
      [types.UNSIGNED_LONG, 'long unsigned', 'int long unsigned'],
      [types.LONG_LONG, 'long long', 'int long long', 'long long signed', 'int long long signed'],
      [types.UNSIGNED_LONG_LONG, 'long long unsigned', 'int long long unsigned'],
      [types.FLOAT, 'float'],
      [types.DOUBLE, 'double'],
      [types.LONG_DOUBLE, 'double long'],
    ] as const
  ).flatMap(([type, ...spellings]) => spellings.map((spelling) => [spelling, type] as const)),
);

export const QUALIFIERS: ReadonlyMap<string, number> = new Map([
  ['const', types.CONST],
  ['volatile', types.VOLATILE],
  ['restrict', 0],
]);

/** Whether a type name or a declaration begins here. An undeclared name does, if only a type could stand there. */
export function startsType(parser: Parser): boolean {
  parser.expandLibraryMacro();
  const { token } = parser;
  if (token.kind !== 'name') return token.kind === 'keyword' && SPECIFIERS.has(token.text);
  const symbol = parser.find(token);
  if (symbol) return symbol.kind === 'typedef';
  return parser.peek().kind === 'name' || (parser.peek().text === '*' && /^[*)]$/.test(parser.peek(2).text));
}

/** Where no expression can stand, or none that makes sense, `NAME *` is a declaration too. */
export function startsDeclaration(parser: Parser): boolean {
  return (
    startsType(parser) || (parser.token.kind === 'name' && !parser.find(parser.token) && parser.peek().text === '*')
  );
}

/** specifiers abstract-declarator */
export function parseTypeName(parser: Parser): Type {
  const specifiers = parseSpecifiers(parser);
  if (specifiers.storage) parser.diagnostics.error(specifiers.location, `'${specifiers.storage}' in a type name`);
  if (specifiers.location === parser.token) parser.failExpecting('type name');
  return parseDeclarator(parser, specifiers.type, 'abstract').type;
}

/** { storage-class | qualifier | function-specifier | attribute | type-specifier } */
export function parseSpecifiers(parser: Parser): Specifiers {
  const specifiers: Specifiers = { location: parser.token, type: types.INT, origin: 'written', attributes: {} };
  const words: string[] = [];
  let named: Type | undefined;
  let qualifiers = 0;
  parser.enter();
  for (;;) {
    const hasType = named !== undefined || words.length > 0;
    if (hasType ? parser.token.kind !== 'keyword' : !startsDeclaration(parser)) break;
    const { text } = parser.token;
    if (TYPE_WORDS.has(text) && !named) {
      words.push(parser.advance().text);
    } else if (QUALIFIERS.has(text)) {
      qualifiers |= QUALIFIERS.get(parser.advance().text) ?? 0;
    } else if (!parseModifier(parser, specifiers)) {
      if (hasType) break;
      named = parseNamedType(parser, specifiers);
    }
  }
  parser.leave();
  if (!named && words.length === 0) specifiers.origin = 'implicit';
  specifiers.type = qualified(named ?? basicType(parser, words, specifiers.location), qualifiers);
  return specifiers;
}

function basicType(parser: Parser, words: string[], location: Token): Type {
  const type = words.length < 2 ? BASIC_TYPES.get(words[0] ?? 'int') : BASIC_TYPES.get([...words].sort().join(' '));
  if (!type) parser.diagnostics.error(location, `'${words.join(' ')}' is not a valid type`);
  return type ?? types.ERROR;
}

/** A specifier that is no part of the type. False if there is none. */
function parseModifier(parser: Parser, specifiers: Specifiers): boolean {
  const { token } = parser;
  const unsupported = UNSUPPORTED.get(token.text);
  if (unsupported) parser.fail(token, unsupported);
  if (STORAGE_CLASSES.has(token.text)) {
    if (specifiers.storage) parser.diagnostics.error(token, 'multiple storage classes in declaration specifiers');
    specifiers.storage = parser.advance().text;
  } else if (parser.accept('inline')) {
    specifiers.inline = true;
  } else if (parser.accept('_Noreturn')) {
    specifiers.attributes.noReturn = true;
  } else if (parser.accept('_Alignas')) {
    parseAlignment(parser, specifiers.attributes);
  } else {
    parseAttributes(parser, specifiers.attributes);
  }
  return parser.token !== token;
}

/** struct-or-union | enum | "typeof" "(" ( type-name | expression ) ")" | "__auto_type" | typedef-name */
function parseNamedType(parser: Parser, specifiers: Specifiers): Type {
  const token = parser.advance();
  if (token.text === 'struct' || token.text === 'union') return parseRecord(parser, token.text);
  if (token.text === 'enum') return parseEnum(parser);
  if (token.text === '__auto_type') {
    specifiers.origin = 'inferred';
    return types.INT;
  }
  if (token.text === 'typeof') {
    parser.expect('(');
    const type = startsType(parser) ? parseTypeName(parser) : parseExpression(parser).type;
    parser.expect(')');
    return type;
  }
  const symbol = parser.find(token);
  if (symbol?.kind !== 'typedef') {
    reportUnknownType(parser, token);
    return types.ERROR;
  }
  parser.unit.observer?.use(token, symbol);
  checkReachable(parser, token, symbol);
  return symbol.type.kind === 'error' ? symbol.type : { ...symbol.type, alias: symbol.name };
}
