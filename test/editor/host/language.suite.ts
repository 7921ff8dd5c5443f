import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { Command } from '../../../src/extension/names';
import { openFile, until } from './support';

const { commands, languages } = vscode;

suite('the language client', () => {
  teardown(() => commands.executeCommand('workbench.action.closeAllEditors'));

  test("a script has the compiler's diagnostics, once, even when it is launched", async () => {
    const uri = await openFile('typo.guest', 'int count = 1;\nprintf("%d", cuont);\n');
    const { range } = await until('a diagnostic', () => languages.getDiagnostics(uri)[0]);
    assert.deepEqual([range.start.line, range.start.character], [1, 13]);
    await commands.executeCommand(Command.debugFile, uri);
    assert.equal(languages.getDiagnostics(uri).length, 1);
  });

  test('a hover on a system call may run our two commands and no others', async () => {
    const uri = await openFile('hover.guest', 'unlink("f");\n');
    const hovers = () =>
      commands.executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', uri, new vscode.Position(0, 2));
    const { contents } = await until('a hover', async () => (await hovers())[0]);
    const linked = (contents as vscode.MarkdownString[]).find(({ value }) => value.includes(Command.openListing));
    assert.deepEqual(linked?.isTrusted, { enabledCommands: [Command.openListing, Command.addBreakpoint] });
  });
});
