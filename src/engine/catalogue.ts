// Every algorithm and system call that the kernel declares, as the front ends and the reference pages show them.
import type { Mark, Routine, Situation } from '../kernel/observe/listing';
import type { Table } from '../kernel/observe/table';
import type { Kernel } from '../kernel/kernel';
import { linesWithout, SAFEGUARDS, type Without } from '../kernel/observe/safeguards';
import { SUBSYSTEMS } from '../kernel/subsystems';
import { mapListing } from '../l10n/listings';
import { ENGLISH, MACHINE_TRANSLATED } from '../l10n/phrasebook';

export { SUBSYSTEMS };

export const ROUTINES: readonly Routine[] = SUBSYSTEMS.flatMap(({ routines }) =>
  routines.map(({ routine }) => routine),
);
export const TABLES: readonly Table<Kernel>[] = SUBSYSTEMS.flatMap(({ tables }) => tables);

const NAMESPACES = { algorithm: 'kernel', syscall: 'syscall' } as const;
const SITUATION_WORDS = ['situation ', 'scenario ', 'situación ', 'escenario ', ''];
const COMMENT_WIDTH = 76;

export function findRoutine(kind: Routine['kind'], name: string): Routine | undefined {
  return ROUTINES.find((routine) => routine.kind === kind && routine.name === name);
}

/** Bare, a name is the algorithm, else the system call. */
function ownsBareName(routine: Routine): boolean {
  return routine.kind === 'algorithm' || !findRoutine('algorithm', routine.name);
}

/** The shortest breakpoint text that stops at a routine's entry, or at one of its situations. */
export function breakpointOf(routine: Routine, situation?: string): string {
  const name = ownsBareName(routine) ? routine.name : `${NAMESPACES[routine.kind]}:${routine.name}`;
  return situation === undefined ? name : `${name}.${situation}`;
}

/** Every text that names it as a breakpoint, but for case, accents, spaces, dots and hyphens. */
export function spellingsOf(routine: Routine, situation?: Situation): string[] {
  const names = [...(ownsBareName(routine) ? [routine.name] : []), `${NAMESPACES[routine.kind]}:${routine.name}`];
  if (!situation) return names;
  const { name, number } = situation;
  const numbered = number === undefined ? [] : SITUATION_WORDS.map((word) => ` ${word}${number}`);
  const endings = [`.${name}`, ` with ${name}`, ` situation ${name}`, ...numbered];
  return names.flatMap((start) => endings.map((ending) => start + ending));
}

export function situationsOf(routine: Routine): Required<Mark>[] {
  const marks = [...routine.marks.values()].filter((mark): mark is Required<Mark> => mark.situation !== undefined);
  return marks.sort((a, b) => (a.situation.number ?? Infinity) - (b.situation.number ?? Infinity) || a.line - b.line);
}

/** "situation 3: delayed-write", or "situation: hole" where the textbook gives no number. */
export function situationTitle({ name, number }: Situation, words = ENGLISH): string {
  return number === undefined ? words.say('situation: {0}', name) : words.say('situation {0}: {1}', number, name);
}

export function listingPath(routine: Routine): string {
  return `/${NAMESPACES[routine.kind]}/${routine.name}.listing`;
}

export function listingUri(routine: Routine): string {
  return `bachpoint:${listingPath(routine)}`;
}

export function routineListedAt(uri: string): Routine | undefined {
  return ROUTINES.find((routine) => listingUri(routine) === uri);
}

/** The paths of the listings in which a safeguard is struck through. */
export function listingsChangedBy(without: Without): string[] {
  const names: readonly string[] = without === 'none' ? [] : SAFEGUARDS[without].routines;
  return ROUTINES.filter(({ name }) => names.includes(name)).map(listingPath);
}

/** The pseudocode alone, with each situation named on its line. */
export function listingLines(routine: Routine, without: Without = 'none', words = ENGLISH): string[] {
  const translate = (english: string): string => words.line(english, routine.name);
  const lines = [...linesWithout(routine, without, mapListing(routine.lines, translate), translate)];
  for (const { line, situation } of situationsOf(routine))
    lines[line - 1] += `  // ${situationTitle(situation, words)}`;
  return lines;
}

/** The document that the debugger shows: the pseudocode from line 1, and then the reasons. */
export function listingText(routine: Routine, without?: Without, words = ENGLISH): string {
  const reasons = situationsOf(routine).map(
    ({ situation }) => `${situationTitle(situation, words)}. ${words.say(situation.why)}`,
  );
  const notice = words.isEnglish ? [] : [words.say(MACHINE_TRANSLATED)];
  const comments = [words.say(routine.summary), ...reasons, ...notice].map((paragraph) => wrap(paragraph).join('\n'));
  return `${listingLines(routine, without, words).join('\n')}\n\n${comments.join('\n//\n')}\n`;
}

function wrap(paragraph: string): string[] {
  const lines = ['//'];
  for (const word of paragraph.split(' ')) {
    if (lines[lines.length - 1].length + word.length >= COMMENT_WIDTH) lines.push('//');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

/** The algorithms that a listing names in parentheses, and those that theirs do, nearest first. */
export function algorithmsUsedBy(routine: Routine): Routine[] {
  const found = new Set([routine]);
  for (const { lines, kind, name } of found) {
    const mentions = [
      ...lines
        .slice(1)
        .join('\n')
        .matchAll(/\(([\w, ]+)\)/g),
    ].flatMap(([, names]) => names.split(', '));
    for (const mention of kind === 'syscall' ? [name, ...mentions] : mentions) {
      const used = findRoutine('algorithm', mention);
      if (used) found.add(used);
    }
  }
  return [...found].slice(1);
}

interface Named {
  readonly breakpoint: string;
  readonly spellings: readonly string[];
}

export interface CatalogueEntry extends Pick<Routine, 'name' | 'kind' | 'summary'>, Named {
  readonly subsystem: string;
  readonly path: string;
  readonly listing: string;
  readonly situations: readonly (Situation & Named & { readonly line: number })[];
  readonly values: readonly string[];
}

/** The whole catalogue as plain data: `bachpoint algorithms --json`, and `dist/catalogue.json`. */
export function catalogueEntries(without?: Without, words = ENGLISH): CatalogueEntry[] {
  return SUBSYSTEMS.flatMap(({ title, routines }) =>
    routines.map(({ routine }) => ({
      name: routine.name,
      kind: routine.kind,
      subsystem: words.say(title),
      summary: words.say(routine.summary),
      path: listingPath(routine),
      listing: listingText(routine, without, words),
      breakpoint: breakpointOf(routine),
      spellings: spellingsOf(routine),
      situations: situationsOf(routine).map(({ situation, line }) => ({
        ...situation,
        why: words.say(situation.why),
        line,
        breakpoint: breakpointOf(routine, situation.name),
        spellings: spellingsOf(routine, situation),
      })),
      values: ['pid', ...Object.keys(routine.values)],
    })),
  );
}
