// Cuts the guest's power, and after any power cut offers to boot again on the disks as they were left.

import * as vscode from 'vscode';
import type { Run } from '../debug/run';
import type { Runs } from '../debug/runs';
import { messages } from '../messages';
import { Command } from '../names';

export function registerPower(runs: Runs): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand(Command.cutPower, () => runs.current?.request('bachpoint/cutPower', {})),
    runs.onDidStart((run) => run.on('bachpoint/powerCut', ({ faults }) => void offerReboot(run, faults))),
  );
}

async function offerReboot(run: Run, faults: number): Promise<void> {
  const [repair, boot, end] = [messages.repairAndBoot(), messages.bootAsItIs(), messages.endRun()];
  const choice = await vscode.window.showWarningMessage(messages.powerCut(faults), repair, boot, end);
  try {
    if (choice === repair || choice === boot) await run.request('bachpoint/reboot', { repair: choice === repair });
    else if (run.state !== 'ended') await vscode.debug.stopDebugging(run.session);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    void vscode.window.showErrorMessage(messages.cannotBoot(error.message));
  }
}
