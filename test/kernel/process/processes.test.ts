import { describe, expect, test } from 'vitest';
import { planOf, rowsOf, runGuest, runPlan, withSettings } from '../../support/guest';

describe('scheduling', () => {
  const RACE = `
    void say(char *text) { for (int i = 0; i < 3; i++) write(1, text, 1); }
    process A { say("a"); }
    process B { say("b"); }
    say("p");`;

  test('seed 0 runs the parent first, then the children in order', async () => {
    expect((await runGuest(RACE)).stdout).toBe('pppaaabbb');
  });

  test('other seeds give other orders, and each gives the same again, watched or not', async () => {
    const plan = await planOf(RACE);
    const outputs = (options) =>
      [1, 2, 3, 4, 5, 6].map((seed) => runPlan(withSettings(plan, { seed }), options).stdout);
    expect(new Set(outputs({})).size).toBeGreaterThan(3);
    expect(outputs({ unwatched: true })).toEqual(outputs({}));
  });

  test('a process that never sleeps loses the processor when its slice ends', async () => {
    const { stdout } = await runGuest(
      'child = fork(); if (!child) for (;;); usleep(1); kill(child, SIGKILL); puts("ran");',
    );
    expect(stdout).toBe('ran\n');
  });

  test('sleepers wake in the order of their timers, in virtual time', async () => {
    const { stdout } = await runGuest(`
      start = time(NULL);
      process A { sleep(3600); puts("A"); }
      process B { sleep(60); puts("B"); }
      while (wait(NULL) > 0);
      printf("%ld", time(NULL) - start);`);
    expect(stdout).toBe('B\nA\n3600');
  });
});

describe('the end of a run', () => {
  const orphan = (body) => `int main() { if (fork() == 0) { ${body} } return 7; }`;

  test("others run on after the first process, whose status is the run's", async () => {
    const { stdout, status, seen } = await runGuest(orphan('sleep(5); printf("%d", getppid());'));
    expect([stdout, status, seen('terminate.orphans').length]).toEqual(['1', 7, 1]);
  });

  test.each([
    ['a long sleep', 'sleep(61); puts("late");', {}],
    ['an endless loop', 'for (;;);', { linger: 0 }],
    ['a sleep for good', 'int ends[2]; pipe(ends); read(ends[0], ends, 1);', {}],
  ])('it does not wait for %s', async (_, body, machine) => {
    expect(await runGuest(orphan(body), { machine })).toMatchObject({ stdout: '', status: 7 });
  });

  test('a deadlock says who waits for what, and who holds it', async () => {
    const { status, ending } = await runGuest(`
      int ends[2];
      process A { bread(0, 1); sleep(1); bread(0, 2); }
      process B { bread(0, 2); sleep(1); bread(0, 1); }
      pipe(ends);
      read(ends[0], ends, 1);`);
    expect(status).toBe(124);
    expect(ending.sleepers).toEqual([
      'process 2 (test) waits for data in pipe 1, whose write end is held by process 2 (test) itself',
      'process 3 (A) waits for the buffer of block 2 of device 0, held by process 4 (B)',
      'process 4 (B) waits for the buffer of block 1 of device 0, held by process 3 (A)',
    ]);
  });

  test('a deadlock in the middle of a system call is undone, and the disk left clean', async () => {
    const { ending } = await runGuest(`#pragma machine buffers=1
      bread(0, 1);
      process A { mkdir("d", 0755); }
      process B { mkdir("e", 0755); }`);
    expect(ending.sleepers.slice(1)).toEqual([
      'process 3 (A) waits for any free buffer, held by process 2 (test)',
      expect.stringMatching(
        /^process 4 \(B\) waits for the lock on inode \d+ of device 0 \(\/home\/user\), held by process 3 \(A\)$/,
      ),
    ]);
  });
});

test('the process table names each process and what it waits for', async () => {
  let rows;
  await runGuest('bread(0, 9); process A { bread(0, 9); } process Z {} sleep(1); getpid(); brelse(0, 9);', {
    onEvent: (event, machine) => event.algorithm === 'getpid' && (rows = rowsOf(machine, 'processes')),
  });
  expect(rows.filter(({ pid }) => pid < 30000)).toMatchObject([
    { pid: 1, ppid: 0, name: 'init', state: 'sleeping' },
    { pid: 2, ppid: 1, name: 'test', state: 'running', waitingFor: null },
    { pid: 3, ppid: 2, name: 'A', state: 'sleeping', waitingFor: 'the buffer of block 9 of device 0' },
    { pid: 4, ppid: 2, name: 'Z', state: 'zombie' },
  ]);
});

test('a full process table gives EAGAIN', async () => {
  const { stdout } = await runGuest(`#pragma machine processes=8
    int child; while ((child = fork()) > 0);
    if (child == 0) _exit(0);
    printf("%m"); process Late {}`);
  expect(stdout).toBe('Resource temporarily unavailable');
});

describe('faults name their line and their reason', () => {
  test.each([
    ['*(int *)0 = 1;', 139, 'SIGSEGV: null pointer: write to address 0x0'],
    ['x = *(int *)0x123456789a;', 139, 'SIGSEGV: wild pointer: read of address 0x123456789a'],
    ['char *text = "fixed"; text[0] = 0;', 139, 'which is read-only'],
    ['((void (*)(void))0)();', 139, 'null pointer: jump to address 0x0'],
    ['int deep(int n) { return deep(n + 1) + 1; } deep(0);', 139, 'stack overflow'],
    ['x = strlen(getenv("ABSENT"));', 139, '(in strlen)'],
    ['zero = 0; x = 1 / zero;', 136, 'SIGFPE: integer division by zero'],
    ['p = malloc(8); free(p); free(p);', 134, 'SIGABRT'],
  ])('%s', async (statement, status, reason) => {
    const run = await runGuest(`\n${statement}`, { noEvents: true });
    expect(run.status).toBe(status);
    expect(run.notices).toEqual([expect.stringMatching(/^test.guest:2:\d+: process 2 \(test\) got /)]);
    expect(run.notices[0]).toContain(reason);
  });
});

describe('memory', () => {
  test('fork shares pages until one side writes', async () => {
    const { stdout, seen } = await runGuest(`
      char *heap = malloc(100000); heap[50000] = 1;
      process B { heap[50000] = 2; }
      wait(NULL); heap[50000] += 10; printf("%d", heap[50000]);`);
    expect(stdout).toBe('11');
    for (const situation of ['vfault.demand-zero', 'pfault.copy-on-write', 'pfault.last-sharer'])
      expect(seen(situation)).not.toEqual([]);
  });

  test('malloc fails when memory could not hold the heap', async () => {
    const { stdout, status } = await runGuest('#pragma machine memory=256 swap=0\nprintf("%p", malloc(2 << 20));');
    expect([stdout, status]).toEqual(['(nil)', 0]);
  });

  test('a process that touches more than there is, is killed', async () => {
    const { status, notices } = await runGuest(
      '#pragma machine memory=128 swap=0\nchar big[1 << 20]; memset(big, 1, sizeof big);',
    );
    expect([status, notices]).toEqual([137, [expect.stringContaining('out of memory')]]);
  });
});

test('a call that does not exist fails by its number', async () => {
  const { stdout, notices } = await runGuest('printf("%ld %m", syscall(999));');
  expect([stdout, notices]).toEqual([
    '-1 Function not implemented',
    [expect.stringContaining('no system call number 999')],
  ]);
});
