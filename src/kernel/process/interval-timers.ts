// The timers that raise signals: one on the clock, two on the processor time of their process, and its limit on that.
import { INTERVAL_TIMERS, RESOURCES } from '../../abi/process-constants';
import { SIG } from '../../abi/signals';
import { INSTRUCTIONS_PER_MICROSECOND, MICROSECONDS } from '../../hardware/clock';
import type { Steps } from '../observe/probe';
import type { Interrupt } from '../sched/scheduler';
import type { Process } from './process';
import type { ProcessTable } from './process-table';
import { psignal } from './psignal';
import { FROM_KERNEL } from './signal-state';

const { ITIMER_REAL, ITIMER_VIRTUAL, ITIMER_PROF } = INTERVAL_TIMERS;
const SIGNALS = [SIG.SIGALRM, SIG.SIGVTALRM, SIG.SIGPROF];
/** In microseconds. A shorter interval would leave its process no time between handlers. */
const LEAST_INTERVAL = 100;

/** In microseconds; a value of 0 means that it is off. */
export interface TimerSetting {
  readonly value: number;
  readonly interval: number;
}

export class IntervalTimers implements Interrupt {
  readonly source = 'timer';
  /** By which timer, each on its own clock. */
  private readonly dues = [Infinity, Infinity, Infinity];
  private readonly intervals = [0, 0, 0];

  constructor(
    private readonly processes: ProcessTable,
    private readonly process: Process,
  ) {}

  get(which: number): TimerSetting {
    const due = this.dues[which];
    return { value: due === Infinity ? 0 : Math.max(1, due - this.now(which)), interval: this.intervals[which] };
  }

  set(which: number, { value, interval }: TimerSetting): void {
    const { clock } = this.processes.scheduler;
    if (which === ITIMER_REAL && this.dues[which] !== Infinity) clock.cancel(this);
    this.dues[which] = value === 0 ? Infinity : this.now(which) + value;
    this.intervals[which] = value === 0 ? 0 : interval;
    if (which === ITIMER_REAL && value > 0) clock.schedule(this.dues[which], this);
  }

  handle(): Steps {
    return this.expire(ITIMER_REAL);
  }

  /** Whether `expireProcessorTimers` has anything to do. It is asked as a time slice ends. */
  get processorTimerIsDue(): boolean {
    return this.isDue(ITIMER_VIRTUAL) || this.isDue(ITIMER_PROF) || this.isOverLimit;
  }

  *expireProcessorTimers(): Steps {
    const { processes, process } = this;
    for (const which of [ITIMER_VIRTUAL, ITIMER_PROF]) if (this.isDue(which)) yield* this.expire(which);
    if (!this.isOverLimit) return;
    const { soft, hard } = process.limits.of(RESOURCES.RLIMIT_CPU);
    // The warning comes again each second, until the hard limit.
    process.limits = process.limits.with(RESOURCES.RLIMIT_CPU, { soft: soft + 1, hard });
    const reason = `it has used the ${soft} s of processor time that RLIMIT_CPU allows`;
    yield* psignal(processes, process, soft >= hard ? SIG.SIGKILL : SIG.SIGXCPU, { ...FROM_KERNEL, reason });
  }

  private get isOverLimit(): boolean {
    return this.now(ITIMER_PROF) >= this.process.limits.soft(RESOURCES.RLIMIT_CPU) * MICROSECONDS;
  }

  private isDue(which: number): boolean {
    return this.now(which) >= this.dues[which];
  }

  private expire(which: number): Steps {
    const interval = this.intervals[which];
    this.set(which, { value: interval && Math.max(interval, LEAST_INTERVAL), interval });
    return psignal(this.processes, this.process, SIGNALS[which]);
  }

  private now(which: number): number {
    const { user, total } = this.process.usage;
    if (which === ITIMER_REAL) return this.processes.scheduler.clock.now;
    return Math.floor((which === ITIMER_VIRTUAL ? user : total) / INSTRUCTIONS_PER_MICROSECOND);
  }
}
