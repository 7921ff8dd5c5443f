import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const run = (...words) => spawnSync(process.execPath, ['dist/cli.js', 'run', ...words], { encoding: 'utf8' });
const SCENE = 'test/acceptance/getblk-3.guest';

test('--break prints the place, the reason, the stack and the table at each hit, and goes on', () => {
  const { status, stdout, stderr } = run('--break', 'getblk situation 3 if victim == 50', '--break', 'puts', SCENE);
  expect([status, stdout]).toEqual([0, 'got block 18\n']);
  expect(stderr.match(/^break: .* in process 2/gm)).toEqual([
    'break: getblk situation 3 in process 2',
    'break: puts in process 2',
  ]);
  expect(stderr).toContain('getblk, situation 3: delayed-write: The oldest free buffer');
  expect(stderr).toMatch(
    /#0 getblk\(dev=0, block=18, .*victim=50\).*\n +#1 system call getblk.*\n +#2 main at .*getblk-3.guest:16\n/,
  );
  expect(stderr).toContain('Free list: 50, 5, 4, 28, 97\n');
});

test('--break refuses an unknown name and a bad condition before the program runs', () => {
  expect(run('--break', 'getbkl', SCENE)).toMatchObject({
    status: 125,
    stdout: '',
    stderr: expect.stringContaining('did you mean getblk'),
  });
  expect(run('--break', 'getblk if blok', SCENE)).toMatchObject({
    status: 125,
    stderr: expect.stringContaining("no value 'blok'"),
  });
});

test('--stats prints the counters, and #pragma break does nothing here', () => {
  const { stderr } = run('--stats', 'examples/getblk-3-delayed-write.guest');
  expect(stderr).toMatch(/^Cache hit rate: 0% \(0 of 13\)\nDisk reads: 12\nDisk writes: 2\n/);
  expect(stderr).toContain('    delayed-write: 2\n');
});
