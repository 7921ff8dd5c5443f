// The extension's entry point: makes its parts and hands each what it needs.

import * as vscode from 'vscode';
import { Consoles } from './debug/consoles';
import { Explanations } from './debug/explanations';
import { registerLaunching } from './debug/launching';
import { arrangePanel } from './debug/panel';
import { PredictMode } from './debug/predict';
import { Problems } from './debug/problems';
import { Runs } from './debug/runs';
import { DiagramsPanel } from './diagrams/panel';
import { DiskDocuments } from './disks/documents';
import { GuestFiles } from './disks/guest-files';
import { ImageEditor } from './disks/image-editor';
import { registerPower } from './disks/power';
import { registerDocuments } from './documents';
import { Installation } from './installation';
import { ScriptLanguage } from './language/client';
import { registerHeadersCommand } from './language/headers';
import { Command, WALKTHROUGH } from './names';
import { AlgorithmsView } from './views/algorithms-view';
import { ExamplesView } from './views/examples-view';
import { TableViews } from './views/table-views';

let language: ScriptLanguage | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const installation = new Installation(context);
  const runs = new Runs(installation);
  const consoles = new Consoles(runs);
  const explanations = new Explanations(runs);
  const predictMode = new PredictMode(context.workspaceState, runs, explanations);
  const tableViews = new TableViews(context.extension, runs);
  const diskDocuments = new DiskDocuments(installation, runs);
  language = new ScriptLanguage(installation);

  context.subscriptions.push(
    ...[runs, consoles, explanations, predictMode, tableViews, language],
    new Problems(runs),
    diskDocuments,
    new ImageEditor(installation, diskDocuments),
    new GuestFiles(runs),
    registerPower(runs),
    new DiagramsPanel(installation, runs, tableViews),
    new AlgorithmsView(installation),
    new ExamplesView(installation),
    registerDocuments(installation),
    registerLaunching(() => predictMode.enabled),
    registerHeadersCommand(installation),
    runs.onDidStart((run) => arrangePanel(run, tableViews, consoles)),
    vscode.commands.registerCommand(Command.getStarted, () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#${WALKTHROUGH}`),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await language?.stop();
}
