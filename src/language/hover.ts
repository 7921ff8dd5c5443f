// Hovers on names and on pragmas.
import type { Hover, Position } from 'vscode-languageserver';
import type { Analysis } from './analysis';
import { describe } from './describe';
import { contains, rangeOf } from './places';
import { describePragmaAt } from './pragmas';

const PROCESS =
  '`process NAME { ... }` flushes stdio and forks a child that runs the block and exits. ' +
  'The parent goes on, and waits for its children at the end of the script.';

export function hoverAt(analysis: Analysis, position: Position): Hover | undefined {
  const mention = analysis.mentionAt(position);
  if (mention) {
    return {
      contents: { kind: 'markdown', value: describe(mention.entity, analysis.names) },
      range: rangeOf(mention.location),
    };
  }
  const onProcess = analysis.seen.bodies.some(
    ({ kind, name, range }) => kind === 'process' && contains({ start: range.start, end: rangeOf(name).end }, position),
  );
  const value = onProcess ? analysis.names.words.say(PROCESS) : describePragmaAt(analysis, position);
  return value === undefined ? undefined : { contents: { kind: 'markdown', value } };
}
