// Lets the user be the scheduler for one choice.

import * as vscode from 'vscode';
import type { Run } from '../debug/run';
import type { Runs } from '../debug/runs';
import { messages } from '../messages';
import { Command } from '../names';

export function registerRunNext(runs: Runs): vscode.Disposable {
  return vscode.commands.registerCommand(Command.runNext, () => chooseNext(runs.current));
}

async function chooseNext(run: Run | undefined): Promise<unknown> {
  if (run?.state !== 'stopped') return vscode.window.showInformationMessage(messages.notStopped());
  const { rows = [] } = (await run.request('bachpoint/state', { table: 'processes' })) ?? {};
  const items = rows
    .filter(({ state }) => state === 'ready')
    .map(({ pid, name }) => ({ label: String(pid), description: String(name), pid: Number(pid) }));
  if (items.length === 0) return vscode.window.showInformationMessage(messages.nobodyReady());
  const chosen = await vscode.window.showQuickPick(items, {
    placeHolder: messages.chooseNext(),
    matchOnDescription: true,
  });
  return chosen && run.request('bachpoint/runNext', { pid: chosen.pid });
}
