// A whole file, and what can be checked only at its end.
import type { Token } from '../lexer/token';
import { quoteType } from '../types/spell';
import { alignmentOf, arrayOf, isComplete } from '../types/types';
import { parseDeclaration } from './declarations';
import { STATEMENT_WORDS } from './keywords';
import type { Parser } from './parser';
import { includeHint } from './unknown-names';

/** { declaration | function-definition } */
export function parseFile(parser: Parser): void {
  while (!parser.atEnd()) parser.recovering(() => parseExternalDeclaration(parser));
}

export function parseExternalDeclaration(parser: Parser): void {
  if (parser.accept(';')) return;
  if (parser.at('asm')) parser.fail(parser.token, 'inline assembly is not supported');
  if (looksLikeStatement(parser.token, parser)) {
    parser.failExpecting('declaration', {
      message: 'a statement must be inside a function, unless the file is a .guest script',
    });
  }
  if (parser.at('using') && parser.peek().text === 'namespace')
    parser.fail(parser.token, 'this is C++, and this is a C compiler');
  parseDeclaration(parser, []);
}

/** Completes tentative definitions, and leaves to the linker whatever was declared but never defined. */
export function finishUnit(parser: Parser): void {
  const { diagnostics, unit, seesLibrary } = parser;
  for (const symbol of parser.linked.values()) {
    const { name, type, location } = symbol;
    const defined = symbol.kind === 'function' ? symbol.defined : unit.variables.has(symbol);
    if (!defined && symbol.linkage === 'internal') {
      if (symbol.used && !seesLibrary) diagnostics.warning(location, `'${name}' used but never defined`);
      Object.assign(symbol, { linkage: 'external' });
    }
    if (symbol.kind === 'function' || !defined) continue;
    symbol.alignment = Math.max(symbol.alignment, alignmentOf(type));
    if (isComplete(type)) continue;
    if (type.kind === 'array') {
      diagnostics.warning(location, `array '${name}' assumed to have one element`);
      symbol.type = arrayOf(type.element, 1);
    } else {
      const notes = type.kind === 'record' ? includeHint(parser, `struct ${type.record.tag}`) : [];
      diagnostics.error(location, `storage size of '${name}' isn't known: ${quoteType(type)} is incomplete`, ...notes);
    }
  }
}

function looksLikeStatement(token: Token, parser: Parser): boolean {
  if (token.kind !== 'name') return STATEMENT_WORDS.has(token.text);
  return parser.peek().text === '(' && ['string', 'number'].includes(parser.peek(2).kind);
}
