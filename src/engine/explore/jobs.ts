// The pieces that an exploration is cut into. They and their results are plain data, so that they can cross threads.
import { Inspector, type Crash } from './damage';
import type { Schedule } from './schedule';
import { surveyAtRandom, surveyInOrder, type Survey } from './survey';
import type { Subject } from './trial';

export type Job =
  | { readonly kind: 'in-order'; readonly schedule: Schedule; readonly edge?: number }
  | { readonly kind: 'at-random'; readonly number: number }
  | { readonly kind: 'crash'; readonly write: number };

/** Nothing for a job that has become needless. */
export type Result = Survey | Crash | undefined;

export interface Consignment {
  readonly jobs: readonly Job[];
  /** The edges that have been visited since this thread's last. */
  readonly visited: readonly number[];
}

/** A search, as the threads that serve it see it. Its report depends only on the results, which it takes in order. */
export interface Inquiry {
  readonly visited: ReadonlySet<number>;
  /** The same, in the order in which they came. */
  readonly visits: readonly number[];
  readonly progress: Progress;
  /** None when it is over. */
  nextJobs(): Job[];
  /** Says whether the jobs after this one are still wanted. */
  take(job: Job, result: Result): boolean;
}

export interface Progress {
  readonly runs: number;
  /** From 0 to 1: how much of what it may do has been done. */
  readonly share: number;
  readonly failures: number;
}

export class Labourer {
  private readonly inspector: Inspector;
  private readonly told = new Set<number>();

  constructor(private readonly subject: Subject) {
    this.inspector = new Inspector(subject);
  }

  /** Edges that are missing from `visited` cost only time. */
  perform(job: Job, visited: ReadonlySet<number>): Result {
    if (job.kind === 'crash') return this.inspector.crashAfter(job.write);
    if (job.kind === 'at-random') return surveyAtRandom(this.subject, job.number);
    return job.edge !== undefined && visited.has(job.edge)
      ? undefined
      : surveyInOrder(this.subject, job.schedule, visited);
  }

  /** On another thread than the inquiry's. */
  performAll({ jobs, visited }: Consignment): Result[] {
    for (const edge of visited) this.told.add(edge);
    return jobs.map((job) => this.perform(job, this.told));
  }
}
