import { existsSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { expect, test, vi } from 'vitest';
import { Client, debug } from './client';

const ECHO = 'int c;\nwhile ((c = getchar()) != EOF) putchar(c);\nfprintf(stderr, "%d%d", isatty(0), isatty(1));\n';

test('`bachpoint dap` serves a plain client on stdio, and exits when it is disconnected', async () => {
  const program = resolve('test/acceptance/zero-links.guest');
  const client = new DebugClient(resolve('dist/cli.js'), 'dap', 'bachpoint');
  client.defaultTimeout = 60_000;
  await client.start();
  const exited = new Promise((done) => client._adapterProcess.on('exit', done));
  await client.hitBreakpoint({ program }, { path: program, line: 5 });
  await client.disconnectRequest();
  expect(await exited).toBe(0);
});

test('the configuration may come before the launch, and its breakpoints are verified then', async () => {
  const client = new Client();
  client.program = client.write('early.c', 'int main(void) {\n    return 4;\n}\n');
  await client.initializeRequest();
  const early = [...(await client.breakAt(2)), ...(await client.breakOn('main', 'iput'))];
  expect(early.map(({ verified }) => verified)).toEqual([false, false, true]);
  await client.ask('configurationDone');
  expect(await client.go('launch', { program: client.program })).toBe('breakpoint in 2 at main early.c:2');
  expect(
    client
      .bodies('breakpoint')
      .slice(0, 2)
      .map(({ breakpoint }) => breakpoint),
  ).toMatchObject([
    { id: early[0].id, verified: true },
    { id: early[1].id, verified: true },
  ]);
});

test("a compile error fails the launch with gcc's text", async () => {
  const client = new Client();
  await expect(client.prepare('int x = {y};\n')).rejects.toThrow(
    /^test\.guest:1:10: error: 'y' undeclared.*\n.*int x = \{y\};/,
  );
  expect(client.bodies('bachpoint/diagnostics')).toMatchObject([
    { diagnostics: [{ line: 1, column: 10, severity: 'error' }] },
  ]);
  await expect(new Client().prepare('', { launch: { machine: { bufers: 1 } } })).rejects.toThrow(/bufers.*buffers/);
  await expect(new Client().prepare('', { launch: { program: 'absent.c' } })).rejects.toThrow(/absent\.c/);
});

test('standard input is empty, the text that is given, or the file that it names', async () => {
  const outputs = async (setup) => {
    const client = await debug(ECHO, setup);
    return [client.output(), client.output('stderr'), client.output('console')];
  };
  expect(await outputs({})).toEqual(['', '00', '']);
  expect(await outputs({ launch: { stdin: 'in.txt' } })).toEqual(['in.txt', '00', '']);
  expect(await outputs({ launch: { stdin: 'in.txt' }, files: { 'in.txt': 'año\n' } })).toEqual([
    'año\n',
    '00',
    'bachpoint: standard input is the file in.txt\n',
  ]);
});

test('with a terminal, keys are edited and echoed, and end of file ends the input', async () => {
  const client = new Client();
  await client.prepare(ECHO, { launch: { hasTerminal: true } });
  await client.ask('configurationDone');
  await client.ask('bachpoint/resize', { rows: 30, columns: 100 });
  expect(await client.go('bachpoint/input', { text: 'a\r\x04' })).toBe('exit 0');
  expect(client.terminal).toBe('a\r\na\r\n11\r\nbachpoint: the program exited with status 0\r\n');
});

test('a character that is split between writes arrives whole, and a flood in few events', async () => {
  const client = await debug('for (int i = 0; i < 5000; i++) for (int at = 0; at < 3; at++) write(1, "€" + at, 1);\n');
  expect(client.output()).toBe('€'.repeat(5000));
  expect(client.bodies('output').length).toBeLessThan(500);
});

test.each([
  ['spins', 'puts("going");\nfor (;;);\n', /^pause in 2 at (main test.guest:2|\w+)$/],
  ['waits for input', 'puts("going");\ngetchar();\n', /^pause in 2 at sleep$/],
  ['sleeps in real time', 'puts("going");\nsleep(1000);\n', /^pause in 2 at sleep$/],
])('Pause and Disconnect answer while a guest %s', async (_, source, place) => {
  const client = new Client();
  await client.prepare(source, { launch: { hasTerminal: true } });
  await client.ask('configurationDone');
  await vi.waitUntil(() => client.terminal !== '', 60_000);
  await setTimeout(20);
  expect(await client.go('pause')).toMatch(place);
  await client.ask('continue');
  await client.ask('disconnect');
  await vi.waitUntil(() => client.closed, 60_000);
});

test('Restart compiles again, and keeps the breakpoints', async () => {
  const client = await debug('x = 1;\ngetpid();\n', { lines: [{ line: 2, hitCondition: '1' }] });
  client.write('test.guest', 'x = 2;\ngetpid();\n');
  expect(await client.go('restart')).toBe('breakpoint in 2 at main test.guest:2');
  expect(await client.value('x')).toBe('2');
  expect(client.bodies('continued')).toMatchObject([{ allThreadsContinued: true }]);
  expect(client.bodies('terminated')).toEqual([]);
});

test('without debugging nothing stops', async () => {
  const client = await debug('#pragma break "exit"\nputs("x");\nabort();\n', {
    lines: [2],
    launch: { noDebug: true, stopOnEntry: true },
  });
  expect(client.first).toBe('exit 134');
});

test('disks are saved when the run ends, and not when it is stopped', async () => {
  const launch = { disks: [{ unit: 1, fs: 's5', blocks: 200, mount: '/mnt' }], save: { 1: 'out.img' } };
  const stopped = await debug('mkdir("/mnt/d", 0755);\n', { launch, lines: [1] });
  await stopped.ask('disconnect');
  expect(existsSync(join(stopped.folder, 'out.img'))).toBe(false);

  const ended = await debug('mkdir("/mnt/d", 0755);\n', { launch });
  const disks = [{ unit: 1, image: 'out.img', mount: '/mnt' }];
  expect((await debug('exit(chdir("/mnt/d") + 5);\n', { launch: { disks, cwd: ended.folder } })).first).toBe('exit 5');
});

test('a file is known under any of its names', async () => {
  const client = new Client();
  await client.prepare('getpid();\n', { name: 'real/año 1.guest' });
  symlinkSync(join(client.folder, 'real'), join(client.folder, 'link'));
  client.program = join(client.folder, 'link', 'año 1.guest');
  expect(await client.breakAt(1)).toMatchObject([{ verified: true }]);
  expect(await client.go('configurationDone')).toBe('breakpoint in 2 at main año 1.guest:1');
});

test('a request that is unknown, malformed or untimely fails in words, and the session goes on', async () => {
  const client = await debug('getpid();\n', { lines: [1] });
  await expect(client.ask('attach')).rejects.toThrow('Bachpoint has no attach request');
  await expect(client.ask('setBreakpoints')).rejects.toThrow('the setBreakpoints request could not be carried out');
  await expect(client.ask('next', { threadId: 77 })).rejects.toThrow('there is no process 77');
  expect(await client.go('continue')).toBe('exit 0');
  await expect(client.ask('stepBack', { threadId: 2 })).rejects.toThrow('the run is over');
});
