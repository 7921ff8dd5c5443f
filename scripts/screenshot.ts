// npm run screenshot [-- THEME FILE]: plays the first example on the packaged extension, and takes the README's picture.

import path from 'node:path';
import type { Editor } from '../test/editor/harness/editor';
import { ROOT } from './support/paths';
import { runScript } from './support/processes';
import { inStudio } from './workbench/studio';

async function takePicture(editor: Editor, file: string): Promise<void> {
  await editor.press('F5');
  await editor.stoppedAt('situation 3');
  await editor.unfold('Buffers', 'Free list');
  await editor.row('Buffers', 'block 35');
  await editor.row('Mounts', '/');
  await editor.see('.view-line', /—/);
  // Away from anything that lights up under it, with time for the scroll bars to fade.
  await editor.page.mouse.move(1100, 10);
  await editor.page.waitForTimeout(2000);
  await editor.screenshot(file);
}

runScript(async () => {
  const [theme = 'Default Dark Modern', file = path.join(ROOT, 'docs/images/scene.png')] = process.argv.slice(2);
  await inStudio(theme, (editor) => takePicture(editor, file));
  console.log(file);
});
