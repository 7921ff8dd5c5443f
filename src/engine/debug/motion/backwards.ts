// Going back to a place that is not known in advance. Ever longer stretches of the past are replayed, the nearest
// first, and the last place that fits in one is where to go.
import type { Machine } from '../../machine';
import type { BreakpointSource } from '../breakpoints/breakpoints';
import { Sentry } from '../breakpoints/sentry';
import { Phase, positionAt, stepOf, type Position, type Stop } from '../stop';
import { pursue, type Goal, type Motion } from './goal';
import type { Recording } from './recording';

/** In steps. */
const FIRST_STRETCH = 4000;
const WIDENING = 8;

export interface BackwardGoal extends Goal {
  /** Its last arrival may be wrong, for want of what came before the stretch. */
  readonly isUnsure?: boolean;
}

/** Leaves the recording anywhere. */
export function* findLast(
  recording: Recording,
  before: Position,
  breakpoints: BreakpointSource,
  goalFor: (machine: Machine) => BackwardGoal,
): Motion<Stop | undefined> {
  for (let limit = before, length = FIRST_STRETCH; ; length *= WIDENING) {
    const from = Math.max(0, stepOf(limit) - length);
    yield* recording.windTo(positionAt(from, Phase.After));
    const goal = goalFor(recording.machine);
    const sentry = new Sentry(breakpoints, recording.machine);
    let last: Stop | undefined;
    for (let found; (found = yield* pursue(recording, goal, sentry, limit)) && 'position' in found; yield) last = found;
    if (from === 0 || (last && !goal.isUnsure)) return last;
    if (!last) limit = positionAt(from, Phase.Before);
  }
}
