// Every script must print on our machine what it printed under dash, GNU's utilities and Linux.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { transcriptOf } from '../../scripts/programs/catalogue';
import { findShellScripts } from '../../scripts/programs/shell-scripts';
import { SHELL } from '../../src/engine';
import { runGuest } from '../support/guest';

test.each(findShellScripts().map((script) => [script.name, script] as const))('%s', async (_, script) => {
  const outcome = await runGuest('', { name: SHELL, args: [...script.args], unwatched: true });
  expect(transcriptOf(outcome)).toBe(readFileSync(script.expectedFile, 'utf8'));
});
