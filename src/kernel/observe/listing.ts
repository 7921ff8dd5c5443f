// A listing is pseudocode in which `@label` ends each line that the code can mark. A label that is given a reason
// is a situation. The first line is the entry.
import type { Formats } from './formats';

export type Labels<Listing extends string> = Listing extends `${string}@${infer Label}\n${infer Rest}`
  ? Label | Labels<Rest>
  : never;

/** Why a situation is there; with its number, where the textbook numbers it. */
export type Reason = string | readonly [number: number, why: string];

export interface Description<Listing extends string = string, F extends Formats = Formats> {
  readonly listing: Listing;
  readonly values?: F;
  readonly situations?: { readonly [Label in NoInfer<Labels<Listing>>]?: Reason };
}

export interface Situation {
  readonly name: string;
  readonly number?: number;
  readonly why: string;
}

/** A place at which a run can stop. */
export interface Mark {
  /** Its place among the marks of all routines, for `ByMark` alone. */
  readonly index: number;
  readonly label: string;
  /** Counted from 1. */
  readonly line: number;
  readonly situation?: Situation;
}

export interface Routine {
  readonly kind: 'algorithm' | 'syscall';
  readonly name: string;
  readonly summary: string;
  readonly lines: readonly string[];
  readonly entry: Mark;
  /** By label, in the order of their lines. */
  readonly marks: ReadonlyMap<string, Mark>;
  readonly values: Formats;
  /** The table that shows what it works on. */
  readonly table?: string;
}

export const ENTRY = 'entry';

/** It changes only while the modules load. */
let marksDeclared = 0;

/** The lines of a listing that is written as an indented template literal. */
export function linesOf(listing: string): string[] {
  const lines = listing.split('\n').slice(1, -1);
  const margin = lines[0].length - lines[0].trimStart().length;
  return lines.map((line) => line.slice(margin));
}

export function declareRoutine(
  { kind, name, summary, values, table }: Pick<Routine, 'kind' | 'name' | 'summary' | 'values' | 'table'>,
  labelledLines: readonly string[],
  reasons: Readonly<Record<string, Reason | undefined>> = {},
): Routine {
  const entry: Mark = { index: marksDeclared++, label: ENTRY, line: 1, situation: undefined };
  const marks = new Map([[ENTRY, entry]]);
  const lines = labelledLines.map((labelled, index) => {
    const at = labelled.indexOf('@');
    if (at < 0) return labelled;
    const label = labelled.slice(at + 1);
    if (marks.has(label)) throw new Error(`the listing of ${name} has @${label} twice`);
    const situation = situationOf(label, reasons[label]);
    marks.set(label, { index: marksDeclared++, label, line: index + 1, situation });
    return labelled.slice(0, at).trimEnd();
  });
  // Spelt out, since a spread would give each routine a shape of its own in V8, and slow every watcher.
  return Object.freeze({ kind, name, summary, values, table, lines, entry, marks });
}

function situationOf(name: string, reason: Reason | undefined): Situation | undefined {
  if (reason === undefined) return undefined;
  return typeof reason === 'string' ? { name, why: reason } : { name, number: reason[0], why: reason[1] };
}
