// What a measure is, and the tools that measures share.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CLI, OUT } from '../support/paths';
import { ScriptError } from '../support/processes';

export const SCRATCH = path.join(OUT, 'bench');

export interface Measure {
  /** `npm run bench -- NAME` runs it alone. */
  readonly name: string;
  /** Programs that it cannot do without, beside Linux. */
  readonly needs?: readonly string[];
  run(): Promise<Figure[]> | Figure[];
}

export interface Figure {
  readonly what: string;
  readonly value: string;
  readonly target?: { readonly text: string; readonly met: boolean };
}

/** A figure that should be no more than `most`. */
export function atMost(what: string, value: number, most: number, unit: string, remark?: string): Figure {
  return {
    what,
    value: `${rounded(value)}${unit}${remark === undefined ? '' : `: ${remark}`}`,
    target: { text: `${most}${unit}`, met: value <= most },
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

const ROUNDS = 3;

/** The median of each side. They take turns, so that a change in the machine's load falls on them all. */
export async function inTurns(sides: readonly (() => Promise<number>)[]): Promise<number[]> {
  const results: number[][] = sides.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, side] of sides.entries()) results[index].push(await side());
  }
  return results.map(median);
}

/** With three significant digits. */
export function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** What a program that must succeed prints. */
export function outputOf(program: string, args: readonly string[]): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd: SCRATCH, encoding: 'utf8' });
  if (error || status !== 0)
    throw new ScriptError(`${[program, ...args].join(' ')} failed: ${error?.message ?? stderr + stdout}`);
  return stdout;
}

export function workload(name: string): string {
  return path.join(__dirname, 'workloads', `${name}.c`);
}

/** The arguments with which Node runs a workload on our machine. */
export function running(name: string, args: readonly number[], flags: readonly string[] = []): string[] {
  return [CLI, 'run', ...flags, workload(name), '--', ...args.map(String)];
}

/** The processor time of the children that an action starts. Unlike the clock, it is little moved by other load. */
export async function secondsOf(action: () => unknown): Promise<number> {
  const start = childSeconds();
  await action();
  return childSeconds() - start;
}

/** A run of no operations gives the cost of starting, which is taken off. */
export async function netSeconds(run: (count: number) => unknown, count: number): Promise<number> {
  return (await secondsOf(() => run(count))) - (await secondsOf(() => run(0)));
}

const TICKS_PER_SECOND = 100;

/** Of all those that have ended, with all their threads. */
function childSeconds(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  const [user, system] = fields.slice(13, 15).map(Number);
  return (user + system) / TICKS_PER_SECOND;
}
