// The schedules that are still to be tried: fewest preemptions first, and among those the fewest directions.
import type { Schedule } from './schedule';

export interface Candidate {
  /** Shared with its siblings. */
  readonly before: Schedule;
  readonly last: Schedule[number];
  readonly preemptions: number;
  /** The state that its last direction leads to. */
  readonly state: number;
}

/** More would take too much memory, and could never all be run. */
const MAX_WAITING = 500_000;

export class Frontier {
  /** By preemptions, and then by the number of directions. */
  private readonly levels: Candidate[][][] = [];
  private waiting = 0;
  private fewestDropped = Infinity;

  constructor(private readonly bound: number) {}

  /** No schedule with fewer preemptions than this has been left untried. Infinite if none at all has. */
  get fewestLeft(): number {
    const level = this.levels.findIndex((stacks) => stacks.some((stack) => stack.length > 0));
    return Math.min(this.fewestDropped, level < 0 ? Infinity : level);
  }

  add(candidate: Candidate): void {
    const { preemptions, before } = candidate;
    if (preemptions > this.bound || this.waiting >= MAX_WAITING) {
      this.fewestDropped = Math.min(this.fewestDropped, preemptions);
      return;
    }
    while (this.levels.length <= preemptions) this.levels.push([]);
    const stacks = this.levels[preemptions];
    while (stacks.length <= before.length) stacks.push([]);
    stacks[before.length].push(candidate);
    this.waiting++;
  }

  /** The next that is worth a run stays in its place until it is taken. */
  peek(isWorthless: (candidate: Candidate) => boolean): Candidate | undefined {
    for (const stack of this.levels.flat()) {
      for (let next; (next = stack.at(-1)); this.remove(next)) if (!isWorthless(next)) return next;
    }
    return undefined;
  }

  remove({ preemptions, before }: Candidate): void {
    this.levels[preemptions][before.length].pop();
    this.waiting--;
  }
}
