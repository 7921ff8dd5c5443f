// Windows' paths and line ends, through the built adapter and language server.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createProtocolConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node';
import { Client } from '../adapter/client';

const HOME = String.raw`C:\Users\José Luis\Práctica 1`;
const FILES = {
  'Común.h': '#define TWICE(x) \\\n  (2 * (x))\nint half(int n) {\n  return n / 2;\n}\n',
  'data/línea.txt': 'one\n',
  'lab/Main.guest': String.raw`#pragma disk unit=1 fs=s5 blocks=64
#pragma copy "..\data"
#include "..\COMÚN.H"
n = TWICE(3);
n = half(n);
printf("%d %d\n", n, (int)lseek(open("data/línea.txt", 0), 0, SEEK_END));
`,
  'lab/echo.sh': '#pragma machine buffers=12\nif true; then\n  echo yes\nfi\n',
  'lab/out.guest': '#include "..\\..\\secret.h"\n#include "c:\\Users\\José Luis\\secret.h"\n#include "D:\\Común.h"\n',
  '../secret.h': '',
};

const drive = mkdtempSync(join(tmpdir(), 'bachpoint-'));
const home = join(drive, 'Users/José Luis/Práctica 1');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
for (const [name, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(home, name)), { recursive: true });
  writeFileSync(join(home, name), crlf(text));
}
afterAll(() => rmSync(drive, { recursive: true }));

function start(command: string) {
  const args = ['--import', './test/fixtures/as-windows.mjs', 'dist/cli.js', command];
  const child = spawn(process.execPath, args, { env: { ...process.env, DRIVE_C: drive } });
  onTestFinished(() => void child.kill());
  return child;
}

async function adapter(launch: object) {
  const client = new Client((requests, replies) => {
    const { stdin, stdout } = start('dap');
    requests.pipe(stdin);
    stdout.pipe(replies);
  });
  await client.initializeRequest();
  await client.ask('launch', { workspaceFolder: HOME, ...launch });
  return client;
}

test('breakpoints find their lines however the client spells the files, and a disk is saved', async () => {
  const program = String.raw`c:\Users\José Luis\Práctica 1\lab\Main.guest`;
  const client = await adapter({ program, save: { 1: String.raw`lab\año.img` } });
  for (const [path, line] of [
    ['C:/users/josé luis/PRÁCTICA 1/lab/main.guest', 5],
    ['file:///c%3A/Users/Jos%C3%A9%20Luis/Pr%C3%A1ctica%201/Com%C3%BAn.h', 4],
  ]) {
    const { breakpoints } = await client.ask('setBreakpoints', { source: { path }, breakpoints: [{ line }] });
    expect(breakpoints).toMatchObject([{ verified: true, line }]);
  }
  expect(await client.go('configurationDone')).toBe('breakpoint in 2 at main Main.guest:5');
  expect((await client.focus()).source.path).toBe(program);
  expect(await client.go('continue')).toBe('breakpoint in 2 at half COMÚN.H:4');
  expect(await client.go('continue')).toBe('exit 0');
  // A file that is copied in keeps its bytes.
  expect(client.output()).toBe('3 5\n');
  expect(readdirSync(join(home, 'lab'))).toContain('año.img');
});

test('a shell script runs', async () => {
  const client = await adapter({ program: String.raw`lab\echo.sh` });
  expect(await client.go('configurationDone')).toBe('exit 0');
  expect(client.output()).toBe('yes\n');
});

test('neither backslashes nor a drive letter lead a source out of its folders', async () => {
  const { message } = await adapter({ program: String.raw`lab\out.guest` }).catch((error) => error);
  expect(message.match(/^lab\\out\.guest:\d:10: error: .* it is outside the folders/gm)).toHaveLength(3);
});

test('the language server knows the workspace by either drive letter, and counts columns past no CR', async () => {
  const { stdin, stdout } = start('lsp');
  const client = createProtocolConnection(stdout, stdin);
  onTestFinished(() => client.dispose());
  const published = new Promise<PublishDiagnosticsParams>((resolve) =>
    client.onNotification('textDocument/publishDiagnostics', resolve),
  );
  client.listen();
  const rootUri = 'file:///C:/Users/José%20Luis/Práctica%201';
  await client.sendRequest('initialize', { processId: null, capabilities: {}, rootUri });
  const textDocument = { uri: 'file:///c%3A/Users/Jos%C3%A9%20Luis/Pr%C3%A1ctica%201/lab/Main.guest' };
  const text = crlf(`${FILES['lab/Main.guest']}n = hlaf;\n`);
  await client.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, version: 1, text } });

  const range = (line: number, from: number, to: number) => ({
    start: { line, character: from },
    end: { line, character: to },
  });
  expect((await published).diagnostics.map((each) => each.range)).toEqual([range(6, 4, 8)]);
  const position = { line: 4, character: 5 };
  expect(await client.sendRequest('textDocument/definition', { textDocument, position })).toEqual({
    uri: textDocument.uri.replace('lab/Main.guest', 'COM%C3%9AN.H'),
    range: range(2, 4, 8),
  });
});
