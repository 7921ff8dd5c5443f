// Where the kernel says what it is doing. The probe is no part of the machine's state: a copy is given its own.
import type { Mark, Routine } from './listing';
import { Panic } from './panic';

/** Kernel code. It yields when a watcher stops it at a mark, when its process gives up the processor, and for breath. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** The pid under which interrupts run. */
export const INTERRUPTS = 0;

export interface Watcher {
  /** A frame has reached `frame.mark`. Returns whether the machine should stop there. */
  reached(frame: Frame): boolean;
  returned?(frame: Frame, result: unknown): void;
  /** The run has been wound back to a step, and will go another way from there. */
  forgetAfter?(step: number): void;
}

/** The values of one mark, and of those before it that have yet to be merged. */
interface Given {
  readonly values: Record<string, unknown>;
  readonly before: Given | undefined;
  readonly count: number;
}

const MOST_UNMERGED = 32;

/** One call of an algorithm or a system call, while it is watched. */
export class Frame<Label extends string = string, Values = Record<string, unknown>> {
  mark: Mark;
  private merged: Record<string, unknown> | undefined = undefined;
  /** Few frames are ever looked into, so values are put together only when they are asked for. */
  private given: Given | undefined = undefined;

  constructor(
    readonly routine: Routine,
    readonly pid: number,
    readonly caller: Frame | undefined,
    private readonly probe: Probe,
  ) {
    this.mark = routine.entry;
  }

  /** All that it has marked so far. */
  get values(): Record<string, unknown> {
    return this.merge();
  }

  /** One of `values`, at less cost. */
  value(name: string): unknown {
    for (let { given } = this; given; given = given.before) if (name in given.values) return given.values[name];
    return this.merged?.[name];
  }

  enter(values?: Values): boolean {
    if (this.given?.count === MOST_UNMERGED) this.merge();
    const before = this.given;
    if (values) this.given = { values, before, count: (before?.count ?? 0) + 1 };
    return this.probe.reached(this as Frame);
  }

  /** Call it when the line has been chosen and before it acts, and yield if it says so. */
  at(label: Label, values?: Values): boolean {
    const mark = this.routine.marks.get(label);
    if (!mark) throw new Panic(`the listing of ${this.routine.name} has no line @${label}`);
    this.mark = mark;
    return this.enter(values);
  }

  private merge(): Record<string, unknown> {
    const merged = (this.merged ??= {});
    mergeInto(merged, this.given);
    this.given = undefined;
    return merged;
  }
}

function mergeInto(merged: Record<string, unknown>, given: Given | undefined): void {
  if (!given) return;
  mergeInto(merged, given.before);
  Object.assign(merged, given.values);
}

interface Stack {
  readonly pid: number;
  innermost: Frame | undefined;
}

export class Probe {
  /** Absent in a run that nobody watches, which then keeps no frames and counts no marks. */
  watcher: Watcher | undefined;
  /** Marks reached and guest instructions executed. */
  step = 0;
  /** Whose kernel code is running. */
  pid = INTERRUPTS;
  /** Set while a sleep is entered again: its frames are kept, but its steps have been counted once already. */
  muted = false;
  /** Tells the dispatcher that a yield was a stop, not a sleep. */
  stopped = false;
  /** Tells it that a yield only breaks up long work, which goes on before anything else does. */
  breathing = false;
  /** The one that was last used. */
  private stack: Stack = { pid: INTERRUPTS, innermost: undefined };
  private readonly stacks = new Map([[INTERRUPTS, this.stack]]);

  /** Nothing for a process that is not in the kernel. */
  innermost(pid: number): Frame | undefined {
    return this.stacks.get(pid)?.innermost;
  }

  push(routine: Routine): Frame {
    const stack = this.stackOf(this.pid);
    return (stack.innermost = new Frame(routine, this.pid, stack.innermost, this));
  }

  pop(frame: Frame, result: unknown): void {
    this.stackOf(frame.pid).innermost = frame.caller;
    if (!this.muted) this.watcher?.returned?.(frame, result);
  }

  reached(frame: Frame): boolean {
    if (this.muted || !this.watcher) return false;
    this.step++;
    return (this.stopped = this.watcher.reached(frame));
  }

  private stackOf(pid: number): Stack {
    if (pid === this.stack.pid) return this.stack;
    const stack = this.stacks.get(pid);
    if (stack) return (this.stack = stack);
    this.stacks.set(pid, (this.stack = { pid, innermost: undefined }));
    return this.stack;
  }
}

/** For an operation that may sleep in other hands, but has its answer at once here. */
export function* atOnce<Result>(result: Result): Steps<Result> {
  yield* [];
  return result;
}
