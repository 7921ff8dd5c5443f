import { expect, test } from 'vitest';
import { ROUTINES } from '../../../src/engine/catalogue';
import { Labourer } from '../../../src/engine/explore';
import { linesWithout, SAFEGUARDS } from '../../../src/kernel/observe/safeguards';
import { ALONE, example, printed, searched, storyOf, subjectOf } from './subject';

const WRITERS = `process A { write(1, "a", 1); write(1, "b", 1); _exit(0); } write(1, "1", 1); write(1, "2", 1); _exit(0);`;
const INTERLEAVINGS = ['12ab', '1a2b', '1ab2', 'a12b', 'a1b2', 'ab12'];
const THREE = `process A { write(1, "a", 1); } process B { write(1, "b", 1); } process C {} write(1, "c", 1);`;
const SHARED = 'volatile int *m = mmap(0, 8, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);';

test('a complete search lists every interleaving', async () => {
  const report = await searched(await subjectOf(WRITERS));
  expect(report).toMatchObject({ search: 'complete', findings: [], randomRuns: 0 });
  expect(printed(report)).toEqual(INTERLEAVINGS);
});

test('it says how far it got', async () => {
  const subject = await subjectOf(WRITERS);
  const bounded = await searched(subject, { preemptions: 1 });
  expect(bounded).toMatchObject({ search: 'bounded', preemptions: 1 });
  expect(printed(bounded)).toEqual(['12ab', '1ab2', 'ab12']);
  expect(await searched(subject, { maxRuns: 2 })).toMatchObject({ search: 'cut-short', preemptions: 0, runs: 2 });
  const cancelled = await searched(subject, {}, { helpers: [], pause: async ({ runs }) => runs < 3 });
  expect(cancelled).toMatchObject({ search: 'cut-short', runs: 3 });
});

test('the shards together make the whole search', async () => {
  const subject = await subjectOf(WRITERS);
  const shardOf = async (index) => printed(await searched(subject, { shard: { index, count: 2 } }));
  const shards = [await shardOf(1), await shardOf(2)];
  expect([...new Set(shards.flat())].sort()).toEqual(INTERLEAVINGS);
  expect(shards[0]).not.toEqual(shards[1]);
});

test('the report is the same with helpers, be they quick, slow or dead', async () => {
  const subject = await subjectOf(THREE);
  const consigned = [0, 0, 0];
  const helpers = [1, 9, Infinity].map((delay, index) => {
    const labourer = new Labourer(subject);
    async function perform(consignment) {
      consigned[index]++;
      if (delay === Infinity) return undefined;
      for (let turns = 0; turns < delay; turns++) await Promise.resolve();
      return structuredClone(labourer.performAll(structuredClone(consignment)));
    }
    return { isReady: true, perform };
  });
  const report = await searched(subject, { maxRuns: 120 });
  expect(report.randomRuns).toBe(24);
  expect(await searched(subject, { maxRuns: 120 }, { ...ALONE, helpers })).toEqual(report);
  expect(consigned).not.toContain(0);
});

test('a process that polls or spins starves nobody, and one that never ends is given up', async () => {
  const polling = `process A { close(creat("go", 0644)); } while (access("go", F_OK) < 0) {} puts("seen");`;
  const spinning = `volatile int rung; void ring(int n) { rung = 1; } signal(SIGALRM, ring); ualarm(15000, 0);
    while (!rung) {} puts("seen");`;
  const outwaiting = `${SHARED} process A { sleep(9); *m = 1; } while (!*m) sched_yield(); puts("seen");`;
  for (const source of [polling, spinning, outwaiting]) {
    expect(printed(await searched(await subjectOf(source), { maxRuns: 3 }))).toEqual(['seen\n']);
  }
  const endless = { text: 'process 2 (test) at test.guest:1 has still not ended' };
  expect(await searched(await subjectOf('for (;;) getppid();'))).toMatchObject({
    search: 'cut-short',
    findings: [],
    endless,
  });
});

test('a short sleep orders nothing, and a long one does', async () => {
  const after = async (sleep) =>
    printed(await searched(await subjectOf(`process A { write(1, "a", 1); } ${sleep}; write(1, "b", 1);`)));
  expect(await after('usleep(1000)')).toEqual(['ab', 'ba']);
  expect(await after('sleep(1)')).toEqual(['ab']);
});

