// The structures of the calls on processes and signals, laid out as on x86-64 Linux.
import { struct } from './layout';
import { TIMEVAL } from './structs';

export const ITIMERVAL = struct('itimerval', { it_interval: TIMEVAL, it_value: TIMEVAL });

export const RLIMIT = struct('rlimit', { rlim_cur: 'rlim_t', rlim_max: 'rlim_t' });

export const TMS = struct('tms', {
  tms_utime: 'clock_t',
  tms_stime: 'clock_t',
  tms_cutime: 'clock_t',
  tms_cstime: 'clock_t',
});

export const RUSAGE = struct('rusage', {
  ...{ ru_utime: TIMEVAL, ru_stime: TIMEVAL },
  ...({ ru_maxrss: 'long', ru_ixrss: 'long', ru_idrss: 'long', ru_isrss: 'long', ru_minflt: 'long' } as const),
  ...({ ru_majflt: 'long', ru_nswap: 'long', ru_inblock: 'long', ru_oublock: 'long', ru_msgsnd: 'long' } as const),
  ...({ ru_msgrcv: 'long', ru_nsignals: 'long', ru_nvcsw: 'long', ru_nivcsw: 'long' } as const),
});

const NAME = ['char', 65] as const;
export const UTSNAME = struct('utsname', {
  sysname: NAME,
  nodename: NAME,
  release: NAME,
  version: NAME,
  machine: NAME,
  domainname: NAME,
});

export const SIGALTSTACK = struct('sigaltstack', { ss_sp: 'void *', ss_flags: 'int', ss_size: 'size_t' });

export const PROCESS_STRUCTS = [ITIMERVAL, RLIMIT, TMS, RUSAGE, UTSNAME, SIGALTSTACK];

// These two have unions in them, so <signal.h> spells them out itself.

export const SIGACTION = struct('sigaction', {
  sa_handler: 'void *',
  sa_mask: ['unsigned char', 128],
  sa_flags: 'unsigned int',
  sa_restorer: 'void *',
});

/** A fault's si_addr lies over si_pid and si_uid, and a child's si_status over the start of si_value. */
export const SIGINFO = struct('siginfo', {
  si_signo: 'int',
  si_errno: 'int',
  si_code: 'int',
  padding: 'int',
  si_pid: 'pid_t',
  si_uid: 'uid_t',
  si_value: ['int', 2],
  rest: ['long', 12],
});
