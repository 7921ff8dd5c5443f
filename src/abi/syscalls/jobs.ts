// Calls on process groups and sessions, and on what a process may use.
import { PRIORITY_OWNERS, RESOURCES, USAGE_OWNERS } from '../process-constants';
import { RLIMIT, RUSAGE, TMS, UTSNAME } from '../process-structs';
import { fills, int, number, parameter, reads, type SyscallDeclaration } from './declare';

const pid = number('pid_t');
const resource = parameter('int', { oneOf: RESOURCES });
const owner = { which: parameter('int', { oneOf: PRIORITY_OWNERS }), who: number('id_t') };

export const JOB_CALLS = {
  setpgid: {
    number: 109,
    header: 'unistd.h',
    returns: 'int',
    parameters: { target: pid, group: pid },
    summary: "Moves the process, or a child that has not exec'd, into a group of its session.",
    errors: ['ESRCH', 'EPERM', 'EACCES', 'EINVAL'],
  },
  getpgid: {
    number: 121,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: { target: pid },
    summary: 'Returns the group of a process; 0 means the caller.',
    errors: ['ESRCH'],
  },
  setsid: {
    number: 112,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: {},
    summary: 'Starts a new session and a new group, with no controlling terminal.',
    errors: ['EPERM'],
  },
  getsid: {
    number: 124,
    header: 'unistd.h',
    returns: 'pid_t',
    parameters: { target: pid },
    summary: 'Returns the session of a process; 0 means the caller.',
    errors: ['ESRCH'],
  },
  sched_yield: {
    number: 24,
    header: 'sched.h',
    returns: 'int',
    parameters: {},
    summary: 'Gives up the rest of the time slice.',
    errors: [],
  },
  getpriority: {
    number: 140,
    returns: 'int',
    parameters: owner,
    summary: 'Returns 20 minus the least nice value among some processes; libc turns that back.',
    errors: ['ESRCH', 'EINVAL'],
  },
  setpriority: {
    number: 141,
    header: 'sys/resource.h',
    returns: 'int',
    parameters: { ...owner, nice: int },
    summary: 'Sets the nice value of some processes. A nicer one gets shorter time slices.',
    errors: ['ESRCH', 'EINVAL', 'EPERM', 'EACCES'],
  },
  getrlimit: {
    number: 97,
    header: 'sys/resource.h',
    returns: 'int',
    parameters: { resource, limit: fills(RLIMIT) },
    summary: 'Gives the soft and the hard limit on a resource.',
    errors: ['EINVAL', 'EFAULT'],
  },
  setrlimit: {
    number: 160,
    header: 'sys/resource.h',
    returns: 'int',
    parameters: { resource, limit: reads(RLIMIT) },
    summary: 'Sets the limits on a resource. Only root raises a hard one.',
    errors: ['EINVAL', 'EPERM', 'EFAULT'],
  },
  getrusage: {
    number: 98,
    header: 'sys/resource.h',
    returns: 'int',
    parameters: { who: parameter('int', { oneOf: USAGE_OWNERS }), usage: fills(RUSAGE) },
    summary: 'Gives what the process has used, or the children that it has waited for.',
    errors: ['EINVAL', 'EFAULT'],
  },
  times: {
    number: 100,
    header: 'sys/times.h',
    returns: 'clock_t',
    parameters: { used: fills(TMS) },
    summary: 'Gives the processor time of the process and of its children, and returns the ticks since boot.',
    errors: ['EFAULT'],
  },
  uname: {
    number: 63,
    header: 'sys/utsname.h',
    returns: 'int',
    parameters: { names: fills(UTSNAME) },
    summary: 'Gives the names of the system and the machine.',
    errors: ['EFAULT'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
