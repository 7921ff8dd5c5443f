// Linux's signal numbers, with their default actions and the words that strsignal gives for them.

export type DefaultAction = 'end' | 'core' | 'ignore' | 'stop' | 'continue';

export interface Signal {
  readonly name: string;
  readonly number: number;
  readonly action: DefaultAction;
  readonly text: string;
}

const SIGNALS = {
  SIGHUP: [1, 'end', 'Hangup'],
  SIGINT: [2, 'end', 'Interrupt'],
  SIGQUIT: [3, 'core', 'Quit'],
  SIGILL: [4, 'core', 'Illegal instruction'],
  SIGTRAP: [5, 'core', 'Trace/breakpoint trap'],
  SIGABRT: [6, 'core', 'Aborted'],
  SIGBUS: [7, 'core', 'Bus error'],
  SIGFPE: [8, 'core', 'Floating point exception'],
  SIGKILL: [9, 'end', 'Killed'],
  SIGUSR1: [10, 'end', 'User defined signal 1'],
  SIGSEGV: [11, 'core', 'Segmentation fault'],
  SIGUSR2: [12, 'end', 'User defined signal 2'],
  SIGPIPE: [13, 'end', 'Broken pipe'],
  SIGALRM: [14, 'end', 'Alarm clock'],
  SIGTERM: [15, 'end', 'Terminated'],
  SIGSTKFLT: [16, 'end', 'Stack fault'],
  SIGCHLD: [17, 'ignore', 'Child exited'],
  SIGCONT: [18, 'continue', 'Continued'],
  SIGSTOP: [19, 'stop', 'Stopped (signal)'],
  SIGTSTP: [20, 'stop', 'Stopped'],
  SIGTTIN: [21, 'stop', 'Stopped (tty input)'],
  SIGTTOU: [22, 'stop', 'Stopped (tty output)'],
  SIGURG: [23, 'ignore', 'Urgent I/O condition'],
  SIGXCPU: [24, 'core', 'CPU time limit exceeded'],
  SIGXFSZ: [25, 'core', 'File size limit exceeded'],
  SIGVTALRM: [26, 'end', 'Virtual timer expired'],
  SIGPROF: [27, 'end', 'Profiling timer expired'],
  SIGWINCH: [28, 'ignore', 'Window changed'],
  SIGIO: [29, 'end', 'I/O possible'],
  SIGPWR: [30, 'end', 'Power failure'],
  SIGSYS: [31, 'core', 'Bad system call'],
} as const;

export const SIG = Object.fromEntries(
  Object.entries(SIGNALS).map(([name, [number, action, text]]) => [
    name,
    Object.freeze({ name, number, action, text }),
  ]),
) as Readonly<Record<keyof typeof SIGNALS, Signal>>;

/** Unlike the others, real-time signals queue. glibc keeps the two before the first for itself. */
export const SIGRTMIN = 34;
export const SIGRTMAX = 64;

const REAL_TIME = Array.from({ length: SIGRTMAX - SIGRTMIN + 1 }, (_, index): Signal =>
  Object.freeze({
    name: `SIGRTMIN+${index}`,
    number: SIGRTMIN + index,
    action: 'end',
    text: `Real-time signal ${index}`,
  }),
);

export const ALL_SIGNALS: readonly Signal[] = [...Object.values(SIG), ...REAL_TIME];

export function signalNumbered(number: number): Signal | undefined {
  return ALL_SIGNALS.find((signal) => signal.number === number);
}
