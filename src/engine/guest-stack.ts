// Where a process stands in its own code.
import { unwind, type Frame as GuestFrame, type Place, type Program } from '../compiler';
import type { KernelNotice } from '../hardware/host-line';
import type { Process } from '../kernel/process/process';
import type { Machine } from './machine';

export function programOf(machine: Machine, process: Process): Program | undefined {
  return machine.plan.programs.get(process.programId) ?? machine.plan.commands.get(process.programId);
}

/** Innermost first; none if the process has ended, or its source is not known. */
export function* guestFrames(machine: Machine, process: Process): Generator<GuestFrame> {
  const program = programOf(machine, process);
  if (!program || !process.isLiveGuest) return;
  yield* unwind(program.debug, process.context, (address, length) => process.space.peek(address, length));
}

/** The innermost place in the user's own files. */
export function userPlaceOf(machine: Machine, process: Process): (Place & { readonly inside?: string }) | undefined {
  let inside: string | undefined;
  for (const { symbol, pc } of guestFrames(machine, process)) {
    if (symbol?.inLibrary) inside = symbol.name;
    const place = symbol && !symbol.inLibrary ? programOf(machine, process)?.debug.placeAt(pc) : undefined;
    if (place) return { ...place, inside };
  }
  return undefined;
}

/** A notice with its place in front, as a compiler would give it. Call it as the notice arrives. */
export function describeNotice(
  machine: Machine | undefined,
  notice: KernelNotice,
  nameOf: (uri: string) => string,
): string {
  const process = machine?.kernel.processes.get(notice.pid);
  const place = machine && process && userPlaceOf(machine, process);
  const where = place ? `${nameOf(place.uri)}:${place.line}:${place.column}` : 'bachpoint';
  if (notice.kind === 'hint') return `${where}: hint: ${notice.text}`;
  return `${where}: ${notice.text}${place?.inside && !place.inside.startsWith('_') ? ` (in ${place.inside})` : ''}`;
}
