// Completion. The editor filters by what has been typed; we say what could stand here, and in what order.
import { type CompletionItem, CompletionItemKind as Kind, type Position } from 'vscode-languageserver';
import { FCNTL, STAT } from '../abi/constants';
import { SIG } from '../abi/signals';
import type { Meaning } from '../abi/syscalls';
import type { NameKind } from '../compiler/headers/header-index';
import type { Token } from '../compiler/lexer/token';
import type { Entity } from '../compiler/observer';
import { KEYWORDS, UNSUPPORTED } from '../compiler/parser/keywords';
import { DIRECTIVES } from '../compiler/preprocessor/preprocessor';
import { COMMENTS_AND_LITERALS } from '../compiler/source/decode';
import { namedMembers } from '../compiler/types/layout';
import type { Analysis } from './analysis';
import { callAt, syscallNamed, syscallOf } from './calls';
import { declarationOf, describe } from './describe';
import type { LibraryNames } from './library-names';
import { contains, rangeOf } from './places';
import { completePragma } from './pragmas';
import { SNIPPETS } from './snippets';

const KINDS: Readonly<Record<Entity['kind'], Kind>> = {
  variable: Kind.Variable,
  function: Kind.Function,
  typedef: Kind.TypeParameter,
  enumerator: Kind.EnumMember,
  macro: Kind.Constant,
  member: Kind.Field,
  tag: Kind.Struct,
};

const Rank = { fitting: 0, own: 1, syscall: 2, language: 3, library: 4 } as const;
const LIBRARY_KINDS: readonly NameKind[] = ['function', 'variable', 'typedef', 'enumerator', 'macro'];
const WORDS = [...new Set(KEYWORDS.values())].filter((word) => !UNSUPPORTED.has(word) && !/^(__|asm)/.test(word));

/** `triggered` is set when a character such as `.` asked for it, and a list of every name would be in the way. */
export function completionsAt(analysis: Analysis, position: Position, triggered = false): CompletionItem[] {
  const typed = analysis.lines[position.line]?.slice(0, position.character) ?? '';
  const unclosed = unclosedAt(analysis, position);
  if (unclosed === 'comment') return [];
  const directive = completeDirective(analysis, typed, position);
  if (directive) return directive;
  if (unclosed) return [];
  const before = analysis.tokensBefore(position);
  const last = before.at(-1);
  const inWord = last && /^(name|number)$/.test(last.kind) && contains(rangeOf(last), position);
  if (inWord && last.kind === 'number') return [];
  const previous = before.at(inWord ? -2 : -1);
  if (previous?.text === '.' || previous?.text === '->') return members(analysis, previous);
  if (triggered || previous?.text === 'process' || previous?.text === 'goto') return [];
  if (/^(struct|union|enum)$/.test(previous?.text ?? '')) return tags(analysis, position);
  return [...names(analysis, position), ...languageItems(analysis, /^\s*[\w-]*$/.test(typed))];
}

/** Adds what is too slow to work out for every name of the library at once. */
export function resolveCompletion(item: CompletionItem, library: LibraryNames): CompletionItem {
  const entity = item.data === 'library' ? library.find(item.label) : undefined;
  if (!entity) return item;
  return {
    ...item,
    detail: declarationOf(entity),
    documentation: { kind: 'markdown', value: describe(entity, library) },
  };
}

/** Whether the position is inside a comment or a literal. */
function unclosedAt({ lines }: Analysis, { line, character }: Position): 'comment' | 'literal' | undefined {
  // Whatever is still open takes in one character more.
  const text = `${[...lines.slice(0, line), lines[line]?.slice(0, character)].join('\n')} `;
  const last = [...text.matchAll(COMMENTS_AND_LITERALS)].at(-1);
  if (!last || last.index + last[0].length < text.length) return undefined;
  return last[0].startsWith('/') ? 'comment' : 'literal';
}

