import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findPrograms, transcriptOf } from '../../../scripts/programs/catalogue';
import { InputLog, Machine } from '../../../src/engine';
import { pages } from '../../../src/engine/diagrams/pages';
import { drawingOf } from '../../../src/webview/diagrams';
import { planOf, rowsOf, runGuest, runPlan, runToEnd, withSettings } from '../../support/guest';

const MAP = '#define MAP(pages, flags, fd) ((char *)mmap(0, (pages) * 4096, PROT_READ | PROT_WRITE, flags, fd, 0))\n';

const swapping = findPrograms('calls').filter(({ name }) => /mapp|exec|fork-wait/.test(name));
test.each(swapping.map((program) => [program.name, program] as const))('%s, while it swaps', async (_, program) => {
  const [name] = program.sources;
  const read = (file) => readFileSync(join(program.folder, file));
  const plan = await planOf(read(name), { name, files: { 'show.h': read('show.h') }, machine: { memory: 20 } });
  const run = runPlan(plan, { noEvents: true });
  expect(transcriptOf(run)).toBe(readFileSync(program.expectedFile, 'utf8'));
  expect(run.machine.kernel.pager.swap.moved.writing).toBeGreaterThan(0);
});

const CROWD = `${MAP}
  fd = open("f", O_RDWR | O_CREAT, 0644); ftruncate(fd, 12 * 4096);
  char *own = MAP(12, MAP_PRIVATE | MAP_ANON, -1), *both = MAP(12, MAP_SHARED | MAP_ANON, -1), *file = MAP(12, MAP_SHARED, fd);
  for (int page = 0; page < 12; page++) own[page * 4096] = page;
  for (int child = 0; child < 6; child++) process Worker {
    for (int round = 0; round < 2; round++) {
      for (int at = 0; at < 12 * 4096; at += 4096) both[at + child] += own[at], file[at + child] += own[at] += round;
      usleep(900000);
    }
  }
  while (wait(NULL) > 0) {}
  int sums[3] = {0};
  for (int at = 0; at < 12 * 4096; at++) sums[0] += own[at], sums[1] += both[at], sums[2] += file[at];
  printf("%d %d %d", sums[0], sums[1], sums[2]);`;

test('processes that thrash over shared pages all get the right answer', async () => {
  const plan = await planOf(CROWD, { machine: { memory: 16, swap: 200 } });
  for (const seed of [0, 1, 2, 3]) {
    expect(runPlan(withSettings(plan, { seed }), { noEvents: true }).stdout).toBe('66 792 864');
  }
});

test('a snapshot of a machine that has swapped goes on as the original does', async () => {
  const surroundings = () => ({ input: new InputLog(), write() {}, notify: expect.unreachable });
  const booted = Machine.boot(await planOf(CROWD, { machine: { memory: 16 } }), expect.unreachable);
  const machine = Machine.restore(booted, surroundings());
  const snapshots = [];
  while (machine.run(300).kind !== 'ended')
    if (machine.atRest && machine.time > snapshots.length * 700_000) snapshots.push(machine.snapshot());
  expect(snapshots.length).toBeGreaterThan(2);
  for (const snapshot of snapshots) {
    const again = Machine.restore(snapshot, surroundings());
    runToEnd(again);
    expect([again.step, again.time]).toEqual([machine.step, machine.time]);
  }
});

test('the debugger sees pages that are swapped or still in their file, and the table counts them', async () => {
  let seen;
  await runGuest(
    `${MAP}fd = open("f", O_RDWR | O_CREAT, 0644); pwrite(fd, "file", 4, 20480);
    char *file = MAP(6, MAP_PRIVATE, fd), *own = MAP(60, MAP_PRIVATE | MAP_ANON, -1);
    memset(own, 's', 60 * 4096); getppid();`,
    {
      machine: { memory: 24 },
      onEvent({ algorithm }, machine) {
        if (algorithm !== 'getppid') return;
        const [own, file] = rowsOf(machine, 'regions').filter(({ kind }) => kind === 'mapping');
        const text = (address) => Buffer.from(machine.kernel.processes.get(2).space.peek(address, 4)).toString();
        seen = [text(own.start), text(file.start + 20480), own.swapped > 35, own.swapped + own.resident, file.resident];
      },
    },
  );
  expect(seen).toEqual(['ssss', 'file', true, 60, 0]);
});

