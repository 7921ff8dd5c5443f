// Exploring in the editor: from a search to the debugger, a replay file, and choosing who runs next.

import { test } from 'vitest';
import { useEditor } from '../harness';

const files = {
  'long.guest': 'for (int n = 0; n < 9; n++) process P { write(1, &n, 1); }\n',
  'careless.guest': '#pragma machine without=creat-order\n#pragma break "ialloc"\ncreat("f", 0644);\n',
};
const editor = useEditor({ open: 'shared-counter.guest', files });
const finding = (text) => editor().see('.part.panel .monaco-list-row', text);

test('a click on a finding stops at the failure, and its replay file does the same', async () => {
  await editor().command('Bachpoint: Explore Schedules');
  await finding('is preempted before it writes shared memory');
  await (await finding('Failed assertion')).click();
  await editor().stoppedAt('assert(shared->count == 2)');
  await editor().debugButton('Stop');
  await editor().ended();

  await editor().panelTab('Findings');
  const row = await finding('Failed assertion');
  await row.hover();
  await row.getByLabel('Save as a Replay File').click();
  await editor().see('.tab.active', 'shared-counter.replay');
  await editor().press('F5');
  await editor().stoppedAt('assert(shared->count == 2)');
});

test('back in the past, another process can be chosen to run', async () => {
  // It takes the focus when it comes.
  await editor().see('.exception-widget', 'SIGABRT');
  await (await editor().see('.view-line', /^count\(\);/)).click();
  await editor().press('F9');
  await editor().see('.glyph-margin-widgets .codicon-debug-breakpoint');
  await editor().debugButton('Reverse');
  await editor().stoppedAt('count();');
  await editor().debugButton('Choose Who Runs Next');
  await editor().pick('A');
  await editor().stoppedAt('process A');
  await editor().debugButton('Stop');
  await editor().ended();
});

test('a long search shows its progress, and can be cancelled', async () => {
  await editor().openFile('long.guest');
  await editor().command('Bachpoint: Explore Schedules');
  const progress = await editor().see('.notification-toast', /runs: \d+/);
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await editor().see('.part.panel .message', 'cut short');
});

test('Explore Crashes finds what a safeguard prevents, and the listing has it struck through', async () => {
  await editor().openFile('careless.guest');
  await editor().command('Bachpoint: Explore Crashes');
  await finding('careless.guest:3, in creat');
  await editor().command('Bachpoint: Debug in Bachpoint');
  await editor().stoppedAt('algorithm ialloc');
  await editor().see('.view-line .mtks', /write\sit/);
});
