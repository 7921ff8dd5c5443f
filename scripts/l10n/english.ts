// All the English that users see, by the file that holds its translations.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROUTINES, situationsOf, SUBSYSTEMS } from '../../src/engine/catalogue';
import { parseExampleIndex } from '../../src/extension/views/example-index';
import { SAFEGUARDS } from '../../src/kernel/observe/safeguards';
import type { Language } from '../../src/l10n/languages';
import { mapListing } from '../../src/l10n/listings';
import { MACHINE_TRANSLATED } from '../../src/l10n/phrasebook';
import { englishManifest } from '../manifest';
import { WALKTHROUGH_PAGES } from '../manifest/walkthrough';
import { EXAMPLES, ROOT } from '../support/paths';
import { mapManifest, mapManifestText, mapMarkdown, type Translate } from './editor-texts';
import { markedTexts, unmarkedTexts } from './source-texts';

const MARKED = ['extension', 'webview'];
const UNMARKED = ['kernel', 'engine', 'host', 'adapter', 'language'];

/** What the guest reads, what only the command line prints, the compiler's messages, and dumps of blocks. */
const ALWAYS_ENGLISH = [
  /^kernel\/fs\/(proc\/(?!index)|sys\/)/,
  /^kernel\/(kernel|references|calls\/system-call|process\/core|observe\/(listing|safeguards))\.ts/,
  /^language\/(problems|markdown)/,
  /^engine\/(trace\/|debug\/report|explore\/reach|inspect\/(blocks|text)|launch\/(root-disk|network-files))/,
];

/** With more, almost any sentence could be spelt. */
const MAX_PIECES = 3;

export interface Part {
  /** From the root of the project. */
  readonly file: string;
  /** Each must have a translation. */
  readonly texts: readonly string[];
  /** Whether a translation of some other text may yet be used. */
  readonly allows?: (english: string) => boolean;
}

function sourcesIn(folders: readonly string[]): string[] {
  const src = path.join(ROOT, 'src');
  const names = readdirSync(src, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll(path.sep, '/'));
  return folders
    .flatMap((folder) => names.filter((name) => name.startsWith(`${folder}/`) && name.endsWith('.ts')).sort())
    .filter((name) => !ALWAYS_ENGLISH.some((pattern) => pattern.test(name)))
    .map((name) => path.join(src, name));
}

function collect(walk: (note: Translate) => unknown): string[] {
  const texts = new Set<string>();
  walk((english) => (texts.add(english), english));
  return [...texts];
}

function listings(): Omit<Part, 'file'> {
  const lines = ROUTINES.map(({ name, lines }) => ({ name, texts: collect((note) => mapListing(lines, note)) }));
  for (const { routines, words } of Object.values(SAFEGUARDS))
    lines.push(...routines.map((name) => ({ name, texts: [words] })));
  const special = new Set(lines.flatMap(({ name, texts }) => texts.map((text) => `${text} @${name}`)));
  return { texts: [...new Set(lines.flatMap(({ texts }) => texts))], allows: (english) => special.has(english) };
}

function explanations(): string[] {
  const texts = SUBSYSTEMS.flatMap(({ title, routines }) => [
    title,
    ...routines.flatMap(({ routine }) => [routine.summary, ...situationsOf(routine).map((at) => at.situation.why)]),
  ]);
  return [...new Set([...texts, MACHINE_TRANSLATED])];
}

/** The code also makes phrases out of pieces, and shows single words, so any text that it could spell is allowed. */
function messages(): Omit<Part, 'file'> {
  const found = sourcesIn(UNMARKED).map(unmarkedTexts);
  // Without the s of a plural.
  const wordsOf = (text: string): string[] => text.replace(/(?<=\w)s\b/g, '').match(/[\w'-]+/g) ?? [];
  const pieces = new Set(found.flatMap((each) => each.pieces).map((piece) => wordsOf(piece).join(' ')));
  const canSpell = (words: string[], most = MAX_PIECES): boolean =>
    words.length === 0 ||
    words.some(
      (_, last) =>
        most > 0 && pieces.has(words.slice(0, last + 1).join(' ')) && canSpell(words.slice(last + 1), most - 1),
    );
  return {
    texts: [...new Set(found.flatMap(({ phrases }) => phrases))],
    allows: (english) => english.split(/\{\d+\}/).every((literal) => canSpell(wordsOf(literal))),
  };
}

function editorTexts(): string[] {
  return collect((note) => {
    mapManifest(englishManifest.contributes, (text) => mapManifestText(text, note));
    for (const page of WALKTHROUGH_PAGES) mapMarkdown(readFileSync(page, 'utf8'), note);
    for (const { title, examples } of parseExampleIndex(readFileSync(path.join(EXAMPLES, 'README.md'), 'utf8'))) {
      [title, ...examples.map(({ watchFor }) => watchFor)].forEach(note);
    }
  });
}

/** But for the listings and the bundle, which are looked up by themselves, a text is in the first part that has it. */
export function partsOf(language: Language): Part[] {
  const taken = new Set<string>();
  const fresh = (texts: readonly string[]): string[] => texts.filter((text) => !taken.has(text) && taken.add(text));
  const { texts, allows } = messages();
  return [
    { file: `l10n/bundle.l10n.${language}.json`, texts: [...new Set(sourcesIn(MARKED).flatMap(markedTexts))] },
    { file: `l10n/${language}/listings.json`, ...listings() },
    { file: `l10n/${language}/explanations.json`, texts: fresh(explanations()) },
    { file: `l10n/${language}/messages.json`, texts: fresh(texts), allows },
    { file: `l10n/${language}/editor.json`, texts: fresh(editorTexts()) },
  ];
}
