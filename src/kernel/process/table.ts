import type { Signal } from '../../abi/signals';
import { printable } from '../../abi/text';
import { address, counted, guestText, integer, listOf, octal, optional, truth, words } from '../observe/formats';
import { table, type Branch, type Detail } from '../observe/table';
import type { TaskState } from '../sched/task';
import type { Process } from './process';
import { FIRST_PID, type ProcessTable } from './process-table';
import { signalsIn } from './signal-state';
import { waitingFor } from './waits';

const ICONS: Readonly<Record<TaskState, string>> = {
  running: 'play',
  ready: 'circle-large-outline',
  sleeping: 'debug-pause',
  stopped: 'debug-stop',
  zombie: 'circle-slash',
};

export const processTable = table({
  name: 'processes',
  title: 'Processes',
  summary: 'The process tree, with what each process is waiting for, its group and its signals.',
  columns: {
    pid: [integer, 'its id'],
    ppid: [integer, "its parent's id; 0 if it has none"],
    name: [guestText, 'its program, or the name of its process block'],
    state: [words, 'running, ready, sleeping, stopped or zombie'],
    waitingFor: [optional(words), 'what it is sleeping on'],
    uid: [integer, 'its effective user id'],
    gid: [integer, 'its effective group id'],
    pgid: [integer, 'its process group'],
    sid: [integer, 'its session'],
    foreground: [truth, 'whether its group is the foreground one of its terminal'],
    nice: [integer, 'from -20 to 19'],
    runPosition: [optional(integer), 'its place on the run queue, from 0; null unless it is ready'],
    pending: [listOf(words), 'the signals that it has yet to act on'],
    blocked: [listOf(words), 'the signals that it blocks'],
    caught: [listOf(words), 'the signals that it has handlers for'],
  },
  positions: ['runPosition'],

  rows: ({ processes }: { processes: ProcessTable }) =>
    processes.all.map((process) => {
      const { pid, name, state, parent, credentials, group, session, nice, signals } = process;
      const cells = {
        ...{ pid, ppid: parent?.pid ?? 0, name, state, waitingFor: waitingFor(process) },
        ...{ uid: credentials.euid, gid: credentials.egid, pgid: group, sid: session.id },
        foreground: session.terminal?.foreground === group,
        nice,
        runPosition: state === 'ready' ? processes.scheduler.ready.indexOf(process) : null,
        pending: namesOf(signals.pending.map(({ signal }) => signal)),
        blocked: signals.blocked === 0n ? [] : namesOf(signalsIn(signals.blocked)),
        caught: namesOf([...signals.actions.keys()].filter((signal) => signals.catches(signal))),
      };
      const facts = [
        cells.waitingFor === null ? state : `waits for ${cells.waitingFor}`,
        parent && group !== parent.group && pid !== FIRST_PID && `group ${group}`,
        cells.pending.length > 0 && `${cells.pending.join(', ')} pending`,
      ];
      return {
        id: String(pid),
        label: `${pid} ${printable(name)}`,
        description: facts.filter(Boolean).join('; '),
        icon: ICONS[state],
        cells,
        details: process.isLiveGuest ? () => detailsOf(process, cells) : undefined,
      };
    }),

  // A process with children opens onto them; its own details are in its first line.
  tree({ processes }) {
    const branchOf = (process: Process, depth: number): Branch => {
      const own = { id: String(process.pid), row: String(process.pid) };
      if (process.children.length === 0) return own;
      const below = depth < MAX_DEPTH ? process.children.map((child) => branchOf(child, depth + 1)) : flatten(process);
      return {
        ...own,
        open: true,
        children: process.isLiveGuest ? [{ ...own, id: 'details', label: 'Details' }, ...below] : below,
      };
    };
    return processes.all.filter(({ parent }) => !parent).map((process) => branchOf(process, 0));
  },
});

/** Deeper descendants are listed side by side. */
const MAX_DEPTH = 12;

function flatten({ children }: Process): Branch[] {
  const all = [...children];
  for (const process of all) all.push(...process.children);
  return all.map(({ pid }) => ({ id: String(pid), row: String(pid) }));
}

function namesOf(signals: readonly Signal[]): string[] {
  return signals.map(({ name }) => name);
}

function detailsOf(process: Process, { blocked, caught }: Record<'blocked' | 'caught', string[]>): Detail[] {
  const { cwd, root, umask, space, heldBuffers, heldInodes, group, session } = process;
  return [
    { label: `Group ${group}`, description: `session ${session.id}, on ${session.terminal?.title ?? 'no terminal'}` },
    ...(blocked.length > 0 ? [{ label: 'Blocks', description: blocked.join(', ') }] : []),
    ...(caught.length > 0 ? [{ label: 'Catches', description: caught.join(', ') }] : []),
    { label: 'Current directory', description: cwd.title },
    { label: 'Root directory', description: root.title },
    { label: 'Umask', description: octal(umask) },
    ...[...heldBuffers, ...heldInodes].map((held) => ({ label: 'Holds', description: held.title })),
    {
      label: 'Memory',
      description: `${counted(space.pageTable.entries.size, 'page')} present`,
      children: () =>
        space.regions.map(({ kind, start, end }) => ({
          label: kind,
          description: `${address.text(start)} to ${address.text(end)}`,
        })),
    },
  ];
}
