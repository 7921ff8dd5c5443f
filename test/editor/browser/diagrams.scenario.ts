// The diagrams on the packaged extension: one program, whose stops lead through them all.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useEditor } from '../harness';

const HOSTILE = '<img onerror=';
const LESSON = `#pragma machine buffers=12 hashQueues=4
#pragma disk unit=1 fs=s5 blocks=256 mount=/mnt
#pragma break "getblk.delayed-write if victim == 35"
#pragma break "namei.mount-up"
#pragma break "bmap.double"
#pragma break "dup"
int cached[] = {28, 4, 64, 17, 5, 97, 98, 50, 10, 3, 35, 99};
for (int i = 0; i < 12; i++) bread(0, cached[i]);
bdwrite(0, 35); bdwrite(0, 50); brelse(0, 5); brelse(0, 4); brelse(0, 28); brelse(0, 97);
getblk(0, 18);
fd = creat("/mnt/${HOSTILE}", 0644);
chdir("/mnt/../mnt");
lseek(fd, 425000, SEEK_SET);
write(fd, "x", 1);
dup(fd);
`;

const editor = useEditor({ open: 'lesson.guest', files: { 'lesson.guest': LESSON } });
const page = () => editor().webview();
const item = (name: string | RegExp) => page().locator('svg').getByLabel(name).first();
const showing = (tab: string) => page().getByRole('tab', { name: tab, selected: true }).waitFor();
const goOn = async (line: string) => {
  await editor().debugButton('Continue');
  await editor().stoppedAt(line);
};

test('the button above the file opens the panel, which says what to do', async () => {
  await editor().page.locator('.editor-actions [aria-label^="Show Diagrams"]').click();
  await page().getByText('set a breakpoint and press F5').waitFor();
  const policy = await page().locator('meta[http-equiv]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toContain('unsafe');
  await editor().see('.editor-group-container.active .tab.active', 'lesson.guest');
  await editor().see('.editor-group-container.locked .tab', 'Diagrams');
});

test('the buffer cache has its queues as rows, with the free list threaded through them', async () => {
  await editor().press('F5');
  await item('Free list: 35, 50, 5, 4, 28, 97').waitFor();
  await item('Hash queue 3: 3, 35, 99').waitFor();
  expect(await page().locator('[data-link^="free after"]').count()).toBe(6);
  const [header, block] = await Promise.all([/^Hash queue 3/, /^Block 35 /].map((name) => item(name).boundingBox()));
  expect(Math.abs(header!.y - block!.y)).toBeLessThan(10);
});

test('a hover explains a buffer, a click reveals its row, and the arrow keys go on from there', async () => {
  await item(/^Block 50 /).hover();
  await page().getByRole('tooltip').getByText('must be written before it is reused').waitFor();
  await item(/^Block 50 /).click();
  await editor().see('.monaco-list-row.selected', 'block 50', editor().view('Buffers'));
  await item(/^Block 50 /).press('ArrowRight');
  await page().locator(':focus[aria-label^="Block 10 "]').waitFor();
});

test('a step from the panel marks what changed, and opens nothing over the diagram', async () => {
  await editor().press('F10');
  await editor().stoppedAt('start again, without waiting');
  await item('Free list: 50, 5, 4, 28, 97').waitFor();
  expect(await page().locator('.changed').allTextContents()).toEqual(['35writing']);
});

test('it exports an SVG that stands alone', async () => {
  await page().getByRole('button', { name: 'SVG' }).click();
  const name = await editor().see('.quick-input-box input');
  await expect.poll(() => name.inputValue()).toMatch(/buffers-\d+\.svg$/);
  const file = path.join(editor().folder, path.basename(await name.inputValue()));
  await editor().press('Enter');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toMatch(/<\/svg>\n$/);
  const svg = readFileSync(file, 'utf8');
  expect(svg).toMatch(/xmlns="http:\/\/www.w3.org\/2000\/svg".*The buffer cache.*fill="#ffffff".*>writing</);
  expect(svg).not.toMatch(/var\(|<style|<script|class=/);
});

test('it follows namei to the mount tree, where a hostile name is only a name', async () => {
  await goOn('move to the directory');
  await showing('Mounts');
  await page().locator('[aria-current][aria-label^="/: inode 2 of device 1"]').waitFor();
  await item(/^mnt: inode[^]*Covered/).waitFor();
  await item(`${HOSTILE}: inode 3 of device 1`).hover();
  await page().getByRole('tooltip').getByText(HOSTILE).waitFor();
  expect(await page().locator('img').count()).toBe(0);
});

test("it follows bmap to the block map, and shows bmap's sum and path", async () => {
  await goOn('or the double indirect');
  await showing('Inode');
  await item('Byte 425000 = 415 × 1024 + 40, so logical block 415: double indirect → entry 0 → entry 149').waitFor();
  await page().locator('[aria-current][aria-label^="double indirect: no block"]').waitFor();
});

test('it follows dup to the descriptors, the file table and the inodes', async () => {
  await goOn('system call dup');
  await showing('Files');
  await page().locator('[aria-current][aria-label^="Descriptor 3 of process 2 → open file 1"]').waitFor();
  expect(await page().locator('[data-id="file 1"]').textContent()).toContain('offset 425001');
  expect(await page().locator('[data-id="inode 1:3"]').textContent()).toContain(HOSTILE);
  expect(await page().locator('[data-link="from fd 3 of 2"], [data-link="from file 1"]').count()).toBe(2);
});

test("the disk shows the file's blocks, what is dirty, and the free lists", async () => {
  await page().getByRole('tab', { name: 'Disk' }).click();
  await item(/^Device 1: s5, 256 blocks/).waitFor();
  await item(/file data: \/mnt\/<img onerror=[^]*Dirty/).waitFor();
  await item(/^block \d+\sThe next to be given out/).waitFor();
  await item(/^inode 4\sThe next to be given out/).waitFor();
  expect(await page().locator('img').count()).toBe(0);
});

test('the process tree has the script below init', async () => {
  await page().getByRole('tab', { name: 'Processes' }).click();
  await page().locator('[aria-current][aria-label^="Process 2 (lesson): running"]').waitFor();
  expect(await page().locator('[data-link="parent of 2"]').count()).toBe(1);
});

test('a click on the timeline travels to that step, backwards and then forwards', async () => {
  await page().getByRole('tab', { name: 'Timeline' }).click();
  await item(/^write \d+/).waitFor();
  await item(/^alloc.from-list/).click();
  await editor().stoppedAt('take the block on top');
  await page().locator('[aria-current][aria-label^="alloc.from-list"]').waitFor();
  await item(/^dup\(3\)/).press('Enter');
  await editor().stoppedAt('system call dup');
  await page().getByRole('button', { name: 'Show the whole run' }).click();
  await item(/^Events 1 to (\d+) of \1,/).waitFor();
});
