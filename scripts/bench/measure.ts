// What a measure is, and the tools that measures share.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { OUT } from '../support/paths';
import { ScriptError } from '../support/processes';

export const SCRATCH = path.join(OUT, 'bench');

export interface Measure {
  /** `npm run bench -- NAME` runs it alone. */
  readonly name: string;
  run(): Promise<Figure[]> | Figure[];
}

export interface Figure {
  readonly what: string;
  readonly value: string;
  readonly aim?: string;
}

export function median(values: readonly number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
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

const TICKS_PER_SECOND = 100;

/** The processor time of all the children that have ended. Unlike the clock, it is little moved by other load. */
export function childSeconds(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  const [user, system] = fields.slice(13, 15).map(Number);
  return (user + system) / TICKS_PER_SECOND;
}
