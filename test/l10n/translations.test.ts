import { describe, expect, test } from 'vitest';
import { mapManifest, mapManifestText, mapMarkdown } from '../../scripts/l10n/editor-texts';
import { partsOf } from '../../scripts/l10n/english';
import { readTranslations, review } from '../../scripts/l10n/review';
import { catalogueEntries, listingLines, ROUTINES } from '../../src/engine/catalogue';
import { SAFEGUARDS } from '../../src/kernel/observe/safeguards';
import { LANGUAGES } from '../../src/l10n/languages';
import { loadPhrasebook } from '../../src/l10n/load';

describe.each(LANGUAGES)('%s', async (language) => {
  const words = await loadPhrasebook(language);

  test.each(partsOf(language))('$file has every text and no other; if not, see `npm run l10n`', (part) => {
    expect(part.texts.length).toBeGreaterThan(100);
    expect(review(part, readTranslations(part.file))).toEqual({ missing: [], stale: [], mismatched: [] });
  });

  test('each line of a listing keeps its place, its depth, the routines that it names and its situation', () => {
    const names = new Set(ROUTINES.map(({ name }) => name));
    const skeleton = (line) => [
      line.search(/\S/),
      [...line.matchAll(/\(([\w, ]+)\)/g)].flatMap(([, list]) => list.split(', ').filter((name) => names.has(name))),
      /\/\/ \S+?( \d+)?: (\S+)$/.exec(line)?.slice(1),
    ];
    for (const routine of ROUTINES) {
      const [english, translated] = [listingLines(routine), listingLines(routine, 'none', words)];
      expect(translated.slice(1).map(skeleton), routine.name).toEqual(english.slice(1).map(skeleton));
      expect(translated[0]).toContain(` ${routine.name}(`);
    }
  });

  test('names and breakpoints stay, and every listing says that it is machine-translated', () => {
    const namesOnly = (key, value) => (['subsystem', 'summary', 'listing', 'why'].includes(key) ? undefined : value);
    const entries = catalogueEntries('none', words);
    expect(JSON.stringify(entries, namesOnly)).toBe(JSON.stringify(catalogueEntries(), namesOnly));
    const notice = `// ${words.say('Machine-translated from English.')}\n`;
    expect(entries.filter(({ listing }) => !listing.endsWith(notice))).toEqual([]);
  });

  test.each(Object.entries(SAFEGUARDS))('without %s, the same line has words struck through', (without, removal) => {
    const struck = (lines) => lines.findIndex((line) => line.includes('~~'));
    for (const routine of ROUTINES.filter(({ name }) => removal.routines.includes(name))) {
      expect(struck(listingLines(routine, without, words))).toBe(struck(listingLines(routine, without)));
    }
  });
});

test('a review finds what is missing, what is stale, and a placeholder or a constant that is wrong', () => {
  const texts = ['new', 'blank', '{0} of {1}', 'fail with EIO', 'for {0}'];
  const translations = { blank: '', gone: 'x', '{0} of {1}': '{0}', 'fail with EIO': 'EBUSY', 'for {0}': '{0:phrase}' };
  expect(review({ file: '', texts }, translations)).toEqual({
    missing: ['new', 'blank'],
    stale: ['gone'],
    mismatched: ['{0} of {1}', 'fail with EIO'],
  });
});

test("the editor's texts are translated around their code, links and ids", () => {
  const loud = (text) => text.toUpperCase();
  expect(mapMarkdown('# a\n\n```c\nb;\n\nc;\n```\n\nd\ne\n\n- f\n  g\n- h\n\n| i |\n|---|\n', loud)).toBe(
    '# A\n\n```c\nb;\n\nc;\n```\n\nD E\n\n- F G\n- H\n\n| I |\n|---|\n',
  );
  expect(mapManifestText('a\n[b](command:c.d?%5B)', loud)).toBe('A\n[B](command:c.d?%5B)');
  expect(mapManifest([{ id: 'A b', title: 'A b', body: { name: 'A b' } }], loud)).toEqual([
    { id: 'A b', title: 'A B', body: { name: 'A b' } },
  ]);
});
