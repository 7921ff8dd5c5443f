// `bachpoint lsp`: the language server on stdio, with the host's files.
import { createConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { folderOf, type SourceReader } from '../compiler';
import { NodeLaunchHost } from '../host/launch-host';
import { loadLibrary } from '../host/library';
import { LanguageServer } from './server';

export function serveLanguage(): void {
  const connection = createConnection(process.stdin, process.stdout);
  new LanguageServer(connection, { library: loadLibrary(), readerFor }).listen();
}

/** A script that has not been saved has no folder, and so no headers. */
function readerFor(script: string, workspaceFolders: readonly string[]): SourceReader {
  const { scheme, fsPath } = URI.parse(script);
  if (scheme !== 'file') return { read: () => Promise.resolve(undefined) };
  const workspace = workspaceFolders.find((folder) => script.startsWith(folder.replace(/\/?$/, '/')));
  const folder = URI.parse(workspace ?? folderOf(script)).fsPath;
  const host = new NodeLaunchHost(folder, { files: [fsPath], includeFolders: [], setup: {} });
  return { read: (uri) => host.read(uri, 'source') };
}
