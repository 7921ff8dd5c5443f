// Prints system calls as strace does, with the algorithms indented beneath.
//
// A call's line is held back until its result is known. If another process comes between, it goes out as unfinished,
// and is resumed later.
import type { Errno } from '../../abi/errors';
import type { Refusal } from '../../kernel/fs/bytes';
import { INTERRUPTS, type Frame, type Watcher } from '../../kernel/observe/probe';
import { FIRST_PID } from '../../kernel/process/process-table';
import { findRoutine, ROUTINES } from '../catalogue';
import { isEvent } from '../events';
import type { Machine } from '../machine';
import { nearest } from '../suggest';
import { describeArguments, describeResult } from './calls';

const INDENT = '  ';
const MAX_HELD_LINES = 1000;

interface HeldCall {
  readonly frame: Frame;
  /** Its first line has gone out already. */
  readonly resumed: boolean;
  readonly lines: string[];
}

export function checkTraceNames(names: readonly string[]): Refusal | undefined {
  const known = ROUTINES.map((routine) => routine.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return undefined;
  const guess = nearest(unknown, known).map((name) => `; did you mean "${name}"?`);
  return { refused: `there is no system call or algorithm ${JSON.stringify(unknown)} to trace${guess.join('')}` };
}

export class Tracer implements Watcher {
  private held: HeldCall | undefined;
  /** The frame that the last held line began, which its first situation may join. */
  private lastEntered: Frame | undefined;
  private readonly shownValues = new WeakMap<Frame, Map<string, string>>();
  private readonly namesAlgorithms: boolean;
  private showsPids = false;

  /** With `names`, only those calls and algorithms; a call alone brings its algorithms with it. */
  constructor(
    private readonly machine: () => Machine,
    private readonly print: (line: string) => void,
    private readonly names: readonly string[] = [],
  ) {
    this.namesAlgorithms = names.some((name) => findRoutine('algorithm', name));
  }

  reached(frame: Frame): boolean {
    if (!isEvent(frame)) return false;
    const root = rootOf(frame);
    this.showsPids ||= frame.pid > FIRST_PID;
    if (frame.pid !== INTERRUPTS && this.held?.frame !== root) {
      this.flush();
      if (root.routine.kind === 'syscall')
        this.held = { frame: root, resumed: !isEntry(frame) || frame !== root, lines: [] };
    }
    const isCallItself = frame === this.held?.frame && (isEntry(frame) || frame.mark.label === 'error');
    if (!isCallItself && this.shows(frame)) this.addLine(frame);
    return false;
  }

  returned(frame: Frame, result: unknown): void {
    if (frame.routine.kind !== 'syscall' || frame.caller) return;
    if (this.held?.frame !== frame) this.flush();
    this.held ??= { frame, resumed: true, lines: [] };
    this.release(result as number | Errno);
  }

  /** Prints what is held back. Call it before the machine waits, and when it ends. */
  flush(): void {
    if (this.held) this.release(undefined);
  }

  private release(result: number | Errno | undefined): void {
    const { held } = this;
    this.held = this.lastEntered = undefined;
    if (!held || !(held.lines.length > 0 || (this.isNamed(held.frame) && !(held.resumed && result === undefined))))
      return;
    const { frame, resumed, lines } = held;
    const process = this.machine().kernel.processes.get(frame.pid);
    const args = process ? describeArguments(frame, process.space, result) : '';
    const start = resumed ? `<... ${frame.routine.name} resumed> ${args}` : `${frame.routine.name}(${args}`;
    const end =
      result === undefined ? ' <unfinished ...>' : `) = ${process?.isLiveGuest ? describeResult(frame, result) : '?'}`;
    this.print([this.prefixOf(frame.pid) + start + end, ...lines].join('\n'));
  }

  private isNamed({ routine }: Frame): boolean {
    return this.names.length === 0 || this.names.includes(routine.name);
  }

  private shows(frame: Frame): boolean {
    return this.isNamed(frame) || (!this.namesAlgorithms && this.held !== undefined && this.isNamed(this.held.frame));
  }

  private addLine(frame: Frame): void {
    const { held } = this;
    const { routine, mark } = frame;
    const values = this.newValues(frame);
    const situation = `${mark.label}${values && ` (${values})`}`;
    if (held && !isEntry(frame) && this.lastEntered === frame) {
      held.lines[held.lines.length - 1] += `: ${situation}`;
    } else {
      const standsAlone = rootOf(frame).routine.kind !== 'syscall';
      const margin = INDENT.repeat(depthOf(frame) + Number(standsAlone || !frame.caller));
      const text = isEntry(frame) ? `${routine.name}(${values})` : `${routine.name}: ${situation}`;
      const line = margin + (standsAlone && !frame.caller ? this.prefixOf(frame.pid) : '') + text;
      if (held) held.lines.push(line);
      else this.print(line);
    }
    this.lastEntered = isEntry(frame) ? frame : undefined;
    if (held && held.lines.length >= MAX_HELD_LINES) this.flush();
  }

  /** The plain values that no earlier line of this frame has shown. */
  private newValues(frame: Frame): string {
    const shown = this.shownValues.get(frame) ?? new Map<string, string>();
    this.shownValues.set(frame, shown);
    if (frame.routine.kind === 'syscall' && !isEntry(frame)) return '';
    const texts: string[] = [];
    for (const [name, value] of Object.entries(frame.values)) {
      const format = frame.routine.values[name];
      const text = format.row ? undefined : format.text(value as never);
      if (text === undefined || shown.get(name) === text) continue;
      shown.set(name, text);
      texts.push(`${name}=${text}`);
    }
    return texts.join(', ');
  }

  private prefixOf(pid: number): string {
    return pid === INTERRUPTS ? '[interrupt] ' : this.showsPids || pid !== FIRST_PID ? `[pid ${pid}] ` : '';
  }
}

function isEntry({ mark, routine }: Frame): boolean {
  return mark === routine.entry;
}

function rootOf(frame: Frame): Frame {
  return frame.caller ? rootOf(frame.caller) : frame;
}

function depthOf(frame: Frame): number {
  return frame.caller ? 1 + depthOf(frame.caller) : 0;
}
