// An extension that stands for the one behind github.dev: it gives a window its files, under a scheme of its own.

import * as vscode from 'vscode';

export function activate({ extensionUri }: vscode.ExtensionContext): void {
  const changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  const { Created, Deleted } = vscode.FileChangeType;
  async function ask(operation: string, uri: vscode.Uri, ...rest: unknown[]) {
    const body = JSON.stringify([operation, uri.path, ...rest]);
    const response = await fetch(`${extensionUri}/files`, { method: 'POST', body });
    if (!response.ok) throw vscode.FileSystemError.FileNotFound(uri);
    return response.json();
  }
  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: changed.event,
    watch: () => vscode.Disposable.from(),
    stat: (uri) => ask('stat', uri),
    readDirectory: (uri) => ask('list', uri),
    readFile: async (uri) => Uint8Array.from(await ask('read', uri)),
    createDirectory: (uri) => ask('mkdir', uri),
    writeFile: (uri, bytes) => ask('write', uri, [...bytes]).then(() => changed.fire([{ type: Created, uri }])),
    delete: (uri) => ask('delete', uri).then(() => changed.fire([{ type: Deleted, uri }])),
    rename: (from, uri) => ask('rename', from, uri.path).then(() => changed.fire([{ type: Created, uri }])),
  };
  vscode.workspace.registerFileSystemProvider('test-vfs', provider, { isCaseSensitive: true });
}
