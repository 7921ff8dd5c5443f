// `bachpoint lsp`, as an editor meets it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { createProtocolConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node';

it('serves a script from opening to closing', async () => {
  const top = mkdtempSync(join(tmpdir(), 'bachpoint-'));
  const workspace = join(top, 'práctica 1');
  mkdirSync(join(workspace, 'lab'), { recursive: true });
  writeFileSync(join(workspace, 'common.h'), '#define BLOCK 18');
  writeFileSync(join(top, 'outside.h'), '');
  const server = spawn(process.execPath, ['dist/cli.js', 'lsp']);
  const client = createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    client.dispose();
    server.kill();
    rmSync(top, { recursive: true });
  });
  const published = () =>
    new Promise<string[]>((resolve) =>
      client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }: PublishDiagnosticsParams) =>
        resolve(diagnostics.map(({ message }) => String(message))),
      ),
    );
  client.listen();

  const workspaceFolders = [{ uri: pathToFileURL(workspace).href, name: 'lab' }];
  await client.sendRequest('initialize', { processId: null, capabilities: {}, workspaceFolders });
  const textDocument = { uri: pathToFileURL(join(workspace, 'lab', 'a.guest')).href };
  const text = '#include "../../outside.h"\n#include "../common.h"\nbread(0, BLOKC);';
  await client.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'guest', version: 1, text },
  });
  expect(await published()).toEqual([
    expect.stringContaining('cannot include ../../outside.h'),
    "'BLOKC' undeclared; did you mean 'BLOCK'?",
  ]);

  const range = (line: number, from: number, to: number) => ({
    start: { line, character: from },
    end: { line, character: to },
  });
  const contentChanges = [
    { range: range(0, 0, 0), text: '//' },
    { range: range(2, 12, 14), text: 'CK' },
  ];
  await client.sendNotification('textDocument/didChange', {
    textDocument: { ...textDocument, version: 2 },
    contentChanges,
  });
  expect(await published()).toEqual([]);

  const ask = async (method: string, character: number) =>
    JSON.stringify(
      await client.sendRequest(`textDocument/${method}`, { textDocument, position: { line: 2, character } }),
    );
  expect(await ask('hover', 2)).toContain('getblk.listing');
  expect(await ask('signatureHelp', 9)).toContain('"activeParameter":1');
  expect(await ask('definition', 10)).toContain('common.h');
  expect(await ask('completion', 3)).toContain('"brelse"');
  expect(await ask('documentSymbol', 0)).toBe('[]');

  await client.sendNotification('textDocument/didClose', { textDocument });
  expect(await ask('hover', 2)).toBe('null');
  await client.sendRequest('shutdown');
  await client.sendNotification('exit');
  expect((await once(server, 'exit'))[0]).toBe(0);
});
