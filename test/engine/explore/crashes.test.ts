import { expect, test } from 'vitest';
import { directed, exploreCrashes } from '../../../src/engine/explore';
import { planOf } from '../../support/guest';
import { example, subjectOf } from './subject';

const OPTIONS = { maxRuns: 1000 };

async function crashesOf(name, options = {}, check?) {
  const { outcomes, search } = exploreCrashes(await subjectOf(example(name), options), OPTIONS, check);
  expect(search).toBe('complete');
  return outcomes;
}

const failures = (outcomes) => outcomes.filter(({ verdict }) => verdict !== 'clean' && verdict !== 'harmless');

test.each(['without-write-order', 'rename', 'zero-links', 'without-rmdir-lock', 'replace-file'])(
  'no crash of %s does dangerous damage',
  async (name) => {
    const outcomes = await crashesOf(name);
    expect(outcomes).not.toEqual([]);
    expect(failures(outcomes)).toEqual([]);
  },
);

test.each([
  ['creat-order', 'test.guest:6, in creat'],
  ['unlink-order', 'test.guest:8, in unlink'],
])('without %s a crash does, and the line is named', async (without, by) => {
  const [worst] = await crashesOf('without-write-order', { machine: { without } });
  expect(worst.verdict).toBe('dangerous');
  expect(worst.crashes[0].by).toContain(by);
});

test('write and rename keeps its promise only with fsync', async () => {
  const check = directed(await planOf(example('replace-file-check')));
  const [broken] = failures(await crashesOf('replace-file', {}, check));
  expect(broken.verdict).toBe('check-failed');
  expect(broken.damage[0].text).toContain("settings holds ''");
  expect(failures(await crashesOf('replace-file', { defines: ['SYNCED'] }, check))).toEqual([]);
});

test('too few runs cut the search short', async () => {
  const report = exploreCrashes(await subjectOf(example('without-write-order')), { maxRuns: 2 });
  expect(report).toMatchObject({ search: 'cut-short', runs: 2 });
});
