// The Algorithms view, breakpoints that outlast the window, predict mode and the examples.

import { expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../../../scripts/support/paths';
import { useEditor } from '../harness';

const editor = useEditor({
  open: 'twice.guest',
  files: { 'twice.guest': 'bread(0, 7);\nbrelse(0, 7);\nbread(0, 7);\n' },
});

const box = async (situation: string) => (await editor().row('Algorithms', situation)).getByRole('checkbox');
const isTicked = async (situation: string) => (await box(situation)).isChecked();
const showAlgorithms = () => editor().command('Bachpoint: Focus on Algorithms View');
const showBreakpoints = () => editor().command('Run and Debug: Focus on Breakpoints View');

async function stop() {
  await editor().debugButton('Stop');
  await editor().ended();
}

test('a check box sets a breakpoint, which the run stops at', async () => {
  await showAlgorithms();
  await editor().unfold('Algorithms', /^getblk/);
  await (await box('1: hit')).click();
  await editor().row('Algorithms', /^getblk.*1 breakpoint/);
  await editor().command('Debug: Start Debugging');
  await editor().stoppedAt('situation 1: hit');
  await showBreakpoints();
  await editor().row('Breakpoints', 'getblk.hit');
  await stop();
});

test('the boxes follow the Breakpoints pane, in any spelling', async () => {
  await (await editor().row('Breakpoints', 'getblk.hit')).getByRole('checkbox').click();
  await editor().view('Breakpoints').getByRole('button', { name: 'Add Function Breakpoint' }).click();
  await (await editor().see('.debug-breakpoints .monaco-inputbox input')).fill('Getblk Situación 2');
  await editor().press('Enter');
  await showAlgorithms();
  await expect.poll(() => isTicked('2: reassign')).toBe(true);
  expect(await isTicked('1: hit')).toBe(false);

  await (await box('2: reassign')).click();
  await expect.poll(() => editor().view('Algorithms').getByText('1 breakpoint').count()).toBe(0);
  await showBreakpoints();
  await editor().row('Breakpoints', 'getblk.hit');
  expect(await editor().view('Breakpoints').getByText('Situación').count()).toBe(0);
});

test('a breakpoint in a listing outlasts the window', async () => {
  await showAlgorithms();
  await (await editor().row('Algorithms', '2: reassign')).locator('.label-name').click();
  await editor().see('.statusbar-item', /^Ln 17,/);
  await editor().press('F9');
  await editor().see('.editor-instance .codicon-debug-breakpoint');
  await editor().reload();
  await editor().command('Bachpoint: Open Listing');
  await editor().pick(/^getblk/);
  await editor().see('.editor-instance .codicon-debug-breakpoint');
  await editor().press('F5');
  await editor().stoppedAt('situation 2: reassign');
  await stop();
  await editor().command('Remove All Breakpoints');
});

test('predict mode asks, lets the kernel answer, and keeps the score', async () => {
  await editor().command('Bachpoint: Toggle Predict Mode');
  await editor().see('.statusbar-item', 'Predict');
  await editor().press('F5');
  await editor().see('.quick-input-title', /getblk.*7/);
  await editor().pick('hit');
  await editor().stoppedAt('situation 2: reassign');
  await expect.poll(() => editor().sourceText()).toMatch(/✗ Not hit\. The block is not cached/);

  await editor().press('F5');
  await editor().pick('hit');
  await editor().stoppedAt('situation 1: hit');
  await expect.poll(() => editor().sourceText()).toMatch(/✓ Right\. The block is cached/);
  await (await editor().see('.statusbar-item', 'Predict: 1 of 2 right')).click();
  await stop();
});

test('the walkthrough opens the first example', async () => {
  await editor().command('Bachpoint: Get Started');
  await (await editor().see('.getting-started-step .monaco-button', 'Open the First Example')).click();
  await editor().see('.tab.active', FIRST_EXAMPLE);
});

test('Open Example offers the index, with what to watch for', async () => {
  await editor().command('Bachpoint: Open Example');
  await editor().pick(/getblk-1-hit.*the disk is not touched/);
  await editor().see('.tab.active', 'getblk-1-hit');
});
