// The debugger, as the adapter and the command line use it.
export type { Breakpoint, BreakpointRequest } from './breakpoints/breakpoint';
export { Breakpoints, NO_BREAKPOINTS, requestByName } from './breakpoints/breakpoints';
export type { WatchedVariable } from './breakpoints/changes';
export { counterTable, Tally } from './counters';
export { Debugger, type FinalStop, type Outcome } from './debugger';
export { documentAt } from './documents';
export type { Motion, Waiting } from './motion/goal';
export type { StepKind } from './motion/step';
export { describeTree, HitReporter } from './report';
export { focusOf, stackOf, threadsOf, type StackFrame } from './stack';
export type { Explanation, Stop } from './stop';
export { evaluate, scopesOf, standpointOf, tableScopes, type Scope } from './values/scopes';
export type { Shown } from './values/shown';
export { TablePicture, type TreeLine } from './views';
