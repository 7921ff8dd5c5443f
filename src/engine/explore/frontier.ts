// The schedules that are still to be tried: fewest preemptions first, among those the fewest directions, and then the
// oldest. What a schedule leads to comes after all its peers, so those can be run side by side.
import type { Direction, Schedule } from './schedule';

export interface Candidate {
  /** Shared with its siblings. */
  readonly before: Schedule;
  readonly last: Direction;
  readonly preemptions: number;
  /** Names the state at its last direction, together with the move that is made there. */
  readonly edge: number;
}

interface Queue {
  readonly candidates: Candidate[];
  head: number;
}

/** With one number of preemptions. More would take too much memory, and could hardly all be run. */
const MAX_WAITING = 300_000;

export class Frontier {
  /** By preemptions; each has its queues by the number of directions. */
  private readonly levels: { readonly queues: Queue[]; waiting: number }[] = [];
  private fewestDropped = Infinity;

  /** `visited` has the edges that are not worth a run any more. */
  constructor(
    private readonly bound: number,
    private readonly visited: ReadonlySet<number>,
  ) {}

  /** No schedule with fewer preemptions than this has been left untried. Infinite if none at all has. */
  get fewestLeft(): number {
    return Math.min(this.fewestDropped, this.peek(1).at(0)?.preemptions ?? Infinity);
  }

  add(candidate: Candidate): void {
    const { preemptions, before, edge } = candidate;
    if (this.visited.has(edge)) return;
    while (this.levels.length <= preemptions) this.levels.push({ queues: [], waiting: 0 });
    const level = this.levels[preemptions];
    if (level.waiting >= MAX_WAITING) {
      this.fewestDropped = Math.min(this.fewestDropped, preemptions);
      return;
    }
    while (level.queues.length <= before.length) level.queues.push({ candidates: [], head: 0 });
    level.queues[before.length].candidates.push(candidate);
    level.waiting++;
  }

  /** The next few that lie within the bound. Each stays until its edge has been visited. */
  next(most: number): Candidate[] {
    return this.peek(most).filter(({ preemptions }) => preemptions <= this.bound);
  }

  private peek(most: number): Candidate[] {
    const { visited } = this;
    for (const level of this.levels) {
      for (const queue of level.queues) {
        const { candidates } = queue;
        for (; queue.head < candidates.length && visited.has(candidates[queue.head].edge); queue.head++)
          level.waiting--;
        const found = new Map<number, Candidate>();
        for (let at = queue.head; at < candidates.length && found.size < most; at++) {
          const { edge } = candidates[at];
          if (!visited.has(edge) && !found.has(edge)) found.set(edge, candidates[at]);
        }
        if (found.size > 0) return [...found.values()];
        queue.head = candidates.length = 0;
      }
    }
    return [];
  }
}
