// Calls on processes, their memory and their time.
import { TIME, WAIT } from '../constants';
import { ID_TYPES } from '../process-constants';
import { RUSAGE } from '../process-structs';
import { TIMESPEC } from '../structs';
import { fills, int, number, parameter, reads, string, type SyscallDeclaration } from './declare';
import { PATH_ERRORS } from './names';

const pid = number('pid_t');
const status = parameter('int *', 'wait-status');
const options = parameter('int', { anyOf: WAIT });

export const PROCESS_CALLS = {
  fork: {
    number: 57,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: {},
    summary: "Makes a copy of the process. Returns the child's pid in the parent, and 0 in the child.",
    errors: ['EAGAIN', 'ENOMEM'],
  },
  vfork: {
    number: 58,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: {},
    summary: "Makes a child that borrows its parent's memory. The parent sleeps until the child has exec'd or ended.",
    errors: ['EAGAIN'],
  },
  execve: {
    number: 59,
    header: 'unistd.h',
    returns: 'int',
    parameters: {
      path: string,
      argv: parameter('char *const *', 'address'),
      envp: parameter('char *const *', 'address'),
    },
    summary: 'Replaces the program of the process. It returns only if it fails.',
    errors: [...PATH_ERRORS, 'ENOEXEC', 'E2BIG', 'ENOMEM', 'ETXTBSY'],
  },
  exit: {
    number: 60,
    header: 'unistd.h',
    cName: '_exit',
    returns: 'void',
    parameters: { status: int },
    summary: 'Ends the process at once, without flushing stdio.',
    errors: [],
  },
  wait: {
    number: 1020,
    header: 'sys/wait.h',
    returns: 'pid_t',
    parameters: { status },
    summary: 'Waits until any child has ended, and returns its pid.',
    errors: ['ECHILD', 'EINTR', 'EFAULT'],
  },
  waitpid: {
    number: 1026,
    header: 'sys/wait.h',
    returns: 'pid_t',
    parameters: { child: pid, status, options },
    summary: 'Waits until a child has ended or stopped: a given one, any with -1, or any of a group with 0 or -N.',
    errors: ['ECHILD', 'EINTR', 'EINVAL', 'EFAULT'],
  },
  wait4: {
    number: 61,
    header: 'sys/wait.h',
    returns: 'pid_t',
    parameters: { child: pid, status, options, usage: fills(RUSAGE) },
    summary: 'As waitpid, and gives what the child used.',
    errors: ['ECHILD', 'EINTR', 'EINVAL', 'EFAULT'],
  },
  waitid: {
    number: 247,
    header: 'sys/wait.h',
    returns: 'int',
    parameters: {
      type: parameter('int', { oneOf: ID_TYPES }),
      id: number('id_t'),
      info: parameter('siginfo_t *', 'address'),
      options,
    },
    summary: 'Waits until a child has ended, stopped or continued, and describes that as a signal would.',
    errors: ['ECHILD', 'EINTR', 'EINVAL', 'EFAULT'],
  },
  getpid: {
    number: 39,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: {},
    summary: "Returns the process's id.",
    errors: [],
  },
  getppid: {
    number: 110,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: {},
    summary: "Returns the parent's process id.",
    errors: [],
  },
  getuid: {
    number: 102,
    header: 'unistd.h',
    returns: 'uid_t',
    parameters: {},
    summary: 'Returns the real user id.',
    errors: [],
  },
  geteuid: {
    number: 107,
    header: 'unistd.h',
    returns: 'uid_t',
    parameters: {},
    summary: 'Returns the effective user id, which permissions are checked against.',
    errors: [],
  },
  getgid: {
    number: 104,
    header: 'unistd.h',
    returns: 'gid_t',
    parameters: {},
    summary: 'Returns the real group id.',
    errors: [],
  },
  getegid: {
    number: 108,
    header: 'unistd.h',
    returns: 'gid_t',
    parameters: {},
    summary: 'Returns the effective group id, which permissions are checked against.',
    errors: [],
  },
  brk: {
    number: 12,
    header: 'unistd.h',
    returns: 'int',
    parameters: { end: parameter('void *', 'address') },
    summary: 'Moves the end of the heap.',
    errors: ['ENOMEM'],
  },
  sleep: {
    number: 1021,
    header: 'unistd.h',
    returns: 'unsigned int',
    parameters: { seconds: number('unsigned int') },
    summary: 'Sleeps for some seconds, and returns how many were left if a signal came first.',
    errors: [],
  },
  nanosleep: {
    number: 35,
    header: 'time.h',
    returns: 'int',
    parameters: { duration: reads(TIMESPEC), left: fills(TIMESPEC) },
    neverRestarts: true,
    summary: 'Sleeps for a time given in seconds and nanoseconds.',
    errors: ['EINTR', 'EINVAL', 'EFAULT'],
  },
  clock_gettime: {
    number: 228,
    header: 'time.h',
    returns: 'int',
    parameters: { clock: parameter('clockid_t', { oneOf: TIME }), time: fills(TIMESPEC) },
    summary: 'Reads the date, the time since boot, or the processor time used. All are virtual.',
    errors: ['EINVAL', 'EFAULT'],
  },
  spawn: {
    number: 1022,
    returns: 'pid_t',
    parameters: { name: string },
    summary: "The fork behind a script's `process NAME { ... }`: the child is born with that name.",
    errors: ['EAGAIN', 'ENOMEM', 'EFAULT', 'ENAMETOOLONG'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
