// Function breakpoints, which is what our check boxes and "break when this changes" set.
// The editor's list is the only record of them, so our views and the Breakpoints pane cannot disagree.

import { debug, FunctionBreakpoint } from 'vscode';
import { spellingKey } from './spelling';

/** What can be broken on. `breakpoint` is the text that we write; users may have written any of the `spellings`. */
export interface BreakpointTarget {
  readonly breakpoint: string;
  readonly spellings?: readonly string[];
}

function breakpointsOn({ breakpoint, spellings = [] }: BreakpointTarget): FunctionBreakpoint[] {
  const set = debug.breakpoints.filter((each) => each instanceof FunctionBreakpoint);
  if (set.length === 0) return [];
  const keys = new Set([breakpoint, ...spellings].map(spellingKey));
  return set.filter(({ functionName }) => keys.has(spellingKey(functionName)));
}

export function breaksOn(target: BreakpointTarget): boolean {
  return breakpointsOn(target).some(({ enabled }) => enabled);
}

/** A disabled breakpoint is enabled again, with its condition. */
export function addBreakpoint(target: BreakpointTarget): void {
  if (breaksOn(target)) return;
  const disabled = breakpointsOn(target);
  const enabled = disabled.map(
    (old) => new FunctionBreakpoint(old.functionName, true, old.condition, old.hitCondition, old.logMessage),
  );
  debug.removeBreakpoints(disabled);
  debug.addBreakpoints(enabled.length > 0 ? enabled : [new FunctionBreakpoint(target.breakpoint)]);
}

export function removeBreakpoint(target: BreakpointTarget): void {
  debug.removeBreakpoints(breakpointsOn(target));
}
