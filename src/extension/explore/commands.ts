// Starts explorations, and shows their progress. Each is a debug session, so it runs wherever the debugger does.

import * as vscode from 'vscode';
import { REPLAY_ENDING, type ExploreArguments } from '../../adapter/protocol-explore';
import { launchFile } from '../debug/launching';
import type { Run } from '../debug/run';
import type { Runs } from '../debug/runs';
import { addressOf, exists } from '../files';
import { messages } from '../messages';
import { Command } from '../names';

const QUIETLY: vscode.DebugSessionOptions = {
  noDebug: true,
  suppressDebugToolbar: true,
  suppressDebugStatusbar: true,
  suppressDebugView: true,
};

export function registerExploring(runs: Runs): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const explore = (uri: vscode.Uri | undefined, given: ExploreArguments): Thenable<boolean> =>
    launchFile(uri, QUIETLY, { explore: given });
  return vscode.Disposable.from(
    registerCommand(Command.exploreSchedules, (uri?: vscode.Uri) => explore(uri, {})),
    registerCommand(Command.exploreCrashes, async (uri?: vscode.Uri) =>
      explore(uri, { crashes: true, check: await checkBeside(uri ?? vscode.window.activeTextEditor?.document.uri) }),
    ),
    registerCommand(Command.exploreUntil, async (uri?: vscode.Uri) => {
      const until = await vscode.window.showInputBox({ prompt: messages.askUntil(), placeHolder: 'ialloc.race' });
      return until?.trim() ? explore(uri, { until }) : false;
    }),
    registerCommand(Command.openReplay, openReplay),
    runs.onDidStartExploring(showProgress),
  );
}

/** The check of NAME.c is NAME-check.c or NAME-check.guest, if there is one. */
async function checkBeside(program: vscode.Uri | undefined): Promise<string | undefined> {
  for (const ending of ['.guest', '.c']) {
    const check = program?.with({ path: program.path.replace(/(\.[^./]*)?$/, `-check${ending}`) });
    if (check && (await exists(check))) return addressOf(check);
  }
  return undefined;
}

async function openReplay(): Promise<boolean> {
  const filters = { [messages.replayFiles()]: [REPLAY_ENDING.slice(1)] };
  const [uri] = (await vscode.window.showOpenDialog({ filters })) ?? [];
  return uri !== undefined && launchFile(uri, {});
}

function showProgress(run: Run): void {
  const title = run.session.configuration.explore.crashes ? messages.exploringCrashes() : messages.exploringSchedules();
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  const ended = new Promise<void>((resolve) => run.onDidChangeState((state) => state === 'ended' && resolve()));
  void vscode.window.withProgress(options, (progress, cancellation) => {
    let shown = 0;
    run.on('bachpoint/exploring', ({ runs, share, failures }) => {
      progress.report({ message: messages.exploringProgress(runs, failures), increment: 100 * (share - shown) });
      shown = share;
    });
    cancellation.onCancellationRequested(() => run.request('bachpoint/stopExploring', {}));
    return ended;
  });
}
