// Between the compiler's locations, which count from 1, and the protocol's positions, which count from 0.
import type { Position, Range } from 'vscode-languageserver';
import type { Location } from '../compiler';

export function startOf({ line, column }: Location): Position {
  return { line: line - 1, character: column - 1 };
}

export function endOf({ line, column, length }: Location): Position {
  return { line: line - 1, character: column - 1 + length };
}

export function rangeOf(first: Location, last = first): Range {
  return { start: startOf(first), end: endOf(last) };
}

export function isBefore(first: Position, second: Position): boolean {
  return first.line < second.line || (first.line === second.line && first.character < second.character);
}

/** Both ends count, since a cursor just after a name is still on it. */
export function contains({ start, end }: Range, position: Position): boolean {
  return !isBefore(position, start) && !isBefore(end, position);
}

/** False for what is built in or comes from the command line. */
export function isInFile({ source }: Location): boolean {
  return !source.uri.startsWith('<');
}
