import { expect, test } from 'vitest';
import { explore } from '../../../src/engine/explore';
import { ALONE, example, subjectOf } from './subject';

async function crashesOf(source, options = {}, limits = {}) {
  return (await explore(await subjectOf(source, options), { crashes: true, limits }, ALONE)).report;
}

const failures = ({ outcomes }) => outcomes.filter(({ verdict }) => verdict !== 'clean' && verdict !== 'harmless');
const writesOf = ({ outcomes }) => outcomes.flatMap(({ crashes }) => crashes.map(({ write }) => write));

test.each([
  'without-write-order',
  'rename',
  'zero-links',
  'replace-file',
  'bmap',
  'free-lists',
  'mount-crossing',
  'namei',
  'two-links',
])('no crash of %s does dangerous damage', async (name) => {
  const report = await crashesOf(example(name));
  expect(report.search).toBe('complete');
  expect(report.outcomes.map(({ verdict }) => verdict)).toContain('harmless');
  expect(failures(report)).toEqual([]);
});

test.each([
  ['creat-order', 'test.guest:7, in creat'],
  ['unlink-order', 'test.guest:9, in unlink'],
])('without %s a crash does, and the line is named', async (without, by) => {
  const [worst] = failures(await crashesOf(example('without-write-order'), { machine: { without } }));
  expect(worst.verdict).toBe('dangerous');
  expect(worst.crashes[0].by).toContain(by);
});

test('write and rename keeps its promise only with fsync', async () => {
  const [source, check] = [example('replace-file'), example('replace-file-check')];
  const [broken] = failures(await crashesOf(source, { check }));
  expect(broken.verdict).toBe('check-failed');
  expect(broken.damage[0].text).toContain("settings holds ''");
  expect(failures(await crashesOf(source, { check, defines: ['SYNCED'] }))).toEqual([]);
});

test('the check reads what the program has printed, and a delayed write is put down to its line', async () => {
  const source = (sync) => `fd = creat("f", 0644);\nwrite(fd, "x", 1);\n${sync}; write(1, "saved", 5);`;
  const check = `char c; if (read(0, &c, 1) == 1 && read(open("f", O_RDONLY), &c, 1) != 1) exit(1);`;
  const report = await crashesOf(source(''), { check });
  expect(failures(report)).toMatchObject([{ verdict: 'check-failed' }]);
  expect(JSON.stringify(report)).toContain('test.guest:2, in write (a delayed write)');
  expect(failures(await crashesOf(source('fsync(fd)'), { check }))).toEqual([]);
});

test('too few runs cut the search short, and shards take turns', async () => {
  const source = example('without-write-order');
  expect(await crashesOf(source, {}, { maxRuns: 2 })).toMatchObject({ search: 'cut-short', runs: 2 });
  const shard = await crashesOf(source, {}, { shard: { index: 2, count: 3 } });
  expect(shard.search).toBe('complete');
  expect(new Set(writesOf(shard).map((write) => write % 3))).toEqual(new Set([2]));
});
