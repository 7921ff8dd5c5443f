// Predict mode: asks which situation an algorithm will choose, and lets the kernel give the answer.
import type { Situation } from '../../../kernel/observe/listing';
import type { Frame } from '../../../kernel/observe/probe';
import { situationsOf } from '../../catalogue';
import { explainMark } from '../explain';
import type { Arrival, Goal } from './goal';

export interface Question {
  readonly algorithm: string;
  readonly text: string;
  readonly choices: readonly { readonly situation: string; readonly label: string }[];
}

/** The line at which each is asked. getblk and iget come back to their search, and have a new answer each time. */
const ASKED_AT = new Map(
  Object.entries({ getblk: 'search', iget: 'search', iput: 'entry', bmap: 'entry', alloc: 'entry', ialloc: 'entry' }),
);

export function isAskedAt({ routine, mark }: Frame): boolean {
  return routine.kind === 'algorithm' && ASKED_AT.get(routine.name) === mark.label;
}

export function questionAt({ routine, values }: Frame): Question {
  // Not every value: one that is left from an earlier turn of a loop would mislead.
  const given = ['dev', 'block', 'ino', 'offset', 'count', 'links'].filter((name) => values[name] !== undefined);
  const call = given.map((name) => `${name} ${routine.values[name].text(values[name] as never)}`).join(', ');
  return {
    algorithm: routine.name,
    text: `${routine.name}(${call}): which situation comes next?`,
    choices: situationsOf(routine).map(({ situation: { name, number } }) => ({
      situation: name,
      label: number === undefined ? name : `${number}: ${name}`,
    })),
  };
}

/** Runs to the next situation of a frame, or just past its return if it has none. */
export class Answer implements Goal {
  situation: Situation | undefined;
  private hasReturned = false;

  constructor(private readonly asked: Frame) {}

  atMark(frame: Frame): Arrival | undefined {
    if (frame === this.asked) this.situation = frame.mark.situation;
    return this.situation || this.hasReturned ? { reason: 'step', explanation: explainMark(frame) } : undefined;
  }

  returned(frame: Frame): void {
    this.hasReturned ||= frame === this.asked;
  }
}
