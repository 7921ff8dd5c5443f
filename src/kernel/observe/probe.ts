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

/** One call of an algorithm or a system call, while it is watched. */
export class Frame<Label extends string = string, Values = Record<string, unknown>> {
  mark: Mark;
  readonly values: Record<string, unknown> = {};

  constructor(
    readonly routine: Routine,
    readonly pid: number,
    readonly caller: Frame | undefined,
    private readonly probe: Probe,
  ) {
    this.mark = routine.entry;
  }

  enter(values?: Values): boolean {
    Object.assign(this.values, values);
    return this.probe.reached(this as Frame);
  }

  /** Call it when the line has been chosen and before it acts, and yield if it says so. */
  at(label: Label, values?: Values): boolean {
    const mark = this.routine.marks.get(label);
    if (!mark) throw new Panic(`the listing of ${this.routine.name} has no line @${label}`);
    this.mark = mark;
    return this.enter(values);
  }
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
  /** The innermost frame of each process that is in the kernel. */
  readonly stacks = new Map<number, Frame | undefined>();

  push(routine: Routine): Frame {
    const frame = new Frame(routine, this.pid, this.stacks.get(this.pid), this);
    this.stacks.set(this.pid, frame);
    return frame;
  }

  pop(frame: Frame, result: unknown): void {
    this.stacks.set(frame.pid, frame.caller);
    if (!this.muted) this.watcher?.returned?.(frame, result);
  }

  reached(frame: Frame): boolean {
    if (this.muted || !this.watcher) return false;
    this.step++;
    return (this.stopped = this.watcher.reached(frame));
  }
}

/** For an operation that may sleep in other hands, but has its answer at once here. */
export function* atOnce<Result>(result: Result): Steps<Result> {
  yield* [];
  return result;
}
