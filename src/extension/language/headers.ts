// Points clangd or cpptools at the guest's headers, for people whose own computer has no UNIX ones.

import * as vscode from 'vscode';
import { exists } from '../files';
import type { Installation } from '../installation';
import { messages } from '../messages';
import { Command } from '../names';

/** A copy in the workspace, because the extension's own folder moves with every update. */
const HOME = '.bachpoint';
const HEADERS = `${HOME}/include`;

const CPPTOOLS_CONFIGURATION = {
  name: 'Bachpoint',
  includePath: [`\${workspaceFolder}/${HEADERS}`, '${workspaceFolder}'],
  compilerPath: '',
  cStandard: 'gnu11',
  intelliSenseMode: 'linux-gcc-x64',
};

const TOOLS = [
  {
    label: 'clangd',
    file: 'compile_flags.txt',
    language: 'plaintext',
    content: ['-xc', '-std=gnu11', '--target=x86_64-linux-gnu', '-nostdinc', '-isystem', HEADERS].join('\n'),
  },
  {
    label: 'cpptools',
    file: '.vscode/c_cpp_properties.json',
    language: 'json',
    content: JSON.stringify({ configurations: [CPPTOOLS_CONFIGURATION], version: 4 }, undefined, 2),
  },
];

function write(uri: vscode.Uri, text: string): Thenable<void> {
  return vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
}

async function chooseFolder(): Promise<vscode.Uri | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) void vscode.window.showErrorMessage(messages.needsFolder());
  return (folders.length > 1 ? await vscode.window.showWorkspaceFolderPick() : folders.at(0))?.uri;
}

async function useGuestHeaders(installation: Installation, toolName?: string): Promise<void> {
  const folder = await chooseFolder();
  if (folder === undefined) return;
  const tool =
    TOOLS.find(({ label }) => label === toolName) ??
    (await vscode.window.showQuickPick(TOOLS, { placeHolder: messages.chooseCTool() }));
  if (tool === undefined) return;

  const headers = Object.entries(await installation.guestSources()).filter(([path]) => path.startsWith('/include/'));
  await Promise.all(headers.map(([path, text]) => write(vscode.Uri.joinPath(folder, HOME, path), text)));

  const file = vscode.Uri.joinPath(folder, tool.file);
  if (!(await exists(file))) await write(file, `${tool.content}\n`);
  if (new TextDecoder().decode(await vscode.workspace.fs.readFile(file)).includes(HEADERS)) {
    void vscode.window.showInformationMessage(messages.headersInUse(HEADERS, tool.file));
  } else {
    const { language, content } = tool;
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language, content }));
    void vscode.window.showWarningMessage(messages.mergeByHand(HEADERS, tool.file));
  }
}

export function registerHeadersCommand(installation: Installation): vscode.Disposable {
  return vscode.commands.registerCommand(Command.useGuestHeaders, (tool?: string) =>
    useGuestHeaders(installation, tool),
  );
}
