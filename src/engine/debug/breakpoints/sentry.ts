// Tests the breakpoints as a machine runs, and turns their hits into stops.
import { signalNumbered } from '../../../abi/signals';
import type { Watch } from '../../../hardware/cpu';
import type { Frame } from '../../../kernel/observe/probe';
import type { Process } from '../../../kernel/process/process';
import { programOf } from '../../guest-stack';
import type { Machine } from '../../machine';
import { explainMark } from '../explain';
import { guestFramesAt } from '../stack';
import { Phase, positionAt, stepOf, type Explanation, type Position, type Stop } from '../stop';
import type { Standpoint } from '../values/expressions';
import { describeReturn, valuesOfFrame } from '../values/kernel-values';
import { standpointOf } from '../values/scopes';
import type { Hit } from './breakpoint';
import type { BreakpointIndex, BreakpointSource, Placed } from './breakpoints';

type Place = Pick<Stop, 'position' | 'pid' | 'top'>;

interface Finding extends Hit, Placed {
  readonly explanation?: Explanation;
  /** The line of a listing that made a change. */
  readonly cause?: Place;
}

/** It lasts for one stretch of running, on one machine. */
export class Sentry {
  private index: BreakpointIndex;
  private findings: Finding[] = [];
  /** Kept only while data is watched: whatever changes before the next mark is this line's doing. */
  private lastMark: (Place & { readonly frame: Frame; readonly line: number }) | undefined;

  /** Without `log`, it is looking through the past for somewhere to go back to. */
  constructor(
    private readonly breakpoints: BreakpointSource,
    private readonly machine: Machine,
    private readonly log?: (text: string) => void,
  ) {
    this.index = breakpoints.index;
    this.lookAfresh();
    const { probe } = machine.kernel;
    const frame = probe.stopped ? probe.innermost(probe.pid) : undefined;
    if (frame) this.remember(frame);
  }

  /** Takes up breakpoints that have been set meanwhile, and says whether there were any. */
  refresh(): boolean {
    if (this.index === this.breakpoints.index) return false;
    this.index = this.breakpoints.index;
    this.lookAfresh();
    return true;
  }

  /** A change that it has seen as a routine returned has to wait for the first place at which a run can stop. */
  get isWaitingToStop(): boolean {
    return this.findings.length > 0;
  }

  /** What the CPU must halt for, together with some more addresses. */
  watch(more?: Watch['statements']): Watch {
    const { addresses, ranges } = this.index;
    if (more === 'all' || this.isWaitingToStop) return { statements: 'all', ranges };
    if (!more) return { statements: addresses.size > 0 ? addresses : undefined, ranges };
    return { statements: addresses.size > 0 ? new Set([...more, ...addresses]) : more, ranges, anyInstruction: true };
  }

  atMark(frame: Frame): Stop | undefined {
    const { machine, index } = this;
    const placed = index.byMark.get(frame.mark);
    if (!placed && index.watching.length === 0) return undefined;
    const { pid } = frame;
    const position = positionAt(machine.step, Phase.After);
    this.lookForChanges(position, pid, true);
    this.remember(frame);
    const standpoint = (): Standpoint => ({ kernel: machine.kernel, pid, values: valuesOfFrame(frame) });
    for (const each of placed ?? []) {
      if (each.site.applies?.(machine, frame) === false) continue;
      const explain = each.site.reason === 'exception' ? explainFault : explainMark;
      this.reach(each, position, standpoint, () => ({ explanation: explain(frame) }));
    }
    const isFatal = this.findings.length > 0 && this.findings.every(({ site }) => site.applies);
    return this.stopAt({ position, pid, top: isFatal ? 'fault' : undefined });
  }

  afterReturn({ pid, caller }: Frame): void {
    if (this.index.watching.length === 0) return;
    this.lookForChanges(positionAt(this.machine.step, Phase.Before), pid, true);
    if (this.lastMark && caller) this.lastMark = { ...this.lastMark, frame: caller, line: caller.mark.line };
  }

  beforeInstruction(process: Process): Stop | undefined {
    const { machine } = this;
    const { pid, context } = process;
    const position = positionAt(machine.step, Phase.Before);
    const debug = programOf(machine, process)?.debug;
    const earlier = this.findings.length;
    for (const each of this.index.byAddress.get(context.pc) ?? []) {
      if (!each.site.guest?.some((place) => place.debug === debug && place.address === context.pc)) continue;
      this.reach(each, position, () => standpointOf(machine, { pid, guest: guestFramesAt(machine, pid).next().value }));
    }
    return this.stopAt({ position, pid, top: this.findings.length > earlier ? 'line' : undefined });
  }

  afterStore({ pid }: Process): Stop | undefined {
    const position = positionAt(this.machine.step, Phase.After);
    this.lookForChanges(position, pid, false);
    return this.stopAt({ position, pid, top: 'after' });
  }

  /** For the change that a run made last of all, when there is no later place to stop at. */
  overdue(): Stop | undefined {
    const { machine } = this;
    return this.stopAt({ position: positionAt(machine.step, Phase.Still), pid: machine.kernel.probe.pid });
  }

  private lookAfresh(): void {
    for (const { site } of this.index.watching) site.watched?.look(this.machine);
  }

  private remember(frame: Frame): void {
    this.lastMark = {
      frame,
      line: frame.mark.line,
      pid: frame.pid,
      position: positionAt(this.machine.step, Phase.After),
    };
  }

  private lookForChanges(position: Position, pid: number, inKernel: boolean): void {
    const { machine } = this;
    const isRecent = this.lastMark !== undefined && stepOf(position) - stepOf(this.lastMark.position) <= 1;
    const cause = inKernel && isRecent ? this.lastMark : undefined;
    for (const each of this.index.watching) {
      const { watched } = each.site;
      const change = watched?.look(machine);
      if (!watched || change === undefined) continue;
      const by = cause ? ` (by line ${cause.line} of ${cause.frame.routine.name})` : '';
      const explanation = {
        title: `${watched.title} ${cause && !this.log ? 'changes here' : 'has changed'}`,
        text: change + by,
      };
      this.reach(
        each,
        position,
        () => watched.standpoint(machine, cause?.pid ?? pid),
        () => ({ explanation, cause }),
      );
    }
  }

  private reach(placed: Placed, position: Position, standpoint: () => Standpoint, more?: () => Partial<Finding>): void {
    const hit = placed.breakpoint.reach(placed.site, position, this.log !== undefined, standpoint);
    if (hit?.logged !== undefined) this.log?.(hit.logged);
    else if (hit) this.findings.push({ ...placed, ...hit, ...more?.() });
  }

  /** Going backwards, a change is answered with the line that is about to make it. */
  private stopAt(place: Place): Stop | undefined {
    const { findings } = this;
    if (findings.length === 0) return undefined;
    this.findings = [];
    const latest = this.log ? undefined : findings.find(({ cause }) => !cause);
    const { site, explanation, cause, problem } = findings.find((each) => each.problem) ?? latest ?? findings[0];
    const { position, pid, top } = (this.log ? undefined : cause) ?? place;
    return {
      position,
      pid,
      top,
      reason: site.reason,
      breakpoints: findings.map(({ breakpoint }) => breakpoint.id),
      explanation: problem ? { title: 'breakpoint', text: problem } : explanation,
    };
  }
}

function explainFault(frame: Frame): Explanation {
  const { routine, values } = frame;
  if (routine.kind === 'syscall')
    return { title: `${routine.name} failed`, text: describeReturn(frame, values.errno) ?? '' };
  return { title: signalNumbered(Number(values.signal))?.name ?? 'signal', text: String(values.reason) };
}
