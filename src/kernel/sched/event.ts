import type { Format } from '../observe/formats';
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

/** Something that processes sleep on. */
export class SleepEvent {
  sleepers: Task[] = [];

  constructor(private readonly owner: Waitable) {}

  get awaited(): boolean {
    return this.sleepers.length > 0;
  }

  describe(): Wait {
    return this.owner.describeWait(this);
  }
}

export const sleepEvent: Format<SleepEvent> = {
  datum: (event) => event.describe().what,
  text: (event) => event.describe().what,
};
