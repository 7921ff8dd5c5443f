// Every feature answers, wherever the cursor is in a script that is half typed.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis';
import { completionsAt, resolveCompletion } from '../../src/language/completion';
import { hoverAt } from '../../src/language/hover';
import { LibraryNames } from '../../src/language/library-names';
import { definitionAt, outlineOf } from '../../src/language/navigation';
import { problemsOf } from '../../src/language/problems';
import { signatureAt } from '../../src/language/signature';
import { forSeeds, garble, pickerFor } from '../support/fuzz';
import { library } from '../support/guest';

const SCRIPTS = readdirSync('examples')
  .filter((name) => name.endsWith('.guest'))
  .map((name) => readFileSync(`examples/${name}`, 'utf8').replace(/^\/\/.*\n/gm, ''));

test('garbled scripts', async () => {
  const names = new LibraryNames(library);
  let answers = 0;
  await forSeeds(40, async (seed) => {
    const { random, any } = pickerFor(seed);
    const whole = garble(any(SCRIPTS), random, SCRIPTS);
    const text = random(3) ? whole : whole.slice(0, random(whole.length));
    const analysis = await Analysis.of('file:///w/a.guest', text, names, { read: async () => undefined });
    const lines = text.split('\n');
    for (const { range } of [...problemsOf(analysis), ...outlineOf(analysis)]) {
      expect(Math.min(range.start.line, range.start.character, range.end.line - range.start.line)).toBeGreaterThan(-1);
    }
    for (let tries = 0; tries < 8; tries++) {
      const line = random(lines.length + 1);
      const position = { line, character: random(8) ? random((lines[line]?.length ?? 0) + 2) : 2 ** 31 - 1 };
      const item = any(completionsAt(analysis, position, random(2) === 0) ?? []);
      const features = [hoverAt, signatureAt, definitionAt].map((feature) => feature(analysis, position));
      answers += [item && resolveCompletion(item, names), ...features].filter(Boolean).length;
    }
  });
  expect(answers).toBeGreaterThan(100);
});
