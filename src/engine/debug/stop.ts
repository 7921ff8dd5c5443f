// Where a run can stand still, and why it does.
import type { Type } from '../../compiler/types/types';

/** Several places share a step number. */
export const enum Phase {
  /** At the step's mark, or just after its instruction. */
  After,
  /** A process is about to execute the next instruction. */
  Before,
  /** The machine is idle or has ended. A replay cannot come to rest here. */
  Still,
}

const PHASES = 3;

/** A later place in the run has a greater position. */
export type Position = number;

export const positionAt = (step: number, phase: Phase): Position => step * PHASES + phase;
export const stepOf = (position: Position): number => Math.floor(position / PHASES);
export const phaseOf = (position: Position): Phase => position % PHASES;

export type StopReason =
  | 'entry'
  | 'step'
  | 'pause'
  | 'goto'
  | 'question'
  | 'breakpoint'
  | 'function breakpoint'
  | 'data breakpoint'
  | 'exception';

export interface Explanation {
  readonly title: string;
  readonly text: string;
}

/** What a call gave back: the kernel's in words, and a guest function's as it was in memory. */
export type Returned =
  | { readonly name: string; readonly text: string }
  | { readonly name: string; readonly type: Type; readonly bytes: Uint8Array };

export interface Stop {
  readonly reason: StopReason;
  readonly position: Position;
  /** `INTERRUPTS` in an interrupt. */
  readonly pid: number;
  /**
   * What stands on top of that process's stack, where it is not simply what the process was doing.
   * - `line`: the line that is about to run, even if it is libc's.
   * - `after`: the line of the instruction that has just run.
   * - `fault`: the guest's line, without the kernel code that is dealing with it.
   */
  readonly top?: 'line' | 'after' | 'fault';
  readonly breakpoints?: readonly number[];
  readonly explanation?: Explanation;
  readonly returned?: readonly Returned[];
}
