// The engine: what every front end needs to launch, run and look into a machine.
export { decodeLibrary, formatDiagnostic, type Diagnostic, type Library } from '../compiler';
export { baseNameOf, folderOf, resolveUri } from '../compiler';
export type { KernelNotice, OutputStream } from '../hardware/host-line';
export { isRefusal, type Refusal } from '../kernel/fs/bytes';
export type { Terminals } from '../kernel/kernel';
export { INTERRUPTS, type Frame, type Watcher } from '../kernel/observe/probe';
export { describeEnding, exitStatusOf, REFUSED, type Ending } from './ending';
export { combineWatchers, eventOf, isEvent, type KernelEvent } from './events';
export { describeNotice } from './guest-stack';
export { InputLog } from './input';
export type { LaunchHost, NamedBy, Progress } from './launch/host';
export { prepareLaunch, type Prepared } from './launch/prepare';
export { readLaunchOptions, SHELL, type LaunchOptions } from './launch/schema';
export { Machine, type Halt, type MachinePlan, type Snapshot, type Surroundings } from './machine';
export { checkTraceNames, Tracer } from './trace/tracer';
