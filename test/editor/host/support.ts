// What the suites in the extension host share.

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';

const PATIENCE_MILLISECONDS = 60_000;
const POLL_MILLISECONDS = 50;

export const folder = () => vscode.workspace.workspaceFolders![0];

/** Waits until `look` gives something. */
export async function until<T>(what: string, look: () => T | Thenable<T>): Promise<NonNullable<Exclude<T, false>>> {
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline;) {
    const found = await look();
    if (found) return found as NonNullable<Exclude<T, false>>;
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export async function writeFile(name: string, text: string): Promise<vscode.Uri> {
  const uri = vscode.Uri.joinPath(folder().uri, name);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  return uri;
}

export async function readFile(name: string): Promise<string> {
  return new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder().uri, name)));
}

export async function openFile(name: string, text: string): Promise<vscode.Uri> {
  const uri = await writeFile(name, text);
  await vscode.window.showTextDocument(uri);
  return uri;
}

export function functionBreakpoints(): vscode.FunctionBreakpoint[] {
  return vscode.debug.breakpoints.filter((each) => each instanceof vscode.FunctionBreakpoint);
}

/** What passes between the editor and the adapter during one test. */
export class Traffic {
  readonly requests: DebugProtocol.Request[] = [];
  private readonly events: DebugProtocol.Event[] = [];
  private readonly taken = new Set<DebugProtocol.Event>();
  private session?: vscode.DebugSession;

  readonly listening = vscode.debug.registerDebugAdapterTrackerFactory('bachpoint', {
    createDebugAdapterTracker: (session) => {
      this.session = session;
      return {
        onWillReceiveMessage: (request) => this.requests.push(request),
        onDidSendMessage: (message) => message.type === 'event' && this.events.push(message),
      };
    },
  });

  get output(): string {
    return this.events.flatMap(({ event, body }) => (event === 'bachpoint/output' ? body.text : [])).join('');
  }

  async next(name: string) {
    const isNext = (event: DebugProtocol.Event) => event.event === name && !this.taken.has(event);
    const event = await until(`the event ${name}`, () => this.events.find(isNext));
    this.taken.add(event);
    return event.body;
  }

  /** Waits for the next stop, and for the editor to show it. */
  async nextStack(): Promise<DebugProtocol.StackFrame[]> {
    const { threadId } = await this.next('stopped');
    const { stackFrames } = await this.session!.customRequest('stackTrace', { threadId });
    await until('the editor to show the stop', () => vscode.debug.activeStackItem instanceof vscode.DebugStackFrame);
    return stackFrames;
  }

  /** Waits for the run to end by itself, and gives its exit status. */
  async exitStatus(): Promise<number> {
    const { exitCode } = await this.next('exited');
    await until('the session to end', () => vscode.debug.activeDebugSession === undefined);
    return exitCode;
  }
}

/** Gives each test of a suite its own traffic, and leaves no session, breakpoint or editor behind. */
export function useTraffic(): () => Traffic {
  let traffic: Traffic;
  setup(() => void (traffic = new Traffic()));
  teardown(async () => {
    traffic.listening.dispose();
    await vscode.debug.stopDebugging();
    await until('the session to end', () => vscode.debug.activeDebugSession === undefined);
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  });
  return () => traffic;
}
