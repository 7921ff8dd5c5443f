// `bachpoint algorithms`: the catalogue of what can be broken on.
import { catalogueEntries, type CatalogueEntry } from '../engine/catalogue';
import { REFUSED } from '../engine/ending';
import { parseSettings } from '../engine/settings';
import { nearest } from '../engine/suggest';
import { print, STDERR, STDOUT } from './output';

const NAME_WIDTH = 18;

export function algorithms(names: readonly string[], flags: { json?: boolean; without?: string }): number {
  const { json, without = 'none' } = flags;
  const settings = parseSettings([['without', without]]);
  if ('refused' in settings) {
    print(STDERR, `bachpoint: ${settings.refused}`);
    return REFUSED;
  }
  const all = catalogueEntries(settings.without);
  const known = all.map((entry) => entry.breakpoint);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const guess = nearest(unknown, known).map((name) => `; did you mean "${name}"?`);
    print(STDERR, `bachpoint: there is no algorithm or system call ${JSON.stringify(unknown)}${guess.join('')}`);
    return REFUSED;
  }
  const chosen = names.length > 0 ? all.filter((entry) => names.includes(entry.breakpoint)) : all;
  if (json) print(STDOUT, JSON.stringify(chosen, undefined, 2));
  else
    print(STDOUT, (names.length > 0 ? chosen.map((entry) => entry.listing) : chosen.map(overview)).join('\n').trim());
  return 0;
}

function overview(entry: CatalogueEntry, index: number, all: readonly CatalogueEntry[]): string {
  const heading = entry.subsystem === all[index - 1]?.subsystem ? '' : `\n${entry.subsystem}\n`;
  const situations = entry.situations
    .filter(({ name }) => name !== 'error')
    .map(
      ({ number, breakpoint, why }) =>
        `\n      ${breakpoint}${number === undefined ? '' : ` (situation ${number})`}: ${why}`,
    );
  return `${heading}  ${entry.breakpoint.padEnd(NAME_WIDTH)}${entry.summary}${situations.join('')}`;
}
