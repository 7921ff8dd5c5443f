// Process groups and sessions.
import { E } from '../../abi/errors';
import { Session } from '../process/groups';
import type { Process } from '../process/process';
import { systemCall, type SystemCall } from './system-call';

export const setpgid = systemCall(
  'setpgid',
  {
    table: 'processes',
    listing: `
      find the process: the caller, or a child that has not exec'd
      check that the group is its own pid, or in its session
      move it to the group                                 @move
    `,
  },
  function* (trace, { processes }, caller, { target, group }) {
    if (group < 0) return E.EINVAL;
    const process = processes.get(target || caller.pid);
    if (!process || (process !== caller && process.parent !== caller)) return E.ESRCH;
    if (process.session !== caller.session || process.session.id === process.pid) return E.EPERM;
    if (process !== caller && process.hasExecuted) return E.EACCES;
    const isOwn = group === 0 || group === process.pid;
    if (!isOwn && !processes.inGroup(group).some(({ session }) => session === caller.session)) return E.EPERM;
    if (trace?.at('move')) yield;
    process.group = group || process.pid;
    return 0;
  },
);

export const setsid = systemCall(
  'setsid',
  {
    table: 'processes',
    listing: `
      if the process leads a group
          fail: the group would be in two sessions         @leader
      make it lead a new session and a new group           @start
    `,
    situations: { leader: 'This is why a daemon forks first: a new child is certain not to lead a group.' },
  },
  function* (trace, { processes }, process) {
    if (processes.inGroup(process.pid).length > 0) {
      if (trace?.at('leader')) yield;
      return E.EPERM;
    }
    if (trace?.at('start')) yield;
    process.session = new Session(process.pid);
    return (process.group = process.pid);
  },
);

function reporting(name: 'getpgid' | 'getsid', field: (process: Process) => number): SystemCall {
  return systemCall(
    name,
    {
      table: 'processes',
      listing: `
        find the process, and return it from its entry     @return
      `,
    },
    function* (trace, { processes }, caller, { target }) {
      const process = processes.get(target || caller.pid);
      if (!process) return E.ESRCH;
      if (trace?.at('return')) yield;
      return field(process);
    },
  );
}

export const getpgid = reporting('getpgid', ({ group }) => group);
export const getsid = reporting('getsid', ({ session }) => session.id);
