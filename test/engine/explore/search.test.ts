import { expect, test } from 'vitest';
import { ROUTINES } from '../../../src/engine/catalogue';
import { linesWithout, SAFEGUARDS } from '../../../src/kernel/observe/safeguards';
import { example, printed, searched, subjectOf } from './subject';

const WRITERS = `process A { write(1, "a", 1); write(1, "b", 1); _exit(0); } write(1, "1", 1); write(1, "2", 1); _exit(0);`;
const INTERLEAVINGS = ['12ab', '1a2b', '1ab2', 'a12b', 'a1b2', 'ab12'];

test('a complete search lists every interleaving', async () => {
  const report = searched(await subjectOf(WRITERS));
  expect(report).toMatchObject({ search: 'complete', findings: [], randomRuns: 0 });
  expect(printed(report)).toEqual(INTERLEAVINGS);
});

test.each([
  `int ends[2]; pipe(ends); char got[3] = "";
   if (fork() == 0) { getpid(); write(ends[1], "x", 1); write(1, "a", 1); _exit(0); }
   write(ends[1], "y", 1); read(ends[0], got, 2); write(1, got, strlen(got)); _exit(0);`,
  `pid = fork(); if (pid == 0) { getuid(); write(1, "a", 1); write(1, "b", 1); _exit(0); }
   write(1, "1", 1); kill(pid, SIGKILL); write(1, "2", 1); _exit(0);`,
  `fd = creat("f", 0644); if (fork() == 0) { lseek(fd, 1, SEEK_CUR); write(1, "a", 1); _exit(0); }
   write(1, "1", 1); getpid(); write(1, lseek(fd, 0, SEEK_CUR) ? "Y" : "N", 1); _exit(0);`,
])('pruning loses no outcome of brute force: %#', async (source) => {
  const subject = await subjectOf(source);
  const [pruned, brute] = [searched(subject), searched(subject, { bruteForce: true })];
  expect([pruned.search, brute.search]).toEqual(['complete', 'complete']);
  expect(printed(pruned)).toEqual(printed(brute));
  expect(pruned.outputs.length).toBeGreaterThan(2);
  expect(pruned.runs).toBeLessThan(brute.runs);
});

test('it says how far it got', async () => {
  const subject = await subjectOf(WRITERS);
  const bounded = searched(subject, { preemptions: 1 });
  expect(bounded).toMatchObject({ search: 'bounded', preemptions: 1 });
  expect(printed(bounded)).toEqual(['12ab', '1ab2', 'ab12']);
  expect(searched(subject, { maxRuns: 2 })).toMatchObject({ search: 'cut-short', preemptions: 0, runs: 2 });
});

test('the shards together make the whole search', async () => {
  const subject = await subjectOf(WRITERS);
  const shards = [1, 2].map((index) => printed(searched(subject, { shard: { index, count: 2 } })));
  expect([...new Set(shards.flat())].sort()).toEqual(INTERLEAVINGS);
  expect(shards[0]).not.toEqual(shards[1]);
});

test('the random runs repeat with their seed', async () => {
  const subject = await subjectOf(`process A { write(1, "a", 1); } process B { write(1, "b", 1); } write(1, "c", 1);`);
  const report = searched(subject, { maxRuns: 40, seed: 7 });
  expect(report.randomRuns).toBe(4);
  expect(searched(subject, { maxRuns: 40, seed: 7 })).toEqual(report);
});

test('a process that polls or spins starves nobody, and one that never ends is given up', async () => {
  const polling = `process A { close(creat("go", 0644)); } while (access("go", F_OK) < 0) {} puts("seen");`;
  const spinning = `volatile int rung; void ring(int n) { rung = 1; } signal(SIGALRM, ring); ualarm(15000, 0);
    while (!rung) {} puts("seen");`;
  for (const source of [polling, spinning]) {
    expect(printed(searched(await subjectOf(source), { maxRuns: 3 }))).toEqual(['seen\n']);
  }
  expect(searched(await subjectOf('for (;;) getppid();'))).toMatchObject({ search: 'cut-short', endlessRuns: 1 });
});

test.each([
  ['lost-update', 'LOCKED', 'assertion', 'test.guest:12 is preempted before it calls pwrite'],
  ['lost-wakeup', 'ATOMIC', 'deadlock', 'is preempted before it calls pause, and process 3 (waker) runs'],
  ['three-philosophers', 'ORDERED', 'deadlock', 'is preempted before it calls read'],
])('%s is found, and cleared with -D %s', async (name, correction, kind, turn) => {
  const preemptions = name === 'three-philosophers' ? 2 : 1;
  const { findings } = searched(await subjectOf(example(name)), { preemptions, maxRuns: 300 });
  expect(findings.map((finding) => finding.kind)).toEqual([kind]);
  expect(findings[0].story.join('\n')).toContain(turn);
  const corrected = await subjectOf(example(name), { defines: [correction] });
  expect(searched(corrected, { preemptions: 1 })).toMatchObject({ search: 'bounded', findings: [] });
});

test("a child's fault is a failure, though the first process exits with 0", async () => {
  const { findings } = searched(await subjectOf('process A { *(int *)0 = 1; }'));
  expect(findings).toMatchObject([{ kind: 'signal', text: expect.stringMatching(/process 3 \(A\).*SIGSEGV/) }]);
});

test.each([
  ['getblk-search', 'invariant', 'A block is in one buffer at most'],
  ['ialloc-check', 'damage', 'a link count of 1, and 2 names'],
  ['link-unlock', 'deadlock', 'waits for the lock on inode'],
  ['rmdir-lock', 'damage', 'is in no directory'],
])('without %s the kernel fails, and with it not', async (without, kind, text) => {
  const source = example(`without-${without}`);
  const { findings } = searched(await subjectOf(source, { machine: { without } }), { maxRuns: 300 });
  expect(findings).toMatchObject([{ kind, text: expect.stringContaining(text) }]);
  // Any missing safeguard turns fsck on, and this one matters only in a crash.
  const restored = await subjectOf(source, { machine: { without: 'creat-order' } });
  expect(searched(restored, { maxRuns: 40 }).findings).toEqual([]);
});

test.each(Object.entries(SAFEGUARDS))('%s is struck through in its listings', (without, { routines, words }) => {
  const struck = ROUTINES.flatMap((routine) => linesWithout(routine, without)).filter((line) =>
    line.includes('\u0336'),
  );
  expect(struck.map((line) => line.replaceAll('\u0336', ''))).toEqual(
    routines.map(() => expect.stringContaining(words)),
  );
});

test('it stops at the first schedule that reaches a situation', async () => {
  const source = example('without-ialloc-check');
  const report = searched(await subjectOf(source, { until: 'ialloc.race' }));
  expect(report).toMatchObject({ search: 'reached', findings: [{ kind: 'reached' }] });
  const never = await subjectOf(source, { until: 'ialloc.race if ino == 1' });
  expect(searched(never, { maxRuns: report.runs + 10 }).findings).toEqual([]);
});
