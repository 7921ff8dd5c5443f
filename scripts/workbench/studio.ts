// A window on the freshly packaged extension, to take pictures in.

import { Editor } from '../../test/editor/harness/editor';
import { buildAll } from '../build';
import { packageExtension } from '../build/vsix';
import { FIRST_EXAMPLE, VSIX } from '../support/paths';
import { launchBrowser } from './browser';
import { startServer } from './server';

/** The window opens on the first example. */
export async function inStudio(theme: string, play: (editor: Editor) => Promise<void>): Promise<void> {
  await buildAll();
  packageExtension();
  const [server, browser] = await Promise.all([startServer({ vsix: VSIX }), launchBrowser()]);
  try {
    const settings = { 'workbench.colorTheme': theme, 'debug.toolBarLocation': 'commandCenter' };
    const editor = await Editor.open(browser, server, { open: FIRST_EXAMPLE, settings, scale: 1.5 });
    await play(editor);
    await editor.close();
  } finally {
    await browser.close();
    server.stop();
  }
}
