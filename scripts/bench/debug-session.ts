// A debug session with the built adapter, over its real transport.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { CLI } from '../support/paths';

export interface Launch {
  readonly program: string;
  readonly args?: readonly string[];
  readonly functions?: readonly string[];
}

export class DebugSession extends ProtocolClient {
  private readonly adapter = spawn(process.execPath, [CLI, 'dap'], { stdio: ['pipe', 'pipe', 'inherit'] });

  /** Returns at the first stop, or at the end of the run. */
  static async launch({ program, args, functions = [] }: Launch): Promise<DebugSession> {
    const session = new DebugSession();
    session.connect(session.adapter.stdout, session.adapter.stdin);
    await session.send('initialize', { adapterID: 'bachpoint', pathFormat: 'path' });
    await session.send('launch', { program, args });
    await session.send('setFunctionBreakpoints', { breakpoints: functions.map((name) => ({ name })) });
    await session.move('configurationDone');
    return session;
  }

  /** The most that the adapter has had resident, as Linux counts it. */
  get peakMegabytes(): number {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.adapter.pid}/status`, 'utf8'))?.[1]) / 1024;
  }

  async move(command: string): Promise<void> {
    const halted = new Promise((resolve) => this.once('stopped', resolve).once('terminated', resolve));
    await this.send(command, { threadId: 2 });
    await halted;
    this.removeAllListeners();
  }

  async end(): Promise<void> {
    await Promise.all([once(this.adapter, 'exit'), this.send('disconnect')]);
  }
}
