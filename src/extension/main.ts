// Makes the extension's parts and hands each what it needs. The entry points are in platform/.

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
import { registerExploring } from './explore/commands';
import { FindingsView } from './explore/findings-view';
import { registerRunNext } from './explore/run-next';
import type { Installation } from './installation';
import { ScriptLanguage } from './language/client';
import { registerHeadersCommand } from './language/headers';
import { Command, WALKTHROUGH } from './names';
import type { Platform } from './platform/platform';
import { AlgorithmsView } from './views/algorithms-view';
import { ExamplesView } from './views/examples-view';
import { TableViews } from './views/table-views';

let language: ScriptLanguage | undefined;

export function activateOn(context: vscode.ExtensionContext, installation: Installation, platform: Platform): void {
  const runs = new Runs(platform);
  const consoles = new Consoles(runs);
  const explanations = new Explanations(runs);
  const predictMode = new PredictMode(context.workspaceState, runs, explanations);
  const tableViews = new TableViews(context.extension, runs);
  const diskDocuments = new DiskDocuments(platform, runs);
  language = new ScriptLanguage(platform);

  context.subscriptions.push(
    ...[runs, consoles, explanations, predictMode, tableViews, language],
    new Problems(runs),
    diskDocuments,
    new ImageEditor(installation, platform, diskDocuments),
    new GuestFiles(runs),
    registerPower(runs),
    registerExploring(runs),
    registerRunNext(runs),
    new FindingsView(runs),
    new DiagramsPanel(installation, runs, tableViews),
    new AlgorithmsView(installation),
    new ExamplesView(installation),
    registerDocuments(installation, runs),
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
