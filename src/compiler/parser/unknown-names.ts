// What to say about a name that has not been declared, and the implicit declaration of a function.
import type { Note } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/suggest';
import type { Token } from '../lexer/token';
import { takes } from '../semantics/calls';
import type { FunctionSymbol, NamedSymbol } from '../tree';
import { type FunctionType, INT } from '../types/types';
import { STATEMENT_WORDS, TYPE_WORDS } from './keywords';
import type { Parser } from './parser';

const OLD_STYLE: FunctionType = {
  kind: 'function',
  qualifiers: 0,
  returns: INT,
  parameters: [],
  variadic: false,
  prototyped: false,
};

export function reportUndeclared(parser: Parser, name: Token): void {
  if (!isNews(parser, name)) return;
  const notes = includeHint(parser, name.text);
  const suggestion =
    notes.length > 0
      ? ''
      : didYouMean(name.text, knownNames(parser, ['variable', 'enumerator', 'function'], STATEMENT_WORDS));
  if (parser.body && parser.body.kind !== 'script' && parser.seesLibrary && parser.at('=')) {
    notes.push({ message: "assignment declares a variable only at a script's top level, not in a function" });
  }
  parser.diagnostics.error(name, `'${name.text}' undeclared${suggestion}`, ...notes);
}

export function reportUnknownType(parser: Parser, name: Token): void {
  if (!isNews(parser, name)) return;
  const notes = includeHint(parser, name.text);
  const tagged = parser.findTag(name);
  const keyword = tagged?.kind === 'record' ? tagged.record.keyword : 'enum';
  const words = [
    ...TYPE_WORDS,
    'struct',
    'const',
    'static',
    'typedef',
    'return',
    ...(parser.seesLibrary ? ['process'] : []),
  ];
  const guess = notes.length > 0 ? '' : didYouMean(name.text, knownNames(parser, ['typedef'], words));
  const suggestion = tagged ? `; use '${keyword}' keyword to refer to the type` : guess;
  parser.diagnostics.error(name, `unknown type name '${name.text}'${suggestion}`, ...notes);
}

/** A call of an undeclared function gets the library's prototype if there is one that fits, and `int ()` otherwise. */
export function declareImplicitly(parser: Parser, name: Token, argumentCount: number): FunctionSymbol {
  const { unit, diagnostics } = parser;
  const { text } = name;
  const earlier = parser.linked.get(text);
  const known = unit.borrow(text, () => unit.library.find(text));
  const model = known?.kind === 'function' && takes(known.type, argumentCount) ? known : undefined;
  const symbol: FunctionSymbol =
    earlier?.kind === 'function'
      ? earlier
      : {
          kind: 'function',
          name: text,
          type: OLD_STYLE,
          location: name,
          linkage: 'external',
          defined: false,
          used: true,
          ...model,
        };
  if (symbol !== earlier) unit.implicit.add(symbol);
  const notes = unit.ownNames.has(text) ? [] : includeHint(parser, text);
  const mayBeMisspelt = notes.length === 0 && !earlier && !unit.ownNames.has(text) && diagnostics.takesWarnings;
  const suggestion = mayBeMisspelt ? didYouMean(text, knownNames(parser, ['function'])) : '';
  diagnostics.warning(name, `implicit declaration of function '${text}'${suggestion}`, ...notes);
  parser.linked.set(text, symbol);
  parser.bind(name, symbol, parser.fileScope);
  return symbol;
}

/** For a C file: the header that would have declared a name, or a tag given as `struct NAME`. */
export function includeHint(parser: Parser, name: string): Note[] {
  const header = parser.seesLibrary ? undefined : parser.unit.index.headerOf(name);
  if (header === undefined) return [];
  const included = parser.preprocessor?.hasIncluded(header);
  const advice = included ? "'#define _GNU_SOURCE' before the first #include" : `'#include <${header}>'`;
  return [{ message: `'${name}' is declared in <${header}>; did you forget to ${advice}?` }];
}

function isNews({ unknown, body }: Parser, name: Token): boolean {
  const key = `${body?.symbol.name} ${name.text}`;
  return !unknown.has(key) && !!unknown.add(key);
}

/** The program's own names come first, and so win a tie. */
function knownNames(parser: Parser, kinds: readonly NamedSymbol['kind'][], words: Iterable<string> = []): string[] {
  const { unit, scope, preprocessor, seesLibrary } = parser;
  const own = scope
    .visible()
    .filter((symbol) => kinds.includes(symbol.kind) && !(symbol.kind === 'function' && unit.implicit.has(symbol)));
  const library = seesLibrary ? unit.index.names([...kinds, 'macro']) : [];
  return [...own.map(({ name }) => name), ...words, ...(preprocessor?.macros.own.keys() ?? []), ...library];
}
