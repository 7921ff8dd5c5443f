// Becomes dist/worker.js: the debug adapter, the language server or a look into an image, on the editor's files.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { pacingWith } from '../adapter/host';
import { Session } from '../adapter/session';
import { decodeLibrary, isRefusal, type Library } from '../engine';
import { inspectImage } from '../engine/inspect';
import { EditorFiles } from '../host/editor-files';
import { LanguageServer } from '../language/server';
import { connect } from './calls';
import type { EditorCalls, Ports, WorkerCalls } from './protocol';

function serve({ calls, language }: Ports): void {
  let session: Promise<Session> | undefined;
  const editor = connect<EditorCalls, WorkerCalls>(calls, {
    toAdapter: async (message) => (await (session ??= startSession())).handleMessage(message),
    async serveLanguage() {
      const host = { library: await loadLibrary(), files };
      const connection = createConnection(new BrowserMessageReader(language), new BrowserMessageWriter(language));
      new LanguageServer(connection, host).listen();
    },
    async inspect(uri, query) {
      const image = await files.openImage(uri);
      return isRefusal(image) ? image : inspectImage(image, query);
    },
  });
  const files: EditorFiles = new EditorFiles(editor);
  const loadLibrary = async (): Promise<Library> => decodeLibrary(await editor.library());

  async function startSession(): Promise<Session> {
    // A browser holds timers back, the more so in a tab that is hidden; it does not hold back messages.
    const pacing = pacingWith((next) => void editor.catchUp().then(next));
    // The editor ends the worker itself.
    const started = new Session({ library: await loadLibrary(), files, pacing, close: () => undefined });
    started.onDidSendMessage((message) => void editor.fromAdapter.asEvent(message as never));
    return started;
  }
}

self.addEventListener('message', ({ data }) => serve(data), { once: true });
