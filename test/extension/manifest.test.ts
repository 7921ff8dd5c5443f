import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { generatedManifest } from '../../scripts/manifest';
import { ROOT } from '../../scripts/support/paths';
import { TABLES } from '../../src/engine/catalogue';

const text = JSON.stringify(generatedManifest);

test('package.json is current; if not, run `npm run manifest`', () => {
  const written = Object.fromEntries(Object.entries(manifest).filter(([key]) => key in generatedManifest));
  expect(written).toEqual(JSON.parse(text));
});

test('every table of the kernel has a view', () => {
  const views = Object.values(manifest.contributes.views).flatMap((list) => list.map(({ id }) => id));
  expect(views).toEqual(expect.arrayContaining(TABLES.map(({ name }) => `bachpoint.${name}`)));
});

test('every file that the manifest names exists', () => {
  const files = [...text.matchAll(/"((?:media|syntaxes)\/[^"]+)"/g)].map(([, file]) => file);
  expect(files.length).toBeGreaterThan(0);
  expect(files.filter((file) => !existsSync(path.join(ROOT, file)))).toEqual([]);
});

test('C is not claimed as a language', () => {
  const claimed = manifest.contributes.languages.flatMap(({ id, extensions = [] }) => [id, ...extensions]);
  expect(claimed).toEqual(['guest', '.guest', 'bachpoint-listing', 'bachpoint-replay', '.replay']);
});
