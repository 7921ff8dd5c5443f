import { distance } from 'fastest-levenshtein';

/** The known names that a mistyped one most probably meant, nearest first. */
export function nearest(text: string, known: readonly string[], count = 1): string[] {
  const limit = Math.max(2, Math.floor(text.length / 3));
  return known
    .map((name) => ({ name, apart: distance(text.toLowerCase(), name.toLowerCase()) }))
    .filter(({ apart }) => apart <= limit)
    .sort((a, b) => a.apart - b.apart)
    .slice(0, count)
    .map(({ name }) => name);
}

/** "a, b or c". */
export function alternatives(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}
