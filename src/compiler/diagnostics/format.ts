// Diagnostics as gcc prints them: the place, the message, then the source line with a caret.
import type { Location } from '../source/location';
import { baseNameOf, headerNameOf } from '../source/uri';
import type { Diagnostic } from './diagnostic';

const GUTTER_WIDTH = 5;
const SHOWN_COLUMNS = 160;

/** Several lines, with no newline after the last. `nameOf` says how to show the URI of a user's file. */
export function formatDiagnostic(diagnostic: Diagnostic, nameOf: (uri: string) => string = baseNameOf): string {
  const entry = (label: string, message: string, location?: Location): string[] => {
    if (!location) return [`${label}: ${message}`];
    const { uri } = location.source;
    const header = headerNameOf(uri);
    const name = header === undefined ? nameOf(uri) : `<${header}>`;
    return [`${name}:${location.line}:${location.column}: ${label}: ${message}`, ...excerpt(location)];
  };
  const lines = [
    ...entry(diagnostic.severity, diagnostic.message, diagnostic.location),
    ...diagnostic.notes.flatMap(({ message, location }) => entry(location ? 'note' : '  note', message, location)),
  ];
  return lines.map(withoutControls).join('\n');
}

function excerpt({ source, line, column, length }: Location): string[] {
  const whole = source.text.split('\n', line)[line - 1];
  if (!whole) return [];
  const start = column > SHOWN_COLUMNS ? column - SHOWN_COLUMNS / 2 : 0;
  const text = whole.slice(start, start + SHOWN_COLUMNS);
  const before = text.slice(0, column - 1 - start);
  const marker = '^'.padEnd(Math.min(length, text.length - before.length), '~');
  const number = String(line).padStart(GUTTER_WIDTH);
  return [`${number} | ${text}`, `${' '.repeat(number.length)} | ${before.replace(/[^\t]/gu, ' ')}${marker}`];
}

/** A source file must not be able to act on the terminal that shows its errors. */
function withoutControls(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Bidi_Control}]/gu, '\ufffd');
}
