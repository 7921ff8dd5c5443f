// Conducts a machine by a schedule, and notes where the run fails to fit it.
import type { Mover, Occasion } from '../../kernel/sched/director';
import type { Conductor, Machine } from '../machine';
import { keyOf, POWER_CUT, type Direction, type Schedule } from './schedule';
import { nameOf, Stage, type Decision, type Option } from './stage';

/** Has a say wherever the schedule has none. */
export interface Prompter {
  /** Nothing takes the plain option. */
  propose?(decision: Decision): Option | undefined;
  decided?(decision: Decision, chosen: Option | undefined): void;
}

/** Who moves, by name; for an interrupt, which of those that are pending. Nothing leaves the processor idle. */
type Answer = { readonly name: string; readonly position: number } | typeof POWER_CUT | 'livelock' | undefined;

/** Shared by a machine and by every machine restored from its snapshots. */
export class Follower implements Conductor {
  stage = new Stage();
  /** The directions that it has taken, be they given or proposed. */
  readonly taken: Direction[] = [];
  private readonly awaited: Map<string, Direction>;
  private readonly impossible: Direction[] = [];
  /** By the number of the decision, for a machine that comes past it again. */
  private readonly answers: Answer[] = [];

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

  choose(machine: Machine, occasion: Occasion): Mover | undefined {
    const { kernel } = machine;
    const { scheduler } = kernel;
    const { current, ready, clock } = scheduler;
    const number = scheduler.decisions++;
    if (number === this.answers.length) this.answers.push(this.decide(machine, occasion));
    const answer = this.answers[number];
    if (answer === POWER_CUT) kernel.powered = false;
    if (answer === 'livelock') scheduler.livelocked = [scheduler.caller, ...ready];
    if (typeof answer !== 'object') return undefined;
    if (answer.position >= 0) return clock.pending[answer.position].interrupt;
    return ready.find((task) => nameOf(task) === answer.name) ?? current;
  }

  /** The user has taken over at a decision: from there on it keeps the plain order. */
  giveUpFrom(decision: number): void {
    this.answers.length = decision;
    this.awaited.clear();
    this.stage = new Stage();
  }

  private decide(machine: Machine, occasion: Occasion): Answer {
    const { stage, prompter } = this;
    const { kernel } = machine;
    const decision = stage.decisionAt(machine, occasion);
    if (!decision) return { name: nameOf(kernel.scheduler.caller), position: -1 };
    const { point, options } = decision;
    if (options.length === 0 && occasion !== 'free') return 'livelock';
    const direction = this.isThrough ? undefined : this.awaited.get(keyOf(point));
    const asked = direction ? options.find(({ name }) => name === direction.next) : prompter.propose?.(decision);
    if (direction) this.awaited.delete(keyOf(point));
    if (direction?.next === POWER_CUT && !kernel.scheduler.current) {
      this.taken.push(direction);
      return POWER_CUT;
    }
    if (direction && !asked) this.impossible.push(direction);
    const chosen = asked ?? options.at(0);
    if (chosen && chosen !== options[0]) this.taken.push({ ...point, next: chosen.name });
    prompter.decided?.(decision, chosen);
    stage.settle(kernel, decision, chosen);
    const position = kernel.scheduler.clock.pending.findIndex(({ interrupt }) => interrupt === chosen?.mover);
    return chosen && { name: chosen.name, position };
  }
}
