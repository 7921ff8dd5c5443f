// Errors and warnings, and their collection over one translation unit.
import { Token } from '../lexer/token';
import { LIMITS } from '../limits';
import type { Location } from '../source/location';
import { headerNameOf } from '../source/uri';

export interface Note {
  readonly message: string;
  readonly location?: Location;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Absent when the fault is the whole program's, such as a missing `main`. */
  readonly location?: Location;
  readonly notes: readonly Note[];
}

/** Ends the compilation. Its reason has been reported. */
export class Abort extends Error {}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** A location as plain data, free of the token that it may be. */
export function plainLocation({ source, line, column, length }: Location): Location {
  return { source, line, column, length };
}

/** The place just past a token, where something is missing. */
export function after({ source, line, column, length }: Location): Location {
  return { source, line, column: column + length, length: 1 };
}

export class Diagnostics {
  readonly list: Diagnostic[] = [];
  errorCount = 0;
  private readonly seen = new Set<string>();

  error(location: Location, message: string, ...notes: Note[]): void {
    if (this.errorCount === LIMITS.errors) this.fatal(location, `too many errors: stopping after ${LIMITS.errors}`);
    this.record(location, message, ...notes);
  }

  /** An error that never ends the compilation, however many there have been. */
  record(location: Location, message: string, ...notes: Note[]): void {
    if (this.add('error', location, message, notes)) this.errorCount++;
  }

  /** What the library's headers do is not the user's to mend, and draws no warning. */
  warning(location: Location, message: string, ...notes: Note[]): void {
    if (this.takesWarnings && headerNameOf(location.source.uri) === undefined)
      this.add('warning', location, message, notes);
  }

  get takesWarnings(): boolean {
    return this.list.length - this.errorCount < LIMITS.warnings;
  }

  fatal(location: Location, message: string, ...notes: Note[]): never {
    this.record(location, message, ...notes);
    throw new Abort(message);
  }

  private add(severity: Diagnostic['severity'], location: Location, message: string, notes: Note[]): boolean {
    const key = `${location.source.uri}:${location.line}:${location.column}:${message}`;
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    const macro = location instanceof Token ? location.macro : undefined;
    if (macro) notes.push({ message: `in expansion of macro '${macro.name}'`, location: macro.location });
    this.list.push({
      severity,
      message,
      location: plainLocation(location),
      notes: notes.map((note) => ({ message: note.message, location: note.location && plainLocation(note.location) })),
    });
    return true;
  }
}