test('when memory and swap run out, the largest process is killed', async () => {
  const { stdout, notices } = await runGuest(
    `char big[1 << 20]; int status;
    printf("%p ", malloc(1 << 20));
    for (int i = 0; i < 3; i++) process Hog { memset(big, 1, sizeof big); }
    while (wait(&status) > 0) printf("%d ", status);`,
    { machine: { memory: 32, swap: 64 }, noEvents: true },
  );
  expect(stdout).toBe('(nil) 9 9 9 ');
  expect(notices).toEqual(Array(3).fill(expect.stringMatching(/Hog.*out of memory/)));
});

test('a program is paged in from its file, which cannot be written meanwhile', async () => {
  const { stdout, seen } = await runGuest(`
    process Sleeper { execl("/bin/sleep", "sleep", "5", NULL); }
    sleep(2); printf("%d %m, ", open("/bin/sleep", O_WRONLY));
    wait(NULL); open("/bin/sleep", O_WRONLY); execl("/bin/sleep", "sleep", "0", NULL); printf("%m");`);
  expect(stdout).toBe('-1 Text file busy, Text file busy');
  expect(seen('vfault.demand-fill')).not.toEqual([]);
});

test('a store into a hole on a full disk is SIGBUS', async () => {
  const { status, notices } = await runGuest(
    `#pragma disk unit=1 fs=s5 blocks=100 mount=/mnt\n${MAP}
    fd = open("/mnt/f", O_RDWR | O_CREAT, 0644); ftruncate(fd, 50 * 4096); memset(MAP(50, MAP_SHARED, fd), 1, 50 * 4096);`,
    { noEvents: true },
  );
  expect([status, notices.at(-1)]).toEqual([135, expect.stringContaining('can get no block')]);
});

test('locked pages are not stolen, and the stack grows', async () => {
  const { stdout, seen } = await runGuest(
    `${MAP}int deep(int depth) { char frame[4000]; return depth && 1 + deep(depth - 1); }
    unsigned char in_core[1];
    char *kept = MAP(1, MAP_PRIVATE | MAP_ANON, -1);
    printf("%d ", mlockall(MCL_CURRENT | MCL_FUTURE)); munlockall(); mlock(kept, 1); deep(300);
    mincore(kept, 1, in_core); printf("%d %d %m", in_core[0], mlockall(MCL_CURRENT));`,
    { machine: { memory: 128 } },
  );
  expect(stdout).toBe('0 1 -1 Resource temporarily unavailable');
  expect(seen('vfault.stack-growth')).not.toEqual([]);
});

test('with buffers=auto, the cache grows into free memory and gives it back', async () => {
  const sizes = [];
  await runGuest(
    'char big[1 << 20]; write(creat("f", 0644), big, 1024); fd = creat("g", 0644); ' +
      'for (int i = 0; i < 100; i++) write(fd, big, 1024); getppid(); memset(big, 1, sizeof big); getppid();',
    {
      machine: { memory: 128, buffers: 'auto' },
      onEvent: ({ algorithm }, { kernel }) => algorithm === 'getppid' && sizes.push(kernel.cache.buffers.length),
    },
  );
  expect([sizes[0] > 100, sizes[1]]).toEqual([true, 32]);
});

test('the diagram and /proc show a mapping as it is', async () => {
  let model;
  const { stdout } = await runGuest(
    `${MAP}char text[2000]; fd = open("f", O_RDWR | O_CREAT, 0644); ftruncate(fd, 8192);
    MAP(2, MAP_SHARED, fd)[0] = 1; getppid();
    write(1, text, read(open("/proc/self/maps", O_RDONLY), text, sizeof text));
    write(1, text, read(open("/proc/swaps", O_RDONLY), text, sizeof text));`,
    {
      onEvent: ({ algorithm }, { kernel }) =>
        algorithm === 'getppid' && (model = pages.model({ kernel, frames: [] }, {})),
    },
  );
  expect(stdout).toMatch(/ rw-s 00000000 \S+ \d+ +\/home\/user\/f\n[^]*partition\t65536\t\t0\t/);
  const explanations = drawingOf('pages')
    .draw(model, 600, {})
    .items.flatMap((item) => item.explanation ?? []);
  const mapping = explanations.indexOf('/home/user/f');
  expect(explanations.slice(mapping + 2, mapping + 5).join()).toMatch(/: shared,It is in frame \d+.,\w+: not present/);
});
