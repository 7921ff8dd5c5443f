// The values that Linux gives the names that concern processes and signals, on x86-64.

export const SIGACTION_FLAGS = {
  SA_NOCLDSTOP: 1,
  SA_NOCLDWAIT: 2,
  SA_SIGINFO: 4,
  SA_ONSTACK: 0x08000000,
  SA_RESTART: 0x10000000,
  SA_NODEFER: 0x40000000,
  SA_RESETHAND: 0x80000000,
} as const;

export const HANDLERS = { SIG_DFL: 0, SIG_IGN: 1 } as const;

export const MASK_CHANGES = { SIG_BLOCK: 0, SIG_UNBLOCK: 1, SIG_SETMASK: 2 } as const;

export const SIGNAL_STACK = { SS_ONSTACK: 1, SS_DISABLE: 2, MINSIGSTKSZ: 2048, SIGSTKSZ: 8192 } as const;

/** si_code: where a signal came from. */
export const SIGNAL_CODES = {
  ...{ SI_USER: 0, SI_KERNEL: 0x80, SI_QUEUE: -1, SI_TIMER: -2, SI_ASYNCIO: -4 },
  ...{ ILL_ILLOPN: 2, FPE_INTDIV: 1, SEGV_MAPERR: 1, SEGV_ACCERR: 2, BUS_ADRERR: 2 },
  ...{ CLD_EXITED: 1, CLD_KILLED: 2, CLD_DUMPED: 3, CLD_TRAPPED: 4, CLD_STOPPED: 5, CLD_CONTINUED: 6 },
} as const;

export const ID_TYPES = { P_ALL: 0, P_PID: 1, P_PGID: 2 } as const;

export const INTERVAL_TIMERS = { ITIMER_REAL: 0, ITIMER_VIRTUAL: 1, ITIMER_PROF: 2 } as const;

export const RESOURCES = {
  RLIMIT_CPU: 0,
  RLIMIT_FSIZE: 1,
  RLIMIT_DATA: 2,
  RLIMIT_STACK: 3,
  RLIMIT_CORE: 4,
  RLIMIT_RSS: 5,
  RLIMIT_NPROC: 6,
  RLIMIT_NOFILE: 7,
  RLIMIT_MEMLOCK: 8,
  RLIMIT_AS: 9,
} as const;

export const USAGE_OWNERS = { RUSAGE_SELF: 0, RUSAGE_CHILDREN: -1 } as const;

export const PRIORITY_OWNERS = { PRIO_PROCESS: 0, PRIO_PGRP: 1, PRIO_USER: 2 } as const;

/** What `times` counts in a second. */
export const CLOCK_TICKS = 100;

export const PROCESS_CONSTANTS = {
  sigaction: { ...SIGACTION_FLAGS, ...MASK_CHANGES, ...SIGNAL_STACK, ...SIGNAL_CODES },
  idtype: ID_TYPES,
  itimer: INTERVAL_TIMERS,
  resource: { ...RESOURCES, ...USAGE_OWNERS, ...PRIORITY_OWNERS },
  ticks: { __CLOCK_TICKS: CLOCK_TICKS },
};
