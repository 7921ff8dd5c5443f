// "Open Shell": typing to the guest's shell in the editor's own terminal.

import { test } from 'vitest';
import { useEditor } from '../harness';

const editor = useEditor({
  open: 'remove.sh',
  files: { 'remove.sh': '#pragma break "iput with zero links"\necho hello >f\nrm f\necho removed\n' },
});

async function type(keys, shows) {
  await editor().page.keyboard.type(keys);
  await editor().terminalShows(shows);
}

test('F5 in a .sh file stops inside rm', async () => {
  await editor().press('F5');
  await editor().row('Call Stack', 'remove_file');
  await editor().press('F5');
  await editor().ended();
});

test('Ctrl+C interrupts a program, and fg resumes a stopped job', async () => {
  await editor().command('Bachpoint: Open Shell');
  await (await editor().terminalShows(/^\s*#\s*$/)).locator('xpath=..').click();
  await type('tr a-z A-Z\nfirst\n', 'FIRST');
  await editor().press('Control+z');
  await editor().terminalShows(/\[1\]\s\+\sStopped/);
  await type('fg\nsecond\n', 'SECOND');
  await editor().press('Control+c');
  await editor().terminalShows('^C');
  await type('echo status$?\n', 'status130');
});

test('a fork loop ends in EAGAIN, and the editor and the shell still answer', async () => {
  await type('while :; do sleep 999 & done\n', /Cannot\sfork:\sResource\stemporarily/);
  await type('echo alive$((1 + 1))\n', 'alive2');
  await editor().debugButton('Pause');
  await editor().row('Call Stack', 'sleep');
  await editor().debugButton('Stop');
  await editor().ended();
});
