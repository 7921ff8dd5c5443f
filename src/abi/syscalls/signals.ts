// Calls on signals, and on the timers that raise them.
import { SIGRETURN } from '../intrinsics';
import { INTERVAL_TIMERS, MASK_CHANGES } from '../process-constants';
import { ITIMERVAL, SIGALTSTACK } from '../process-structs';
import { TIMESPEC } from '../structs';
import { fills, number, parameter, reads, string, type SyscallDeclaration } from './declare';

const signal = parameter('int', 'signal');
const address = parameter('void *', 'address');
const set = parameter('const sigset_t *', 'address');
const filledSet = parameter('sigset_t *', 'address');
const which = parameter('int', { oneOf: INTERVAL_TIMERS });

export const SIGNAL_CALLS = {
  kill: {
    number: 62,
    header: 'signal.h',
    returns: 'int',
    parameters: { target: number('pid_t'), signal },
    summary: "Sends a signal to a process; with 0 to the sender's group, with -1 to all, and with -N to group N.",
    errors: ['ESRCH', 'EPERM', 'EINVAL'],
  },
  sigqueue: {
    number: 1024,
    returns: 'int',
    parameters: { target: number('pid_t'), signal, value: parameter('const void *', 'address') },
    summary: 'Sends a signal with a value. Real-time signals queue, and none is lost.',
    errors: ['ESRCH', 'EPERM', 'EINVAL', 'EAGAIN', 'EFAULT'],
  },
  sigaction: {
    number: 13,
    returns: 'int',
    parameters: { signal, action: address, before: address, restorer: address },
    summary: 'Reads or sets what a signal does: its default, nothing, or call a handler.',
    errors: ['EINVAL', 'EFAULT'],
  },
  signal: {
    number: 1025,
    returns: 'long',
    parameters: { signal, handler: address, restorer: address },
    summary: 'Sets the handler of a signal, and returns the old one. Under personality=sysv it lasts for one signal.',
    errors: ['EINVAL'],
  },
  sigprocmask: {
    number: 14,
    header: 'signal.h',
    returns: 'int',
    parameters: { how: parameter('int', { oneOf: MASK_CHANGES }), set, before: filledSet },
    summary: 'Reads or changes the set of signals that are blocked, and so stay pending.',
    errors: ['EINVAL', 'EFAULT'],
  },
  sigpending: {
    number: 127,
    header: 'signal.h',
    returns: 'int',
    parameters: { set: filledSet },
    summary: 'Gives the signals that have been posted and are blocked.',
    errors: ['EFAULT'],
  },
  sigsuspend: {
    number: 130,
    header: 'signal.h',
    returns: 'int',
    parameters: { set },
    neverRestarts: true,
    summary: 'Sets the mask and sleeps until a handler has run, in one step, so that no signal can come between.',
    errors: ['EINTR', 'EFAULT'],
  },
  pause: {
    number: 34,
    header: 'unistd.h',
    returns: 'int',
    parameters: {},
    neverRestarts: true,
    summary: 'Sleeps until a handler has run.',
    errors: ['EINTR'],
  },
  sigtimedwait: {
    number: 128,
    header: 'signal.h',
    returns: 'int',
    parameters: { set, info: parameter('siginfo_t *', 'address'), timeout: reads(TIMESPEC) },
    neverRestarts: true,
    summary: 'Takes a pending signal of a set without running its handler, waiting for one if need be.',
    errors: ['EAGAIN', 'EINTR', 'EINVAL', 'EFAULT'],
  },
  sigaltstack: {
    number: 131,
    header: 'signal.h',
    returns: 'int',
    parameters: { stack: reads(SIGALTSTACK), before: fills(SIGALTSTACK) },
    summary: 'Reads or sets the stack on which handlers with SA_ONSTACK run.',
    errors: ['EINVAL', 'ENOMEM', 'EPERM', 'EFAULT'],
  },
  sigreturn: {
    number: SIGRETURN,
    returns: 'void',
    parameters: {},
    summary: 'Ends a handler: puts back the mask and the registers that the signal interrupted.',
    errors: [],
  },
  alarm: {
    number: 37,
    header: 'unistd.h',
    returns: 'unsigned int',
    parameters: { seconds: number('unsigned int') },
    summary: 'Asks for SIGALRM in some seconds, and returns what was left of the earlier alarm.',
    errors: [],
  },
  setitimer: {
    number: 38,
    header: 'sys/time.h',
    returns: 'int',
    parameters: { which, timer: reads(ITIMERVAL), before: fills(ITIMERVAL) },
    summary: 'Asks for a signal, once or at intervals, after some real time or some processor time.',
    errors: ['EINVAL', 'EFAULT'],
  },
  getitimer: {
    number: 36,
    header: 'sys/time.h',
    returns: 'int',
    parameters: { which, timer: fills(ITIMERVAL) },
    summary: 'Gives what is left of an interval timer.',
    errors: ['EINVAL', 'EFAULT'],
  },
  abort: {
    number: 1023,
    returns: 'void',
    parameters: { reason: string },
    summary: 'Raises SIGABRT for a fault that libc has found, such as a double free, and tells the user the reason.',
    errors: ['EFAULT', 'ENAMETOOLONG'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
