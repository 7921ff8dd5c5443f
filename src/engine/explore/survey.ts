// One run of a search, and the ways in which it could have gone otherwise. Any thread can make it.
import { Choices } from '../../hardware/choices';
import { Process } from '../../kernel/process/process';
import { digestOf } from './digest';
import { Fingerprint } from './fingerprint';
import { PRIVATE_CALLS } from './reach';
import type { Point, Schedule } from './schedule';
import type { Decision, Option, Stage } from './stage';
import { Trial, type Discovery, type Output, type Subject } from './trial';

/** A decision at or after the last direction. */
export interface Junction {
  readonly point: Point;
  /** Of the move that was made. */
  readonly edge: number;
  readonly others: readonly { readonly name: string; readonly preempts: boolean; readonly edge: number }[];
  /** Of the run up to here. */
  readonly effort: number;
}

export interface Survey {
  /** If the run was given up as one that has been seen before, the last of these has a visited edge. */
  readonly junctions: readonly Junction[];
  readonly effort: number;
  /** The directions of a run that was given up, since it might never end. */
  readonly endless?: Schedule;
  readonly output?: Output;
  readonly found?: { readonly discovery: Discovery; readonly schedule: Schedule };
}

/** A random run leaves the plain order at one decision in so many. */
const RANDOM_RATES = [1, 3, 10, 40];

/** Follows a schedule, and the plain order from there until it comes to an edge that has been visited. */
export function surveyInOrder(subject: Subject, schedule: Schedule, visited: ReadonlySet<number>): Survey {
  const junctions: Junction[] = [];
  const edges = new Set<number>();
  let isNew = schedule.length === 0;
  let isNoting = true;
  let hasOnlyIdled = false;
  /** A digest of the moves so far, which no other run shares. */
  let path = 0;
  const edgeOf = (option: Option): number =>
    subject.bruteForce ? digestOf(`${path} ${option.name}`) : fingerprint.edgeOf(option);

  function decided(decision: Decision, chosen: Option | undefined): void {
    if (!chosen || !isNoting) return;
    const { point, occasion, options } = decision;
    fingerprint.arrive(decision);
    // Whatever another could do on one side of a private move, it can do as well on the other.
    const goesOn = occasion !== 'free' && chosen.name === point.who;
    const isIdle = isPrivate(chosen, follower.stage) && !subject.bruteForce;
    const isMoot = goesOn && occasion !== 'slice' && (isIdle || hasOnlyIdled);
    hasOnlyIdled = isIdle && (goesOn ? hasOnlyIdled : occasion !== 'slice');
    if (follower.isThrough) {
      const edge = edgeOf(chosen);
      // It has come round in a circle, and is run on only to see how it ends.
      if (edges.has(edge)) return void (isNoting = false);
      edges.add(edge);
      const others = isNew && !isMoot ? options.slice(1) : [];
      junctions.push({
        ...{ point, edge, effort: trial.effort },
        others: others.map((option) => ({ name: option.name, preempts: option.preempts, edge: edgeOf(option) })),
      });
      isNoting = !visited.has(edge);
      if (!isNoting) trial.abandon();
      isNew = true;
    }
    fingerprint.leave(chosen);
    if (subject.bruteForce) path = edgeOf(chosen);
  }

  const trial = new Trial(subject, schedule, { decided });
  const { follower } = trial;
  const { kernel } = trial.machine;
  const fingerprint = new Fingerprint(kernel, follower.stage);
  trial.observer = fingerprint;
  return surveyOf(trial.run(), junctions);
}

export function surveyAtRandom(subject: Subject, number: number): Survey {
  const random = new Choices(new Choices(subject.seed).next() + number);
  const rate = RANDOM_RATES[random.next() % RANDOM_RATES.length];
  const propose = ({ options }: Decision): Option | undefined =>
    random.next() % rate === 0 ? options[random.next() % options.length] : undefined;
  return surveyOf(new Trial(subject, [], { propose }).run(), []);
}

/** A handler would let another process tell how far this one has come. */
function isPrivate({ mover }: Option, { calls, accesses }: Stage): boolean {
  if (!(mover instanceof Process) || mover.kernelProgram || mover.signalled || mover.signals.actions.size > 0)
    return false;
  const call = calls.get(mover.pid);
  return !accesses.has(mover.pid) && (call === undefined || PRIVATE_CALLS.has(call));
}

function surveyOf({ effort, isEndless, output, discovery, follower }: Trial, junctions: readonly Junction[]): Survey {
  return {
    junctions,
    effort,
    output,
    endless: isEndless ? follower.taken : undefined,
    found: discovery && { discovery, schedule: follower.taken },
  };
}
