// How a kernel value is shown: as data, for conditions and event files, and as text, for people.
import { FCNTL, STAT, type Constants } from '../../abi/constants';
import type { Errno } from '../../abi/errors';
import { signalNumbered } from '../../abi/signals';
import { quoted, toHostText } from '../../abi/text';

export type Datum = number | string | boolean | null | readonly Datum[] | { readonly [name: string]: Datum };

export interface Format<T> {
  datum(value: T): Datum;
  text(value: T): string;
  /** The row of a table that has the rest of it. */
  row?(value: T): { table: string; id: string };
}

export type Formats = Readonly<Record<string, Format<never>>>;
export type ValuesOf<F extends Formats> = { [Name in keyof F]?: Parameters<F[Name]['text']>[0] };

export function spelledNumber(text: (value: number) => string): Format<number> {
  return { datum: (value) => value, text };
}

export const integer = spelledNumber(String);
export const address = spelledNumber((value) => (value === 0 ? 'NULL' : `0x${value.toString(16)}`));
export const signal = spelledNumber((value) => signalNumbered(value)?.name ?? String(value));
export const fileMode = spelledNumber((mode) => `${octal(mode)} (${modeLetters(mode)})`);
export const openFlags = spelledNumber(spellOpenFlags);

export const truth: Format<boolean> = { datum: (value) => value, text: String };
export const words: Format<string> = { datum: (value) => value, text: (value) => value };
export const guestText: Format<string> = { datum: toHostText, text: quoted };
export const errno: Format<Errno> = { datum: (error) => error.number, text: ({ name, text }) => `${name} (${text})` };

export function optional<T>(format: Format<T>): Format<T | null> {
  return {
    datum: (value) => (value === null ? null : format.datum(value)),
    text: (value) => (value === null ? 'none' : format.text(value)),
  };
}

export function listOf<T>(format: Format<T>): Format<readonly T[]> {
  return {
    datum: (values) => values.map((value) => format.datum(value)),
    text: (values) => values.map((value) => format.text(value)).join(', ') || 'none',
  };
}

export function oneOf(constants: Constants): Format<number> {
  return spelledNumber((value) => Object.keys(constants).find((name) => constants[name] === value) ?? String(value));
}

export function anyOf(constants: Constants): Format<number> {
  return spelledNumber((value) => flagNames(constants, value).join('|') || '0');
}

export function octal(value: number): string {
  return `0${value.toString(8).padStart(3, '0')}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

const TYPE_LETTERS = '?pc?d?b?-?l?s???';

/** A mode as `ls -l` writes it; without a file type, only the nine permissions. */
export function modeLetters(mode: number): string {
  const triple = (shift: number, special: number, letters: string): string => {
    const bits = mode >> shift;
    const execute = (mode & special ? letters : '-x')[bits & 1];
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + execute;
  };
  const type = mode & STAT.S_IFMT ? TYPE_LETTERS[(mode & STAT.S_IFMT) >> 12] : '';
  return type + triple(6, STAT.S_ISUID, 'Ss') + triple(3, STAT.S_ISGID, 'Ss') + triple(0, STAT.S_ISVTX, 'Tt');
}

function spellOpenFlags(flags: number): string {
  const access = oneOf(FCNTL).text(flags & FCNTL.O_ACCMODE);
  return [access, ...flagNames(FCNTL, flags & ~FCNTL.O_ACCMODE)].join('|');
}

function flagNames(constants: Constants, value: number): string[] {
  const names: string[] = [];
  let left = value;
  // Largest first, so that a name for several bits wins over its parts.
  for (const [name, bits] of Object.entries(constants).sort(([, a], [, b]) => b - a)) {
    if (bits === 0 || (left & bits) !== bits) continue;
    names.unshift(name);
    left &= ~bits;
  }
  return left === 0 ? names : [...names, `0x${(left >>> 0).toString(16)}`];
}
