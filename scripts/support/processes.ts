// Runs other programs on behalf of the scripts.

import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './paths';

/** A failure that its message explains, so that no stack trace need be shown. */
export class ScriptError extends Error {}

/** Runs the body of a script, whose result is the exit status. */
export function runScript(main: () => Promise<number | undefined> | Promise<void>): void {
  main().then(
    (status) => (process.exitCode = status ?? 0),
    (error: unknown) => {
      console.error(error instanceof ScriptError ? error.message : error);
      process.exit(1);
    },
  );
}

/** Runs a program to its end, and returns its exit status. */
export function statusOf(program: string, args: readonly string[], options: SpawnSyncOptions = {}): number {
  // Windows starts npm and code, which are batch files, only through its shell.
  const shell = process.platform === 'win32' && !program.endsWith('.exe');
  const quote = (word: string): string => (shell && /\s/.test(word) ? `"${word}"` : word);
  const result = spawnSync(quote(program), args.map(quote), { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (result.error) throw new ScriptError(`Cannot run ${program}: ${result.error.message}`);
  return result.status ?? 1;
}

/** Runs a program that must succeed. */
export function run(program: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  const status = statusOf(program, args, options);
  if (status !== 0) throw new ScriptError(`${[program, ...args].join(' ')} failed with status ${status}.`);
}

/** The first of the named programs that is on PATH. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => existsSync(file));
}
