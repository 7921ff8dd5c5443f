// Calls that only report a number from the process table.
import type { Process } from '../process/process';
import { systemCall, type SystemCall } from './system-call';

function reporting(
  name: 'getpid' | 'getppid' | 'getuid' | 'geteuid' | 'getgid' | 'getegid',
  field: (process: Process) => number,
): SystemCall {
  return systemCall(
    name,
    {
      table: 'processes',
      listing: `
        return it from the process's entry                 @return
      `,
    },
    function* (trace, _kernel, process) {
      if (trace?.at('return')) yield;
      return field(process);
    },
  );
}

export const getpid = reporting('getpid', ({ pid }) => pid);
export const getppid = reporting('getppid', ({ parent }) => parent?.pid ?? 0);
export const getuid = reporting('getuid', ({ credentials }) => credentials.uid);
export const geteuid = reporting('geteuid', ({ credentials }) => credentials.euid);
export const getgid = reporting('getgid', ({ credentials }) => credentials.gid);
export const getegid = reporting('getegid', ({ credentials }) => credentials.egid);
