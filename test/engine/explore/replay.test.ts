// Whatever a replay file holds, it is refused in words, or it opens and its run comes to an end.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isRefusal } from '../../../src/engine';
import { decodeReplay, optionsFrom, requestsFor } from '../../../src/engine/explore';
import { changeBetween } from '../../../src/engine/explore/conditions';
import { Trial } from '../../../src/engine/explore/trial';
import { forSeeds, garble, pickerFor } from '../../support/fuzz';
import { subjectOf } from './subject';

const TEXT = readFileSync('test/engine/explore/version-1.replay', 'utf8');
const subject = await subjectOf(readFileSync('test/engine/explore/version-1.guest', 'utf8'));

const VALUES = [null, true, 0, -1, 1.5, 2, 1e99, '', 'constructor', '😀', [], [[]], [null], {}, { length: 9 }];
const WORDS = [
  'power cut',
  'disk 0',
  'process 1',
  'process 2',
  'process 4',
  'timer',
  'writes',
  'ends',
  'sleeps in wait',
];

/** Sound JSON, with a value changed or gone somewhere in it. */
function reshaped({ random, any }) {
  const root = JSON.parse(TEXT);
  const slotsOf = (node) =>
    typeof node === 'object' && node ? Object.keys(node).flatMap((key) => [[node, key], ...slotsOf(node[key])]) : [];
  const [node, key] = any([...slotsOf(root), [root, 'input'], [root.finding, 'until'], [root.launch, 'disks']]);
  node[key] = any(random(2) ? WORDS : [...VALUES, undefined]);
  return JSON.stringify(root);
}

test('a damaged file never throws', async () => {
  const outcomes = { refused: 0, run: 0 };
  await forSeeds(300, (seed) => {
    const picker = pickerFor(seed);
    const replay = decodeReplay(seed % 2 ? garble(TEXT, picker.random) : reshaped(picker));
    const change = isRefusal(replay) ? replay : changeBetween(replay.conditions, JSON.parse(TEXT).conditions);
    if (change) {
      expect(change.refused).toMatch(/^(it|its|the) /);
      return outcomes.refused++;
    }
    requestsFor(replay);
    const options = optionsFrom(replay.launch, String);
    if (!isRefusal(options)) expect(options.save).toEqual([]);
    const { discovery, output } = new Trial({ ...subject, input: replay.input }, replay.schedule).run();
    expect(discovery?.kind ?? output.status).toBeOneOf(['assertion', 0, 123]);
    outcomes.run++;
  });
  expect(Math.min(outcomes.refused, outcomes.run)).toBeGreaterThan(30);
});
