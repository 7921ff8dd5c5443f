import type { Invariant } from '../observe/subsystem';
import type { ProcessTable } from './process-table';

type Subject = { processes: ProcessTable };

export const NO_SIGNAL_IS_SLEPT_ON: Invariant<Subject> = {
  rule: 'No process sleeps on, where a signal could wake it, with a signal pending that it does not block.',
  atRest: true,
  violations: ({ processes }) =>
    processes.all.filter(({ state, signalled }) => state === 'sleeping' && signalled).map(({ title }) => title),
};

export const ONE_SESSION_TO_A_GROUP: Invariant<Subject> = {
  rule: 'The members of a process group are all in one session.',
  *violations({ processes }) {
    const sessions = new Map(processes.all.map(({ group, session }) => [group, session]));
    for (const { group, session } of processes.all) if (sessions.get(group) !== session) yield `group ${group}`;
  },
};
