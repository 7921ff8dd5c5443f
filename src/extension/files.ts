// What the editor's file API lacks.

import { workspace, type Uri } from 'vscode';

export function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
