// Who waits for what, and who could give it to them.
import type { Wait } from '../sched/event';
import type { Process } from './process';
import type { ProcessTable } from './process-table';

/** Past so many, the holders of one thing are counted and not named. */
const MOST_HOLDERS = 6;

export function waitingFor(process: Process): string | null {
  if (process.state !== 'sleeping') return null;
  return process.events.map((event) => event.describe().what).join(' or ') || 'a signal';
}

/** A line for each guest process that is asleep, stopped or known to spin for good. */
export function describeSleepers(processes: ProcessTable): string[] {
  const { livelocked } = processes.scheduler;
  return processes.all
    .filter((process) => process.isLiveGuest)
    .filter((process) => process.state === 'sleeping' || process.state === 'stopped' || livelocked.includes(process))
    .map((process) => {
      if (livelocked.includes(process)) return `${process.title} spins, and waits for shared memory to change`;
      if (process.state === 'stopped') return `${process.title} is stopped, and waits for SIGCONT`;
      const waits = process.events.map((event) => describeWait(processes, process, event.describe()));
      return `${process.title} waits for ${waits.join('; or for ') || 'a signal'}`;
    });
}

function describeWait(
  processes: ProcessTable,
  sleeper: Process,
  { what, holders = [], heldAs = 'held by' }: Wait,
): string {
  const holds = (process: Process): boolean =>
    holders.includes(process.pid) || process.descriptors.entries().some(({ file }) => holders.includes(file));
  const names = processes.all.filter(holds).map((holder) => holder.title + (holder === sleeper ? ' itself' : ''));
  return names.length > 0 ? `${what}, ${heldAs} ${inWords(names)}` : what;
}

function inWords(names: readonly string[]): string {
  const shown =
    names.length > MOST_HOLDERS
      ? [...names.slice(0, MOST_HOLDERS - 1), `${names.length - MOST_HOLDERS + 1} others`]
      : names;
  return shown.length === 1 ? shown[0] : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
