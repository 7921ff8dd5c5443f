// One run of a guest program, as the rest of the extension sees it: its state, its events, and requests to it.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { EventEmitter, type DebugAdapterTracker, type DebugSession, type Disposable } from 'vscode';
import type { Events, Requests } from '../../adapter/protocol';

export type RunState = 'starting' | 'running' | 'stopped' | 'ended';

const RESUMING_REQUESTS = new Set([
  ...['continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue'],
  ...['restart', 'bachpoint/answer', 'bachpoint/travel', 'bachpoint/runNext'],
]);

/** It listens in on the adapter, and so hears our own events and the standard ones in the order they were sent. */
export class Run implements DebugAdapterTracker {
  state: RunState = 'starting';
  /** How often it has stopped. What was asked for at an earlier count is stale. */
  stops = 0;
  /** The protocol's word for why it stopped last. */
  stopReason?: string;

  private readonly stateChanged = new EventEmitter<RunState>();
  private readonly restarting = new EventEmitter<void>();
  private readonly events = new EventEmitter<DebugProtocol.Event>();
  /** Fires for every stop, even one that follows another. */
  readonly onDidChangeState = this.stateChanged.event;
  readonly onWillRestart = this.restarting.event;

  constructor(readonly session: DebugSession) {}

  /** Listeners need not be disposed: they go when the run ends. */
  on<Name extends keyof Events>(name: Name, listener: (body: Events[Name]) => void): Disposable {
    return this.events.event(({ event, body }) => {
      if (event === name) listener(body);
    });
  }

  /** Gives undefined if the run has ended, before or meanwhile. */
  async request<Name extends keyof Requests>(
    name: Name,
    args: Requests[Name]['arguments'],
  ): Promise<Requests[Name]['body'] | undefined> {
    try {
      return this.hasEnded() ? undefined : await this.session.customRequest(name, args);
    } catch (error) {
      if (this.hasEnded()) return undefined;
      throw error;
    }
  }

  onWillReceiveMessage(request: DebugProtocol.Request): void {
    if (request.command === 'restart') this.restarting.fire();
  }

  onDidSendMessage(message: DebugProtocol.Event | DebugProtocol.Response): void {
    if ('event' in message) this.hear(message);
    else if (message.success && this.isSetGoingBy(message.command)) this.enter('running');
  }

  onWillStopSession(): void {
    this.enter('ended');
  }

  onExit(): void {
    this.enter('ended');
  }

  private isSetGoingBy(command: string): boolean {
    return this.state === 'starting' ? command === 'launch' : RESUMING_REQUESTS.has(command);
  }

  private hasEnded(): boolean {
    return this.state === 'ended';
  }

  private hear(event: DebugProtocol.Event): void {
    if (event.event === 'stopped') {
      this.stopReason = event.body.reason;
      this.enter('stopped');
    } else if (event.event === 'continued') this.enter('running');
    else if (event.event === 'terminated') this.enter('ended');
    else this.events.fire(event);
  }

  private enter(state: RunState): void {
    if (this.hasEnded() || (state === 'running' && this.state === 'running')) return;
    if (state === 'stopped') this.stops++;
    this.state = state;
    this.stateChanged.fire(state);
    if (state === 'ended') for (const emitter of [this.stateChanged, this.restarting, this.events]) emitter.dispose();
  }
}
