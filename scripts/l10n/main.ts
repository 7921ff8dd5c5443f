// npm run l10n [-- --write]

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { LANGUAGES } from '../../src/l10n/languages';
import { ROOT } from '../support/paths';
import { partsOf, type Part } from './english';
import { readTranslations, review } from './review';

for (const language of LANGUAGES) {
  const parts = partsOf(language);
  // A text may have moved from one file to another.
  const known = new Map(parts.flatMap(({ file }) => Object.entries(readTranslations(file))));
  for (const part of parts) reviewPart(part, known);
}

function reviewPart(part: Part, known: ReadonlyMap<string, string>): void {
  const translations = new Map(Object.entries(readTranslations(part.file)));
  const found = review(part, Object.fromEntries(translations));
  const faults = Object.entries(found).flatMap(([kind, texts]: [string, string[]]) =>
    texts.map((english) => `  ${kind}: ${JSON.stringify(english)}: ${JSON.stringify(translations.get(english) ?? '')}`),
  );
  console.log([`${part.file}: ${part.texts.length} texts, ${faults.length} to mend`, ...faults].join('\n'));
  if (faults.length > 0) process.exitCode = 1;

  if (!process.argv.includes('--write')) return;
  // In the order of the English, so that a listing reads as one.
  const kept = [...part.texts, ...translations.keys()].filter((english) => !found.stale.includes(english));
  const entries = kept.map((english) => [english, translations.get(english) ?? known.get(english) ?? '']);
  writeFileSync(path.join(ROOT, part.file), `${JSON.stringify(Object.fromEntries(entries), undefined, 2)}\n`);
}
