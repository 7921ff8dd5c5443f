// Disks in the editor: the guest's files, a power cut with its repair, and an image.

import { spawnSync } from 'node:child_process';

import { expect, test } from 'vitest';
import { CLI } from '../../../scripts/support/paths';
import { useEditor } from '../harness';

const CRASHING = `#pragma disk unit=1 fs=s5 blocks=256 mount=/mnt
fd = creat("/mnt/<img onerror=", 0644);
write(fd, "only a name", 11);
fsync(fd);
crash();
`;
const editor = useEditor({ open: 'power-cut.guest', files: { 'crashing.guest': CRASHING } });
const page = () => editor().webview();

test("the guest's files can be browsed and read at a stop", async () => {
  await editor().press('F5');
  await editor().stoppedAt('system call crash');
  await editor().command("Focus on Guest's Files View");
  for (const folder of [/^home/, /^user/]) await editor().unfold("Guest's Files", folder);
  // The view is short, and draws only the rows that are in sight.
  await (await editor().row("Guest's Files", /^synced/)).hover();
  await editor().page.mouse.wheel(0, 60);
  await (await editor().row("Guest's Files", /^unsynced.*size 13/)).click();
  await editor().see('.view-line', /in\sthe\scache/);
});

test('Cut the Power shows what fsck finds, and the repaired disks boot', async () => {
  await editor().command('Bachpoint: Cut the Power');
  const offer = await editor().see('.notification-toast', 'Faults that fsck finds');
  await editor().terminalShows('Repair:');
  await offer.getByRole('button', { name: 'Repair and Boot' }).click();
  await editor().terminalShows('unsynced has 0 bytes');
  await editor().ended();
});

test('an image opens as its findings, its map and its files, and a click decodes a block', async () => {
  const run = [CLI, 'run', 'crashing.guest', '--save', '1=a.img'];
  expect(spawnSync(process.execPath, run, { cwd: editor().folder }).status).toBe(123);
  await editor().openFile('a.img');
  await page().getByRole('heading', { name: 's5, 256 blocks of 1024 bytes' }).waitFor();
  await page().getByText('not unmounted cleanly').waitFor();
  await page().getByRole('button', { name: '<img onerror=', exact: true }).click();
  await editor().see('.view-line', /only\sa\sname/);
  await page()
    .getByLabel(/directory: \/ /)
    .click();
  await editor().see('.view-line', /inode\s3\s+<img\sonerror=/);
  expect(await page().locator('img').count()).toBe(0);

  spawnSync(process.execPath, [CLI, 'fsck', '--repair', 'a.img'], { cwd: editor().folder });
  await page().getByText('No damage.').waitFor();
});
