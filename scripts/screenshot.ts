// npm run screenshot [-- THEME FILE]: plays the first example on the packaged extension, and takes the README's picture.

import path from 'node:path';
import { Editor } from '../test/editor/harness/editor';
import { buildAll } from './build';
import { packageExtension } from './build/vsix';
import { FIRST_EXAMPLE, ROOT, VSIX } from './support/paths';
import { runScript } from './support/processes';
import { launchBrowser } from './workbench/browser';
import { startServer } from './workbench/server';

async function playScene(editor: Editor): Promise<void> {
  await editor.press('F5');
  await editor.stoppedAt('situation 3');
  await editor.unfold('Buffers', 'Free list');
  await editor.row('Buffers', 'block 35');
  await editor.row('Mounts', '/');
  await editor.see('.view-line', /—/);
  // Away from anything that lights up under it, with time for the scroll bars to fade.
  await editor.page.mouse.move(1100, 10);
  await editor.page.waitForTimeout(2000);
}

runScript(async () => {
  const [theme = 'Default Dark Modern', file = path.join(ROOT, 'docs/images/scene.png')] = process.argv.slice(2);
  await buildAll();
  packageExtension();
  const [server, browser] = await Promise.all([startServer({ vsix: VSIX }), launchBrowser()]);
  try {
    const settings = { 'workbench.colorTheme': theme, 'debug.toolBarLocation': 'commandCenter' };
    const editor = await Editor.open(browser, server, { open: FIRST_EXAMPLE, settings, scale: 1.5 });
    await playScene(editor);
    await editor.screenshot(file);
    await editor.close();
    console.log(file);
  } finally {
    await browser.close();
    server.stop();
  }
});
