import type { Steps } from '../observe/probe';
import type { SleepEvent } from './event';
import type { Timer } from './timer';

export type TaskState = 'running' | 'ready' | 'sleeping' | 'stopped' | 'zombie';

export const enum Sleep {
  /** Short, and deaf to signals: for a buffer, a lock or the disk. */
  Firm,
  /** A signal ends it. */
  Interruptible,
  /**
   * A signal ends it, and the system call, run again from its start, would come straight back to it and change
   * nothing on the way. A snapshot can be taken during such a sleep.
   */
  Reenterable,
}

/** As much of a process as the scheduler knows. */
export abstract class Task {
  state: TaskState = 'ready';
  /** From -20 to 19. */
  nice = 0;
  /** Others wait for what it does, and it never runs long, so it does not wait out their time slices. */
  readonly urgent: boolean = false;
  /** How often it has gone to sleep. */
  sleeps = 0;
  /** What it is sleeping on. */
  events: readonly SleepEvent[] = [];
  manner = Sleep.Firm;
  /** It is on its way back into the sleep that a snapshot found it in. */
  reentering = false;
  /** How much the present system call has done, kept here so that it survives in a snapshot. */
  progress = 0;
  /** Of a transfer in pieces, the bytes before the piece that `progress` is about. */
  piecesDone = 0;
  /** The present system call's timer, kept here for the same reason. */
  timer: Timer | undefined = undefined;

  constructor(
    readonly pid: number,
    public name: string,
  ) {}

  /** Whether a signal is waiting to be acted on. */
  abstract get signalled(): boolean;

  /** Acts on the signals that need not end a system call, and says whether one is left that must. */
  abstract heedSignals(): Steps<boolean>;
}
