// Every example is in the index, compiles without a warning, and reaches the situations that it breaks on.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prepareGuest, runPlan } from '../support/guest';

const files = Object.fromEntries(readdirSync('examples').map((name) => [name, readFileSync(`examples/${name}`)]));
const index = files['README.md'].toString();
const examples = Object.keys(files).filter((name) => /\.(guest|c|sh)$/.test(name));

/** Those that end badly on purpose. */
const STATUSES = { 'deadlock.guest': 124, 'philosophers.guest': 124, 'tcp-client.c': 1, 'power-cut.guest': 123 };

const fold = (text) => text.replace(/ if .*|\b(situation|with)\b|^\w+:|[ .-]/g, '');

function spellingsOf({ algorithm, situation }, numbers) {
  const number = numbers.get(`${algorithm}.${situation}`);
  return situation === null ? [algorithm] : [fold(algorithm + situation), algorithm + number];
}

test.each(examples)('%s', async (name) => {
  expect(index).toContain(`(${name})`);
  const { plan, messages, breakpoints } = await prepareGuest(files[name], { name, files });
  expect(messages).toBe('');
  const numbers = new Map();
  const watcher = {
    reached: ({ routine, mark }) => !numbers.set(`${routine.name}.${mark.label}`, mark.situation?.number),
  };
  const { status, events } = runPlan(plan, { watcher });
  expect(status).toBe(STATUSES[name] ?? 0);
  const reached = new Set(events.flatMap((event) => spellingsOf(event, numbers)));
  expect(breakpoints.map(({ text }) => text).filter((text) => !reached.has(fold(text)))).toEqual([]);
});
