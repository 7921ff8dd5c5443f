// A student's first minutes: F5 on the first example, with no launch.json and no setting changed.

import { expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../../../scripts/support/paths';
import { useEditor } from '../harness';

const editor = useEditor({ open: FIRST_EXAMPLE });
const MAIN_VIEWS = ['Buffers', 'Inodes', 'Mounts'];

const freeList = async () => (await editor().row('Buffers', 'Free list')).locator('.label-description').innerText();
const marks = () =>
  editor()
    .view('Buffers')
    .getByRole('treeitem', { name: /Changed since the last stop/ });

test('F5 stops on the delayed-write branch of getblk, with a sentence on why', async () => {
  await editor().press('F5');
  await editor().stoppedAt('situation 3: delayed-write');
  await editor().see('.tab.active', 'getblk.listing');
  await expect.poll(() => editor().sourceText()).toMatch(/delayed-write — The oldest free buffer .* before reuse\./);
});

test("the stack runs from getblk down to the student's own line", async () => {
  await editor().row('Call Stack', FIRST_EXAMPLE);
  const frames = await editor().view('Call Stack').locator('.stack-frame .file-name').allInnerTexts();
  expect([frames[0], frames.at(-1)]).toEqual(['/kernel/getblk.listing', FIRST_EXAMPLE]);
});

test('Buffers shows the hash queues and the free list', async () => {
  await expect.poll(freeList).toMatch(/^35\D+50\D+5\D+4\D+28\D+97$/);
  await editor().row('Buffers', /Queue 0\s*28, 4, 64/);
  await editor().row('Buffers', /Queue 3\s*3, 35\D+99/);
});

test('the source, the stack and the first three views are on the screen together, with room to read', async () => {
  await editor().row('Inodes', '/');
  await editor().row('Mounts', '/');
  const parts = [
    editor().page.locator('.editor-instance'),
    ...['Call Stack', ...MAIN_VIEWS].map((title) => editor().view(title)),
  ];
  for (const part of parts) {
    const { x, y, width, height } = (await part.boundingBox())!;
    expect(width).toBeGreaterThan(250);
    expect(height).toBeGreaterThan(150);
    // A pane's border may lie one pixel over the edge.
    expect(x + width).toBeLessThanOrEqual(1401);
    expect(y + height).toBeLessThanOrEqual(901);
  }
});

test('one step on, block 35 is being written, and the view marks what changed', async () => {
  await editor().press('F10');
  await editor().stoppedAt('start again, without waiting');
  await expect.poll(freeList).toMatch(/^50\D/);
  await editor().unfold('Buffers', 'Queue 3');
  const block = await editor().row('Buffers', /^block 35.*writing/);
  expect(await block.getAttribute('aria-label')).toContain('Changed since the last stop');
  const badge = (label: Element) => getComputedStyle(label, '::after').content;
  await expect.poll(() => block.locator('.monaco-icon-label').evaluate(badge)).toContain('●');
  expect(
    await marks()
      .filter({ hasText: /^Queue 0/ })
      .count(),
  ).toBe(0);
});

test('Step Back restores the views, and leaves unfolded what was unfolded', async () => {
  await editor().debugButton('Step Back');
  await editor().stoppedAt('situation 3: delayed-write');
  await expect.poll(freeList).toMatch(/^35\D+50\D/);
  await editor().row('Buffers', /^block 35\s*delayed write/);
});

test('a row can break when it changes', async () => {
  const block = await editor().row('Buffers', /^block 35/);
  await block.hover();
  await block.getByRole('button', { name: 'Break When This Changes' }).click();
  await editor().row('Breakpoints', 'buffer 0:35 changes');
  await editor().press('F5');
  await editor().stoppedAt('algorithm bwrite');
  await expect.poll(() => editor().sourceText()).toMatch(/buffer 0:35 has changed/i);
});

test('a buffer opens to show its block', async () => {
  await editor().unfold('Buffers', /^block 35/);
  await editor().see('.monaco-list-row[aria-level="3"]', /inode|Hex/, editor().view('Buffers'));
});

test('the second tab has the processes, the files and the counters', async () => {
  await editor().panelTab('Processes');
  await editor().row('Processes', 'init');
  await editor().row('Files', /\d/);
  await editor().row('Counters', /hit rate/i);
});

test('the other tables are in the side bar', async () => {
  await editor().command('Bachpoint: Focus on Devices View');
  await editor().row('Devices', /\w/);
});

test('after the run, the empty views say what to do', async () => {
  await editor().debugButton('Stop');
  await editor().ended();
  await editor().panelTab('Kernel');
  for (const title of MAIN_VIEWS) await editor().see('.welcome-view-content', 'Press F5', editor().view(title));
});
