// Conducts a machine by a schedule, and notes where the run fails to fit it.
import type { Kernel } from '../../kernel/kernel';
import type { Mover, Occasion } from '../../kernel/sched/director';
import type { Conductor } from '../machine';
import { keyOf, POWER_CUT, type Direction, type Schedule } from './schedule';
import { nameOf, Stage, type Decision, type Option } from './stage';

/** Has a say wherever the schedule has none. */
export interface Prompter {
  /** Nothing takes the plain option. */
  propose?(decision: Decision, follower: Follower): Option | undefined;
  decided?(decision: Decision, chosen: Option | undefined, follower: Follower): void;
}

/** Shared by a machine and by every machine restored from its snapshots. */
export class Follower implements Conductor {
  readonly stage = new Stage();
  /** The directions that it has taken, be they given or proposed. */
  readonly taken: Direction[] = [];
  private readonly awaited: Map<string, Direction>;
  private readonly impossible: Direction[] = [];
  /** By the number of the decision, for a machine that comes past it again. */
  private readonly answers: (string | undefined)[] = [];

  constructor(
    schedule: Schedule,
    private readonly prompter: Prompter = {},
  ) {
    this.awaited = new Map(schedule.map((direction) => [keyOf(direction), direction]));
  }

  /** It has come to the last of its directions. */
  get isThrough(): boolean {
    return this.awaited.size === 0;
  }

  /** For a run that has ended: where it first left its schedule, if it did. */
  get divergence(): string | undefined {
    const [impossible, missed] = [this.impossible.at(0), [...this.awaited.values()].at(0)];
    const how = impossible
      ? `${impossible.next} could not move where ${keyOf(impossible)}`
      : missed && `it never came to where ${keyOf(missed)}, and ${missed.next} was to be next`;
    return how && `the run diverged from its replay: ${how}`;
  }

  choose(kernel: Kernel, occasion: Occasion): Mover | undefined {
    const { scheduler } = kernel;
    const number = scheduler.decisions++;
    if (number === this.answers.length) this.answers.push(this.decide(kernel, occasion));
    const answer = this.answers[number];
    if (answer === POWER_CUT) kernel.powered = false;
    const { current, ready, clock } = scheduler;
    const isNamed = (mover: Mover): boolean => nameOf(mover) === answer;
    if (current && occasion !== 'free' && isNamed(current)) return current;
    return ready.find(isNamed) ?? clock.pending.find(({ interrupt }) => isNamed(interrupt))?.interrupt;
  }

  private decide(kernel: Kernel, occasion: Occasion): string | undefined {
    const { stage, prompter } = this;
    const decision = stage.decisionAt(kernel, occasion);
    if (!decision) return nameOf(kernel.scheduler.caller);
    const { point, options } = decision;
    const direction = this.isThrough ? undefined : this.awaited.get(keyOf(point));
    const asked = direction ? options.find(({ name }) => name === direction.next) : prompter.propose?.(decision, this);
    if (direction) this.awaited.delete(keyOf(point));
    if (direction?.next === POWER_CUT && !kernel.scheduler.current) {
      this.taken.push(direction);
      return POWER_CUT;
    }
    if (direction && !asked) this.impossible.push(direction);
    const chosen = asked ?? options.at(0);
    if (chosen && chosen !== options[0]) this.taken.push({ ...point, next: chosen.name });
    prompter.decided?.(decision, chosen, this);
    stage.settle(kernel, decision, chosen);
    return chosen?.name;
  }
}
