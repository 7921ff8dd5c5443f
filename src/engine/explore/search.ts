// Searches the schedules of a program: systematically, with a share of random runs once the space proves large.
import { Frontier, type Candidate } from './frontier';
import type { Inquiry, Job, Progress, Result } from './jobs';
import type { Schedule } from './schedule';
import { tell, tellEndless, type Finding } from './story';
import type { Survey } from './survey';
import type { Output, Subject } from './trial';

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

export interface Limits {
  /** Without it, long runs count for more, and a failure brings the end nearer. */
  readonly maxRuns?: number;
  /** The most that a schedule may have. Without it the search goes as far as its runs take it. */
  readonly preemptions?: number;
  readonly shard?: Shard;
}

export interface SearchReport {
  /** `reached` if it stopped because it had found what it was looking for. */
  readonly search: 'complete' | 'bounded' | 'cut-short' | 'reached';
  /** Every schedule with at most so many has been covered. Null if all have, or not even those with none. */
  readonly preemptions: number | null;
  readonly runs: number;
  readonly randomRuns: number;
  /** Runs that were given up, since they might never end. */
  readonly endlessRuns: number;
  /** The first of those. */
  readonly endless?: Finding;
  readonly findings: readonly Finding[];
  readonly outputs: readonly Output[];
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** In the effort of short runs, like the next four. */
const DEFAULT_BUDGET = 10_000;
const BUDGET_WITH_BOUND = 100_000;
/** Once two preemptions have been covered: few failures need more. */
const BUDGET_WHEN_DEEP = 4000;
const BUDGET_AFTER_FAILURE = 1000;
/** The last part of each such stretch goes to random runs. */
const STRETCH = 1000;
const RANDOM_SHARE = 0.2;
/** Unless the user sets a bound, a search has reached one if it has covered so many preemptions. */
const LEAST_BOUND = { byDefault: 1, withMaxRuns: 2 };
const JOBS_PER_ROUND = 256;
const MAX_ENDLESS_RUNS = 3;
const MAX_FINDINGS = 10;
const MAX_OUTPUTS = 10_000;
/** A set holds no more than 2^24. */
const MAX_VISITS = 8_000_000;

export class Search implements Inquiry {
  /** The moves that have been made, each from its state, with no more preemptions than are now being tried. */
  readonly visited = new Set<number>();
  readonly visits: number[] = [];
  private runs = 0;
  private randomRuns = 0;
  private endlessRuns = 0;
  private endless: Schedule | undefined;
  private spent = 0;
  private budget: number;
  private readonly frontier: Frontier;
  private readonly candidates = new WeakMap<Job, Candidate>();
  private readonly discoveries = new Map<string, NonNullable<Survey['found']> & { isRandom: boolean }>();
  private readonly outputs = new Map<string, Output>();
  /** How many ways there are to leave the plain run. The shards deal them out. */
  private branches = 0;

  constructor(
    private readonly subject: Subject,
    private readonly limits: Limits,
  ) {
    this.budget = limits.maxRuns ?? (limits.preemptions === undefined ? DEFAULT_BUDGET : BUDGET_WITH_BOUND);
    this.frontier = new Frontier(limits.preemptions ?? Infinity, this.visited);
  }

  get progress(): Progress {
    return { runs: this.runs, share: Math.min(1, this.spent / this.budget), failures: this.discoveries.size };
  }

  nextJobs(): Job[] {
    if (this.runs === 0) return [{ kind: 'in-order', schedule: [] }];
    const candidates = this.isOver ? [] : this.frontier.next(JOBS_PER_ROUND);
    if (candidates.length === 0 || !this.isRandom) return candidates.map((candidate) => this.jobFor(candidate));
    const { index, count } = this.limits.shard ?? WHOLE;
    return Array.from({ length: JOBS_PER_ROUND }, (_, at) => ({
      kind: 'at-random',
      number: (this.randomRuns + at) * count + index,
    }));
  }

