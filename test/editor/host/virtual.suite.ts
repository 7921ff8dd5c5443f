import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { ImageQuery } from '../../../src/adapter/protocol-disks';
import { folder, until, useTraffic, writeFile } from './support';

const { fs } = vscode.workspace;
const onDisk = (uri: vscode.Uri) => uri.with({ scheme: 'file' });

/** The workspace's own files, under another scheme. */
const PROVIDER: vscode.FileSystemProvider = {
  onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
  watch: () => vscode.Disposable.from(),
  stat: (uri) => fs.stat(onDisk(uri)),
  readDirectory: (uri) => fs.readDirectory(onDisk(uri)),
  readFile: (uri) => fs.readFile(onDisk(uri)),
  createDirectory: (uri) => fs.createDirectory(onDisk(uri)),
  writeFile: (uri, bytes) => fs.writeFile(onDisk(uri), bytes),
  delete: (uri) => fs.delete(onDisk(uri)),
  rename: (from, to, options) => fs.rename(onDisk(from), onDisk(to), options),
};

suite('virtual files, under Node', () => {
  const traffic = useTraffic();

  test('a program is debugged, and the disk that it saves can be looked into', async () => {
    const registered = vscode.workspace.registerFileSystemProvider('test-vfs', PROVIDER);
    await writeFile('virtual.h', '#define WORD "far"');
    const source = '#include "virtual.h"\n#pragma disk unit=1 mount=/mnt\ndprintf(creat("/mnt/f", 0644), WORD);\n';
    const program = (await writeFile('virtual.guest', source)).with({ scheme: 'test-vfs' });
    const image = vscode.Uri.joinPath(program, '../virtual.img').toString();
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(program, new vscode.Position(2, 0)))]);
    const launch = { type: 'bachpoint', request: 'launch', name: 'Virtual', save: { 1: image } };
    await vscode.debug.startDebugging(folder(), { ...launch, program: program.toString() });

    await traffic().nextStack();
    await until('the file to be shown', () => vscode.window.activeTextEditor?.document.uri.scheme === 'test-vfs');
    await vscode.commands.executeCommand('workbench.action.debug.continue');
    assert.equal(await traffic().exitStatus(), 0);

    const query: ImageQuery = { kind: 'file', path: '/f' };
    const file = vscode.Uri.from({ scheme: 'bachpoint-disk', path: '/f', query: JSON.stringify({ image, query }) });
    assert.equal((await vscode.workspace.openTextDocument(file)).getText(), 'far');
    registered.dispose();
  });
});
