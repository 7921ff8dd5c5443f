// Runs a recording until a goal is reached or a breakpoint is hit.
import type { Frame } from '../../../kernel/observe/probe';
import type { Process } from '../../../kernel/process/process';
import type { Ending } from '../../ending';
import type { Halt } from '../../machine';
import type { Sentry } from '../breakpoints/sentry';
import { Phase, positionAt, stepOf, type Position, type Stop } from '../stop';
import type { Recording } from './recording';

/** A stop, but for where it is. */
export type Arrival = Omit<Stop, 'position' | 'pid'>;

export interface Goal {
  /** Where `beforeInstruction` is asked. It may be replaced when a routine has returned. */
  readonly addresses?: ReadonlySet<number> | 'all';
  /** The one process in which it is asked, so that the others run at full speed. */
  readonly pid?: number;
  beforeInstruction?(process: Process): Arrival | undefined;
  atMark?(frame: Frame): Arrival | undefined;
  returned?(frame: Frame, result: unknown): void;
}

export type Waiting = Extract<Halt, { kind: 'waiting' }>;

/** Work that yields between slices, and when the machine waits for input or for time to pass. */
export type Motion<Result> = Generator<Waiting | undefined, Result>;

/**
 * Goes on until there is a stop or the run ends. With `limit` it is looking through the past: it returns nothing on
 * reaching that position, and only stops that lie before it.
 */
export function* pursue(
  recording: Recording,
  goal: Goal,
  sentry: Sentry,
  limit: Position = Infinity,
): Motion<Stop | Ending | undefined> {
  const { machine } = recording;
  const lastStep = stepOf(limit);
  const addressesNow = (): Goal['addresses'] =>
    goal.pid === undefined || goal.pid === recording.current?.pid ? goal.addresses : undefined;
  let addresses: Goal['addresses'];
  let found: Stop | undefined;
  const arm = (): void => {
    addresses = addressesNow();
    machine.cpu.watch = sentry.watch(addresses);
  };
  const stopFor = (arrival: Arrival | undefined, pid: number, phase: Phase): Stop | undefined =>
    arrival && { ...arrival, pid, position: positionAt(machine.step, phase) };

  recording.listener = {
    reached(frame) {
      const arrival = goal.atMark?.(frame);
      found = sentry.atMark(frame) ?? stopFor(arrival, frame.pid, Phase.After);
      return found !== undefined || positionAt(machine.step, Phase.After) >= limit;
    },
    returned(frame, result) {
      goal.returned?.(frame, result);
      sentry.afterReturn(frame);
      if (addressesNow() !== addresses || sentry.isWaitingToStop) arm();
    },
  };
  arm();
  for (;;) {
    const halt = recording.advance(lastStep);
    const process = recording.current;
    if (halt.kind === 'watchpoint' && process) found = sentry.afterStore(process);
    if (halt.kind === 'statement' && process) {
      const isAsked = addresses === 'all' || addresses?.has(process.context.pc);
      const arrival = isAsked ? goal.beforeInstruction?.(process) : undefined;
      found = sentry.beforeInstruction(process) ?? stopFor(arrival, process.pid, Phase.Before);
    }
    if (found) return found.position < limit ? found : undefined;
    if (machine.step >= lastStep || halt.kind === 'ended') {
      return sentry.overdue() ?? (halt.kind === 'ended' && limit === Infinity ? halt.ending : undefined);
    }
    yield halt.kind === 'waiting' ? halt : undefined;
    if (sentry.refresh()) arm();
  }
}
