import type { Format } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Task } from './task';

export interface Wait {
  /** Completes "waits for ...". */
  readonly what: string;
  /** Who could end the wait: pids, or things that processes hold, such as open files. */
  readonly holders?: readonly (number | object)[];
  /** How they hold it; "held by" unless this says otherwise. */
  readonly heldAs?: string;
}

export interface Waitable {
  describeWait(event: SleepEvent): Wait;
}

/** Hears every wakeup of an event, without sleeping on it. */
export interface EventWatcher {
  /** A process is asleep for what it will hear. */
  readonly sleptOn: boolean;
  /** Never sleeps. */
  notice(): Steps;
}

const NO_WATCHERS: readonly EventWatcher[] = Object.freeze([]);

/** Something that processes sleep on. */
export class SleepEvent {
  sleepers: Task[] = [];
  watchers = NO_WATCHERS;

  constructor(private readonly owner: Waitable) {}

  /** A wakeup would be heard. */
  get awaited(): boolean {
    return this.sleepers.length > 0 || this.watchers.length > 0;
  }

  /** A process is asleep for it, directly or through a watcher. */
  get sleptOn(): boolean {
    return this.sleepers.length > 0 || this.watchers.some((watcher) => watcher.sleptOn);
  }

  describe(): Wait {
    return this.owner.describeWait(this);
  }
}

export const sleepEvent: Format<SleepEvent> = {
  datum: (event) => event.describe().what,
  text: (event) => event.describe().what,
};
