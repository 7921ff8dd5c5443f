// Shows what the compiler said of a launched program in Problems, until the file is saved or launched again.

import * as vscode from 'vscode';
import type { SourceDiagnostic } from '../../adapter/protocol';
import { messages } from '../messages';
import { Part } from '../part';
import type { Run } from './run';
import type { Runs } from './runs';

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  note: vscode.DiagnosticSeverity.Information,
};

function locationOf({ uri, line, column, length }: SourceDiagnostic): vscode.Location {
  const start = new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
  return new vscode.Location(vscode.Uri.parse(uri), new vscode.Range(start, start.translate(0, length)));
}

/** A note belongs to the error or warning before it. */
function convert(findings: readonly SourceDiagnostic[]): [vscode.Uri, vscode.Diagnostic][] {
  const converted: [vscode.Uri, vscode.Diagnostic][] = [];
  for (const finding of findings) {
    const location = locationOf(finding);
    const previous = converted.at(-1)?.[1];
    if (finding.severity === 'note' && previous !== undefined) {
      (previous.relatedInformation ??= []).push(new vscode.DiagnosticRelatedInformation(location, finding.message));
    } else {
      const diagnostic = new vscode.Diagnostic(location.range, finding.message, SEVERITIES[finding.severity]);
      diagnostic.source = 'bachpoint';
      converted.push([location.uri, diagnostic]);
    }
  }
  return converted;
}

/** The language server has usually said the same of a script. */
function isShown(uri: vscode.Uri, { message, range }: vscode.Diagnostic): boolean {
  return vscode.languages
    .getDiagnostics(uri)
    .some((shown) => shown.message === message && shown.range.start.line === range.start.line);
}

/** Only offered: after a failed launch the editor itself takes the panel, to show the compiler's own words. */
async function offerProblems(errors: number): Promise<void> {
  const wanted = await vscode.window.showErrorMessage(messages.didNotCompile(errors), messages.showProblems());
  if (wanted) await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
}

export class Problems extends Part {
  private readonly collection = this.own(vscode.languages.createDiagnosticCollection('bachpoint'));

  constructor(runs: Runs) {
    super();
    this.own(vscode.workspace.onDidSaveTextDocument(({ uri }) => this.collection.delete(uri)));
    for (const onDidStart of [runs.onDidStart, runs.onDidStartExploring])
      this.own(onDidStart((run) => this.follow(run)));
  }

  private follow(run: Run): void {
    this.collection.clear();
    run.onWillRestart(() => this.collection.clear());
    run.on('bachpoint/diagnostics', ({ diagnostics }) => this.show(diagnostics));
  }

  private show(findings: readonly SourceDiagnostic[]): void {
    this.collection.clear();
    const fresh = convert(findings).filter(([uri, diagnostic]) => !isShown(uri, diagnostic));
    this.collection.set(fresh.map(([uri, diagnostic]) => [uri, [diagnostic]] as const));

    const errors = findings.filter(({ severity }) => severity === 'error').length;
    if (errors > 0) void offerProblems(errors);
  }
}
