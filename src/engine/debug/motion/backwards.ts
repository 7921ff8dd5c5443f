// Going back to a place that is not known in advance. Ever longer stretches of the past are replayed, the nearest
// first, and the last place that fits in one is where to go.
import { INTERRUPTS, type Frame } from '../../../kernel/observe/probe';
import type { Process } from '../../../kernel/process/process';
import { programOf } from '../../guest-stack';
import type { Machine } from '../../machine';
import type { BreakpointSource } from '../breakpoints/breakpoints';
import { Sentry } from '../breakpoints/sentry';
import { explainMark } from '../explain';
import { Phase, positionAt, stepOf, type Position, type Stop } from '../stop';
import { pursue, type Arrival, type Goal, type Motion } from './goal';
import { depthOf, innermostFrame, rootOf, type Origin } from './origin';
import type { Recording } from './recording';
import { isSteppedIn, lineKey, type Statements } from './statements';

/** In steps. */
const FIRST_STRETCH = 20_000;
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

/** The reverse of Step Over: to the start of the line before, or out to the caller's. */
export function stepBack(machine: Machine, statements: Statements, origin: Origin): (machine: Machine) => BackwardGoal {
  const { pid, debug, kernel, guest, home, inLibrary } = origin;
  const [innermost] = kernel;
  const depth = innermost ? kernel.length - Number(innermost.mark === innermost.routine.entry) : 0;
  const callers = guest.slice(home).map(({ symbol }) => symbol);
  const parent = machine.kernel.processes.get(pid)?.parent?.pid;
  const addresses = debug && home >= 0 ? new Set(statements.of(debug, callers, inLibrary)) : statements.users;
  const wanted = {
    pid,
    parent,
    depth,
    inLibrary,
    addresses,
    root: kernel.at(-1)?.routine,
    identity: guest[home]?.identity,
  };
  return (replayed) => new StepBack(replayed, wanted);
}

interface Wanted {
  readonly pid: number;
  /** A process's past goes on in its parent's, before the fork. */
  readonly parent?: number;
  /** How deep in the kernel a mark may be, under this routine. */
  readonly depth: number;
  readonly root?: Frame['routine'];
  readonly inLibrary: boolean;
  readonly addresses: ReadonlySet<number>;
  /** Of the guest frame that it must not go beneath; absent if the process has none left. */
  readonly identity?: number;
}

class StepBack implements BackwardGoal {
  readonly addresses: ReadonlySet<number>;
  isUnsure = false;
  private line: string | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly wanted: Wanted,
  ) {
    this.addresses = wanted.addresses;
  }

  atMark(frame: Frame): Arrival | undefined {
    const { pid, depth, root } = this.wanted;
    const isBeforeInterrupt = pid === INTERRUPTS && depth === 0;
    const isOnTheWay = frame.pid === pid && depthOf(frame) <= depth && rootOf(frame).routine === root;
    if (!isBeforeInterrupt && !isOnTheWay) return undefined;
    this.isUnsure = false;
    return { reason: 'step', explanation: frame.mark.situation && explainMark(frame) };
  }

  beforeInstruction(process: Process): Arrival | undefined {
    const { machine } = this;
    const { pid, parent, identity = 0, inLibrary } = this.wanted;
    const isOwn = process.pid === pid || (process.pid === parent && !machine.kernel.processes.get(pid));
    const frame = isOwn || pid === INTERRUPTS ? innermostFrame(machine, process.pid) : undefined;
    const debug = programOf(machine, process)?.debug;
    if (!debug || !frame || frame.identity < identity || !isSteppedIn(frame.symbol, inLibrary)) return undefined;
    const line = lineKey(debug, frame);
    if (line === this.line) return undefined;
    this.isUnsure = this.line === undefined;
    this.line = line;
    return { reason: 'step', top: 'line' };
  }
}
