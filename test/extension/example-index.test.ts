import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES, FIRST_EXAMPLE } from '../../scripts/support/paths';
import { parseExampleIndex } from '../../src/extension/views/example-index';

test('the rows of a table are examples, under the heading before them', () => {
  const index = [
    ...['# Examples', 'Start with [this](a.guest).', '## The `cache`', '| Example | Watch |', '|---|---|'],
    '| [a.guest](a.guest) | A **hit** in `getblk`. |',
  ];
  expect(parseExampleIndex(index.join('\r\n'))).toEqual([
    { title: 'The cache', examples: [{ file: 'a.guest', watchFor: 'A hit in getblk.' }] },
  ]);
});

test('the editor offers every example, each with what to watch for', () => {
  const topics = parseExampleIndex(readFileSync(path.join(EXAMPLES, 'README.md'), 'utf8'));
  const offered = topics.flatMap(({ examples }) => examples.filter(({ watchFor }) => watchFor).map(({ file }) => file));
  expect(offered.sort()).toEqual(
    readdirSync(EXAMPLES)
      .filter((name) => /\.(guest|c|sh)$/.test(name))
      .sort(),
  );
  expect(offered).toContain(FIRST_EXAMPLE);
});
