// The same .vsix as a web extension, as on github.dev: it runs in the browser, on files that are not `file:` URIs.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, FIRST_EXAMPLE } from '../../../scripts/support/paths';
import { useEditor } from '../harness';

const GREETING = `#pragma disk unit=1 fs=ext2 blocks=256 mount=/mnt
#include "año 1/name.h"
char name[20];
printf(QUESTION);
scanf("%19s", name);
dprintf(creat("/mnt/guest", 0644), "I am %s", name);
printf("Saved %s\\n", name);
`.replaceAll('\n', '\r\n');
const LAUNCH = { type: 'bachpoint', request: 'launch', name: 'Save', program: '${file}' };

const editor = useEditor({
  inBrowser: true,
  open: 'a práctica.guest',
  files: {
    'a práctica.guest': GREETING,
    'año 1/name.h': '#define QUESTION "Your name? "\r\n',
    '.vscode/launch.json': JSON.stringify({ configurations: [{ ...LAUNCH, save: { 1: '${workspaceFolder}/a.img' } }] }),
  },
});

async function ourWorkers(): Promise<number> {
  const workers = editor().page.workers();
  const names = await Promise.all(workers.map((worker) => worker.evaluate('self.name').catch(() => '')));
  return names.filter((name) => String(name).includes('bachpoint')).length;
}

test('the language server runs in a worker of the page, and reads a header through the editor', async () => {
  await expect.poll(ourWorkers).toBe(1);
  await (await editor().see('.view-line span span', /^QUESTION$/)).hover();
  await editor().see('.monaco-hover', /Your\sname/);
});

test('so does the adapter: it stops on a line, reads the terminal, and saves a disk', async () => {
  await (await editor().see('.view-line', /dprintf/)).click();
  await editor().press('F9');
  await editor().press('F5');
  await editor().terminalShows('Your name?');
  expect(await ourWorkers()).toBe(2);
  await editor().page.locator('.terminal-wrapper.active').click();
  await editor().page.keyboard.type('Ada\n');
  await editor().stoppedAt('dprintf');
  await editor().row('Mounts', '/mnt');
  await editor().debugButton('Continue');
  await editor().terminalShows('Saved Ada');
  await editor().ended();
  expect(spawnSync(process.execPath, [CLI, 'fsck', 'a.img'], { cwd: editor().folder }).status).toBe(0);
  await expect.poll(ourWorkers).toBe(1);
});

test('the saved image opens in the image editor', async () => {
  await editor().openFile('a.img');
  await editor().webview().getByText('No damage.').waitFor();
  await editor().webview().getByRole('button', { name: 'guest', exact: true }).click();
  await editor().see('.view-line', /I\sam\sAda/);
});

test("an example is copied to the browser's own storage, and debugged there with a diagram", async () => {
  rmSync(path.join(editor().folder, FIRST_EXAMPLE));
  await editor().command('View: Close All Editors');
  await editor().command('Bachpoint: Open Example');
  await editor().pick(FIRST_EXAMPLE);
  await editor().see('.breadcrumbs-control', 'globalStorage');
  await editor().command('Bachpoint: Debug in Bachpoint');
  await editor().stoppedAt('situation 3: delayed-write');
  await editor().command('Bachpoint: Show Diagrams');
  await editor().webview().locator('svg').getByLabel(/35/).first().waitFor();
});
