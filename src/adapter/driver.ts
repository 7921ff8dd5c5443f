// Runs a motion against the host's clock, in turns short enough for Pause and Disconnect to be heard.
import type { Debugger, Motion, Outcome, Waiting } from '../engine/debug';
import type { LongWork } from '../host/progress';
import type { GuestConsole } from './guest-console';
import type { Pacing } from './host';

const TURN_MILLISECONDS = 12;
/** Longer than this overflows a host's timer. */
const LONGEST_WAIT = 2 ** 30;

interface Job {
  readonly motion: Motion<Outcome>;
  readonly done: (outcome: Outcome) => void;
  /** The guest is silent meanwhile, so nothing else would show that it gets on. */
  readonly replays: boolean;
}

export class Driver {
  private job: Job | undefined;
  /** Ends the present wait early. */
  private interruptWait: (() => void) | undefined;

  constructor(
    private readonly debug: Debugger,
    private readonly console: GuestConsole,
    private readonly pacing: Pacing,
    private readonly progress: LongWork,
    private readonly fail: (error: unknown) => void,
  ) {}

  get isMoving(): boolean {
    return this.job !== undefined;
  }

  /** Drops the motion that is under way. The new one begins only after the present request has been answered. */
  start(motion: Motion<Outcome>, done: Job['done'], replays = false): void {
    this.halt();
    const job = (this.job = { motion, done, replays });
    this.pacing.soon(() => this.takeTurn(job));
  }

  halt(): void {
    this.job = undefined;
    this.progress.end();
    this.interruptWait?.();
  }

  /** Input has come. */
  wake(): void {
    this.interruptWait?.();
  }

  private takeTurn(job: Job): void {
    if (job !== this.job) return;
    const { pacing, console } = this;
    const end = pacing.now() + TURN_MILLISECONDS;
    const again = (): void => pacing.soon(() => this.takeTurn(job));
    try {
      for (;;) {
        const { done, value } = job.motion.next();
        if (done) {
          this.halt();
          return job.done(value);
        }
        if (value && !this.skips(value)) return this.wait(value, again);
        if (pacing.now() >= end || console.isFull) break;
      }
      if (job.replays) this.progress.report(`replaying the run: step ${this.debug.machine.step}`);
      const delay = console.flush();
      if (delay > 0) pacing.after(delay, again);
      else again();
    } catch (error) {
      this.halt();
      this.fail(error);
    }
  }

  /** A virtual clock does not wait for its timers. */
  private skips({ timer }: Waiting): boolean {
    const { machine } = this.debug;
    if (timer === undefined || machine.plan.settings.clock === 'real') return false;
    machine.passTime(timer);
    return true;
  }

  private wait({ timer }: Waiting, then: () => void): void {
    const { pacing } = this;
    const { machine } = this.debug;
    const started = pacing.now();
    const finish = (): void => {
      this.interruptWait = undefined;
      cancel?.();
      if (machine.plan.settings.clock === 'real') machine.passTime(Math.ceil(1000 * (pacing.now() - started)));
      then();
    };
    const cancel = timer === undefined ? undefined : pacing.after(Math.min(timer / 1000, LONGEST_WAIT), finish);
    this.interruptWait = finish;
    this.console.flush();
  }
}
