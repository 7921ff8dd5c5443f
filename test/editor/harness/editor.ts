// One window of the embedded editor, used as a person uses it: by keys and clicks, and by reading the screen.
// Every method waits for what it needs, so a scenario never sleeps.

import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';
import { EXAMPLES } from '../../../scripts/support/paths';
import { remoteUri, windowUrl, type Address } from '../../../scripts/workbench/server';
import { detachFromServer, VIRTUAL_FOLDER } from './web';

/** Under load, starting to debug has taken many seconds. */
export const PATIENCE_MILLISECONDS = Number(process.env.BACHPOINT_PATIENCE ?? 60) * 1000;
const RETRY_MILLISECONDS = 5000;

export interface WindowOptions {
  /** Written into the workspace, which starts as a copy of the examples. */
  readonly files?: Record<string, string>;
  /** The file to show at first. */
  readonly open: string;
  /** The workspace's settings, such as `workbench.colorTheme`. */
  readonly settings?: Record<string, unknown>;
  /** Pixels to a point, for a sharp screenshot. */
  readonly scale?: number;
  /** As on github.dev: the extension runs in the browser, and the workspace is virtual. */
  readonly inBrowser?: boolean;
  /** The editor's display language. Its own menus stay in English, since it has no language pack. */
  readonly language?: string;
}

type Text = string | RegExp;

export class Editor {
  private constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  /** A window of 1400 x 900, with a workspace, breakpoints and layout of its own. */
  static async open(browser: Browser, server: Address, options: WindowOptions): Promise<Editor> {
    const folder = path.join(realpathSync(mkdtempSync(path.join(tmpdir(), 'bachpoint-window-'))), 'examples');
    cpSync(EXAMPLES, folder, { recursive: true });
    const files = { ...options.files, '.vscode/settings.json': JSON.stringify(options.settings ?? {}) };
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text);
    }
    const viewport = { width: 1400, height: 900 };
    const page = await browser.newPage({ viewport, locale: 'en-US', deviceScaleFactor: options.scale });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    // This is how the script of a language pack tells the workbench its language.
    if (options.language) await page.addInitScript(`globalThis._VSCODE_NLS_LANGUAGE = '${options.language}'`);
    if (options.inBrowser) await detachFromServer(page, server, folder);
    const home = options.inBrowser ? VIRTUAL_FOLDER : remoteUri(server, folder);
    const openFile = `${home}/${encodeURI(options.open)}`;
    await page.goto(windowUrl(server, options.inBrowser ? home : folder, { openFile, skipWelcome: 'true' }));
    const editor = new Editor(page, folder);
    await editor.untilReady();
    return editor;
  }

  async close(): Promise<void> {
    // Leaving the page ends its extension host, which would otherwise wait for the window to come back.
    this.page.on('dialog', (dialog) => void dialog.accept());
    await this.page.goto('about:blank');
    await this.page.close();
    rmSync(path.dirname(this.folder), { recursive: true, force: true, maxRetries: 5 });
  }

  async reload(): Promise<void> {
    const reloaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await reloaded;
    await this.untilReady();
  }

  /** Waits until something with this text is on the screen. */
  async see(selector: string, hasText?: Text, within: Page | Locator = this.page): Promise<Locator> {
    const found = within.locator(selector, { hasText }).filter({ visible: true }).first();
    await found.waitFor();
    return found;
  }

  press(key: string): Promise<void> {
    return this.page.keyboard.press(key);
  }

  /** Runs a command from the palette. */
  async command(title: string): Promise<void> {
    await this.inPalette(title, (row) => row.click({ timeout: RETRY_MILLISECONDS }));
  }

  async pick(label: Text): Promise<void> {
    await (await this.see('.quick-input-list .monaco-list-row', label)).click();
  }

  /** Shows a file of the workspace, from the explorer. */
  async openFile(name: string): Promise<void> {
    await this.command('File: Focus on Files Explorer');
    // Typing scrolls a long list to the name.
    await this.page.keyboard.type(name);
    const row = this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
    await row.click();
    await this.see('.tab.active', name);
  }

  /** Presses a button of the debug toolbar, such as `Step Back`. */
  async debugButton(name: string): Promise<void> {
    await this.page.locator(`.debug-toolbar [aria-label^="${name}"]:not(.disabled)`).click();
  }

  /** Waits until the debugger has stopped on a line with this text, and gives that line. */
  async stoppedAt(text: string): Promise<Locator> {
    const line = this.page.locator('.editor-instance .view-line', { hasText: spaced(text) });
    await this.page.waitForFunction((pattern) => {
      const marks = [...document.querySelectorAll('.view-overlays .debug-top-stack-frame-line')];
      const tops = marks.map((mark) => mark.getBoundingClientRect().top);
      return [...document.querySelectorAll('.editor-instance .view-line')].some(
        (each) => tops.includes(each.getBoundingClientRect().top) && new RegExp(pattern).test(each.textContent ?? ''),
      );
    }, spaced(text).source);
    return line.first();
  }

  /** Waits until the run has ended. */
  async ended(): Promise<void> {
    await this.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }

  /** All that the active editor shows, with single spaces. */
  async sourceText(): Promise<string> {
    const lines = await this.page
      .locator('.editor-group-container.active .view-line')
      .evaluateAll((all) =>
        all
          .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
          .map((line) => line.textContent),
      );
    return lines.join(' ').replace(/\s+/g, ' ');
  }

  /** A view, by its title: ours or the editor's own, such as `Call Stack`. */
  view(title: string): Locator {
    const header = this.page.locator('.pane-header .title', { hasText: new RegExp(`^${title}$`, 'i') });
    return this.page.locator('.pane', { has: header });
  }

  row(view: string, text: Text): Promise<Locator> {
    return this.see('.monaco-list-row', text, this.view(view));
  }

  async unfold(view: string, text: Text): Promise<void> {
    const row = await this.row(view, text);
    if ((await row.getAttribute('aria-expanded')) !== 'true') await row.locator('.monaco-tl-twistie').click();
  }

  /** Brings a tab of the panel forward, such as `Terminal`. */
  async panelTab(title: string): Promise<void> {
    await (await this.see('.part.panel .composite-bar .action-item', new RegExp(`^${title}`, 'i'))).click();
  }

  terminalShows(text: Text): Promise<Locator> {
    return this.see('.terminal-wrapper.active .xterm-rows', text);
  }

  /** The page inside the webview that is showing. */
  webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async screenshot(file: string): Promise<void> {
    await this.page.screenshot({ path: file });
  }

  /** F5 does nothing until the extension host is up, and only then does the palette offer to start debugging. */
  private async untilReady(): Promise<void> {
    await this.see('.activitybar [aria-label^="Bachpoint"]');
    await this.see('.editor-instance .view-line');
    await this.inPalette('Select and Start Debugging', (row) => row.waitFor({ timeout: RETRY_MILLISECONDS }));
    await this.press('Escape');
  }

  /** The palette closes when something takes the focus, and lists only what there was as it opened. So it is retried. */
  private async inPalette(title: string, act: (row: Locator) => Promise<void>): Promise<void> {
    const hasText = new RegExp(`${spaced(title).source}$`);
    const row = this.page.locator('.quick-input-list .label-name', { hasText }).filter({ visible: true }).first();
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; ;) {
      try {
        await this.press('F1');
        await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: RETRY_MILLISECONDS });
        return await act(row);
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await this.press('Escape');
      }
    }
  }
}

/** Matches the text itself, even where the editor draws its spaces as no-break ones. */
function spaced(text: string): RegExp {
  return new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll(' ', '\\s'));
}