test('datagrams that are held up come in either order', async () => {
  const source = `struct sockaddr_in name = {AF_INET, htons(9), {htonl(INADDR_LOOPBACK)}}; s = socket(AF_INET, SOCK_DGRAM, 0);
    bind(s, (void *)&name, sizeof name); connect(s, (void *)&name, sizeof name); send(s, "a", 1, 0); send(s, "b", 1, 0);
    char got[3] = ""; recv(s, got, 1, 0); recv(s, got + 1, 1, 0); write(1, got, 2);`;
  const report = await searched(await subjectOf(source, { machine: { datagramReorder: 100 } }), { preemptions: 0 });
  expect(printed(report)).toEqual(['ab', 'ba']);
});

test('every run reads the same input', async () => {
  const source = 'char c; process A { read(0, &c, 1); write(1, &c, 1); } read(0, &c, 1); write(1, &c, 1);';
  expect(printed(await searched(await subjectOf(source, { input: Buffer.from('xy') })))).toEqual(['xy', 'yx']);
});

test.each([
  ['lost-update', 'LOCKED', 'assertion', 1, /12 process \d \(.\) is preempted before it calls pwrite/],
  ['shared-counter', 'LOCKED', 'assertion', 1, /15 process 2 \(test\) is preempted before it writes shared memory/],
  ['peterson', 'TURN', 'deadlock', 1, /16 process 3 \(A\) spins, and process 2/],
  ['lost-wakeup', 'ATOMIC', 'deadlock', 1, /is preempted before it calls sigprocmask, and process 3 \(waker\) runs/],
  ['three-philosophers', 'ORDERED', 'deadlock', 1, /is preempted before it calls read/],
])('%s is found, and cleared with -D %s', async (name, correction, kind, preemptions, turn) => {
  const { findings } = await searched(await subjectOf(example(name)), { preemptions });
  expect(findings).toMatchObject([{ kind, preemptions }]);
  expect(storyOf(findings[0])).toMatch(turn);
  const corrected = await searched(await subjectOf(example(name), { defines: [correction] }), { preemptions });
  expect(corrected).toMatchObject({ search: 'bounded', findings: [] });
});

test("a child's fault is a failure, though the first process exits with 0", async () => {
  const { findings } = await searched(await subjectOf('process A { *(int *)0 = 1; }'));
  expect(findings).toMatchObject([{ kind: 'signal', text: expect.stringMatching(/process 3 \(A\).*SIGSEGV/) }]);
});

test.each([
  ['getblk-search', 'invariant', 'A block is in one buffer at most', 250],
  ['ialloc-check', 'damage', 'a link count of 1, and 2 names', 20],
  ['link-unlock', 'deadlock', 'waits for the lock on inode', 20],
  ['rmdir-lock', 'damage', 'is in no directory', 20],
])('without %s the kernel fails, and with it not', async (without, kind, text, maxRuns) => {
  const source = example(`without-${without}`);
  const { findings } = await searched(await subjectOf(source, { machine: { without } }), { maxRuns });
  expect(findings).toMatchObject([{ kind, text: expect.stringContaining(text) }]);
  // Any missing safeguard turns fsck on, and this one matters only in a crash.
  const machine = kind === 'damage' ? { without: 'creat-order' } : {};
  expect((await searched(await subjectOf(source, { machine }), { maxRuns })).findings).toEqual([]);
});

test.each(Object.entries(SAFEGUARDS))('%s is struck through in its listings', (without, { routines, words }) => {
  const lines = ROUTINES.flatMap((routine) => linesWithout(routine, without));
  expect(lines.flatMap((line) => line.match(/~~.*~~/) ?? [])).toEqual(routines.map(() => `~~${words}~~`));
});

test('it stops at the first schedule that reaches a situation', async () => {
  const source = example('without-ialloc-check');
  const report = await searched(await subjectOf(source, { until: 'ialloc.race' }));
  expect(report).toMatchObject({ search: 'reached', findings: [{ kind: 'reached' }] });
  const never = await subjectOf(source, { until: 'ialloc.race if ino == 1' });
  expect((await searched(never, { maxRuns: report.runs + 10 })).findings).toEqual([]);
});
