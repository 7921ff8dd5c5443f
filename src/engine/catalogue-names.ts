// What the text of a function breakpoint means.
import { isRefusal, type Refusal } from '../kernel/fs/bytes';
import type { Mark, Routine } from '../kernel/observe/listing';
import { breakpointOf, ROUTINES, situationsOf, spellingsOf } from './catalogue';
import { alternatives, nearest } from './suggest';

export interface KernelPlace {
  readonly routine: Routine;
  readonly mark: Mark;
}

export type Named =
  | { readonly kind: 'kernel'; readonly places: readonly KernelPlace[] }
  | { readonly kind: 'function'; readonly name: string }
  | { readonly kind: 'row'; readonly table: string; readonly key: string };

/** The tables whose rows can be watched, by the word for one row. */
export const ROW_WORDS: Readonly<Record<string, string>> = {
  buffer: 'buffers',
  inode: 'inodes',
  file: 'files',
  mount: 'mounts',
  process: 'processes',
};

const ROW_CHANGES = new RegExp(`^(${Object.keys(ROW_WORDS).join('|')})\\s+(?:(\\d+):)?(\\d+)\\s+changes$`, 'i');
const GUEST_NAMESPACE = /^user\s*:\s*/i;
const SUGGESTIONS = 3;
const MAX_NAME_LENGTH = 200;

const CALLS = ROUTINES.filter(({ kind }) => kind === 'syscall');

const EVERY_CALL: readonly KernelPlace[] = CALLS.map((routine) => ({ routine, mark: routine.entry }));
export const EVERY_FAILURE: readonly KernelPlace[] = CALLS.flatMap((routine) => {
  const mark = routine.marks.get('error');
  return mark ? [{ routine, mark }] : [];
});

/** Takes "TEXT if CONDITION" apart. */
export function splitCondition(text: string): { name: string; condition?: string } {
  const found = /\sif\b/.exec(text);
  if (!found) return { name: text.trim() };
  return { name: text.slice(0, found.index).trim(), condition: text.slice(found.index + found[0].length).trim() };
}

/** Bare, a name is the algorithm, else the system call, else the guest function. */
export function resolveName(name: string, guestFunctions: readonly string[]): Named | Refusal {
  if (name.length > MAX_NAME_LENGTH)
    return { refused: `a breakpoint's name has at most ${MAX_NAME_LENGTH} characters` };
  const row = ROW_CHANGES.exec(name);
  if (row) return rowNamed(ROW_WORDS[row[1].toLowerCase()], row[2], row[3]);

  const guestName = name.replace(GUEST_NAMESPACE, '');
  const places = guestName === name ? kernelPlaces(name) : undefined;
  // Folding must not take a guest's `Read` or `getblk3` for the kernel's `read` or `getblk 3`.
  const isExactly = places && ROUTINES.some((routine) => routine.name === name);
  if (!isExactly && guestFunctions.includes(guestName)) return { kind: 'function', name: guestName };
  if (places) return { kind: 'kernel', places };
  return { refused: guestName === name ? explainUnknown(name, guestFunctions) : noFunction(guestName, guestFunctions) };
}

/** For a checker of source text, which leaves the condition alone. */
export function checkBreakpointName(text: string, guestFunctions: readonly string[]): Refusal | undefined {
  const named = resolveName(splitCondition(text).name, guestFunctions);
  return isRefusal(named) ? named : undefined;
}

/** One name for each place in the kernel. */
export function breakpointNames(): { name: string; description: string }[] {
  return [
    ...ROUTINES.flatMap((routine) => [
      { name: breakpointOf(routine), description: routine.summary },
      ...situationsOf(routine).map(({ situation }) => ({
        name: breakpointOf(routine, situation.name),
        description: situation.why,
      })),
    ]),
    { name: 'syscall', description: 'Any system call.' },
    { name: 'syscall.error', description: 'Any system call that fails.' },
  ];
}

function rowNamed(table: string, dev: string | undefined, number: string): Named | Refusal {
  const isOnDevice = table === 'buffers' || table === 'inodes';
  if (!isOnDevice && dev !== undefined) return { refused: `a row of ${table} is named by one number` };
  return { kind: 'row', table, key: isOnDevice ? `${Number(dev ?? 0)}:${Number(number)}` : String(Number(number)) };
}

function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{Mark}\p{Dash}\s._]/gu, '')
    .toLowerCase();
}

function kernelPlaces(name: string): readonly KernelPlace[] | undefined {
  const folded = fold(name);
  if (folded === 'syscall') return EVERY_CALL;
  if (folded === 'syscallerror' || folded === 'syscallwitherror') return EVERY_FAILURE;
  for (const routine of ROUTINES.filter((each) => folded.includes(fold(each.name)))) {
    const marks: Mark[] = [routine.entry, ...situationsOf(routine)];
    const mark = marks.find(({ situation }) => spellingsOf(routine, situation).some((text) => fold(text) === folded));
    if (mark) return [{ routine, mark }];
  }
  return undefined;
}

function explainUnknown(name: string, guestFunctions: readonly string[]): string {
  const [, first = '', rest] = /^((?:\w+:)?\w+)(.*)$/s.exec(name) ?? [];
  const routine = rest ? kernelPlaces(first)?.find((_, __, all) => all.length === 1)?.routine : undefined;
  if (routine) {
    const situations = situationsOf(routine).map(({ situation }) => breakpointOf(routine, situation.name));
    if (situations.length === 0) return `${routine.name} has no situations; break on ${breakpointOf(routine)}`;
    const known = alternatives([...new Set([...nearest(name, situations), ...situations])]);
    return `${routine.name} has no situation ${JSON.stringify(rest.replace(/^[\s.]+(situation |with )?/, ''))}; try ${known}`;
  }
  const known = [...breakpointNames().map((each) => each.name), ...guestFunctions];
  const bare = [name, first].map((text) => text.replace(/^\w+:/, ''));
  const guesses = [...new Set(bare.flatMap((text) => nearest(text, known, SUGGESTIONS)))].slice(0, SUGGESTIONS);
  const advice = guesses.length > 0 ? `did you mean ${alternatives(guesses)}?` : '`bachpoint algorithms` lists them';
  return `there is no algorithm, system call or function ${JSON.stringify(name)}; ${advice}`;
}

function noFunction(name: string, guestFunctions: readonly string[]): string {
  const guesses = nearest(name, guestFunctions, SUGGESTIONS);
  const advice = guesses.length > 0 ? `; did you mean ${alternatives(guesses)}?` : '';
  return `the program has no function ${JSON.stringify(name)}${advice}`;
}
