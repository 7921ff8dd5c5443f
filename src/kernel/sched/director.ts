// A directed machine leaves nothing to its clock or its seed: it asks who moves next, and an interrupt waits to be chosen.
import type { Interrupt } from './scheduler';
import type { Task } from './task';

/** A process on the run queue or on the processor, or an interrupt that is pending. */
export type Mover = Task | Interrupt;

/**
 * The running process is about to make a system call, or to load from or store to shared memory, or has used up its time
 * slice; or else none is running.
 */
export type Occasion = 'call' | 'load' | 'store' | 'slice' | 'free';

/** It is no part of the machine's state: a copy is given its own. */
export interface Director {
  /** Nothing leaves the processor idle. */
  choose(occasion: Occasion): Mover | undefined;
}

/** The user's choice of who runs next. It takes effect when the run has come to a step, and is outside the kernel. */
export interface Handover {
  readonly step: number;
  readonly pid: number;
}
