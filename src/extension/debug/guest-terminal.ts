// A terminal that is wired to the console of one run at a time. The guest's line discipline edits and echoes.

import * as vscode from 'vscode';
import { messages } from '../messages';
import type { Run } from './run';

/** Resets the terminal, and forgets what has scrolled away. */
const RESET = '\x1bc\x1b[3J';

export class GuestTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;
  readonly terminal: vscode.Terminal;
  run?: Run;

  /** The editor drops what is written before `open`, so until then it waits here. */
  private backlog: string[] | undefined = [];
  private typedAhead = '';
  private size?: vscode.TerminalDimensions;

  constructor(private readonly onClosed: () => void) {
    const iconPath = new vscode.ThemeIcon('vm');
    this.terminal = vscode.window.createTerminal({
      name: messages.consoleName(),
      iconPath,
      pty: this,
      isTransient: true,
    });
  }

  connect(run: Run): void {
    this.run = run;
    this.write(RESET);
    run.on('bachpoint/output', ({ text }) => this.write(text));
    run.onWillRestart(() => this.write(RESET));
    const launched = run.onDidChangeState(() => {
      launched.dispose();
      this.sendSize();
      this.handleInput('');
    });
    run.onDidChangeState((state) => {
      if (state === 'ended') this.run = undefined;
    });
  }

  open(size: vscode.TerminalDimensions | undefined): void {
    const backlog = this.backlog ?? [];
    this.backlog = undefined;
    this.write(backlog.join(''));
    if (size !== undefined) this.setDimensions(size);
  }

  /** Closing the terminal ends the run, as it would end a host program. */
  close(): void {
    if (this.run !== undefined) void vscode.debug.stopDebugging(this.run.session);
    this.written.dispose();
    this.onClosed();
  }

  handleInput(keys: string): void {
    const text = this.typedAhead + keys;
    this.typedAhead = this.run?.state === 'starting' ? text : '';
    if (text !== this.typedAhead) void this.run?.request('bachpoint/input', { text });
  }

  setDimensions(size: vscode.TerminalDimensions): void {
    this.size = size;
    this.sendSize();
  }

  private sendSize(): void {
    if (this.size === undefined || this.run?.state === 'starting') return;
    void this.run?.request('bachpoint/resize', { rows: this.size.rows, columns: this.size.columns });
  }

  private write(text: string): void {
    if (this.backlog === undefined) this.written.fire(text);
    else this.backlog.push(text);
  }
}
