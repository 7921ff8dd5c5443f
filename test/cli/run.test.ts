// `bachpoint run` and `algorithms`, as the built command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';

const CLI = resolve('dist/cli.js');
const outside = mkdtempSync(join(tmpdir(), 'bachpoint-'));
const cwd = join(outside, 'course work');
mkdirSync(cwd);
afterAll(() => rmSync(outside, { recursive: true }));

const bachpoint = (args, input = '') => spawnSync(process.execPath, [CLI, ...args], { cwd, input, encoding: 'utf8' });

function run(script, flags = [], input = '') {
  writeFileSync(join(cwd, 'a.guest'), script);
  return bachpoint(['run', ...flags, 'a.guest'], input);
}

test("the guest's descriptors, arguments and status are the command's", () => {
  writeFileSync(
    join(cwd, 'b.c'),
    '#include <stdio.h>\nint main(int n, char **v) { fputs(v[1], stderr); putchar(getchar()); return N; }',
  );
  expect(bachpoint(['run', '-DN=7', 'b.c', '--', '--trace'], 'x')).toMatchObject({
    stdout: 'x',
    stderr: '--trace',
    status: 7,
  });
});

test.each([
  ['x = ;', [], 125, /^a.guest:1:5: error: /],
  ['', ['--set', 'buffers=x'], 125, /^bachpoint: --set: buffers takes/],
  ['', ['--nonsense'], 125, /unknown option/],
  ['', ['--trace=getblock'], 125, /did you mean "getblk"/],
  ['', ['--save', '3=x.img'], 125, /there is no disk 3 to save/],
  ['puts("ran");', ['--save', '0=absent/x.img'], 125, /^bachpoint: cannot write absent\/x.img/],
  ['\n*(char *)0 = 1;', [], 139, /^a.guest:2:\d+: process 2 \(a\) got SIGSEGV: null pointer/],
  ['bread(0, 1); bread(0, 1);', [], 124, /deadlock.*\n.*block 1 of device 0, held by process 2 \(a\) itself/],
  ['for (;;);', ['--timeout', '0.2'], 124, /timeout/],
  ['sleep(100);', ['--timeout', '0.2', '--set', 'clock=real'], 124, /timeout.*\n.*waits for its timer/],
  ['crash();', [], 123, /the power was cut/],
])('%j with %j ends with %i', (script, flags, status, words) => {
  expect(run(script, flags)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(words) });
});

test('a disk is saved, and comes back as an image that is itself left alone', () => {
  run('write(creat("/mnt/kept", 0644), "data", 4);', [
    '--disk',
    'unit=1,fs=s5,blocks=64,mount=/mnt',
    '--save',
    '1=out.img',
  ]);
  const saved = readFileSync(join(cwd, 'out.img'));
  const again = run(
    '#pragma disk unit=2 image="out.img" mount=/a\nchar t[9]; write(1, t, read(open("/a/kept", 0), t, 9)); unlink("/a/kept");',
  );
  expect(again).toMatchObject({ stdout: 'data', stderr: '', status: 0 });
  expect(readFileSync(join(cwd, 'out.img')).equals(saved)).toBe(true);
});

describe('a source file reads only inside its folder', () => {
  writeFileSync(join(outside, 'notes.h'), 'int private_notes;');
  symlinkSync(join(outside, 'notes.h'), join(cwd, 'link.h'));

  test.each([
    ...['#include "../notes.h"', `#include "${outside}/notes.h"`, '#include "link.h"', '#pragma copy "../notes.h"'],
    ...['#pragma copy "link.h"', '#pragma program "../notes.h"', '#pragma disk unit=1 image="../notes.h"'],
  ])('%s', (line) => {
    expect(run(line)).toMatchObject({ status: 125, stderr: expect.stringContaining('outside the folders') });
  });

  test('but the user may name any file or folder', () => {
    const script = '#include <notes.h>\nprintf("%d", open("notes.h", 0) + private_notes);';
    expect(run(script, ['-I', '..', '--copy', '../notes.h'])).toMatchObject({ stdout: '3', status: 0 });
  });
});

