// What the editor's file API lacks.

import { Uri, workspace } from 'vscode';
import { isUri } from '../adapter/protocol';

export function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** Some of its folders are on no disk of this computer. */
export function isVirtualWorkspace(): boolean {
  return workspace.workspaceFolders?.some(({ uri }) => uri.scheme !== 'file') ?? false;
}

/** Not a listing, an old revision or an unsaved text. */
export function isUsersFile(uri: Uri): boolean {
  const { scheme } = uri;
  const isInWorkspace = workspace.workspaceFolders?.some((folder) => folder.uri.scheme === scheme);
  return scheme === 'file' || isInWorkspace === true || scheme === 'vscode-userdata';
}

/** How a launch configuration names a file: by its path where that cannot be mistaken, and otherwise by its URI. */
export function addressOf(uri: Uri): string {
  const isPlain = uri.scheme === 'file' && (!isVirtualWorkspace() || workspace.getWorkspaceFolder(uri) !== undefined);
  return isPlain ? uri.fsPath : uri.toString();
}

export function uriAt(address: string): Uri {
  return isUri(address) ? Uri.parse(address) : Uri.file(address);
}
