import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { Command } from '../../../src/extension/names';
import { readFile, writeFile } from './support';

const { commands, window, workspace, Uri } = vscode;

suite('with no adapter running', () => {
  teardown(() => commands.executeCommand('workbench.action.closeAllEditors'));

  test('opening a listing wakes the extension, as when the editor restores one', async () => {
    const document = await workspace.openTextDocument(Uri.parse('bachpoint:/kernel/getblk.listing'));
    assert.equal(document.languageId, 'bachpoint-listing');
    assert.equal(document.lineAt(0).text, 'algorithm getblk(dev, block)');
  });

  test('every command in the manifest exists', async () => {
    const known = await commands.getCommands();
    assert.deepEqual(
      Object.values(Command).filter((command) => !known.includes(command)),
      [],
    );
  });

  test('Open Listing shows a system call', async () => {
    await commands.executeCommand(Command.openListing, '/syscall/open.listing');
    assert.match(window.activeTextEditor!.document.getText(), /^system call open\(/);
  });

  test("libc's sources and headers can be listed and read, but not written", async () => {
    const top = await workspace.fs.readDirectory(Uri.parse('bachpoint:/'));
    assert.deepEqual(top.map(([name]) => name).sort(), ['bin', 'common', 'include', 'kernel', 'libc', 'sh', 'syscall']);
    const header = Uri.parse('bachpoint:/include/stdio.h');
    assert.match((await workspace.openTextDocument(header)).getText(), /printf/);
    await assert.rejects(async () => workspace.fs.writeFile(header, new Uint8Array()));
    await assert.rejects(async () => workspace.fs.stat(Uri.parse('bachpoint:/kernel/get')), { code: 'FileNotFound' });
  });

  test("Open Example gives a copy, and keeps the user's changes to it", async () => {
    await commands.executeCommand(Command.openExample, 'getblk-3-delayed-write.guest');
    const editor = window.activeTextEditor!;
    const home = vscode.extensions.getExtension('bachpoint.bachpoint')!.extensionPath;
    assert.equal(editor.document.languageId, 'guest');
    assert.ok(!editor.document.uri.fsPath.startsWith(home));

    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '// mine\n'));
    await editor.document.save();
    await commands.executeCommand(Command.openExample, 'getblk-3-delayed-write.guest');
    assert.match(new TextDecoder().decode(await workspace.fs.readFile(editor.document.uri)), /^\/\/ mine/);
  });

  test("clangd is pointed at a copy of the guest's headers", async () => {
    await commands.executeCommand(Command.useGuestHeaders, 'clangd');
    assert.match(await readFile('compile_flags.txt'), /^-isystem\n\.bachpoint\/include$/m);
    assert.match(await readFile('.bachpoint/include/sys/lab.h'), /getblk/);
  });

  test("the user's own cpptools settings are left as they are", async () => {
    await writeFile('.vscode/c_cpp_properties.json', '{ "version": 4 }');
    await commands.executeCommand(Command.useGuestHeaders, 'cpptools');
    assert.equal(await readFile('.vscode/c_cpp_properties.json'), '{ "version": 4 }');
    assert.match(window.activeTextEditor!.document.getText(), /\.bachpoint\/include/);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });
});
