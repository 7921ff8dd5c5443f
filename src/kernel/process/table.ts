import { printable } from '../../abi/text';
import { address, counted, guestText, integer, octal, optional, words } from '../observe/formats';
import { table, type Detail } from '../observe/table';
import type { TaskState } from '../sched/task';
import type { Process } from './process';
import type { ProcessTable } from './process-table';
import { waitingFor } from './waits';

const ICONS: Readonly<Record<TaskState, string>> = {
  running: 'play',
  ready: 'circle-large-outline',
  sleeping: 'debug-pause',
  zombie: 'circle-slash',
};

export const processTable = table({
  name: 'processes',
  title: 'Processes',
  summary: 'Every process, and what it is waiting for.',
  columns: {
    pid: [integer, 'its id'],
    ppid: [integer, "its parent's id; 0 if it has none"],
    name: [guestText, 'its program, or the name of its process block'],
    state: [words, 'running, ready, sleeping or zombie'],
    waitingFor: [optional(words), 'what it is sleeping on'],
    uid: [integer, 'its effective user id'],
    gid: [integer, 'its effective group id'],
  },

  rows: ({ processes }: { processes: ProcessTable }) =>
    processes.all.map((process) => {
      const { pid, name, state, parent, credentials } = process;
      const wait = waitingFor(process);
      return {
        id: String(pid),
        label: `${pid} ${printable(name)}`,
        description: wait === null ? state : `waits for ${wait}`,
        icon: ICONS[state],
        cells: {
          pid,
          ppid: parent?.pid ?? 0,
          name,
          state,
          waitingFor: wait,
          uid: credentials.euid,
          gid: credentials.egid,
        },
        details: process.isLiveGuest ? () => detailsOf(process) : undefined,
      };
    }),
});

function detailsOf({ cwd, root, umask, space, heldBuffers, heldInodes }: Process): Detail[] {
  return [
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
