// The kernel's algorithms as the editor shows them: links to their listings, and the names of their breakpoints.
import { algorithmsUsedBy, breakpointOf, findRoutine, listingPath, ROUTINES, situationsOf } from '../engine/catalogue';
import { commandLink, escapeMarkdown, paragraphs } from './markdown';

type Routine = (typeof ROUTINES)[number];

export interface BreakpointName {
  readonly text: string;
  /** Another way to write it, such as "getblk situation 3". */
  readonly alias?: string;
  readonly meaning: string;
  readonly routine?: Routine;
}

export function breakpointNames(): BreakpointName[] {
  const ofRoutines = ROUTINES.flatMap((routine) => [
    { text: breakpointOf(routine), meaning: routine.summary, routine },
    ...situationsOf(routine).map(({ situation: { name, number, why } }) => ({
      text: breakpointOf(routine, name),
      alias: number === undefined ? undefined : `${breakpointOf(routine)} situation ${number}`,
      meaning: why,
      routine,
    })),
  ]);
  return [
    ...ofRoutines,
    { text: 'syscall', meaning: 'Any system call.' },
    { text: 'syscall.error', meaning: 'Any system call that fails.' },
  ];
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

export function describeBreakpoint({ meaning, routine }: BreakpointName): string {
  return paragraphs(escapeMarkdown(meaning), routine && listingLink(routine, 'Open the listing'));
}

function listingLink(routine: Routine, label = routine.name): string {
  return commandLink(label, 'bachpoint.openListing', listingPath(routine), routine.summary);
}

function breakLink({ kind, name }: Routine, label: string): string {
  const text = `${kind === 'algorithm' ? 'kernel' : 'syscall'}:${name}`;
  return commandLink(label, 'bachpoint.addBreakpoint', text, `Stop whenever ${name} begins`);
}
