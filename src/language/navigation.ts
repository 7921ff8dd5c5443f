// Go to definition, and the outline.
import {
  type DocumentSymbol,
  type Location as Place,
  type Position,
  type Range,
  SymbolKind,
} from 'vscode-languageserver';
import type { Location } from '../compiler';
import type { Entity } from '../compiler/observer';
import { namedMembers } from '../compiler/types/layout';
import { spellType } from '../compiler/types/spell';
import type { Analysis, BodyExtent } from './analysis';
import { contains, isBefore, isInFile, rangeOf } from './places';

const SYMBOL_KINDS: Readonly<Record<Entity['kind'], SymbolKind>> = {
  variable: SymbolKind.Variable,
  function: SymbolKind.Function,
  typedef: SymbolKind.TypeParameter,
  enumerator: SymbolKind.EnumMember,
  macro: SymbolKind.Constant,
  member: SymbolKind.Field,
  tag: SymbolKind.Struct,
};

export function definitionAt(analysis: Analysis, position: Position): Place | undefined {
  const included = analysis.seen.includes.find(({ location }) => contains(rangeOf(location), position));
  const top = included && { source: included.source, line: 1, column: 1, length: 0 };
  const target = top ?? analysis.mentionAt(position)?.entity.location;
  return target && isInFile(target) ? { uri: target.source.uri, range: rangeOf(target) } : undefined;
}

export function outlineOf({ seen, source }: Analysis): DocumentSymbol[] {
  const declared = [...new Set(seen.globals)].flatMap((entity) =>
    entity.kind !== 'function' && entity.location?.source === source ? [symbolOf(entity, entity.location)] : [],
  );
  const symbols = [...declared, ...seen.bodies.map((body) => bodySymbol(body, seen.globals))];
  return nest(symbols.sort((first, second) => (isBefore(first.range.start, second.range.start) ? -1 : 1)));
}

function symbolOf(entity: Entity, location: Location): DocumentSymbol {
  const range = rangeOf(location);
  const symbol: DocumentSymbol = { name: entity.name, kind: SYMBOL_KINDS[entity.kind], range, selectionRange: range };
  if (entity.kind === 'variable' || entity.kind === 'typedef') return { ...symbol, detail: spellType(entity.type) };
  if (entity.kind === 'member') return { ...symbol, detail: spellType(entity.member.type) };
  if (entity.kind !== 'tag') return symbol;
  if (entity.type.kind !== 'record') return { ...symbol, kind: SymbolKind.Enum };
  const children = namedMembers(entity.type.record).flatMap((member) =>
    member.location?.source === location.source
      ? [symbolOf({ kind: 'member', name: member.name, member }, member.location)]
      : [],
  );
  return { ...symbol, children, range: covering(range, children.at(-1)?.range ?? range) };
}

function bodySymbol({ kind, name, range }: BodyExtent, globals: readonly Entity[]): DocumentSymbol {
  const selectionRange = rangeOf(name);
  const place = { name: name.text, range: covering(range, selectionRange), selectionRange };
  if (kind === 'process') return { ...place, kind: SymbolKind.Module, detail: 'process' };
  const symbol = globals.find((entity) => entity.name === name.text);
  return {
    ...place,
    kind: SymbolKind.Function,
    detail: symbol?.kind === 'function' ? spellType(symbol.type) : undefined,
  };
}

/** Editors refuse an outline in which a range does not hold its name, and macros can put a name anywhere. */
function covering(first: Range, second: Range): Range {
  return {
    start: isBefore(first.start, second.start) ? first.start : second.start,
    end: isBefore(first.end, second.end) ? second.end : first.end,
  };
}

/** Puts what stands inside a function or a process beneath it. The symbols are in order. */
function nest(symbols: readonly DocumentSymbol[]): DocumentSymbol[] {
  const roots: DocumentSymbol[] = [];
  const open: DocumentSymbol[] = [];
  for (const symbol of symbols) {
    while (open.length > 0 && !holds(open[open.length - 1].range, symbol.range)) open.pop();
    const parent = open.at(-1);
    (parent ? (parent.children ??= []) : roots).push(symbol);
    open.push(symbol);
  }
  return roots;
}

function holds(outer: Range, inner: Range): boolean {
  return isBefore(outer.start, inner.start) && contains(outer, inner.end);
}
