// `bachpoint lsp`: the language server on stdio, with the host's files.
import { createConnection } from 'vscode-languageserver/node';
import { loadLibrary } from '../host/library';
import { NODE_FILES } from '../host/node-files';
import { LanguageServer } from './server';

export function serveLanguage(): void {
  const connection = createConnection(process.stdin, process.stdout);
  new LanguageServer(connection, { library: loadLibrary(), files: NODE_FILES }).listen();
}
