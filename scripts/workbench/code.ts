// Stands in for the desktop executable, so that @vscode/test-electron can run a suite in the embedded editor.

import { parseArgs } from 'node:util';
import { runScript, ScriptError } from '../support/processes';
import { launchBrowser } from './browser';
import { remoteUri, startServer, windowUrl } from './server';

const TIME_LIMIT_MILLISECONDS = 8 * 60_000;

/** The window forwards everything on its console, but only the extension host's lines are the suite's. */
const WINDOW_NOISE =
  /^(Resolv(ing|ed) connection token|Creating a socket|Ignoring fetching|Updating additional|ChatSessionStore|Creation of|\[)/;

runScript(async () => {
  const { values, positionals } = parseArgs({ strict: false });
  const server = await startServer();
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ locale: 'en-US' });
    await page.exposeFunction('codeAutomationLog', (_level: string, words: unknown[]) => {
      if (!WINDOW_NOISE.test(String(words[0]))) console.log(...words);
    });
    const finished = new Promise<number>((resolve, reject) => {
      page.exposeFunction('codeAutomationExit', resolve).catch(reject);
      setTimeout(() => reject(new ScriptError('The editor gave no result in time.')), TIME_LIMIT_MILLISECONDS).unref();
    });
    const payload = {
      extensionDevelopmentPath: remoteUri(server, String(values.extensionDevelopmentPath)),
      extensionTestsPath: remoteUri(server, String(values.extensionTestsPath)),
      skipWelcome: 'true',
    };
    await page.goto(windowUrl(server, positionals[0], payload), { timeout: 0 });
    return await finished;
  } finally {
    await browser.close();
    server.stop();
  }
});
