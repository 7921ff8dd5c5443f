// What a file of scenarios imports. Any test/editor/browser/*.scenario.ts is run.

import path from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { OUT } from '../../../scripts/support/paths';
import { launchBrowser } from '../../../scripts/workbench/browser';
import { Editor, type WindowOptions } from './editor';

export type { Editor };

/**
 * Opens a window before the tests of this file or `describe`, and closes it after them. Opening one takes seconds, so
 * they share it, and run in order. A test that fails leaves a screenshot in out/screenshots.
 */
export function useEditor(options: WindowOptions): () => Editor {
  let browser: Browser | undefined;
  let editor: Editor | undefined;

  beforeAll(async () => {
    browser = await launchBrowser();
    editor = await Editor.open(browser, inject('server'), options);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    await editor?.screenshot(path.join(OUT, 'screenshots', `${task.name.replace(/\W+/g, '-')}.png`));
  });
  afterAll(async () => {
    try {
      await editor?.close();
    } finally {
      await browser?.close();
    }
  });
  return () => editor!;
}
