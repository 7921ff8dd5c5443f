// How requests are answered: each by a function from its arguments to the body of its response.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { isRefusal, type Refusal } from '../engine';
import type { Events, Requests } from './protocol';

interface Exchange<Arguments, Response extends Dap.Response = Dap.Response & { body: undefined }> {
  arguments: Arguments;
  body: Response['body'];
}

interface StandardRequests {
  initialize: Exchange<Dap.InitializeRequestArguments, Dap.InitializeResponse>;
  launch: Exchange<Record<string, unknown>>;
  configurationDone: Exchange<unknown>;
  restart: Exchange<{ arguments?: Record<string, unknown> }>;
  terminate: Exchange<unknown>;
  disconnect: Exchange<unknown>;
  setBreakpoints: Exchange<Dap.SetBreakpointsArguments, Dap.SetBreakpointsResponse>;
  setFunctionBreakpoints: Exchange<Dap.SetFunctionBreakpointsArguments, Dap.SetFunctionBreakpointsResponse>;
  setExceptionBreakpoints: Exchange<Dap.SetExceptionBreakpointsArguments, Dap.SetExceptionBreakpointsResponse>;
  setDataBreakpoints: Exchange<Dap.SetDataBreakpointsArguments, Dap.SetDataBreakpointsResponse>;
  dataBreakpointInfo: Exchange<Dap.DataBreakpointInfoArguments, Dap.DataBreakpointInfoResponse>;
  continue: Exchange<Dap.ContinueArguments, Dap.ContinueResponse>;
  next: Exchange<Dap.NextArguments>;
  stepIn: Exchange<Dap.StepInArguments>;
  stepOut: Exchange<Dap.StepOutArguments>;
  stepBack: Exchange<Dap.StepBackArguments>;
  reverseContinue: Exchange<Dap.ReverseContinueArguments>;
  pause: Exchange<Dap.PauseArguments>;
  threads: Exchange<unknown, Dap.ThreadsResponse>;
  stackTrace: Exchange<Dap.StackTraceArguments, Dap.StackTraceResponse>;
  scopes: Exchange<Dap.ScopesArguments, Dap.ScopesResponse>;
  variables: Exchange<Dap.VariablesArguments, Dap.VariablesResponse>;
  evaluate: Exchange<Dap.EvaluateArguments, Dap.EvaluateResponse>;
  exceptionInfo: Exchange<Dap.ExceptionInfoArguments, Dap.ExceptionInfoResponse>;
  source: Exchange<Dap.SourceArguments, Dap.SourceResponse>;
}

type AllRequests = StandardRequests & Requests;
export type RequestName = keyof AllRequests;
export type Body<Name extends RequestName> = AllRequests[Name]['body'];

export type Handlers = {
  readonly [Name in RequestName]?: (given: AllRequests[Name]['arguments']) => Body<Name> | Promise<Body<Name>>;
};

interface StandardEvents {
  initialized: undefined;
  stopped: Dap.StoppedEvent['body'];
  output: Dap.OutputEvent['body'];
  breakpoint: Dap.BreakpointEvent['body'];
  continued: Dap.ContinuedEvent['body'];
  progressStart: Dap.ProgressStartEvent['body'];
  progressUpdate: Dap.ProgressUpdateEvent['body'];
  progressEnd: Dap.ProgressEndEvent['body'];
  exited: Dap.ExitedEvent['body'];
  terminated: undefined;
}

export type AllEvents = StandardEvents & Events;
export type Send = <Name extends keyof AllEvents>(name: Name, body: AllEvents[Name]) => void;

/** Thrown by a handler to fail its request with these words. */
export class RequestFailure extends Error {
  constructor(
    message: string,
    /** The client should put it in front of the user. */
    readonly showUser = false,
  ) {
    super(message);
  }
}

/** Its words quote the user's source, and so are never translated. */
export class CompileFailure extends RequestFailure {}

/** Fails the request with a refusal, in front of the user. */
export function accepted<Value>(value: Value | Refusal): Value {
  if (isRefusal(value)) throw new RequestFailure(value.refused, true);
  return value;
}
