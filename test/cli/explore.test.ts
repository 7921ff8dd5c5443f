import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const bachpoint = (...words) => spawnSync(process.execPath, ['dist/cli.js', ...words], { encoding: 'utf8' });
const folder = mkdtempSync(join(tmpdir(), 'bachpoint-explore-'));
afterAll(() => rmSync(folder, { recursive: true }));

const WAKEUP = 'examples/lost-wakeup.guest';

test.each([
  [[WAKEUP], [], 124],
  [['examples/shared-counter.guest'], [], 134],
  [['examples/without-write-order.guest', '--set', 'without=creat-order'], ['--crashes'], 123],
])('a finding is saved, and run follows it: %s', (launch, flags, status) => {
  const file = join(folder, `${status}.replay`);
  expect(bachpoint('explore', ...launch, ...flags, '--out', file).status).toBe(1);
  const replayed = bachpoint('run', ...launch, '--replay', file);
  expect(replayed.status).toBe(status);
  expect(replayed.stderr).not.toContain('diverged');
});

test('a replay names its program, and a crash in the shutdown leaves its disk to be saved', () => {
  const [program, file, image] = ['late.guest', 'late.replay', 'late.img'].map((name) => join(folder, name));
  const check = join(folder, 'check.guest');
  writeFileSync(program, 'write(creat("f", 0644), "x", 1);');
  writeFileSync(check, 'struct stat s; exit(stat("f", &s) == 0 && s.st_size == 1);');
  expect(bachpoint('explore', program, '--crashes', '--check', check, '--out', file).status).toBe(1);
  expect(readFileSync(file, 'utf8')).toContain('writes at shutdown');
  expect(bachpoint('run', '--replay', file, '--save', `0=${image}`).status).toBe(123);
  expect(bachpoint('fsck', image).stdout).toContain('not unmounted cleanly');
});

test('--json gives the outputs and the extent of the search', () => {
  const { status, stdout } = bachpoint('explore', WAKEUP, '-D', 'ATOMIC', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ search: 'complete', findings: [], outputs: [{ stdout: 'woken\n' }] });
});

test.each([
  [['--max-runs', '1'], 2],
  [['--until', 'psig.handler'], 0],
  [['--until', 'ialloc.race'], 1],
  [['--shard', '3/2'], 125],
])('%s exits with %i', (flags, status) => {
  expect(bachpoint('explore', WAKEUP, ...flags).status).toBe(status);
});

test('threads change nothing in the report', () => {
  const reportWith = (workers) =>
    bachpoint('explore', 'examples/three-philosophers.guest', '--json', '--workers', workers).stdout;
  const alone = reportWith('1');
  expect(JSON.parse(alone)).toMatchObject({ status: 1, search: 'complete', findings: [{ kind: 'deadlock' }] });
  expect(reportWith('2')).toBe(alone);
});
