// Checks, completes and explains the pragmas that set up the machine, all from the engine's own description of them.
import { type CompletionItem, CompletionItemKind as Kind, type Position } from 'vscode-languageserver';
import type { Diagnostic } from '../compiler';
import { checkBreakpointName } from '../engine/catalogue-names';
import type { Fields } from '../engine/launch/fields';
import { interpretPragma, type PragmaKind, PRAGMAS } from '../engine/launch/pragmas';
import { DEFAULT_SETTINGS, SETTINGS } from '../engine/settings';
import type { Phrasebook } from '../l10n/phrasebook';
import type { Analysis } from './analysis';
import { breakpointChoices, describeBreakpoint } from './kernel';
import { codeBlock, escapeMarkdown, paragraphs } from './markdown';
import { contains, rangeOf } from './places';

const PRAGMA_LINE = /^\s*#\s*pragma\s+(\w*)(.*)$/;

export function checkPragmas(analysis: Analysis): Diagnostic[] {
  const { words } = analysis.names;
  return analysis.pragmas.flatMap((pragma): Diagnostic[] => {
    const { location } = pragma;
    const setup = interpretPragma(pragma);
    if ('refused' in setup)
      return [{ severity: 'error', message: words.translate(setup.refused), location, notes: [] }];
    const unknown = (setup.breakpoints ?? []).flatMap((text) => checkBreakpointName(text, functionsOf(analysis)) ?? []);
    return unknown.map(({ refused }) => ({
      severity: 'warning',
      message: words.translate(refused),
      location,
      notes: [],
    }));
  });
}

function functionsOf({ seen, names }: Analysis): string[] {
  const own = seen.globals.filter(({ kind }) => kind === 'function').map(({ name }) => name);
  return ['main', ...own, ...names.index.names(['function'])];
}

/** `typed` is the line up to the cursor. */
export function completePragma(typed: string, position: Position, words: Phrasebook): CompletionItem[] {
  const [, name = '', rest = ''] = PRAGMA_LINE.exec(typed) ?? [];
  if (rest === '') {
    return Object.entries(PRAGMAS).map(([label, { meaning }]) => ({
      label,
      kind: Kind.Keyword,
      detail: words.say(meaning),
    }));
  }
  const pieces = rest.split('"');
  const quoted = pieces.length % 2 === 0 ? pieces[pieces.length - 1] : undefined;
  if (name === 'break') return breakpoints(quoted, /\S*$/.exec(rest)?.[0] ?? '', position, words);
  const fields = kindOf(name)?.fields;
  return fields && quoted === undefined ? keysOrValues(fields, rest, words) : [];
}

/** Markdown. */
export function describePragmaAt(
  { lines, tokens, names: { words } }: Analysis,
  position: Position,
): string | undefined {
  const name = PRAGMA_LINE.exec(lines[position.line] ?? '')?.[1] ?? '';
  const kind = kindOf(name);
  const word = tokens.find((token) => token.kind !== 'punctuator' && contains(rangeOf(token), position))?.text;
  if (!kind || word === undefined) return undefined;
  if (word === name)
    return paragraphs(codeBlock(`#pragma ${name} ${kind.example}`), escapeMarkdown(words.say(kind.meaning)));
  if (kind.fields && Object.hasOwn(kind.fields, word)) return escapeMarkdown(explain(kind.fields, word, words));
  return name === 'break' && word.startsWith('"') ? describeBreakpoint(word.slice(1, -1), words) : undefined;
}

function kindOf(name: string): PragmaKind | undefined {
  return Object.hasOwn(PRAGMAS, name) ? PRAGMAS[name] : undefined;
}

function explain(fields: Fields, key: string, words: Phrasebook): string {
  const { meaning, takes } = fields[key];
  const usual =
    fields === SETTINGS
      ? `; ${words.say('by default {0}', String(DEFAULT_SETTINGS[key as keyof typeof SETTINGS]))}`
      : '';
  return `${words.say(meaning)} ${words.say('It takes {0}', words.translate(takes))}${usual}.`;
}

function keysOrValues(fields: Fields, typed: string, words: Phrasebook): CompletionItem[] {
  const key = /(\w+)=\S*$/.exec(typed)?.[1];
  if (key !== undefined) return (fields[key]?.choices ?? []).map((label) => ({ label, kind: Kind.EnumMember }));
  return Object.keys(fields)
    .filter((label) => !typed.includes(` ${label}=`))
    .map((label) => ({
      label,
      kind: Kind.Property,
      insertText: `${label}=`,
      documentation: explain(fields, label, words),
    }));
}

/** A name holds dots and spaces, so it replaces all since the quote. With no quote yet, it brings its own. */
function breakpoints(
  quoted: string | undefined,
  word: string,
  position: Position,
  words: Phrasebook,
): CompletionItem[] {
  if (quoted === undefined && word.endsWith('"')) return [];
  const range = {
    start: { line: position.line, character: position.character - (quoted ?? word).length },
    end: position,
  };
  return breakpointChoices().map(({ name, description }) => ({
    label: name,
    kind: Kind.Event,
    documentation: words.say(description),
    textEdit: { range, newText: quoted === undefined ? `"${name}"` : name },
  }));
}
