// What `bachpoint run --break` and `--stats` print.
import { INTERRUPTS, type Frame, type Watcher } from '../../kernel/observe/probe';
import type { Process } from '../../kernel/process/process';
import { TABLES } from '../catalogue';
import type { Halt, Machine } from '../machine';
import type { Breakpoints } from './breakpoints/breakpoints';
import { Sentry } from './breakpoints/sentry';
import { stackOf, type StackFrame } from './stack';
import type { Stop } from './stop';
import { showFrame } from './values/kernel-values';
import { TablePicture, type TreeLine } from './views';

const MAX_FRAMES = 40;
const INDENT = '  ';

/** Describes each hit as it happens, and never stops the machine. */
export class HitReporter implements Watcher {
  private armed: { machine: Machine; sentry: Sentry } | undefined;

  constructor(
    private readonly breakpoints: Breakpoints,
    private readonly say: (text: string) => void,
    private readonly nameOf: (uri: string) => string,
  ) {}

  attach(machine: Machine): void {
    const sentry = new Sentry(this.breakpoints, machine, this.say);
    this.armed = { machine, sentry };
    machine.cpu.watch = sentry.watch();
  }

  reached(frame: Frame): boolean {
    this.report(this.armed?.sentry.atMark(frame), frame);
    return false;
  }

  returned(frame: Frame): void {
    this.armed?.sentry.afterReturn(frame);
    if (this.armed?.sentry.isWaitingToStop) this.report(this.armed.sentry.overdue(), frame);
  }

  /** Call it after each slice of the run. */
  halted(halt: Halt): void {
    const process = this.armed?.machine.kernel.scheduler.current as Process | undefined;
    if (halt.kind === 'statement' && process) this.report(this.armed?.sentry.beforeInstruction(process));
  }

  private report(stop: Stop | undefined, frame?: Frame): void {
    if (!stop || !this.armed) return;
    const { machine } = this.armed;
    const hit = this.breakpoints.all.filter(({ id }) => stop.breakpoints?.includes(id));
    const names = hit.flatMap(({ request: { where } }) => (where.kind === 'name' ? where.name : []));
    const who = stop.pid === INTERRUPTS ? 'an interrupt' : machine.kernel.processes.get(stop.pid)?.title;
    const table = TABLES.find(({ name }) => name === frame?.routine.table);
    const body = [
      ...(stop.explanation ? [`${stop.explanation.title}: ${stop.explanation.text}`] : []),
      ...this.describeStack(machine, stop),
      ...(table ? [table.title, ...describeTree(new TablePicture(table, machine.kernel).lines(), INDENT)] : []),
    ];
    this.say([`break: ${names.join(', ')} in ${who} at step ${machine.step}`, ...body].join(`\n${INDENT}`));
  }

  private describeStack(machine: Machine, stop: Stop): string[] {
    const lines: string[] = [];
    for (const frame of stackOf(machine, stop.pid, stop)) {
      if (lines.length === MAX_FRAMES) return [...lines, '...'];
      lines.push(`#${lines.length} ${this.describeFrame(machine, frame)}`);
    }
    return lines;
  }

  private describeFrame(machine: Machine, { name, place, kernel }: StackFrame): string {
    if (!kernel) return place ? `${name} at ${this.nameOf(place.uri)}:${place.line}` : name;
    const values = showFrame(machine.kernel, kernel).filter((value) => value.name !== 'pid' && !value.children);
    const call = `${name}(${values.map(({ name, value }) => `${name}=${value}`).join(', ')})`;
    const { routine, mark } = kernel;
    if (mark === routine.entry) return routine.kind === 'syscall' ? `system call ${call}` : call;
    return `${routine.kind === 'syscall' ? 'system call ' : ''}${call}: ${routine.lines[mark.line - 1].trim()}`;
  }
}

export function describeTree(lines: readonly TreeLine[], indent = ''): string[] {
  return lines.flatMap(({ label, description, children = [] }) => [
    indent + (description ? `${label}: ${description}` : label),
    ...describeTree(children, indent + INDENT),
  ]);
}
