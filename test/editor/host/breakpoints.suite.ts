import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { Command } from '../../../src/extension/names';
import { functionBreakpoints, openFile, until, useTraffic } from './support';

const { commands, debug, window, workspace } = vscode;

suite('breakpoints in the kernel', () => {
  const traffic = useTraffic();
  const debugScript = async (text: string) =>
    commands.executeCommand(Command.debugFile, await openFile('k.guest', text));

  test('a line breakpoint that was set in a listing before the run is hit', async () => {
    const listing = await workspace.openTextDocument(vscode.Uri.parse('bachpoint:/kernel/getblk.listing'));
    const place = listing.positionAt(listing.getText().indexOf('// situation 2')).with({ character: 0 });
    debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(listing.uri, place))]);
    await debugScript('getblk(0, 5);\n');
    const [top] = await traffic().nextStack();
    assert.deepEqual([top.name, top.line], ['getblk', place.line + 1]);
    await until('the listing to be shown', () => window.activeTextEditor?.document === listing);
  });

  test('a link adds a breakpoint once, however it is spelt', async () => {
    for (const text of ['getblk situación 3', 'GETBLK.delayed-write', 'getblk 3', 'iput with zero links']) {
      await commands.executeCommand(Command.addBreakpoint, text);
    }
    const names = functionBreakpoints().map(({ functionName }) => functionName);
    assert.deepEqual(names, ['getblk situación 3', 'iput with zero links']);
  });

  test('a disabled breakpoint is enabled again with its condition', async () => {
    debug.addBreakpoints([new vscode.FunctionBreakpoint('getblk 2', false, 'block == 6')]);
    await commands.executeCommand(Command.addBreakpoint, 'getblk.reassign');
    const left = functionBreakpoints().map(({ enabled, condition }) => [enabled, condition]);
    assert.deepEqual(left, [[true, 'block == 6']]);
  });

  test('a step costs one request, for the visible views alone', async () => {
    const asked = () => traffic().requests.filter(({ command }) => command === 'bachpoint/views');
    await debugScript('#pragma break "getblk"\ngetblk(0, 5);\n');
    await traffic().nextStack();
    await until('the views to fill', () => asked().flatMap((request) => request.arguments.tables).length >= 3);
    const before = asked().length;
    for (const step of [1, 2]) {
      await commands.executeCommand('workbench.action.debug.stepOver');
      await traffic().nextStack();
      await until('the views to follow', () => asked().length >= before + step);
    }
    const request = { tables: ['buffers', 'inodes', 'mounts'] };
    assert.deepEqual(
      asked()
        .slice(before)
        .map((each) => each.arguments),
      [request, request],
    );
  });
});
