// How a run ends.
import { signalNumbered } from '../abi/signals';
import { RequestedPanic } from '../kernel/observe/panic';

export type Ending =
  | { readonly kind: 'exited'; readonly status: number }
  | { readonly kind: 'signalled'; readonly signal: number }
  /** Who waits for what, a line for each process. */
  | { readonly kind: 'deadlock'; readonly sleepers: readonly string[] }
  | { readonly kind: 'timeout'; readonly seconds: number; readonly sleepers: readonly string[] }
  | { readonly kind: 'power-cut' }
  | { readonly kind: 'panic'; readonly message: string; readonly cause: unknown };

/** The exit status of a run that could not start. */
export const REFUSED = 125;

export function endingOfStatus(waitStatus: number): Ending {
  const signal = waitStatus & 0x7f;
  return signal === 0 ? { kind: 'exited', status: waitStatus >> 8 } : { kind: 'signalled', signal };
}

export function exitStatusOf(ending: Ending): number {
  switch (ending.kind) {
    case 'exited':
      return ending.status;
    case 'signalled':
      return 128 + ending.signal;
    case 'panic':
      return 122;
    case 'power-cut':
      return 123;
    case 'deadlock':
    case 'timeout':
      return 124;
  }
}

export function describeEnding(ending: Ending): string {
  const listed = (lines: readonly string[]): string => lines.map((line) => `\n  ${line}`).join('');
  switch (ending.kind) {
    case 'exited':
      return `the program exited with status ${ending.status}`;
    case 'signalled': {
      const signal = signalNumbered(ending.signal);
      return `the program was ended by ${signal ? `${signal.name} (${signal.text})` : `signal ${ending.signal}`}`;
    }
    case 'panic':
      if (ending.cause instanceof RequestedPanic) return `kernel panic: ${ending.message}`;
      return `kernel panic, which is a fault of Bachpoint and not of your program: ${ending.message}`;
    case 'power-cut':
      return 'the power was cut: what had not reached the disks is lost';
    case 'deadlock':
      return `deadlock: every process is asleep, and nothing can wake one${listed(ending.sleepers)}`;
    case 'timeout':
      return `timeout: the run had not ended after ${ending.seconds} s${listed(ending.sleepers)}`;
  }
}
