// gcc's `__attribute__`, and `_Alignas`. An attribute that is only advice is passed over; one that we lack is an error.
import { alignmentOf, type Type } from '../types/types';
import { parseIntegerConstant } from './expressions';
import type { Parser } from './parser';
import { parseTypeName, startsType } from './specifiers';

export interface Attributes {
  alignment?: number;
  packed?: boolean;
  weak?: boolean;
  noReturn?: boolean;
  beforeMain?: number;
  afterMain?: number;
}

const GREATEST_ALIGNMENT = 4096;
const DEFAULT_ALIGNMENT = 16;
const DEFAULT_PRIORITY = 65_536;
const UNSUPPORTED = new Set('alias cleanup ifunc mode scalar_storage_order transparent_union vector_size'.split(' '));

/** { "__attribute__" "((" [ attribute { "," attribute } ] "))" } */
export function parseAttributes(parser: Parser, attributes: Attributes = {}): Attributes {
  while (parser.accept('__attribute__')) {
    parser.expect('(');
    parser.expect('(');
    do {
      if (parser.token.kind === 'name' || parser.token.kind === 'keyword') parseAttribute(parser, attributes);
    } while (parser.accept(','));
    parser.expect(')');
    parser.expect(')');
  }
  return attributes;
}

/** "(" ( type-name | constant ) ")" */
export function parseAlignment(parser: Parser, attributes: Attributes): void {
  const open = parser.expect('(');
  const type: Type | undefined = startsType(parser) ? parseTypeName(parser) : undefined;
  const alignment = type ? alignmentOf(type) : Number(parseIntegerConstant(parser, 'requested alignment') ?? 0);
  parser.expect(')');
  if (alignment < 0 || alignment > GREATEST_ALIGNMENT || (alignment & (alignment - 1)) !== 0) {
    parser.diagnostics.error(open, `requested alignment is not a power of 2 up to ${GREATEST_ALIGNMENT}`);
  } else {
    attributes.alignment = Math.max(attributes.alignment ?? 1, alignment);
  }
}

/** name [ "(" anything ")" ] */
function parseAttribute(parser: Parser, attributes: Attributes): void {
  const token = parser.advance();
  const name = token.text.replace(/^__(.+)__$/, '$1');
  if (name === 'aligned' && parser.at('(')) return parseAlignment(parser, attributes);
  if (name === 'aligned') attributes.alignment = DEFAULT_ALIGNMENT;
  else if (name === 'packed' || name === 'weak') attributes[name] = true;
  else if (name === 'noreturn' || name === '_Noreturn') attributes.noReturn = true;
  else if (name === 'constructor') attributes.beforeMain = parsePriority(parser);
  else if (name === 'destructor') attributes.afterMain = parsePriority(parser);
  else if (UNSUPPORTED.has(name)) parser.diagnostics.error(token, `the '${name}' attribute is not supported`);
  if (parser.at('(')) parser.skipParentheses();
}

/** [ "(" constant ")" ] */
function parsePriority(parser: Parser): number {
  if (!parser.accept('(')) return DEFAULT_PRIORITY;
  const priority = parseIntegerConstant(parser, 'priority');
  parser.expect(')');
  return Number(priority ?? DEFAULT_PRIORITY);
}
