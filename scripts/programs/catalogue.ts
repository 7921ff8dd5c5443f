// The recorded programs under test/programs, and the form in which their results are kept.
// A program is NAME.c, or a folder NAME with a main.c. Beside it stand NAME.expected and, if it needs them,
// NAME.stdin and NAME.args (one argument to a line).
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';

const PROGRAMS_FOLDER = join(ROOT, 'test/programs');
const MAIN_FILE = 'main.c';

export interface RecordedProgram {
  /** Its path under test/programs, without an extension. */
  readonly name: string;
  readonly folder: string;
  /** The files to compile, by their names in the folder. The program is called after the first. */
  readonly sources: readonly string[];
  readonly args: readonly string[];
  readonly stdin: Uint8Array;
  readonly expectedFile: string;
}

export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  /** As a shell gives it: 128 + N if signal N ended the program. */
  readonly status: number;
}

export function findPrograms(under = ''): RecordedProgram[] {
  const folder = join(PROGRAMS_FOLDER, under);
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = under === '' ? entry.name : `${under}/${entry.name}`;
    if (!entry.isDirectory()) return name.endsWith('.c') ? [describe(name.slice(0, -2), folder, [entry.name])] : [];
    const inner = join(folder, entry.name);
    if (!existsSync(join(inner, MAIN_FILE))) return findPrograms(name);
    const others = readdirSync(inner).filter((file) => file.endsWith('.c') && file !== MAIN_FILE);
    return [describe(name, inner, [MAIN_FILE, ...others])];
  });
}

function describe(name: string, folder: string, sources: string[]): RecordedProgram {
  const stem = join(PROGRAMS_FOLDER, name);
  const optional = (file: string): Buffer => (existsSync(file) ? readFileSync(file) : Buffer.alloc(0));
  const args = optional(`${stem}.args`).toString().split('\n').slice(0, -1);
  return { name, folder, sources, args, stdin: optional(`${stem}.stdin`), expectedFile: `${stem}.expected` };
}

/** The text of a .expected file: standard output, then standard error and the status if there is any to tell. */
export function transcriptOf({ stdout, stderr, status }: Outcome): string {
  return stdout + (stderr === '' ? '' : `--- stderr\n${stderr}`) + (status === 0 ? '' : `--- status ${status}\n`);
}
