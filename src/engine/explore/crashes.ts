// Cuts the power after each disk write, and groups what is then found.
import { crashPointsOf, type Writer } from './crash-points';
import type { Crash, Damage } from './damage';
import type { Inquiry, Job, Progress, Result } from './jobs';
import { POWER_CUT, type Schedule } from './schedule';
import { WHOLE, type Limits } from './search';
import type { Discovery, Subject } from './trial';

/** The worst first. */
const VERDICTS = ['dangerous', 'check-failed', 'harmless', 'clean'] as const;

/** The crashes that leave the same kinds of damage. Beside dangerous damage, the harmless does not count. */
export interface CrashOutcome {
  readonly verdict: (typeof VERDICTS)[number];
  /** As the first of them leaves it. */
  readonly damage: readonly Damage[];
  /** Each has the number of the write after which the power is cut. */
  readonly crashes: (Writer & { readonly write: number })[];
  /** Of the first of them. */
  readonly schedule: Schedule;
}

export interface CrashReport {
  readonly search: 'complete' | 'cut-short';
  readonly writes: number;
  readonly runs: number;
  readonly outcomes: readonly CrashOutcome[];
  /** What kept the program itself from its end. */
  readonly failure?: Omit<Discovery, 'identity'>;
}

const DEFAULT_RUNS = 10_000;

export class CrashSearch implements Inquiry {
  readonly visited = new Set<number>();
  readonly visits = [];
  private runs = 0;
  private readonly writes: number = 0;
  /** Those of this shard. */
  private readonly own: number[] = [];
  private readonly maxRuns: number;
  private readonly isEndless: boolean;
  private readonly failure: CrashReport['failure'];
  private readonly outcomes = new Map<string, CrashOutcome>();

  constructor(subject: Subject, { maxRuns = DEFAULT_RUNS, shard = WHOLE }: Limits) {
    const points = crashPointsOf(subject, () => false);
    let next;
    while (!(next = points.next()).done)
      if (this.writes++ % shard.count === shard.index - 1) this.own.push(this.writes);
    const { discovery, isEndless } = next.value;
    this.maxRuns = Math.min(maxRuns, this.own.length);
    this.isEndless = isEndless;
    this.failure = discovery && { kind: discovery.kind, text: discovery.text, place: discovery.place };
  }

  get progress(): Progress {
    return {
      runs: this.runs,
      share: this.runs / Math.max(1, this.maxRuns),
      failures: [...this.outcomes.values()].filter(isFailure).length,
    };
  }

  nextJobs(): Job[] {
    return this.own.slice(this.runs, this.maxRuns).map((write) => ({ kind: 'crash', write }));
  }

  take(_job: Job, result: Result): boolean {
    const { write, by, place, point, damage } = result as Crash;
    const telling = damage.some(({ dangerous }) => dangerous) ? damage.filter(({ dangerous }) => dangerous) : damage;
    const key = [...new Set(telling.map(({ kind }) => kind))].sort().join();
    const schedule = [{ ...point, next: POWER_CUT }];
    const outcome = this.outcomes.get(key) ?? { verdict: verdictOf(damage), damage, crashes: [], schedule };
    outcome.crashes.push({ write, by, place });
    this.outcomes.set(key, outcome);
    this.runs++;
    return true;
  }

  report(): CrashReport {
    const { writes, runs, failure } = this;
    return {
      search: this.isEndless || runs < this.own.length ? 'cut-short' : 'complete',
      ...{ writes, runs, failure },
      outcomes: VERDICTS.flatMap((worst) => [...this.outcomes.values()].filter(({ verdict }) => verdict === worst)),
    };
  }
}

export function isFailure({ verdict }: CrashOutcome): boolean {
  return verdict === 'dangerous' || verdict === 'check-failed';
}

function verdictOf(damage: readonly Damage[]): CrashOutcome['verdict'] {
  if (damage.some(({ kind, dangerous }) => dangerous && kind !== 'check')) return 'dangerous';
  return damage.length === 0 ? 'clean' : damage[0].kind === 'check' ? 'check-failed' : 'harmless';
}