  take(job: Job, result: Result): boolean {
    const candidate = this.candidates.get(job);
    if (!result || (candidate && this.visited.has(candidate.edge))) return true;
    const survey = result as Survey;
    const { isRandom } = this;
    const schedule = job.kind === 'in-order' ? job.schedule : [];
    const seenAt = survey.junctions.find((junction) => !this.pass(junction, schedule, candidate));
    if (candidate) this.visit(candidate.edge);
    if (!seenAt) this.note(survey, isRandom);
    this.runs++;
    if (job.kind === 'at-random') this.randomRuns++;
    this.spent += this.limits.maxRuns === undefined ? Math.max(1, (seenAt ?? survey).effort) : 1;
    if (
      this.limits.maxRuns === undefined &&
      this.limits.preemptions === undefined &&
      candidate &&
      candidate.preemptions > 2
    ) {
      this.budget = Math.min(this.budget, BUDGET_WHEN_DEEP);
    }
    return !this.isOver && this.isRandom === isRandom;
  }

  report(): SearchReport {
    const { runs, randomRuns, endlessRuns, limits, hasReached } = this;
    const covered = endlessRuns > 0 || runs === 0 ? -1 : this.frontier.fewestLeft - 1;
    const bound = limits.preemptions ?? LEAST_BOUND[limits.maxRuns === undefined ? 'byDefault' : 'withMaxRuns'];
    const extent = covered === Infinity ? 'complete' : covered >= bound ? 'bounded' : 'cut-short';
    return {
      search: hasReached ? 'reached' : extent,
      preemptions:
        covered < 0 || covered === Infinity || hasReached ? null : Math.min(covered, limits.preemptions ?? covered),
      ...{ runs, randomRuns, endlessRuns },
      endless: this.endless && tellEndless(this.subject, this.endless),
      findings: [...this.discoveries.values()].map(({ discovery, schedule }) =>
        tell(this.subject, discovery, schedule),
      ),
      outputs: [...this.outputs.values()],
    };
  }

  private get hasReached(): boolean {
    return this.subject.until !== undefined && this.discoveries.size > 0;
  }

  private get isOver(): boolean {
    const isSpent = this.spent >= this.budget || this.visits.length >= MAX_VISITS;
    return isSpent || this.hasReached || this.endlessRuns >= MAX_ENDLESS_RUNS;
  }

  /** A random run would pay no heed to a bound that the user has set. */
  private get isRandom(): boolean {
    const stretch = Math.min(STRETCH, this.limits.maxRuns ?? STRETCH);
    return this.limits.preemptions === undefined && this.spent % stretch >= stretch * (1 - RANDOM_SHARE);
  }

  private jobFor(candidate: Candidate): Job {
    const job: Job = { kind: 'in-order', schedule: [...candidate.before, candidate.last], edge: candidate.edge };
    this.candidates.set(job, candidate);
    return job;
  }

  /** Notes each way to leave a run at a junction, and says whether the way that it took is new. */
  private pass({ point, edge, others }: Survey['junctions'][number], before: Schedule, candidate?: Candidate): boolean {
    const { index, count } = this.limits.shard ?? WHOLE;
    for (const other of others) {
      if (!candidate && this.branches++ % count !== index - 1) continue;
      const preemptions = (candidate?.preemptions ?? 0) + Number(other.preempts);
      this.frontier.add({ before, last: { ...point, next: other.name }, preemptions, edge: other.edge });
    }
    return this.visit(edge);
  }

  private visit(edge: number): boolean {
    if (this.visited.has(edge)) return false;
    this.visited.add(edge);
    this.visits.push(edge);
    return true;
  }

  private note({ found, output, endless }: Survey, isRandom: boolean): void {
    if (endless) this.endlessRuns++;
    this.endless ??= endless;
    if (output && this.outputs.size < MAX_OUTPUTS) this.outputs.set(JSON.stringify(output), output);
    const identity = `${found?.discovery.kind} ${found?.discovery.identity}`;
    const known = this.discoveries.get(identity);
    // What is found in order has the fewest preemptions that there can be.
    if (!found || (known ? isRandom || !known.isRandom : this.discoveries.size >= MAX_FINDINGS)) return;
    this.discoveries.set(identity, { ...found, isRandom });
    if (this.limits.maxRuns === undefined) this.budget = Math.min(this.budget, this.spent + BUDGET_AFTER_FAILURE);
  }
}
