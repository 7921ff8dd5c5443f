// Searches the schedules of a program: systematically for as long as that may last, and then at random.
import { Choices } from '../../hardware/choices';
import type { Follower } from './follower';
import { Frontier, type Candidate } from './frontier';
import { footprintOf, History, type Footprint } from './history';
import type { Schedule } from './schedule';
import type { Decision, Option } from './stage';
import { tell, type Finding } from './story';
import { Trial, type Discovery, type Output, type Subject } from './trial';

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

export interface SearchOptions {
  readonly maxRuns: number;
  /** The most that a schedule may have. Without it the search goes as far as its runs take it. */
  readonly preemptions?: number;
  readonly shard?: Shard;
  readonly seed?: number;
  /** Tries every schedule, for the test that pruning loses nothing. */
  readonly bruteForce?: boolean;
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
  readonly findings: readonly Finding[];
  readonly outputs: readonly (Output & { readonly runs: number })[];
}

/** Unless the user sets another, a search that has covered so many preemptions has reached its bound. */
const DEFAULT_BOUND = 2;
/** Of the runs; the rest are random. */
const SYSTEMATIC_SHARE = 0.9;
/** A random run leaves the plain order at one decision in so many. */
const RANDOM_RATES = [2, 8, 32];
const MAX_ENDLESS_RUNS = 3;
const MAX_FINDINGS = 10;
const MAX_STATES = 4_000_000;

export class Search {
  runs = 0;
  private randomRuns = 0;
  private endlessRuns = 0;
  private readonly frontier: Frontier;
  /** The states that have been reached, none with more preemptions than the schedule that is being tried. */
  private readonly visited = new Set<number>();
  private readonly discoveries = new Map<string, { discovery: Discovery; schedule: Schedule }>();
  private readonly outputs = new Map<string, Output & { runs: number }>();
  /** How many ways there are to leave the plain run. The shards deal them out. */
  private branches = 0;

  constructor(
    private readonly subject: Subject,
    private readonly options: SearchOptions,
  ) {
    this.frontier = new Frontier(options.preemptions ?? Infinity);
  }

  /** Makes one run, and says whether there was one to make. */
  step(): boolean {
    const { maxRuns } = this.options;
    if (this.runs >= maxRuns || this.hasReached || this.endlessRuns >= MAX_ENDLESS_RUNS) return false;
    const next = this.next();
    if (this.runs > 0 && !next) return false;
    const isRandom = this.runs >= maxRuns * SYSTEMATIC_SHARE;
    this.note(isRandom ? this.tryAtRandom() : this.tryInOrder(next));
    return true;
  }

  report(): SearchReport {
    const { runs, randomRuns, endlessRuns } = this;
    this.next();
    const covered = endlessRuns > 0 || runs === 0 ? -1 : this.frontier.fewestLeft - 1;
    const isBounded = covered >= (this.options.preemptions ?? DEFAULT_BOUND);
    return {
      search: this.hasReached ? 'reached' : covered === Infinity ? 'complete' : isBounded ? 'bounded' : 'cut-short',
      preemptions: covered < 0 || covered === Infinity || this.hasReached ? null : covered,
      ...{ runs, randomRuns, endlessRuns },
      findings: [...this.discoveries.values()].map(({ discovery, schedule }) =>
        tell(this.subject, discovery, schedule),
      ),
      outputs: [...this.outputs.values()],
    };
  }

  private get hasReached(): boolean {
    return this.subject.until !== undefined && this.discoveries.size > 0;
  }

  private next(): Candidate | undefined {
    return this.frontier.peek(({ state }) => this.visited.has(state));
  }

  /** Follows a candidate to its last direction and the plain order from there, and notes each way to leave that. */
  private tryInOrder(candidate: Candidate | undefined): Trial {
    if (candidate) this.frontier.remove(candidate);
    const before = candidate ? [...candidate.before, candidate.last] : [];
    const history = new History();
    let isNew = !candidate;
    let isOver = false;
    let hasOnlyIdled = false;
    const decided = ({ point, occasion, options }: Decision, chosen: Option | undefined, follower: Follower): void => {
      if (!chosen || isOver) return;
      const footprint = (option: Option): Footprint => footprintOf(option, trial.machine.kernel, follower.stage);
      const own = footprint(chosen);
      // Whatever another could do on one side of a move that touches nothing, it can do as well on the other.
      const goesOn = occasion === 'call' && chosen.name === point.who;
      const isHarmless = goesOn && (own === 'nothing' || hasOnlyIdled);
      hasOnlyIdled = own === 'nothing' && (goesOn ? hasOnlyIdled : occasion !== 'slice');
      const others = isNew && (!isHarmless || this.options.bruteForce) ? options.slice(1) : [];
      for (const option of others) {
        if (!candidate && !this.isOwn(this.branches++)) continue;
        const preemptions = (candidate?.preemptions ?? 0) + Number(option.preempts);
        const state = history.after(option.name, footprint(option));
        this.frontier.add({ before, last: { ...point, next: option.name }, preemptions, state });
      }
      isNew = follower.isThrough;
      isOver = isNew && !this.visit(history.after(chosen.name, own));
      if (isOver) trial.abandon();
      history.add(chosen.name, own);
    };
    const trial = new Trial(this.subject, before, { decided });
    return trial.run();
  }

  private tryAtRandom(): Trial {
    const { seed = 0, shard = { index: 1, count: 1 } } = this.options;
    const number = ++this.randomRuns * shard.count + shard.index;
    const random = new Choices(new Choices(seed).next() + number);
    const rate = RANDOM_RATES[this.randomRuns % RANDOM_RATES.length];
    const propose = ({ options }: Decision): Option | undefined =>
      random.next() % rate === 0 ? options[random.next() % options.length] : undefined;
    return new Trial(this.subject, [], { propose }).run();
  }

  private isOwn(branch: number): boolean {
    const { shard } = this.options;
    return !shard || branch % shard.count === shard.index - 1;
  }

  /** Says whether the state is new. */
  private visit(state: number): boolean {
    if (this.visited.has(state)) return false;
    if (!this.options.bruteForce && this.visited.size < MAX_STATES) this.visited.add(state);
    return true;
  }

  private note({ discovery, output, isEndless, follower }: Trial): void {
    this.runs++;
    if (isEndless) this.endlessRuns++;
    const identity = `${discovery?.kind} ${discovery?.identity}`;
    if (discovery && !this.discoveries.has(identity) && this.discoveries.size < MAX_FINDINGS) {
      this.discoveries.set(identity, { discovery, schedule: follower.taken });
    }
    if (!output) return;
    const key = JSON.stringify(output);
    this.outputs.set(key, { ...output, runs: (this.outputs.get(key)?.runs ?? 0) + 1 });
  }
}
