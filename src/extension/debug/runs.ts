// Starts an adapter for each debug session, and knows which run the views should follow.

import * as vscode from 'vscode';
import { DEBUG_TYPE } from '../../adapter/protocol';
import { STATE_CONTEXT } from '../names';
import { Part } from '../part';
import type { Platform } from '../platform/platform';
import { Run } from './run';

export class Runs extends Part {
  /** The run that the user is looking at, among those that have not ended. */
  current?: Run;

  private readonly live = new Set<Run>();
  private readonly started = this.own(new vscode.EventEmitter<Run>());
  private readonly exploring = this.own(new vscode.EventEmitter<Run>());
  private readonly changed = this.own(new vscode.EventEmitter<Run | undefined>());
  /** Fires before the adapter has said anything. */
  readonly onDidStart = this.started.event;
  /** An exploration is a session too, but has no terminal and no views, and is never `current`. */
  readonly onDidStartExploring = this.exploring.event;
  /** Fires with `current` whenever it stops, goes on, or gives way to another run or to none. */
  readonly onDidChange = this.changed.event;

  constructor(platform: Platform) {
    super();
    this.own(
      vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
        createDebugAdapterDescriptor: ({ configuration }) => platform.debugAdapter(configuration),
      }),
    );
    this.own(
      vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
        createDebugAdapterTracker: (session) => this.add(new Run(session)),
      }),
    );
    this.own(vscode.debug.onDidChangeActiveDebugSession((session) => this.followSession(session)));
    this.follow(undefined);
  }

  private add(run: Run): Run {
    if (run.session.configuration.explore) {
      this.exploring.fire(run);
      return run;
    }
    this.live.add(run);
    run.onDidChangeState((state) => {
      if (state === 'ended') this.live.delete(run);
      if (run === this.current) this.follow(state === 'ended' ? [...this.live].at(-1) : run);
    });
    this.started.fire(run);
    this.follow(run);
    return run;
  }

  private followSession(session: vscode.DebugSession | undefined): void {
    const run = [...this.live].find((each) => each.session.id === session?.id);
    if (run !== undefined && run !== this.current) this.follow(run);
  }

  private follow(run: Run | undefined): void {
    this.current = run;
    const state = run === undefined ? 'idle' : run.state === 'stopped' ? 'stopped' : 'running';
    void vscode.commands.executeCommand('setContext', STATE_CONTEXT, state);
    this.changed.fire(run);
  }
}
