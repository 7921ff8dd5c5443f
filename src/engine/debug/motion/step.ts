// Step Over, Step Into and Step Out. A step ends in the process that was stepped, for as long as there is one.
import { INSTRUCTION_SIZE } from '../../../abi/instructions';
import { returnedValue, type Frame as GuestFrame } from '../../../compiler';
import { INTERRUPTS, type Frame } from '../../../kernel/observe/probe';
import type { Process } from '../../../kernel/process/process';
import { programOf } from '../../guest-stack';
import type { Machine } from '../../machine';
import { explainMark } from '../explain';
import { isPlumbing } from '../stack';
import type { Explanation, Returned } from '../stop';
import { guestViewOf } from '../values/guest-memory';
import { describeReturn } from '../values/kernel-values';
import { showReturned } from '../values/scopes';
import type { Arrival, Goal } from './goal';
import { innermostFrame, rootOf, type Origin } from './origin';
import { isAtEntry, isSteppedIn, lineKey, type Statements } from './statements';

export type StepKind = 'over' | 'into' | 'out';

const AT_LINE: Arrival = { reason: 'step', top: 'line' };

export class Step implements Goal {
  addresses: ReadonlySet<number>;
  pid: number | undefined;
  /** The guest frame that the step may end in, or in one of its callers. */
  private readonly target: GuestFrame | undefined;
  /** The frame that `target` has called, if the step is on its way back from there. */
  private readonly callee: GuestFrame | undefined;
  /** The line that it has to leave. */
  private readonly line: string | undefined;
  private result: Returned | undefined;
  /** The process has ended, or the interrupt has, so the step ends wherever something happens next. */
  private isAdrift = false;

  constructor(
    private readonly machine: Machine,
    private readonly statements: Statements,
    private readonly origin: Origin,
    private readonly kind: StepKind,
  ) {
    const { debug, kernel, guest, home, inLibrary, pid } = origin;
    const leavesFunction = kind === 'out' && kernel.length === 0 && home === 0;
    const at = leavesFunction
      ? guest.findIndex(({ symbol }, index) => index > 0 && isSteppedIn(symbol, inLibrary))
      : home;
    const comesBack = kind === 'out' || kernel.length > 0;
    this.target = guest[at];
    this.callee = comesBack ? guest[at - 1] : undefined;
    this.line = debug && this.target && !this.callee ? lineKey(debug, this.target) : undefined;

    const callers = at < 0 ? [] : guest.slice(at).map(({ symbol }) => symbol);
    const lines = debug ? statements.of(debug, kind === 'into' ? debug.functions : callers, inLibrary) : [];
    const returnAddress = this.callee && this.target ? [this.target.pc + INSTRUCTION_SIZE] : [];
    const skipped = this.line === undefined || callers.includes(callers[0], 1) ? [] : this.restOfLine();
    this.addresses = new Set([
      ...lines.filter((address) => !skipped.includes(address)),
      ...returnAddress,
      ...statements.entries,
    ]);
    this.pid = pid;
    if (kernel.length === 0 && machine.kernel.processes.get(pid)?.state === 'zombie') this.drift();
  }

  atMark(frame: Frame): Arrival | undefined {
    const ends = this.isAdrift ? this.origin.pid === INTERRUPTS : frame.pid === this.origin.pid && this.endsAt(frame);
    if (!ends) return undefined;
    const returned = this.result && [this.result];
    return {
      reason: 'step',
      returned,
      explanation: frame.mark.situation ? explainMark(frame) : this.explain(returned),
    };
  }

  returned(frame: Frame, result: unknown): void {
    const { pid, kernel } = this.origin;
    if (frame.pid !== pid || this.isAdrift) return;
    if (kernel.includes(frame)) {
      const text = describeReturn(frame, result);
      this.result = text === undefined ? undefined : { name: frame.routine.name, text };
    }
    if (!frame.caller && (pid === INTERRUPTS || this.machine.kernel.processes.get(pid)?.state === 'zombie'))
      this.drift();
  }

  beforeInstruction(process: Process): Arrival | undefined {
    const { machine, origin, target } = this;
    // Unwinding costs too much for each statement of a long recursion.
    const isBelow =
      process.programId === origin.programId && process.context.framePointer < (target?.framePointer ?? 0);
    if (isBelow && this.kind !== 'into' && !this.isAdrift) return undefined;
    const debug = programOf(machine, process)?.debug;
    const frame = innermostFrame(machine, process.pid);
    if (!debug || !frame || !isSteppedIn(frame.symbol, origin.inLibrary)) return undefined;
    if (this.isAdrift) return AT_LINE;
    if (debug !== origin.debug) return isAtEntry(debug, frame) ? AT_LINE : undefined;
    const isDeeper = target !== undefined && frame.identity < target.identity;
    if ((isDeeper && this.kind !== 'into') || lineKey(debug, frame) === this.line) return undefined;

    const hasJustReturned =
      this.callee && frame.identity === target?.identity && frame.pc === target.pc + INSTRUCTION_SIZE;
    const returned = [this.result, hasJustReturned ? this.guestResult(process) : undefined].filter(
      (each) => each !== undefined,
    );
    const top = hasJustReturned && !origin.inLibrary ? 'after' : 'line';
    return { reason: 'step', top, returned, explanation: this.explain(returned) };
  }

  /** Page faults and the end of a time slice are no part of a step through guest code. */
  private endsAt(frame: Frame): boolean {
    const { kernel, guest } = this.origin;
    if (guest.length === 0 && !kernel.includes(rootOf(frame))) return true;
    if (this.kind === 'into') return rootOf(frame).routine.kind === 'syscall' || kernel.includes(rootOf(frame));
    return kernel.includes(frame, this.kind === 'out' ? 1 : 0);
  }

  private drift(): void {
    this.isAdrift = true;
    this.pid = this.result = undefined;
    this.addresses = this.statements.users;
  }

  /** A loop on the line need not halt at each turn. A recursive call comes in by the function's first statement. */
  private restOfLine(): number[] {
    const { target, line } = this;
    const { debug } = this.origin;
    if (!debug || !target?.symbol) return [];
    const later = this.statements.of(debug, [target.symbol], true).slice(1);
    return later.filter((pc) => lineKey(debug, { ...target, pc }) === line);
  }

  /** A stub only passes on what the kernel has returned. */
  private guestResult({ pid, context }: Process): Returned | undefined {
    const symbol = this.callee?.symbol;
    const view = guestViewOf(this.machine, pid);
    if (!symbol || !view || (this.result && (isPlumbing(symbol) || symbol.name.startsWith('__')))) return undefined;
    const value = returnedValue(view.debug, symbol, context, view.read);
    return value && { name: symbol.name, ...value };
  }

  private explain(returned: readonly Returned[] = []): Explanation | undefined {
    const last = returned.at(-1);
    const shown = last && showReturned(last, guestViewOf(this.machine, this.origin.pid));
    return shown && { title: shown.name, text: shown.value };
  }
}
