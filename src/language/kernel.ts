// The kernel's algorithms as the editor shows them: links to their listings, and the names of their breakpoints.
import { algorithmsUsedBy, breakpointOf, findRoutine, listingPath, ROUTINES, situationsOf } from '../engine/catalogue';
import { breakpointNames, resolveName, splitCondition } from '../engine/catalogue-names';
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
export function describeRoutines(syscall: string): string | undefined {
  const routine = findRoutine('syscall', syscall);
  if (!routine) return undefined;
  const algorithms = algorithmsUsedBy(routine).map((used) => `${listingLink(used)} (${breakLink(used, 'break')})`);
  return paragraphs(
    `${listingLink(routine, 'Open its listing')} · ${breakLink(routine, 'Break on this call')}`,
    algorithms.length > 0 && `**Kernel algorithms:** ${algorithms.join(', ')}`,
  );
}

/** Markdown, if the text names one place in the kernel. */
export function describeBreakpoint(text: string): string | undefined {
  const named = resolveName(splitCondition(text).name, []);
  if (!('places' in named) || named.places.length !== 1) return undefined;
  const [{ routine, mark }] = named.places;
  return paragraphs(escapeMarkdown(mark.situation?.why ?? routine.summary), listingLink(routine, 'Open the listing'));
}

function listingLink(routine: Routine, label = routine.name): string {
  return commandLink(label, 'bachpoint.openListing', listingPath(routine), routine.summary);
}

function breakLink({ kind, name }: Routine, label: string): string {
  const text = `${kind === 'algorithm' ? 'kernel' : 'syscall'}:${name}`;
  return commandLink(label, 'bachpoint.addBreakpoint', text, `Stop whenever ${name} begins`);
}
