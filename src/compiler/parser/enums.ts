// Enumerations.
import type { Token } from '../lexer/token';
import { wrap } from '../semantics/fold';
import type { Enumerator } from '../tree';
import * as types from '../types/types';
import type { Enumeration, IntegerType } from '../types/types';
import { parseAttributes } from './attributes';
import { parseIntegerConstant } from './expressions';
import { keyOf, type Parser } from './parser';
import { findTagFor, reportRedefinition } from './records';
import { isFreshName } from './symbols';

const SIGNED = [types.SIGNED_CHAR, types.SHORT, types.INT, types.LONG];
const UNSIGNED = [types.UNSIGNED_CHAR, types.UNSIGNED_SHORT, types.UNSIGNED_INT, types.UNSIGNED_LONG];

/** After the keyword: attributes [ tag ] [ "{" enumerator { "," enumerator } [ "," ] "}" attributes ] */
export function parseEnum(parser: Parser): IntegerType {
  const attributes = parseAttributes(parser);
  const tag = parser.token.kind === 'name' ? parser.advance() : undefined;
  const known = tag && findTagFor(parser, tag, 'enum');
  const earlier = known?.kind === 'integer' ? known : undefined;
  const forward = earlier?.enumeration?.constants.length === 0 ? earlier.enumeration : undefined;
  const enumeration = forward ?? { tag: tag?.text, location: tag ?? parser.token, constants: [] };
  if (tag && !parser.at('{')) {
    const type = earlier ?? { ...types.UNSIGNED_INT, enumeration };
    if (!earlier) parser.scope.tags.set(keyOf(tag), type);
    parser.unit.observer?.use(tag, { kind: 'tag', name: tag.text, type, location: type.enumeration?.location });
    return type;
  }
  if (tag && earlier && !forward) reportRedefinition(parser, tag, earlier);
  const open = parser.expect('{');
  do parseEnumerator(parser, enumeration);
  while (parser.accept(',') && !parser.at('}'));
  if (!parser.at('}')) parser.failExpecting("',' or '}'");
  parser.expectClosingBrace(open);
  const type = { ...underlyingType(enumeration, parseAttributes(parser, attributes).packed), enumeration };
  defineTag(parser, type, tag);
  return type;
}

function defineTag(parser: Parser, type: IntegerType, tag?: Token): void {
  parser.unit.tags.push(type);
  if (!tag) return;
  parser.scope.tags.set(keyOf(tag), type);
  parser.unit.observer?.declare({ kind: 'tag', name: tag.text, type, location: tag }, parser.scope);
}

/** name attributes [ "=" constant ] */
function parseEnumerator(parser: Parser, { constants }: Enumeration): void {
  const name = parser.expectName();
  parseAttributes(parser);
  const given = parser.accept('=') ? parseIntegerConstant(parser, `enumerator value for '${name.text}'`) : undefined;
  const exact = given ?? (constants.at(-1)?.value ?? -1n) + 1n;
  const type =
    [types.INT, types.UNSIGNED_INT, types.LONG].find((fit) => wrap(exact, fit) === exact) ?? types.UNSIGNED_LONG;
  const enumerator: Enumerator = {
    kind: 'enumerator',
    name: name.text,
    type,
    value: wrap(exact, type),
    location: name,
  };
  constants.push({ name: name.text, value: enumerator.value });
  parser.unit.enumerators.push(enumerator);
  if (isFreshName(parser, name, 'enumerator')) parser.bind(name, enumerator);
}

/** As in gcc: unsigned unless a value is negative, and as wide as an `int` unless it must be wider or is packed. */
function underlyingType({ constants }: Enumeration, packed = false): IntegerType {
  const candidates = constants.some(({ value }) => value < 0n) ? SIGNED : UNSIGNED;
  const holdsAll = (type: IntegerType): boolean => constants.every(({ value }) => wrap(value, type) === value);
  return candidates.find((type) => (packed || type.rank >= types.INT.rank) && holdsAll(type)) ?? types.LONG;
}
