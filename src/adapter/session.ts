// A debug session: it takes the client's requests, and owns the run from launch to disconnect.
import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { Breakpoints, documentAt } from '../engine/debug';
import type { LongWork } from '../host/progress';
import { BreakpointRequests, EXCEPTION_FILTERS } from './breakpoint-requests';
import { Client } from './client';
import { Exploration } from './exploration';
import { GuestConsole } from './guest-console';
import { CompileFailure, RequestFailure, type Handlers, type Send } from './handlers';
import type { AdapterHost } from './host';
import { Inspection } from './inspection';
import { launch, type Configuration } from './launch';
import { progressFor } from './progress';
import { INTERRUPT_THREAD } from './protocol';
import { Run } from './run';
import { translateEvent, translateResponse } from './translation';

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsFunctionBreakpoints: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsEvaluateForHovers: true,
  supportsStepBack: true,
  supportsRestartRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsExceptionInfoRequest: true,
  supportsExceptionFilterOptions: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS,
};

/** Requests that come while one of these is at work wait for it: for the language, or for a program to verify breakpoints in. */
const LAUNCHING = ['initialize', 'launch', 'restart', 'bachpoint/reboot'];

export class Session extends DebugSession {
  private readonly client: Client;
  private readonly breakpoints: Breakpoints;
  private readonly inspection: Inspection;
  private readonly breakpointRequests: BreakpointRequests;
  private readonly handlers: Handlers;
  private readonly progress: LongWork;
  private launching: Promise<void> = Promise.resolve();
  private configuration: Configuration | undefined;
  private isConfigured = false;
  private run: Run | undefined;
  private exploration: Exploration | undefined;

  private readonly send: Send = (name, body) =>
    this.sendEvent(new Event(name, translateEvent(name, body, this.client.words)));

  constructor(private readonly host: AdapterHost) {
    super();
    this.client = new Client(host.files);
    this.progress = progressFor(this.client, this.send, host.pacing);
    this.breakpoints = new Breakpoints(host.library, (uri) => host.files.keyOf(uri));
    this.inspection = new Inspection(this.client, this.breakpoints, () => this.run?.debug);
    this.breakpointRequests = new BreakpointRequests(this.breakpoints, this.client, this.inspection, this.send);
    this.handlers = { ...this.ownRequests(), ...this.inspection.handlers, ...this.breakpointRequests.handlers };
  }

  /** The client has gone. */
  override shutdown(): void {
    this.endRun();
    this.host.close();
  }

  protected override dispatchRequest(request: Dap.Request): void {
    const answered = this.launching.then(() => this.answer(request));
    if (LAUNCHING.includes(request.command)) this.launching = answered;
  }

  private async answer(request: Dap.Request): Promise<void> {
    const response: Dap.Response = new Response(request);
    try {
      const body = this.handlerOf(request.command)(request.arguments ?? {});
      response.body = translateResponse(
        request.command,
        body instanceof Promise ? await body : body,
        this.client.words,
      );
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      const isExpected = error instanceof RequestFailure;
      response.success = false;
      const english = isExpected ? message : `the ${request.command} request could not be carried out: ${message}`;
      response.message = error instanceof CompileFailure ? english : this.client.words.translate(english);
      response.body = { error: { id: 1, format: response.message, showUser: isExpected && error.showUser } };
    }
    this.sendResponse(response);
    if (request.command === 'initialize') this.send('initialized', undefined);
  }

  private handlerOf(command: string): (given: unknown) => unknown {
    const handlers = [this.handlers, (this.run ?? this.exploration)?.handlers ?? {}].find((each) =>
      Object.hasOwn(each, command),
    );
    if (handlers) return handlers[command as keyof Handlers] as (given: unknown) => unknown;
    const state = !this.run ? ' before a launch' : this.run.isDebugged ? '' : ' without debugging';
    throw new RequestFailure(`Bachpoint has no ${command} request${state}`);
  }

  private ownRequests(): Handlers {
    const { host } = this;
    return {
      initialize: async (introduction) => {
        await this.client.introduce(introduction);
        return CAPABILITIES;
      },
      launch: (configuration) => this.launch(configuration),
      configurationDone: () => {
        this.isConfigured = true;
        (this.run ?? this.exploration)?.start();
      },
      restart: ({ arguments: given }) => this.restart(given),
      'bachpoint/reboot': async ({ repair }) => {
        if (!this.run) throw new RequestFailure('nothing has been launched');
        this.run = await this.run.reboot(repair === true);
        this.run.start();
        return {};
      },
      terminate: () => {
        this.endRun();
        host.pacing.soon(() => this.send('terminated', undefined));
      },
      disconnect: () => {
        this.endRun();
        host.pacing.soon(() => host.close());
      },
      source: ({ source, sourceReference }) => {
        const uri = this.client.uriOf({ sourceReference, ...source });
        const without = this.run?.debug.machine.plan.settings.without;
        const content = uri === undefined ? undefined : documentAt(uri, host.library, without, this.client.words);
        if (content === undefined) throw new RequestFailure('Bachpoint has no such document');
        return { content, mimeType: uri?.endsWith('.listing') ? 'text/plain' : 'text/x-c' };
      },
    };
  }

  private async launch(configuration: Configuration): Promise<undefined> {
    const { host, breakpoints, send, progress } = this;
    this.endRun();
    this.configuration = configuration;
    this.client.servesListings = configuration.servesListings === true;
    const { words } = this.client;
    const console = new GuestConsole(send, words, configuration.hasTerminal === true, () => host.pacing.now());
    const services = { host, breakpoints, console, send, words, progress };
    try {
      if (configuration.explore) this.exploration = await Exploration.launch(configuration, services);
      else this.run = new Run(await launch(configuration, services), services, () => this.inspection.forget());
    } finally {
      progress.end();
      console.flush();
    }
    if (this.run?.isDebugged) this.run.debug.finalStops = this.breakpointRequests.finalStops;
    this.breakpointRequests.reportChanges();
    if (this.isConfigured) (this.run ?? this.exploration)?.start();
  }

  /** The sources are compiled again. Predict mode stays as the user has left it. */
  private async restart(given: Configuration | undefined): Promise<undefined> {
    const { noDebug, servesListings, hasTerminal, offersReboot, workspaceFolder } = this.configuration ?? {};
    const kept = { noDebug, servesListings, hasTerminal, offersReboot, workspaceFolder };
    // A client does not take a restart to end the stop that it is showing.
    if (this.run?.debug.stop) this.send('continued', { threadId: INTERRUPT_THREAD, allThreadsContinued: true });
    try {
      await this.launch({ ...kept, ...(given ?? this.configuration), predict: this.run?.debug.predicts });
    } catch (error) {
      this.host.pacing.soon(() => this.send('terminated', undefined));
      throw error;
    }
  }

  private endRun(): void {
    this.run?.abandon();
    this.exploration?.abandon();
    this.run = this.exploration = undefined;
  }
}
