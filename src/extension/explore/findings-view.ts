// The Findings view: what the last exploration found. A click on a finding starts the debugger there.

import * as vscode from 'vscode';
import type { Events } from '../../adapter/protocol';
import { REPLAY_ENDING, type ReportLine, type ReportSection } from '../../adapter/protocol-explore';
import type { Run } from '../debug/run';
import type { Runs } from '../debug/runs';
import { exists } from '../files';
import { messages } from '../messages';
import { Command, EXPLORED_CONTEXT, FINDINGS_VIEW, REPLAYABLE_ROW } from '../names';
import { Part } from '../part';

type Node = ReportSection | ReportLine;

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export class FindingsView extends Part implements vscode.TreeDataProvider<Node> {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = this.own(vscode.window.createTreeView(FINDINGS_VIEW, { treeDataProvider: this }));
  private last?: { readonly session: vscode.DebugSession; readonly report: Events['bachpoint/explored'] };

  constructor(private readonly runs: Runs) {
    super();
    this.own(runs.onDidStartExploring((run) => run.on('bachpoint/explored', (report) => void this.show(run, report))));
    this.own(vscode.commands.registerCommand(Command.debugFinding, (section: ReportSection) => this.debug(section)));
    this.own(vscode.commands.registerCommand(Command.saveReplay, (section: ReportSection) => this.save(section)));
  }

  getChildren(parent?: Node): Node[] {
    if (parent === undefined) return [...(this.last?.report.sections ?? [])];
    return 'lines' in parent ? [...parent.lines] : [];
  }

  getTreeItem(node: Node): vscode.TreeItem {
    if (!('lines' in node)) return itemOfLine(node);
    const { title, isFailure, replay } = node;
    const item = new vscode.TreeItem(title, node === this.last?.report.sections[0] ? Expanded : Collapsed);
    item.iconPath = isFailure
      ? new vscode.ThemeIcon('error', new vscode.ThemeColor('problemsErrorIcon.foreground'))
      : new vscode.ThemeIcon(replay === undefined ? 'output' : 'info');
    if (replay === undefined) return item;
    item.contextValue = REPLAYABLE_ROW;
    item.tooltip = messages.debugFinding();
    item.command = { command: Command.debugFinding, title: messages.debugFinding(), arguments: [node] };
    return item;
  }

  private async show({ session }: Run, report: Events['bachpoint/explored']): Promise<void> {
    this.last = { session, report };
    this.view.description = nameOf(report.program);
    this.view.message = report.summary;
    this.changed.fire();
    await vscode.commands.executeCommand('setContext', EXPLORED_CONTEXT, true);
    await vscode.commands.executeCommand(`${FINDINGS_VIEW}.focus`, { preserveFocus: true });
  }

  /** It takes the place of an earlier finding's run. */
  private async debug({ replay }: ReportSection): Promise<void> {
    if (this.last === undefined) return;
    const { configuration, workspaceFolder } = this.last.session;
    const earlier = this.runs.current?.session;
    if (earlier?.configuration.replayText !== undefined) await vscode.debug.stopDebugging(earlier);
    // The editor would take ${...} in the text for a variable of its own.
    const replayText = replay?.replaceAll('$', '\\u0024');
    const launch = { ...configuration, name: messages.replayName(), explore: undefined, noDebug: false, replayText };
    await vscode.debug.startDebugging(workspaceFolder, launch);
  }

  /** Beside the program, from where its paths start, and over no other file. */
  private async save({ replay }: ReportSection): Promise<void> {
    if (this.last === undefined) return;
    const program = vscode.Uri.parse(this.last.report.program);
    const numbered = (number: number): vscode.Uri =>
      program.with({ path: program.path.replace(/(\.[^./]*)?$/, (number > 1 ? `-${number}` : '') + REPLAY_ENDING) });
    let number = 1;
    while (await exists(numbered(number))) number++;
    await vscode.workspace.fs.writeFile(numbered(number), new TextEncoder().encode(replay));
    await vscode.window.showTextDocument(numbered(number));
  }
}

function itemOfLine({ text, place }: ReportLine): vscode.TreeItem {
  if (place === undefined) return { label: text, tooltip: text };
  const where = `${nameOf(place.uri)}:${place.line}`;
  const selection = new vscode.Range(place.line - 1, 0, place.line - 1, 0);
  return {
    label: text,
    description: where,
    tooltip: `${where}: ${text}`,
    command: { command: 'vscode.open', title: where, arguments: [vscode.Uri.parse(place.uri), { selection }] },
  };
}

function nameOf(uri: string): string {
  const { path } = vscode.Uri.parse(uri);
  return path.slice(path.lastIndexOf('/') + 1);
}
