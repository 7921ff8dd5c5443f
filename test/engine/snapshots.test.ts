// A machine restored from a snapshot goes on exactly as the original does.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { eventOf, InputLog, Machine } from '../../src/engine';
import { TABLES } from '../../src/engine/catalogue';
import { coverage } from '../support/coverage';
import { planOf, rowsOf } from '../support/guest';

const BUSY = `
  #pragma machine buffers=4
  #pragma disk unit=1 fs=s5 blocks=200 mount=/mnt
  int ends[2];
  char big[70000], line[40];
  pipe(ends);
  process Writer { close(ends[0]); memset(big, 'w', sizeof big); write(ends[1], big, sizeof big); }
  process Reader {
    close(ends[1]);
    int fd = creat("/mnt/copy", 0644);
    for (long count; (count = read(ends[0], big, 30000)) > 0; usleep(3000)) write(fd, big, count / 20);
  }
  close(ends[0]); close(ends[1]);
  process Sleeper { for (int i = 0; i < 3; i++) { usleep(20000); printf("%d %ld\\n", i, clock()); } }
  process Typist { while (fgets(line, sizeof line, stdin)) { line[strlen(line) - 1] = 0; mkdir(line, 0755); } }`;

const KEYS = ['one\r', 'tw', 'o\r', '\x04'];

/** Runs to the end, and tells all that can be seen of the run: marks, output, tables and disks. */
function follow(snapshot, input, budget, between = () => {}) {
  const story = [];
  const watcher = {
    reached: (frame) =>
      !story.push(JSON.stringify([frame.mark.label, eventOf(machine, frame)])) || coverage.reached(frame),
  };
  const write = (_, bytes) => story.push(Buffer.from(bytes).toString());
  const machine = Machine.restore(snapshot, { input, watcher, write, notify: expect.unreachable });
  for (let halt; (halt = machine.run(budget)).kind !== 'ended';) between(machine, halt, story);
  story.push(machine.ending, machine.step, machine.time, ...TABLES.map(({ name }) => rowsOf(machine, name)));
  expect(machine.shutDown()).toBeUndefined();
  const disk = new Uint8Array(machine.storageOf(1).size);
  machine.storageOf(1).read(0, disk);
  return [...story, createHash('sha256').update(disk).digest('hex')];
}

test.each([0, 1, 2])('with seed %i, from snapshots all through the run', async (seed) => {
  const booted = Machine.boot(await planOf(BUSY, { machine: { seed }, terminal: true }), expect.unreachable);
  const input = new InputLog();
  const keys = [...KEYS];
  const taken = [];
  const original = follow(booted, input, 300, (machine, halt, story) => {
    if (halt.kind === 'waiting' || (keys.length > 1 && machine.wantsInput)) input.give(Buffer.from(keys.shift()));
    const snapshot = machine.snapshot();
    if (snapshot) taken.push({ snapshot, told: story.length });
  });

  expect(keys).toEqual([]);
  expect(taken.length).toBeGreaterThan(20);
  const stride = Math.ceil(taken.length / 25);
  // Another budget, since where the run is cut must not matter either.
  for (const { snapshot, told } of taken.filter((_, index) => index % stride === 0)) {
    expect(follow(snapshot, input, 50_000)).toEqual(original.slice(told));
  }
  expect(follow(booted, input, 1_000_000)).toEqual(original);
});

test('a sleeper has the same stack in a restored machine', async () => {
  const booted = Machine.boot(
    await planOf('process B { sleep(5); } sleep(1); for (int i = 0; i < 9999; i++);'),
    expect.unreachable,
  );
  const surroundings = { input: new InputLog(), watcher: coverage, write() {}, notify() {} };
  const machine = Machine.restore(booted, surroundings);
  while (machine.time < 1_000_000 || !machine.atRest) machine.run(100);
  const stackOf = (frame) => (frame ? [`${frame.routine.name}@${frame.mark.label}`, ...stackOf(frame.caller)] : []);
  const restored = Machine.restore(machine.snapshot(), surroundings);
  expect(stackOf(restored.kernel.probe.innermost(3))).toEqual(['sleep@away', 'sleep@sleep']);
  expect(restored.step).toBe(machine.step);
});

test('a steady writer, which keeps bdflush waiting for the disk, does not keep snapshots from being taken', async () => {
  const writer = `#pragma disk unit=1 fs=s5 blocks=200 mount=/mnt
    static char block[1024]; fd = creat("/mnt/f", 0644);
    for (int i = 0; i < 2000; i++) pwrite(fd, block, 64, i % 900 * 64);`;
  const input = new InputLog();
  let taken;
  const original = follow(Machine.boot(await planOf(writer), expect.unreachable), input, 300, (machine, _, story) => {
    if (machine.kernel.writeBack.lastOfBatch && machine.atRest) taken = [machine.snapshot(), story.length];
  });
  expect(follow(taken[0], input, 50_000)).toEqual(original.slice(taken[1]));
});
