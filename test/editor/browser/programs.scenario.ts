// A student's own programs: typing to them, and getting them wrong.

import { expect, test } from 'vitest';
import { useEditor } from '../harness';

const SHOUT = `#include <ctype.h>
#include <stdio.h>
int main(void) {
  int c, lines = 0;
  puts("say something");
  while ((c = getchar()) != EOF) lines += putchar(toupper(c)) == '\\n';
  printf("%d lines\\n", lines);
}
`;
const ODD_NAME = '$(bug)<img src=x>';

const editor = useEditor({
  open: '0-shout.c',
  files: {
    '0-shout.c': SHOUT,
    '1-wrong.c': 'int main(void) {\n  return missing;\n}\n',
    '2-typo.guest': 'int count = 1;\nprintf("%d", cuont);\n',
    '3-names.guest': `#pragma break "getblk"\nputs("${ODD_NAME}");\ngetblk(0, 5);\n`,
  },
});

test('the console takes lines, with erasing, and then the end of file', async () => {
  await editor().press('F5');
  await (await editor().terminalShows('say something')).locator('xpath=..').click();
  await editor().page.keyboard.type('helo');
  await editor().press('Backspace');
  await editor().page.keyboard.type('lo\nworld\n');
  await editor().terminalShows(/hello.*HELLO.*WORLD/s);
  await editor().press('Control+d');
  await editor().terminalShows('2 lines');
  await editor().ended();
});

test("the editor's button starts a run on a clear console, and Ctrl+C ends it", async () => {
  await editor().page.locator('.editor-actions .action-label[aria-label^="Debug in Bachpoint"]').click();
  await editor().see('.debug-toolbar');
  await (await editor().terminalShows(/^\s*say something\s*$/)).locator('xpath=..').click();
  await editor().press('Control+c');
  await editor().terminalShows('^C');
  await editor().ended();
});

test('a C file that does not compile has its errors in Problems', async () => {
  await editor().openFile('1-wrong.c');
  await editor().press('F5');
  await editor().see('.editor-instance .squiggly-error');
  await editor().see('.repl', "1-wrong.c:2:10: error: 'missing'");
  await (await editor().see('.notification-toast', 'did not compile')).getByText('Show Problems').click();
  await editor().see('.markers-panel .monaco-list-row', 'missing');
});

test('a script shows its errors without being launched', async () => {
  await editor().openFile('2-typo.guest');
  await editor().see('.markers-panel .monaco-list-row', 'cuont');
  await editor().see('.editor-instance .squiggly-error');
});

test('a later run shows the stack too, though it starts from the explorer', async () => {
  await editor().openFile('3-names.guest');
  await editor().press('F5');
  await editor().stoppedAt('algorithm getblk');
  await editor().row('Call Stack', '3-names.guest');
});

test("while the views cover the console, the status bar has the guest's last line, as text", async () => {
  await editor().row('Buffers', 'Free list');
  const status = await editor().see('.statusbar-item', 'Guest console: ');
  expect((await status.innerText()).replaceAll('\u200b', '')).toContain(ODD_NAME);
  await status.click();
  await editor().terminalShows(ODD_NAME);
});

test('a client and its server are two threads, and a breakpoint in TCP brings the Sockets view', async () => {
  await editor().debugButton('Stop');
  await editor().ended();
  await editor().openFile('tcp-server.c');
  await editor().press('F5');
  await editor().stoppedAt('make a socket in SYN_RECV');
  await editor().row('Call Stack', '2 tcp-server');
  await editor().row('Call Stack', 'tcp-client.c');
  await editor().row('Sockets', 'SYN_SENT');
});
