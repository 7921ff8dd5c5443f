// The lines that the setting `without` can take out of an algorithm, to show what they are there for.
import type { Routine } from './listing';

interface Removal {
  readonly routines: readonly string[];
  /** The words that are struck through: their first occurrence from the line of this label on. */
  readonly label: string;
  readonly words: string;
}

export const SAFEGUARDS = {
  'getblk-search': { routines: ['getblk'], label: 'no-free-buffer', words: 'start again' },
  'ialloc-check': { routines: ['ialloc'], label: 'get', words: 'if it is not free after all' },
  'link-unlock': { routines: ['link', 'linkat'], label: 'unlock', words: 'unlock it' },
  'rmdir-lock': { routines: ['rmdir'], label: 'check', words: 'its lock keeps it so' },
  'creat-order': { routines: ['ialloc'], label: 'write', words: 'and write it (bwrite)' },
  'unlink-order': { routines: ['unlink', 'unlinkat'], label: 'lower', words: 'only then' },
} as const satisfies Record<string, Removal>;

export type Safeguard = keyof typeof SAFEGUARDS;
export type Without = Safeguard | 'none';

/**
 * The lines of a listing as a kernel without a safeguard runs them. They may be those of a translation. Words are struck
 * through as in Markdown, and the listings' grammar has the editor draw the line.
 */
export function linesWithout(
  { name, lines, marks }: Routine,
  without: Without,
  shown = lines,
  translate = (words: string): string => words,
): readonly string[] {
  const removal: Removal | undefined = without === 'none' ? undefined : SAFEGUARDS[without];
  const from = removal?.routines.includes(name) ? marks.get(removal.label)?.line : undefined;
  if (!removal || from === undefined) return shown;
  const at = lines.findIndex((line, index) => index >= from - 1 && line.includes(removal.words));
  const words = translate(removal.words);
  return shown.with(at, `${shown[at].replace(words, '~~$&~~')}  // without=${without}`);
}
