// npm run l10n [-- --write]

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { LANGUAGES } from '../../src/l10n/languages';
import { ROOT } from '../support/paths';
import { partsOf } from './english';
import { readTranslations, review } from './review';

for (const part of LANGUAGES.flatMap(partsOf)) {
  const translations = new Map(Object.entries(readTranslations(part.file)));
  const found = review(part, Object.fromEntries(translations));
  const faults = Object.entries(found).flatMap(([kind, texts]: [string, string[]]) =>
    texts.map((english) => `  ${kind}: ${JSON.stringify(english)}: ${JSON.stringify(translations.get(english) ?? '')}`),
  );
  console.log([`${part.file}: ${part.texts.length} texts, ${faults.length} to mend`, ...faults].join('\n'));
  if (faults.length > 0) process.exitCode = 1;

  if (!process.argv.includes('--write')) continue;
  // In the order of the English, so that a listing reads as one.
  const kept = [...part.texts, ...translations.keys()].filter((english) => !found.stale.includes(english));
  const entries = kept.map((english) => [english, translations.get(english) ?? '']);
  writeFileSync(path.join(ROOT, part.file), `${JSON.stringify(Object.fromEntries(entries), undefined, 2)}\n`);
}
