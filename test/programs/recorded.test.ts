// Every program in this folder must print on our machine what it printed under gcc and Linux.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findPrograms, transcriptOf } from '../../scripts/programs/catalogue';
import { runGuest } from '../support/guest';

function filesOf({ folder }) {
  const names = readdirSync(folder).filter((name) => /\.[ch]$/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
}

test.each(findPrograms().map((program) => [program.name, program] as const))('%s', async (_, program) => {
  expect(existsSync(program.expectedFile), `run: npm run record -- ${program.name}`).toBe(true);
  const [name, ...sources] = program.sources;
  const files = filesOf(program);
  const options = { name, sources, files, args: [...program.args], stdin: program.stdin, noEvents: true };
  expect(transcriptOf(await runGuest(files[name], options))).toBe(readFileSync(program.expectedFile, 'utf8'));
});
