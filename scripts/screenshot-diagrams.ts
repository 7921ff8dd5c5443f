// npm run screenshot:diagrams [-- THEME FOLDER]: takes the pictures of docs/diagrams.md on the packaged extension.

import path from 'node:path';
import type { Editor } from '../test/editor/harness/editor';
import { ROOT } from './support/paths';
import { runScript } from './support/processes';
import { inStudio } from './workbench/studio';

/** Long enough for everything to have glided to its place. */
const SETTLING_MILLISECONDS = 1200;

async function takePictures(editor: Editor, folder: string): Promise<void> {
  async function picture(name: string, tab: string, selector: string): Promise<void> {
    await editor.webview().getByRole('tab', { name: tab }).click();
    await editor.webview().getByRole('tabpanel').locator('svg').waitFor();
    await editor.page.mouse.move(0, 0);
    await editor.page.waitForTimeout(SETTLING_MILLISECONDS);
    await editor.page.locator(selector).screenshot({ path: path.join(folder, `diagram-${name}.png`) });
  }
  async function runTo(example: string, line: string): Promise<void> {
    await editor.press('Shift+F5');
    await editor.webview().getByText('The run has ended').waitFor();
    await editor.openFile(example);
    await editor.press('F5');
    await editor.stoppedAt(line);
  }

  await editor.command('Bachpoint: Show Diagrams');
  await editor.webview().getByRole('tablist').waitFor();
  await editor.press('F5');
  await editor.stoppedAt('start its write');
  await picture('buffers', 'Buffers', 'body');
  await runTo('getblk-5-busy.guest', 'sleep until it is');
  await picture('timeline', 'Timeline', 'iframe.webview');
  await runTo('free-lists.guest', 'lock it, and');
  await editor.press('F5');
  await editor.stoppedAt('take the last');
  await picture('disk', 'Disk', 'iframe.webview');
}

runScript(async () => {
  const [theme = 'Default Light Modern', folder = path.join(ROOT, 'docs/images')] = process.argv.slice(2);
  await inStudio(theme, (editor) => takePictures(editor, folder));
});
