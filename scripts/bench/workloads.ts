// Runs each C workload on our machine and, built with gcc -O0, on Linux, and compares operations per processor-second.

import path from 'node:path';
import { CLI } from '../support/paths';
import { findOnPath, ScriptError } from '../support/processes';
import { childSeconds, type Figure, type Measure, median, outputOf, rounded, SCRATCH } from './measure';

/** The share of Linux's speed that each aims at. */
const AIMS = { compute: 1 / 30, smallfiles: 1 / 2, bigfile: 1 / 2, pingpong: 1, forkwait: 3 };
const ROUNDS = 3;
/** A timed run is made about this long. */
const SECONDS = 1.5;

type Run = (count: number) => string;

export const workloads: Measure[] = Object.entries(AIMS).map(([name, aim]) => ({
  name,
  run: () => compare(name, aim),
}));

function compare(name: string, aim: number): Figure[] {
  if (process.platform !== 'linux' || !findOnPath('gcc') || !findOnPath('taskset')) {
    return [{ what: name, value: 'not measured: it needs Linux, gcc and taskset' }];
  }
  const source = path.join(__dirname, 'workloads', `${name}.c`);
  const native = path.join(SCRATCH, name);
  outputOf('gcc', ['-O0', '-w', source, '-o', native]);
  // Linux is at its fastest on one core.
  const linux: Run = (count) => outputOf('taskset', ['-c', '0', native, String(count)]);
  const ours: Run = (count) => outputOf(process.execPath, [CLI, 'run', source, '--', String(count)]);

  const [ourCount, linuxCount] = [ours, linux].map(calibrate);
  const [got, wanted] = [ours(ourCount), linux(ourCount)];
  if (got !== wanted) throw new ScriptError(`We printed "${got.trim()}" where Linux printed "${wanted.trim()}".`);
  const rounds = Array.from({ length: ROUNDS }, () => [rate(ours, ourCount), rate(linux, linuxCount)]);
  const [ourRate, linuxRate] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const value = `${rounded(ourRate)} a second, ${share(ourRate / linuxRate)} of Linux's ${rounded(linuxRate)}`;
  return [{ what: name, value, aim: share(aim) }];
}

function share(ratio: number): string {
  return ratio < 1 ? `1/${rounded(1 / ratio)}` : `${rounded(ratio)}x`;
}

function seconds(run: Run, count: number): number {
  const start = childSeconds();
  run(count);
  return childSeconds() - start;
}

/** How many operations take about `SECONDS`. */
function calibrate(run: Run): number {
  const startUp = seconds(run, 0);
  for (let count = 16; ; count *= 4) {
    const spent = seconds(run, count) - startUp;
    if (spent > SECONDS / 3) return Math.ceil((count * SECONDS) / spent);
  }
}

/** A run of no operations gives the cost of starting, which is taken off. */
function rate(run: Run, count: number): number {
  return count / (seconds(run, count) - seconds(run, 0));
}
