import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { Command } from '../../../src/extension/names';
import { folder, openFile, until, useTraffic, writeFile } from './support';

const { commands, debug, languages, window } = vscode;
const pressF5 = () => commands.executeCommand('workbench.action.debug.start');

suite('launching', () => {
  const traffic = useTraffic();

  test('F5 runs a script with no launch.json', async () => {
    await openFile('hola niño.guest', 'puts("hola");\nexit(3);\n');
    await pressF5();
    assert.equal(await traffic().exitStatus(), 3);
    assert.match(traffic().output, /hola\r\n/);
  });

  test('F5 stops a C file at a line breakpoint, and the file is still C', async () => {
    const uri = await openFile('sum.c', 'int main(void) {\n  int sum = 2;\n  return sum;\n}\n');
    debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(2, 0)))]);
    await pressF5();
    const [top] = await traffic().nextStack();
    assert.deepEqual([top.name, top.line], ['main', 3]);
    assert.equal(window.activeTextEditor!.document.languageId, 'c');
  });

  test('F5 in a listing runs the last program again', async () => {
    await openFile('again.guest', 'exit(7);\n');
    await pressF5();
    await traffic().exitStatus();
    await commands.executeCommand(Command.openListing, '/kernel/iput.listing');
    await pressF5();
    assert.equal(await traffic().exitStatus(), 7);
  });

  test('Run stops at nothing', async () => {
    const uri = await writeFile('run.guest', '#pragma break "getblk"\ngetblk(0, 5);\n');
    await commands.executeCommand(Command.runFile, uri);
    assert.equal(await traffic().exitStatus(), 0);
  });

  test("a launch configuration's arguments and variables reach the guest", async () => {
    await writeFile('echo.c', '#include <stdio.h>\nint main(int argc, char **argv) { puts(argv[1]); }\n');
    const launch = { program: '${workspaceFolder}/echo.c', args: ['two words'] };
    await debug.startDebugging(folder(), { type: 'bachpoint', request: 'launch', name: 'echo', ...launch });
    await traffic().exitStatus();
    assert.match(traffic().output, /two words\r\n/);
  });

  test("a C file's errors are in Problems from its launch until it is saved", async () => {
    const uri = await openFile('wrong.c', 'int main(void) {\n  return missing;\n}\n');
    assert.deepEqual(languages.getDiagnostics(uri), []);
    await pressF5();
    const { message, range, severity } = await until('a diagnostic', () => languages.getDiagnostics(uri)[0]);
    assert.match(message, /missing/);
    assert.deepEqual([range.start.line, range.start.character, range.end.character], [1, 9, 16]);
    assert.equal(severity, vscode.DiagnosticSeverity.Error);

    const editor = await window.showTextDocument(uri);
    await editor.edit((edit) => edit.replace(range, '0'));
    await editor.document.save();
    await until('the diagnostic to go', () => languages.getDiagnostics(uri).length === 0);
  });

  test('runs that follow one another share a terminal, and closing it ends the run', async () => {
    await openFile('wait.guest', 'puts("waiting");\ngetchar();\n');
    await pressF5();
    await until('the guest to wait', () => traffic().output.includes('waiting') && debug.activeDebugSession);
    const consoles = window.terminals.filter(({ name }) => name === 'Guest console');
    assert.equal(consoles.length, 1);
    await commands.executeCommand('workbench.action.terminal.killAll');
    await until('the run to end', () => debug.activeDebugSession === undefined);
  });
});
