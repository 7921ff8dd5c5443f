// A linked program: the file that the guest runs, and what a debugger needs to know about it.
import { DebugInfo, type LinkedUnit } from '../debug/debug-info';

export interface Program {
  /** Also stands in the executable's header. */
  readonly id: string;
  readonly executable: Uint8Array;
  /** Of the executable, which for a program of /bin is not read until it is asked for. */
  readonly size: number;
  readonly debug: DebugInfo;
}

export function makeProgram(id: string, executable: Uint8Array, units: () => readonly LinkedUnit[]): Program {
  return Object.freeze({ id, executable, size: executable.length, debug: new DebugInfo(units) });
}