test('--events writes a line for each entry and situation', () => {
  run('getblk(0, 18); open("absent", 0);', ['--events', 'events.jsonl']);
  const events = readFileSync(join(cwd, 'events.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(Object.keys(events[0])).toEqual(['step', 'time', 'pid', 'kind', 'algorithm', 'situation', 'values']);
  expect(events.slice(0, 3)).toMatchObject([
    { pid: 2, kind: 'syscall', algorithm: 'getblk', situation: null, values: { dev: 0, block: 18, pid: 2 } },
    { kind: 'algorithm', algorithm: 'getblk', situation: null },
    { kind: 'algorithm', algorithm: 'getblk', situation: 'reassign', values: { victim: null } },
  ]);
  expect(events.find(({ situation }) => situation === 'error').values).toMatchObject({ path: 'absent', errno: 2 });
});

test('--trace prints calls as strace does, with the algorithms beneath', () => {
  const script = `int ends[2]; char text[9];
    pipe(ends); open("absent", O_RDONLY); getblk(0, 18);
    if (fork() == 0) _exit(write(ends[1], "hi\\n", 3));
    read(ends[0], text, 9); wait(ends);`;
  const lines = run(script, ['--trace']).stderr.split('\n');
  expect(lines.filter((line) => /^(\[pid [23]\] )?[\w<]/.test(line))).toEqual([
    'pipe([3, 4]) = 0',
    'open("absent", O_RDONLY) = -1 ENOENT (No such file or directory)',
    'getblk(0, 18) = 0',
    'fork() = 3',
    expect.stringMatching(/^\[pid 2\] read\(3, 0x\w+, 9 <unfinished ...>$/),
    '[pid 3] write(4, "hi\\n", 3) = 3',
    '[pid 3] exit(3) = ?',
    '[pid 2] <... read resumed> 3, "hi\\n", 9) = 3',
    '[pid 2] wait([{WIFEXITED(s) && WEXITSTATUS(s) == 3}]) = 3',
    '[pid 2] wait(NULL) = -1 ECHILD (No child processes)',
    '[pid 2] exit(0) = ?',
  ]);
  expect(run('mmap(0, 1, 0, MAP_SHARED | MAP_ANONYMOUS, -1, 0);', ['--trace=mmap']).stderr).toMatch(
    /^mmap.* = 0x\w+$/m,
  );
  expect(run('getpid(); getblk(0, 18);', ['--trace=getblk']).stderr).toBe(
    'getblk(0, 18) = 0\n  getblk(dev=0, block=18): reassign (queue=2, victim=none)\n',
  );
});

test('an input that stays open and silent holds up only the process that reads it', async () => {
  writeFileSync(
    join(cwd, 'a.guest'),
    'child = fork(); if (!child) getchar(); sleep(9); kill(child, SIGKILL); wait(0); exit(4);',
  );
  const child = spawn(process.execPath, [CLI, 'run', 'a.guest'], { cwd });
  expect((await once(child, 'exit'))[0]).toBe(4);
});

test('a reader that goes away ends an endless writer', async () => {
  writeFileSync(join(cwd, 'a.guest'), 'for (;;) puts("y");');
  const child = spawn(process.execPath, [CLI, 'run', 'a.guest'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  expect((await once(child, 'exit'))[0]).toBe(141);
});

test('algorithms lists the catalogue', () => {
  expect(bachpoint(['algorithms']).stdout).toContain('getblk.delayed-write (situation 3): ');
  expect(bachpoint(['algorithms', 'iput']).stdout).toMatch(/^algorithm iput\(inode\)\n/);
  const getblk = JSON.parse(bachpoint(['algorithms', '--json']).stdout).find(({ name }) => name === 'getblk');
  expect(getblk.situations.map(({ number, name }) => `${number} ${name}`).join()).toBe(
    '1 hit,2 reassign,3 delayed-write,4 no-free-buffer,5 busy',
  );
});

test('a shell script is known by its ending in either case', () => {
  writeFileSync(join(cwd, 'LOUD.SH'), 'echo yes\n');
  expect(bachpoint(['run', 'LOUD.SH'])).toMatchObject({ stdout: 'yes\n', status: 0 });
});
