// Programs that never end, long work and many restarts, under the adapter.
import { existsSync, readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test } from 'vitest';
import { nodeHost } from '../../src/adapter/node-host';
import { Session } from '../../src/adapter/session';
import { library } from '../support/guest';
import { Client } from './client';

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** A client, and the session that serves it. */
function served(pacing = {}) {
  let session;
  const client = new Client((requests, replies) => {
    const host = nodeHost(library, replies, () => {});
    session = new Session({ ...host, pacing: { ...host.pacing, ...pacing } });
    session.start(requests, replies);
  });
  onTestFinished(() => session.shutdown());
  return { client, session };
}

test.each([
  ['a loop', 'for (;;);'],
  ['forks', 'for (;;) fork();'],
  ['allocation', 'for (;;) malloc(100);'],
  ['output', 'for (;;) puts("y");'],
  ['a pipe', 'system("yes | cat > /dev/null");'],
  ['signals', 'void again(int signal) { raise(signal); } signal(SIGUSR1, again); raise(SIGUSR1);'],
  ['a timer', 'signal(SIGALRM, SIG_IGN); setitimer(0, &(struct itimerval){{0, 1}, {0, 1}}, 0); sleep(100000000);'],
  ['directories', 'for (;;) { mkdir("d", 0755); chdir("d"); }'],
  ['disk writes', 'for (fd = creat("f", 0644);;) write(fd, "0123456789", 10);'],
  ['long reads', 'p = malloc(8 << 20); for (fd = open("/dev/zero", O_RDONLY);;) read(fd, p, 8 << 20);'],
])('without end, %s can be paused and left', async (_, script) => {
  const client = new Client();
  await client.prepare(script);
  await client.ask('configurationDone');
  for (let turn = 0; turn < 8; turn++) await nextTurn();
  expect(await client.go('pause')).toMatch(/^pause in/);
  await client.ask('continue', { threadId: client.stop.threadId });
  await client.ask('disconnect');
  while (!client.closed) await nextTurn();
  expect(client.bodies('exited')).toEqual([]);
});

test('a large source and a long way back show progress, which ends', async () => {
  // Each look at the clock finds it later, so that all work is long.
  let time = 0;
  const { client } = served({ now: () => (time += 20) });
  const program = client.write('a.guest', `/*${' '.repeat(300_000)}*/ for (int i = 0; i < 3e6; i++);\nsync();`);
  await client.ask('initialize', { adapterID: 'bachpoint', supportsProgressReporting: true });
  await client.ask('launch', { program });
  await client.breakOn('sync');
  await client.go('configurationDone');
  await client.go('reverseContinue');
  const started = client.bodies('progressStart');
  expect(started.map(({ message }) => message.replace(/\d+/, 'N'))).toEqual([
    'compiling a.guest',
    'replaying the run: step N',
  ]);
  expect(client.bodies('progressEnd').map(({ progressId }) => progressId)).toEqual(
    started.map(({ progressId }) => progressId),
  );
});

test('fifty restarts keep no machine, program, file or timer of an earlier run', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { client, session } = served();
  await client.prepare('#pragma disk unit=1 image="lab.img"\n#pragma break "getblk"\nbread(1, 0);\nsleep(1000);', {
    files: { 'lab.img': 'x'.repeat(4096) },
    launch: { machine: { clock: 'real' } },
    lines: [4],
  });
  await client.go('configurationDone');
  const held = () => ({
    files: existsSync('/proc/self/fd') && readdirSync('/proc/self/fd').length,
    timers: process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
  });
  const before = held();
  const earlier = [];
  function noteRun() {
    const { kernel, plan } = session.run.debug.machine;
    earlier.push(...[kernel, plan, ...plan.programs.values()].map((each) => new WeakRef(each)));
  }
  for (let restarts = 0; restarts < 50; restarts++) {
    await client.variables();
    await client.ask('bachpoint/views', { tables: ['buffers', 'processes'] });
    await client.ask('bachpoint/diagram', { name: 'timeline' });
    // Every other run is given up while it waits out its sleep.
    if (restarts % 2) await client.go('continue').then(() => client.ask('continue'));
    for (let turn = 0; turn < 3; turn++) await nextTurn();
    noteRun();
    expect(await client.go('restart')).toMatch(/getblk/);
  }
  await nextTurn();
  collect();
  expect(earlier.filter((each) => each.deref()).length).toBe(0);
  expect(held().files).toBeLessThanOrEqual(before.files);
  expect(held().timers).toBeLessThanOrEqual(before.timers + 1);
});

test('a huge table is cut short in its view, is not drawn, and is whole in bachpoint/state', async () => {
  const client = new Client();
  const script =
    '#pragma machine buffers=8000\nwhile (dup(0) >= 0);\nfor (int i = 0; i < 20; i++) if (!fork()) pause();\nsync();';
  await client.prepare(script, { on: ['sync'] });
  await client.go('configurationDone');
  const { files } = (await client.ask('bachpoint/views', { tables: ['files'] })).views;
  expect([files.length, files[0].children.length]).toEqual([21, 1024]);
  expect(files[20].children).toMatchObject([{ label: 'and 1024 more' }]);
  await expect(client.ask('bachpoint/diagram', { name: 'buffers' })).rejects.toThrow('too much to draw');
  expect(await client.rows('buffers')).toHaveLength(8000);
});
