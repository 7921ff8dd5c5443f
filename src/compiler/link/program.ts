// A linked program: the file that the guest runs, and what a debugger needs to know about it.
import { DebugInfo, type LinkedUnit } from '../debug/debug-info';

export interface Program {
  /** Also stands in the executable's header. */
  readonly id: string;
  readonly executable: Uint8Array;
  readonly debug: DebugInfo;
}

export function makeProgram(id: string, executable: Uint8Array, units: () => readonly LinkedUnit[]): Program {
  return Object.freeze({ id, executable, debug: new DebugInfo(units) });
}
