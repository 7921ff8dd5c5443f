// `bachpoint sh`: `run`, with the guest's shell as the first process.
import { isatty } from 'node:tty';
import { SHELL } from '../engine';
import { print, STDERR } from './output';
import { run } from './run';
import type { RunFlags } from './run-flags';

const WELCOME = 'bachpoint: a shell on a fresh machine. Leave with exit or Ctrl-D, or at any time with Ctrl-].';

export function shell(words: string[], more: string[], flags: RunFlags & { readonly c?: string }): Promise<number> {
  if (flags.c !== undefined) return run([SHELL], ['-c', '--', flags.c, ...words, ...more], flags);
  const [script, ...args] = words;
  if (words.length > 0) return run([script], [...args, ...more], flags, true);
  if (isatty(0) && isatty(STDERR)) print(STDERR, WELCOME);
  return run([SHELL], more, flags);
}
