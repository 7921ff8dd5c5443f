// What is in the .vsix. It is tested here because this suite has one.

import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { VSIX } from '../../../scripts/support/paths';

const archive = readFileSync(VSIX);
const files = new Map(
  Object.entries(unzipSync(archive)).map(([name, bytes]) => [name.replace(/^extension\//, ''), bytes]),
);

/** Nothing names these in full: the editor knows where to look, or the name is put together when it is wanted. */
const UNNAMED = [
  /^(extension\.vsixmanifest|\[Content_Types\]\.xml|readme\.md|LICENSE\.txt|dist\/third-party-notices\.txt)$/,
  /^(package|package\.nls(\.\w+)?|l10n\/bundle\.l10n\.\w+|dist\/\w\w\/catalogue)\.json$/,
  /^media\/walkthrough\/\w+\.nls\.\w+\.md$/,
  /^dist\/(diagrams|image)-page\.js$/,
];

test('it is under 5 MB', () => {
  expect(archive.length).toBeLessThan(5_000_000);
});

test('it holds only what the manifest names, and what that names in turn', () => {
  const unreached = new Set([...files.keys()].filter((name) => !UNNAMED.some((pattern) => pattern.test(name))));
  const reached = ['package.json'];
  for (const namer of reached) {
    if (!/^(package\.json|dist\/(examples\.json|.*\.js))$/.test(namer)) continue;
    const text = strFromU8(files.get(namer)!);
    const named = [...unreached].filter((name) => text.includes(`${name.replace(/^(dist|examples)\//, '')}"`));
    for (const name of named) unreached.delete(name);
    reached.push(...named);
  }
  expect([...unreached]).toEqual([]);
  expect(reached).toEqual(expect.arrayContaining(['dist/library.bin', 'dist/worker.js', 'examples/pipe.c']));
});
