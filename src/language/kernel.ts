// The kernel's algorithms as the editor shows them: links to their listings, and the names of their breakpoints.
import { algorithmsUsedBy, breakpointOf, findRoutine, listingPath, ROUTINES, situationsOf } from '../engine/catalogue';
import { breakpointNames, resolveName, splitCondition } from '../engine/catalogue-names';
import type { Phrasebook } from '../l10n/phrasebook';
import { commandLink, escapeMarkdown, paragraphs } from './markdown';

type Routine = (typeof ROUTINES)[number];

/** Every place in the kernel, and again by number where the textbook numbers it. */
export function breakpointChoices(): { name: string; description: string }[] {
  const numbered = ROUTINES.flatMap((routine) =>
    situationsOf(routine).flatMap(({ situation: { number, why } }) =>
      number === undefined ? [] : [{ name: `${breakpointOf(routine)} situation ${number}`, description: why }],
    ),
  );
  return [...breakpointNames(), ...numbered];
}

/** Markdown: a system call's own listing, and the algorithms that it uses. */
export function describeRoutines(syscall: string, words: Phrasebook): string | undefined {
  const routine = findRoutine('syscall', syscall);
  if (!routine) return undefined;
  const algorithms = algorithmsUsedBy(routine).map(
    (used) => `${listingLink(used, used.name, words)} (${breakLink(used, words.say('break'), words)})`,
  );
  return paragraphs(
    `${listingLink(routine, words.say('Open its listing'), words)} · ${breakLink(routine, words.say('Break on this call'), words)}`,
    algorithms.length > 0 && `**${words.say('Kernel algorithms')}:** ${algorithms.join(', ')}`,
  );
}

/** Markdown, if the text names one place in the kernel. */
export function describeBreakpoint(text: string, words: Phrasebook): string | undefined {
  const named = resolveName(splitCondition(text).name, []);
  if (!('places' in named) || named.places.length !== 1) return undefined;
  const [{ routine, mark }] = named.places;
  return paragraphs(
    escapeMarkdown(words.say(mark.situation?.why ?? routine.summary)),
    listingLink(routine, words.say('Open the listing'), words),
  );
}

function listingLink(routine: Routine, label: string, words: Phrasebook): string {
  return commandLink(label, 'bachpoint.openListing', listingPath(routine), words.say(routine.summary));
}

function breakLink({ kind, name }: Routine, label: string, words: Phrasebook): string {
  const text = `${kind === 'algorithm' ? 'kernel' : 'syscall'}:${name}`;
  return commandLink(label, 'bachpoint.addBreakpoint', text, words.say('Stop whenever {0} begins', name));
}
