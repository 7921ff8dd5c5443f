// What a diagram is to the engine: plain data, made from a stopped machine without changing it.
import type { Kernel } from '../../kernel/kernel';
import type { Frame } from '../../kernel/observe/probe';
import type { Table } from '../../kernel/observe/table';
import type { Machine } from '../machine';
import type { EventLog } from './timeline/log';

export interface Stop {
  readonly machine: Machine;
  readonly kernel: Kernel;
  /** The kernel frames of whoever has stopped, innermost first; none in user mode. */
  readonly frames: readonly Frame[];
  readonly log: EventLog;
}

export interface Diagram<Model, Options = object> {
  /** Whether it is the one to look at while this frame runs. */
  fits(frame: Frame): boolean;
  /** Options may be left over from another stop or another run, so those that make no sense are ignored. */
  model(stop: Stop, options: Partial<Options>): Model;
}

export function framesOf({ probe, scheduler }: Kernel): Frame[] {
  const frames: Frame[] = [];
  const pid = probe.stopped ? probe.pid : scheduler.current?.pid;
  for (let frame = pid === undefined ? undefined : probe.innermost(pid); frame; frame = frame.caller) {
    frames.push(frame);
  }
  return frames;
}

export function isAlgorithm({ routine }: Frame, ...names: string[]): boolean {
  return routine.kind === 'algorithm' && names.includes(routine.name);
}

/** The innermost of the marked values that are of a class. */
export function markedValue<T>(frames: readonly Frame[], kind: new (...parts: never[]) => T): T | undefined {
  return frames.flatMap(({ values }) => Object.values(values)).find((value) => value instanceof kind) as T | undefined;
}

/** A table's rows, each as its cells and its id. */
export function cellsOf<Cells>(table: Table<Kernel>, kernel: Kernel): (Cells & { readonly id: string })[] {
  return table.rows(kernel).map(({ id, cells }) => ({ ...(cells as Cells), id }));
}