function completeDirective(analysis: Analysis, typed: string, position: Position): CompletionItem[] | undefined {
  if (/^\s*#\s*\w*$/.test(typed)) return DIRECTIVES.map((label) => ({ label, kind: Kind.Keyword }));
  if (/^\s*#\s*pragma\s/.test(typed)) return completePragma(typed, position, analysis.names.words);
  if (!/^\s*#\s*include/.test(typed)) return undefined;
  const begun = /<([^>]*)$/.exec(typed)?.[1];
  if (begun === undefined) return [];
  const range = { start: { line: position.line, character: position.character - begun.length }, end: position };
  const headers = [...analysis.names.library.headers.keys()].filter((name) => !name.startsWith('bits/'));
  return headers.map((label) => ({ label, kind: Kind.File, textEdit: { range, newText: label } }));
}

function members({ seen, names: { index } }: Analysis, { line, column }: Token): CompletionItem[] {
  const record = seen.selections.find(({ operator }) => operator.line === line && operator.column === column)?.record;
  const all = record ? namedMembers(record) : [];
  const items = all.map((member) => ownItem({ kind: 'member', name: member.name, member }));
  // Such as `st_mtime`, which stands for `st_mtim.tv_sec`.
  const shorthands = index.names(['macro']).filter((name) => {
    const [first, second] = /^[a-z]+_/.test(name) ? (index.macro(name)?.body ?? []) : [];
    return second?.text === '.' && all.some((member) => member.name === first.text);
  });
  return [...items, ...shorthands.map((name) => libraryItem(name, Kind.Field, Rank.own))].filter(isPublic);
}

function tags(analysis: Analysis, position: Position): CompletionItem[] {
  const own = analysis.visibleAt(position).filter(({ kind }) => kind === 'tag');
  const library = analysis.names.index.names(['tag']).map((name) => name.slice('struct '.length));
  const items = library.map((label) => ({ label, kind: Kind.Struct, sortText: `${Rank.library}${label}` }));
  return firstOfEach([...own.map(ownItem), ...items.filter(isPublic)]);
}

function names(analysis: Analysis, position: Position): CompletionItem[] {
  const fitting = fittingConstants(analysis, position);
  const rankOf = (name: string, kind: NameKind): number => {
    if (fitting.includes(name)) return Rank.fitting;
    return kind === 'function' && syscallNamed(name) ? Rank.syscall : Rank.library;
  };
  const own = analysis.visibleAt(position).filter(({ kind }) => kind !== 'tag');
  const library = LIBRARY_KINDS.flatMap((kind) =>
    analysis.names.index.names([kind]).map((name) => libraryItem(name, KINDS[kind], rankOf(name, kind))),
  );
  return firstOfEach([...own.map(ownItem), ...library.filter(isPublic)]);
}

/** The constants that belong in this argument of a system call. */
function fittingConstants(analysis: Analysis, position: Position): string[] {
  const call = callAt(analysis, position);
  const parameters = call && syscallOf(call.callee)?.declaration.parameters;
  const meaning: Meaning | undefined = parameters && Object.values(parameters)[call.argument]?.meaning;
  if (meaning === 'open-flags') return Object.keys(FCNTL);
  if (meaning === 'mode') return Object.keys(STAT);
  if (meaning === 'signal') return Object.keys(SIG);
  if (typeof meaning !== 'object') return [];
  return Object.keys('oneOf' in meaning ? meaning.oneOf : 'anyOf' in meaning ? meaning.anyOf : {});
}

function languageItems({ names: { words } }: Analysis, startsLine: boolean): CompletionItem[] {
  const keywords = WORDS.map((label) => ({ label, kind: Kind.Keyword }));
  const snippets = startsLine ? SNIPPETS.map((item) => ({ ...item, detail: words.say(item.detail ?? '') })) : [];
  return [...keywords, ...snippets].map((item) => ({
    ...item,
    sortText: `${Rank.language}${item.label}`,
  }));
}

function ownItem(entity: Entity): CompletionItem {
  return {
    label: entity.name,
    kind: KINDS[entity.kind],
    detail: declarationOf(entity),
    sortText: `${Rank.own}${entity.name}`,
  };
}

function libraryItem(label: string, kind: Kind, rank: number): CompletionItem {
  return { label, kind, sortText: `${rank}${label}`, data: 'library' };
}

function isPublic({ label }: CompletionItem): boolean {
  return !label.startsWith('__');
}

/** An inner name hides an outer one. */
function firstOfEach(items: readonly CompletionItem[]): CompletionItem[] {
  return [...new Map(items.toReversed().map((item) => [item.label, item])).values()].reverse();
}
