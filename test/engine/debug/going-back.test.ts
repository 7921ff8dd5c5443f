// Whatever way leads to a place in a run, everything that can be seen there is the same.
import { expect, test } from 'vitest';
import { InputLog, Machine } from '../../../src/engine';
import { Breakpoints, Debugger, requestByName, scopesOf, stackOf, threadsOf } from '../../../src/engine/debug';
import { seededRandom } from '../../support/fuzz';
import { library, planOf } from '../../support/guest';

const PIPELINE = `int ends[2];
pipe(ends);
int spin(int turns) {
    int sum = 0;
    for (int i = 0; i < turns; i++)
        sum += i;
    return sum;
}
process writer {
    char line[40];
    while (fgets(line, sizeof line, stdin)) {
        spin(3);
        write(ends[1], line, strlen(line));
    }
}
close(ends[1]);
process keeper {
    for (int i = 0; i < 3; i++) {
        int fd = creat("log", 0644);
        write(fd, "entry", 5);
        fsync(fd);
        close(fd);
        sleep(1);
    }
}
char byte;
while (read(ends[0], &byte, 1) == 1) {
    spin(TURNS);
    write(1, &byte, 1);
}
`;
const INPUT = ['one\n', 'two\n', 'three\n'];

async function open(source, options) {
  const plan = await planOf(source, options);
  const breakpoints = new Breakpoints(library);
  breakpoints.load(plan);
  const [input, lines, printed] = [new InputLog(), [...INPUT], []];
  const outside = { input, write: (_, bytes) => printed.push(...bytes), notify() {}, log() {} };
  const debug = new Debugger(
    Machine.boot(plan, () => {}),
    outside,
    breakpoints,
  );
  /** A line is typed only when the machine waits for one, so a replay has nothing but the record. */
  const finish = (motion) => {
    for (;;) {
      const { done, value } = motion.next();
      if (done) return value;
      if (value?.forInput && lines.length > 0) input.give(Buffer.from(lines.shift()));
      else if (value?.forInput) input.end();
      else if (value) debug.machine.passTime(value.timer);
    }
  };
  return { debug, breakpoints, finish, printed: () => Buffer.from(printed).toString() };
}

function everything({ machine, views, stop }: Debugger) {
  const stacks = threadsOf(machine).map(({ pid, name }) => [
    name,
    [...stackOf(machine, pid, stop)].map((frame) => [
      frame.name,
      frame.place,
      scopesOf(machine, frame).flatMap((scope) => scope.variables().map(({ name, value }) => `${name} = ${value}`)),
    ]),
  ]);
  const tables = views.tables.map(({ name }) => [views.pictureOf(name).data(), views.pictureOf(name).lines()]);
  return JSON.stringify({ step: machine.step, time: machine.time, pid: stop.pid, stacks, tables }, undefined, 1);
}

test.each([0, 1, 2, 3])('n steps forward and k back is n - k forward, with seed %i', async (seed) => {
  const random = seededRandom(seed);
  const { debug, breakpoints, finish, printed } = await open(PIPELINE, {
    defines: ['TURNS=2'],
    machine: { seed, buffers: 4 },
  });
  breakpoints.set('names', [requestByName('read'), requestByName('iodone')]);
  finish(debug.enter());
  const seen = [everything(debug)];
  for (let move = 0; move < 120 && debug.stop; move++) {
    if (random(4) > 0) {
      finish(debug.step(debug.stop.pid, ['into', 'into', 'into', 'over', 'over', 'out'][random(6)]));
      if (debug.stop) seen.push(everything(debug));
      continue;
    }
    for (let back = Math.min(1 + random(3), seen.length - 1); back > 0; back--) {
      seen.pop();
      finish(debug.stepBack(debug.stop.pid));
      expect(everything(debug)).toBe(seen.at(-1));
    }
  }
  breakpoints.set('names', []);
  expect(finish(debug.resume())).toEqual({ kind: 'exited', status: 0 });
  expect(printed()).toBe(INPUT.join(''));
});

test('Reverse Continue meets the stops of a long run in reverse', async () => {
  const { debug, breakpoints, finish, printed } = await open(PIPELINE, {
    defines: ['TURNS=400000'],
    machine: { seed: 7 },
  });
  const told = [];
  debug.observe({ reached: () => void told.push(debug.machine.step) });
  breakpoints.set(
    'names',
    ['write', 'spin', 'bwrite.sync'].map((name) => requestByName(name)),
  );
  debug.finalStops = new Set(['end']);
  const seen = [];
  while (finish(debug.resume()).reason !== 'exception') seen.push(everything(debug));
  expect(debug.snapshots).toBeGreaterThan(2);
  for (const expected of seen.reverse()) {
    finish(debug.reverse());
    expect(everything(debug)).toBe(expected);
  }
  expect(finish(debug.reverse()).reason).toBe('entry');
  expect(printed()).toBe(INPUT.join(''));
  expect(new Set(told).size).toBe(told.length);
});

test('stepping back by lines retraces Step Over, also across snapshots', async () => {
  const source =
    'void spin(void) { for (int i = 0; i < 2000000; i++); }\nfor (int i = 0; i < 4; i++) {\n    spin();\n    getpid();\n}\n';
  const { debug, finish } = await open(source, {});
  finish(debug.enter());
  const seen = [];
  for (let steps = 0; steps < 10; steps++) {
    seen.push(everything(debug));
    finish(debug.step(2, 'over'));
  }
  finish(debug.travel(debug.machine.step));
  for (const expected of seen.reverse()) {
    finish(debug.stepBack(2));
    expect(everything(debug)).toBe(expected);
  }
});
