// Runs a motion against the host's clock, in turns short enough for Pause and Disconnect to be heard.
import type { Debugger, Motion, Outcome, Waiting } from '../engine/debug';
import type { GuestConsole } from './guest-console';
import type { Pacing } from './host';

const TURN_MILLISECONDS = 12;
/** Longer than this overflows a host's timer. */
const LONGEST_WAIT = 2 ** 30;

export class Driver {
  private job: { readonly motion: Motion<Outcome>; readonly done: (outcome: Outcome) => void } | undefined;
  /** Ends the present wait early. */
  private interruptWait: (() => void) | undefined;

  constructor(
    private readonly debug: Debugger,
    private readonly console: GuestConsole,
    private readonly pacing: Pacing,
    private readonly fail: (error: unknown) => void,
  ) {}

  get isMoving(): boolean {
    return this.job !== undefined;
  }

  /** Drops the motion that is under way. The new one begins only after the present request has been answered. */
  start(motion: Motion<Outcome>, done: (outcome: Outcome) => void): void {
    this.halt();
    const job = (this.job = { motion, done });
    this.pacing.soon(() => this.takeTurn(job));
  }

  halt(): void {
    this.job = undefined;
    this.interruptWait?.();
  }

  /** Input has come. */
  wake(): void {
    this.interruptWait?.();
  }

  private takeTurn(job: NonNullable<Driver['job']>): void {
    if (job !== this.job) return;
    const { pacing, console } = this;
    const end = pacing.now() + TURN_MILLISECONDS;
    const again = (): void => pacing.soon(() => this.takeTurn(job));
    try {
      for (;;) {
        const { done, value } = job.motion.next();
        if (done) {
          this.job = undefined;
          return job.done(value);
        }
        if (value && !this.skips(value)) return this.wait(value, again);
        if (pacing.now() >= end || console.isFull) break;
      }
      const delay = console.flush();
      if (delay > 0) pacing.after(delay, again);
      else again();
    } catch (error) {
      this.job = undefined;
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
