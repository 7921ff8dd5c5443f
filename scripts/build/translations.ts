// What the editor and the extension read in each language, made from the English and the files in l10n/.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Catalogue } from '../../src/adapter/protocol';
import { catalogueEntries } from '../../src/engine/catalogue';
import { LANGUAGES, type Language } from '../../src/l10n/languages';
import { MACHINE_TRANSLATED, type Phrasebook } from '../../src/l10n/phrasebook';
import * as spanish from '../../src/l10n/spanish';
import { mapManifest, mapManifestText, mapMarkdown, type Translate } from '../l10n/editor-texts';
import { englishManifest } from '../manifest';
import { WALKTHROUGH_PAGES } from '../manifest/walkthrough';
import { DIST, ROOT } from '../support/paths';

const MODULES: Record<Language, { phrasebook(): Phrasebook }> = { es: spanish };

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** A text's key in package.json is its English. */
function writeManifestTexts(file: string, translate: Translate): void {
  const texts: Record<string, string> = {};
  mapManifest(englishManifest.contributes, (english) => (texts[english] = mapManifestText(english, translate)));
  write(path.join(ROOT, file), JSON.stringify(texts));
}

function writeLanguage(language: Language): void {
  const phrasebook = MODULES[language].phrasebook();
  const translate: Translate = (english) => phrasebook.say(english);

  writeManifestTexts(`package.nls.${language}.json`, translate);
  // The editor looks beside a page for one in its language.
  for (const page of WALKTHROUGH_PAGES) {
    const text = mapMarkdown(readFileSync(page, 'utf8'), translate);
    write(page.replace(/md$/, `nls.${language}.md`), `${text}\n*${translate(MACHINE_TRANSLATED)}*\n`);
  }
  const catalogue: Catalogue = { entries: catalogueEntries('none', phrasebook) };
  write(path.join(DIST, language, 'catalogue.json'), JSON.stringify(catalogue));
}

export function writeTranslations(): void {
  writeManifestTexts('package.nls.json', String);
  LANGUAGES.forEach(writeLanguage);
}
