// Turns F5, the editor's buttons and launch.json into the adapter's launch arguments.

import * as vscode from 'vscode';
import { DEBUG_TYPE, type ClientLaunchArguments } from '../../adapter/protocol';
import { addressOf, isUsersFile, uriAt } from '../files';
import { messages } from '../messages';
import { Command, PROGRAM_LANGUAGES, REPLAY_LANGUAGE } from '../names';

const OPEN_FILE = '${file}';
const GUEST_SHELL = '/bin/sh';

function isProgram(document: vscode.TextDocument): boolean {
  const { languageId, uri } = document;
  return ([...PROGRAM_LANGUAGES, REPLAY_LANGUAGE].includes(languageId) || /\.sh$/i.test(uri.path)) && isUsersFile(uri);
}

function launchOf(program: string): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: 'launch', name: messages.configurationName(), program };
}

async function explainNoProgram(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.isUntitled) await vscode.window.showErrorMessage(messages.notSaved());
  else if (await vscode.window.showErrorMessage(messages.noProgram(), messages.openExample())) {
    await vscode.commands.executeCommand(Command.openExample);
  }
}

class Configurations implements vscode.DebugConfigurationProvider {
  private lastProgram?: string;

  constructor(private readonly predicts: () => boolean) {}

  resolveDebugConfiguration(_folder: unknown, given: vscode.DebugConfiguration): vscode.DebugConfiguration | undefined {
    // With no launch.json, `given` is empty but for `noDebug`.
    const configuration = { ...launchOf(OPEN_FILE), ...given };
    if (configuration.program !== OPEN_FILE) return configuration;
    const program = this.openProgram();
    if (program !== undefined) return { ...configuration, program };
    void explainNoProgram();
    return undefined;
  }

  resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    configuration: vscode.DebugConfiguration,
  ): vscode.DebugConfiguration {
    const { program } = configuration;
    if (typeof program === 'string' && program !== GUEST_SHELL) this.lastProgram = program;
    const home = (typeof program === 'string' && vscode.workspace.getWorkspaceFolder(uriAt(program))) || folder;
    const client: ClientLaunchArguments = {
      workspaceFolder: home && addressOf(home.uri),
      servesListings: true,
      hasTerminal: true,
      offersReboot: true,
    };
    // The Debug Console would take the panel from the kernel's views.
    return { internalConsoleOptions: 'neverOpen', predict: this.predicts(), ...configuration, ...client };
  }

  /** A run often ends with a listing or a diagram in front, and F5 should then run the same program again. */
  private openProgram(): string | undefined {
    const active = vscode.window.activeTextEditor?.document;
    if (active?.isUntitled) return undefined;
    if (active !== undefined && isProgram(active)) return addressOf(active.uri);
    const other = vscode.workspace.textDocuments.findLast(isProgram);
    return this.lastProgram ?? (other && addressOf(other.uri));
  }
}

/** With no `uri`, the open file. */
export function launchFile(
  uri: vscode.Uri | undefined,
  options: vscode.DebugSessionOptions,
  more = {},
): Thenable<boolean> {
  const folder = uri && vscode.workspace.getWorkspaceFolder(uri);
  const program = uri && isUsersFile(uri) ? addressOf(uri) : OPEN_FILE;
  return vscode.debug.startDebugging(folder, { ...launchOf(program), ...more }, options);
}

function openShell(): Thenable<boolean> {
  return vscode.debug.startDebugging(vscode.workspace.workspaceFolders?.[0], launchOf(GUEST_SHELL));
}

export function registerLaunching(predicts: () => boolean): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, new Configurations(predicts)),
    vscode.commands.registerCommand(Command.debugFile, (uri?: vscode.Uri) => launchFile(uri, { noDebug: false })),
    vscode.commands.registerCommand(Command.runFile, (uri?: vscode.Uri) => launchFile(uri, { noDebug: true })),
    vscode.commands.registerCommand(Command.openShell, openShell),
  );
}
