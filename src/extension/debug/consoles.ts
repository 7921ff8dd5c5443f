// Gives each run a terminal, reusing one whose run has ended.
// While the kernel's views cover the terminal, the status bar shows the guest's last line and leads back to it.

import * as vscode from 'vscode';
import { messages } from '../messages';
import { Command } from '../names';
import { Part } from '../part';
import { GuestTerminal } from './guest-terminal';
import { LastLine } from './last-line';
import type { Run } from './run';
import type { Runs } from './runs';

export class Consoles extends Part {
  private readonly terminals = new Set<GuestTerminal>();
  private readonly terminalOf = new WeakMap<Run, GuestTerminal>();
  private readonly lastLines = new WeakMap<Run, LastLine>();
  private readonly status = this.own(
    vscode.window.createStatusBarItem('bachpoint.console', vscode.StatusBarAlignment.Left),
  );

  constructor(private readonly runs: Runs) {
    super();
    this.status.name = messages.consoleName();
    this.status.tooltip = messages.showConsole();
    this.status.command = Command.showConsole;
    this.own(runs.onDidStart((run) => this.connect(run)));
    this.own(runs.onDidChange((run) => this.showStatus(run)));
    this.own(vscode.commands.registerCommand(Command.showConsole, () => this.show(this.runs.current)));
  }

  /** Shows the terminal of a run, or else the newest one. */
  show(run: Run | undefined, { preserveFocus = false } = {}): void {
    const guest = run === undefined ? [...this.terminals].at(-1) : this.terminalOf.get(run);
    if (guest !== undefined && this.terminals.has(guest)) guest.terminal.show(preserveFocus);
  }

  private connect(run: Run): void {
    const guest = [...this.terminals].find((each) => each.run === undefined) ?? this.create();
    guest.connect(run);
    this.terminalOf.set(run, guest);
    this.lastLines.set(run, new LastLine());
    run.onWillRestart(() => this.lastLines.set(run, new LastLine()));
    run.on('bachpoint/output', ({ text }) => this.lastLines.get(run)?.add(text));
  }

  private create(): GuestTerminal {
    const guest: GuestTerminal = new GuestTerminal(() => this.terminals.delete(guest));
    this.terminals.add(guest);
    this.own(guest.terminal);
    return guest;
  }

  private showStatus(run: Run | undefined): void {
    if (run === undefined) return this.status.hide();
    const line = run.state === 'stopped' ? this.lastLines.get(run)?.text : undefined;
    this.status.text = `$(terminal) ${messages.consoleName()}${line ? `: ${line}` : ''}`;
    this.status.show();
  }
}
