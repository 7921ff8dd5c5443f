// The extension's entry point in a browser.

import type { ExtensionContext } from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { Installation } from '../installation';
import { activateOn } from '../main';
import { WORKER_SCRIPT, Workers } from './workers';

export { deactivate } from '../main';

export function activate(context: ExtensionContext): void {
  const installation = new Installation(context.extensionUri, context.globalStorageUri);
  let script: string | undefined;
  const workers = new Workers(installation, async (fail) => {
    // From a blob, because the extension's own URI may be one that only the editor can read.
    script ??= URL.createObjectURL(new Blob([await installation.text(WORKER_SCRIPT)], { type: 'text/javascript' }));
    const worker = new Worker(script, { name: 'bachpoint' });
    worker.onerror = ({ message }) => fail(message);
    return worker;
  });
  context.subscriptions.push(workers);

  activateOn(context, installation, {
    debugAdapter: () => workers.debugAdapter(),
    inspect: (...question) => workers.inspect(...question),
    languageClient: async (id, name, options) =>
      new LanguageClient(
        id,
        name,
        async () => {
          const port = await workers.serveLanguage();
          return { reader: new BrowserMessageReader(port), writer: new BrowserMessageWriter(port) };
        },
        options,
      ),
  });
}
