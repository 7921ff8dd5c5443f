// The reverse of Step Over: to the start of the line before, or out to the caller's.
import { INTERRUPTS, type Frame } from '../../../kernel/observe/probe';
import type { Process } from '../../../kernel/process/process';
import { programOf } from '../../guest-stack';
import type { Machine } from '../../machine';
import { explainMark } from '../explain';
import type { BackwardGoal } from './backwards';
import type { Arrival } from './goal';
import { depthOf, innermostFrame, rootOf, type Origin } from './origin';
import { isSteppedIn, lineKey, type Statements } from './statements';

/** It arrives wherever a step could have begun, in one replayed stretch of the past. */
export class StepBack implements BackwardGoal {
  isUnsure = false;
  /** The statements of the functions that are on the stack. */
  private readonly onStack: ReadonlySet<number> | undefined;
  /** How deep in the kernel a mark may be. */
  private readonly depth: number;
  /** The line that was last seen, with those of its statements that need no second look. */
  private line: { readonly key: string; readonly framePointer: number; readonly seen: Set<number> } | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly statements: Statements,
    private readonly origin: Origin,
  ) {
    const { debug, kernel, guest, home, inLibrary } = origin;
    const innermost = kernel.at(0);
    const callers = guest.slice(home).map(({ symbol }) => symbol);
    this.depth = kernel.length - Number(innermost !== undefined && innermost.mark === innermost.routine.entry);
    this.onStack = debug && home >= 0 ? new Set(statements.of(debug, callers, inLibrary)) : undefined;
  }

  /** A process's past goes on in its parent's, before the fork. What has no lines of its own goes by anybody's. */
  get pid(): number | undefined {
    const { pid, parent, debug } = this.origin;
    return debug && (this.machine.kernel.processes.get(pid) ? pid : parent);
  }

  get addresses(): ReadonlySet<number> {
    const process = this.machine.kernel.processes.get(this.pid ?? INTERRUPTS);
    const isBeforeExec = process?.programId !== this.origin.programId;
    return (isBeforeExec ? undefined : this.onStack) ?? this.statements.users;
  }

  atMark(frame: Frame): Arrival | undefined {
    const { pid, kernel } = this.origin;
    const isBeforeInterrupt = pid === INTERRUPTS && kernel.length > 0 && this.depth === 0;
    const isOnTheWay =
      frame.pid === pid && depthOf(frame) <= this.depth && rootOf(frame).routine === kernel.at(-1)?.routine;
    if (!isBeforeInterrupt && !isOnTheWay) return undefined;
    this.isUnsure = false;
    return { reason: 'step', explanation: frame.mark.situation && explainMark(frame) };
  }

  beforeInstruction(process: Process): Arrival | undefined {
    const { machine, line } = this;
    const { guest, home, inLibrary, programId } = this.origin;
    const { pc, framePointer } = process.context;
    const isDeeper = process.programId === programId && framePointer < (guest[home]?.framePointer ?? 0);
    if (isDeeper || (framePointer === line?.framePointer && line.seen.has(pc))) return undefined;
    const frame = innermostFrame(machine, process.pid);
    const debug = programOf(machine, process)?.debug;
    if (!debug || !frame || !isSteppedIn(frame.symbol, inLibrary)) return undefined;
    const key = lineKey(debug, frame);
    if (key === line?.key) return void line.seen.add(pc);
    this.isUnsure = line === undefined;
    this.line = { key, framePointer, seen: new Set([pc]) };
    return { reason: 'step', top: 'line' };
  }
}
