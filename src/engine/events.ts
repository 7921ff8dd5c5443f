// The events of a run: each entry to an algorithm or a system call, and each situation.
import type { Datum } from '../kernel/observe/formats';
import type { Frame, Watcher } from '../kernel/observe/probe';
import type { Machine } from './machine';

export interface KernelEvent {
  readonly step: number;
  /** In virtual microseconds. */
  readonly time: number;
  /** 0 in an interrupt. */
  readonly pid: number;
  readonly kind: 'algorithm' | 'syscall';
  readonly algorithm: string;
  /** Null on entry. */
  readonly situation: string | null;
  readonly values: Readonly<Record<string, Datum>>;
}

export function isEvent({ mark, routine }: Frame): boolean {
  return mark === routine.entry || mark.situation !== undefined;
}

/** The values that a frame has marked so far, as data. */
export function valuesOf({ routine, values, pid }: Frame): Record<string, Datum> {
  const data: Record<string, Datum> = {};
  for (const name in values) data[name] = routine.values[name].datum(values[name] as never);
  return { ...data, pid };
}

export function eventOf({ step, time }: Machine, frame: Frame): KernelEvent {
  const { pid, routine, mark } = frame;
  const situation = mark.situation?.name ?? null;
  return { step, time, pid, kind: routine.kind, algorithm: routine.name, situation, values: valuesOf(frame) };
}

/** Tells every watcher, and stops if any of them asks to. Nothing if there is none, so that the run goes unwatched. */
export function combineWatchers(watchers: readonly Watcher[]): Watcher | undefined {
  if (watchers.length < 2) return watchers.at(0);
  return {
    reached: (frame) => watchers.filter((watcher) => watcher.reached(frame)).length > 0,
    returned: (frame, result) => watchers.forEach((watcher) => watcher.returned?.(frame, result)),
  };
}
