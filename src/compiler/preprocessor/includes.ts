// Finds the file that an `#include` names: beside the includer, in the include folders, then among the guest headers.
import type { Note } from '../diagnostics/diagnostic';
import { nearestName } from '../diagnostics/suggest';
import { spell, type Token } from '../lexer/token';
import type { Source } from '../source/location';
import { folderOf, headerNameOf, headerUri, resolveUri } from '../source/uri';

export interface Refusal {
  readonly refused: string;
}

/** The user's headers, by URI. A map will do. */
export interface Includes {
  get(uri: string): string | Refusal | undefined;
}

export interface SearchPath {
  readonly headers: ReadonlyMap<string, string>;
  readonly includes?: Includes;
  readonly includeFolders?: readonly string[];
}

export interface HeaderName {
  readonly name: string;
  readonly quoted: boolean;
}

const ABSENT_HEADERS: readonly (readonly [RegExp, string])[] = [
  [/^(pthread|threads|omp)\.h$/, 'threads are not supported; use fork'],
  [/^stdatomic\.h$/, 'atomics are not supported'],
  [/^(complex|tgmath)\.h$/, 'complex numbers are not supported'],
  [/^(conio|windows|dos|io|process|direct)\.h$/i, 'it belongs to Windows, and the guest is a UNIX'],
  [
    /^(iostream|string|vector|cstdio|cstdlib|cstring|bits\/stdc\+\+\.h)$/,
    'it belongs to C++, and this is a C compiler',
  ],
];

/** "name" | <name> */
export function parseHeaderName(tokens: readonly Token[]): HeaderName | undefined {
  const [first] = tokens;
  if (first?.kind === 'string' && first.text.startsWith('"')) return { name: first.text.slice(1, -1), quoted: true };
  const close = tokens.findIndex(({ text }) => text === '>');
  return first?.text === '<' && close > 1 ? { name: spell(tokens.slice(1, close)), quoted: false } : undefined;
}

/** Where among the user's files to look, in order. A guest header includes only its own kind. */
export function candidatesFor(header: HeaderName, includer: string, folders: readonly string[] = []): string[] {
  if (headerNameOf(includer) !== undefined) return [];
  return (header.quoted ? [folderOf(includer), ...folders] : folders).map((folder) => resolveUri(folder, header.name));
}

/** With `skipIncluder`, as for `#include_next`, the includer does not find itself. */
export function findHeader(
  header: HeaderName,
  includer: string,
  path: SearchPath,
  skipIncluder = false,
): Source | Refusal | undefined {
  let refusal: Refusal | undefined;
  const candidates = candidatesFor(header, includer, path.includeFolders);
  for (const uri of candidates.slice(skipIncluder ? candidates.lastIndexOf(includer) + 1 : 0)) {
    const file = path.includes?.get(uri);
    if (typeof file === 'string') return { uri, text: file };
    refusal ??= file;
  }
  const text = path.headers.get(header.name);
  return text === undefined ? refusal : { uri: headerUri(header.name), text };
}

export function explainMissing({ name, quoted }: HeaderName, path: SearchPath): [message: string, ...notes: Note[]] {
  const reason = ABSENT_HEADERS.find(([pattern]) => pattern.test(name))?.[1];
  if (reason) return [`Bachpoint's C library has no <${name}>: ${reason}`];
  const nearest = nearestName(
    name.replace(/\.h$/, ''),
    [...path.headers.keys()].map((known) => known.slice(0, -2)),
  );
  const guess = path.headers.has(`${name}.h`) ? name : nearest;
  const suggestion = guess === undefined ? '' : `; did you mean <${guess}.h>?`;
  if (quoted) return [`${name}: No such file or directory${suggestion}`];
  const note = { message: `a header of your own is included as "${name}", or found through an include folder` };
  return [`Bachpoint's C library has no <${name}>${suggestion}`, ...(suggestion ? [] : [note])];
}
