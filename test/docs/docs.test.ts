import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { referencePages } from '../../scripts/support/reference-pages';

test('the reference is current; `npm run reference` writes it', () => {
  const written = readdirSync('docs/reference').map((name) => [
    name,
    readFileSync(join('docs/reference', name), 'utf8'),
  ]);
  expect(Object.fromEntries(written)).toEqual(Object.fromEntries(referencePages()));
});

test('every link between the pages leads to a file', () => {
  const docs = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
  const broken = ['README.md', 'examples/README.md', ...docs.map((name) => join('docs', name))].flatMap((page) =>
    [
      ...readFileSync(page, 'utf8')
        .replace(/```[^]*?```|`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g),
    ]
      .filter(([, target]) => !existsSync(join(dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
