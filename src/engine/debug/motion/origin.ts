// Where a process stands as a step begins.
import type { DebugInfo, Frame as GuestFrame } from '../../../compiler';
import type { Frame } from '../../../kernel/observe/probe';
import { programOf } from '../../guest-stack';
import type { Machine } from '../../machine';
import { guestFramesAt, kernelFrames, topOf } from '../stack';
import type { Stop } from '../stop';
import { isSteppedIn } from './statements';

export interface Origin {
  readonly pid: number;
  readonly parent?: number;
  readonly programId?: string;
  readonly debug?: DebugInfo;
  /** Innermost first, as are the guest's. */
  readonly kernel: readonly Frame[];
  readonly guest: readonly GuestFrame[];
  /** The user has stopped on a line of libc's, so steps go by its lines too. */
  readonly inLibrary: boolean;
  /** Which of the guest's frames the user is stepping in; -1 if there is none. */
  readonly home: number;
}

export function originOf(machine: Machine, pid: number, stop: Stop | undefined): Origin {
  const process = machine.kernel.processes.get(pid);
  const top = topOf(stop, pid);
  const guest = [...guestFramesAt(machine, pid, stop)];
  const inLibrary = top === 'line' && guest.at(0)?.symbol?.inLibrary === true;
  return {
    pid,
    parent: process?.parent?.pid,
    programId: process?.programId,
    debug: process && programOf(machine, process)?.debug,
    kernel: top === 'fault' ? [] : kernelFrames(machine, pid),
    guest,
    inLibrary,
    home: guest.findIndex(({ symbol }) => isSteppedIn(symbol, inLibrary)),
  };
}

export function rootOf(frame: Frame): Frame {
  return frame.caller ? rootOf(frame.caller) : frame;
}

export function depthOf(frame: Frame): number {
  return frame.caller ? depthOf(frame.caller) + 1 : 1;
}

export function innermostFrame(machine: Machine, pid: number): GuestFrame | undefined {
  return guestFramesAt(machine, pid).next().value;
}
