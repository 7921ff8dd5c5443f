// "Did you mean": the known name nearest to a misspelt one.
import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 64;

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  let nearest: string | undefined;
  let least = Math.floor((name.length + 1) / 4) + 0.5;
  for (const candidate of candidates) {
    const reserved = candidate.startsWith('_') && !name.startsWith('_');
    if (candidate === name || reserved || Math.abs(candidate.length - name.length) >= least) continue;
    const cost = editCost(name, candidate);
    if (cost < least) [nearest, least] = [candidate, cost];
  }
  return nearest;
}

/** The end of a message: empty, or "; did you mean 'x'?". */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : `; did you mean '${nearest}'?`;
}

/** The wrong case and two swapped letters are likelier slips than their edit distance says. */
function editCost(name: string, candidate: string): number {
  if (name.toLowerCase() === candidate.toLowerCase()) return 0.25;
  const edits = distance(name, candidate);
  const letters = (text: string): string => [...text].sort().join('');
  return edits === 2 && letters(name) === letters(candidate) ? 0.4 : edits;
}
