// The panel beside the source that shows the diagrams. It tells its page of each stop, and the page asks for the one
// diagram that it shows. A hidden page is destroyed, and so costs nothing.

import * as vscode from 'vscode';
import type { FromPage, RunStatus, ToPage } from '../../webview/messages';
import type { Run } from '../debug/run';
import type { Runs } from '../debug/runs';
import type { Installation } from '../installation';
import { messages, reasonOf } from '../messages';
import { Command, DIAGRAMS_PANEL } from '../names';
import { Part } from '../part';
import type { TableViews } from '../views/table-views';
import { loadPage } from './html';

export class DiagramsPanel extends Part {
  private panel?: vscode.WebviewPanel;
  /** Counts the runs and their restarts, so that the page never compares one with another. */
  private starts = 0;

  constructor(
    private readonly installation: Installation,
    private readonly runs: Runs,
    private readonly tableViews: TableViews,
  ) {
    super();
    this.own(vscode.commands.registerCommand(Command.showDiagrams, () => this.show()));
    this.own(
      vscode.window.registerWebviewPanelSerializer(DIAGRAMS_PANEL, {
        deserializeWebviewPanel: async (panel) => this.adopt(panel),
      }),
    );
    this.own(runs.onDidChange(() => this.sendStatus()));
    this.own(runs.onDidStart((run) => run.onWillRestart(() => this.starts++)));
  }

  private show(): void {
    if (this.panel) return this.panel.reveal();
    // The focus stays in the source, so that F5 runs it.
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.adopt(vscode.window.createWebviewPanel(DIAGRAMS_PANEL, messages.diagrams(), place));
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { installation } = this;
    this.panel = panel;
    panel.iconPath = installation.uri('media/icon.svg');
    loadPage(panel.webview, installation, 'diagrams');
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      this.hear(message).catch((error) => vscode.window.showErrorMessage(messages.diagramsFailed(reasonOf(error)))),
    );
    panel.onDidDispose(() => (this.panel = undefined));
  }

  private async hear(message: FromPage): Promise<unknown> {
    const run = this.runs.current;
    switch (message.kind) {
      case 'ready':
        this.send({ kind: 'translations', bundle: vscode.l10n.bundle ?? {} });
        return this.sendStatus();
      case 'query':
        return run?.state === 'stopped' && this.answer(run, message);
      case 'reveal':
        return this.tableViews.reveal(message.table, message.row);
      case 'travel':
        return run?.state === 'stopped' && run.request('bachpoint/travel', { step: message.step });
      case 'save':
        return save(message.name, message.svg);
      case 'openExample':
        return vscode.commands.executeCommand(Command.openExample);
    }
  }

  private async answer(run: Run, { ticket, query }: Extract<FromPage, { kind: 'query' }>): Promise<void> {
    const stop = run.stops;
    const isWanted = (): boolean => run === this.runs.current && run.state === 'stopped' && run.stops === stop;
    try {
      const answer = await run.request('bachpoint/diagram', query);
      if (answer && isWanted()) this.send({ kind: 'answer', ticket, answer });
    } catch (error) {
      if (isWanted()) this.send({ kind: 'failure', ticket, message: reasonOf(error) });
    }
  }

  private sendStatus(): void {
    const run = this.runs.current;
    const state: RunStatus['state'] = run === undefined ? 'idle' : run.state === 'stopped' ? 'stopped' : 'running';
    this.send({ kind: 'status', status: { state, run: `${run?.session.id} ${this.starts}` } });
  }

  private send(message: ToPage): void {
    if (this.panel?.visible) void this.panel.webview.postMessage(message);
  }
}

async function save(name: string, svg: string): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ['svg'] } });
  if (target) await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
}
