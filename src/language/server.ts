// The language server for scripts. It knows the protocol but not the transport, and reads files only through its host.
import { type Connection, type ServerCapabilities, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { folderOf, type Library, type SourceReader } from '../compiler';
import type { HostFiles } from '../host/files';
import { LaunchFiles } from '../host/launch-files';
import { namesWithin } from '../host/uris';
import { loadPhrasebook } from '../l10n/load';
import { Analysis } from './analysis';
import { completionsAt, resolveCompletion } from './completion';
import { hoverAt } from './hover';
import { LibraryNames } from './library-names';
import { definitionAt, outlineOf } from './navigation';
import { problemsOf } from './problems';
import { signatureAt } from './signature';

export interface LanguageHost {
  readonly library: Library;
  readonly files: HostFiles;
}

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { resolveProvider: true, triggerCharacters: ['.', '>', '#', '<', '"', '=', '/'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
};

/** How long typing must pause before errors are shown, in milliseconds. */
const TYPING_PAUSE = 200;

export class LanguageServer {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly analyses = new Map<string, Promise<Analysis>>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly names: LibraryNames;
  private folders: readonly string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly host: LanguageHost,
  ) {
    this.names = new LibraryNames(host.library);
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize(async ({ workspaceFolders, rootUri, locale }) => {
      this.names.words = await loadPhrasebook(locale);
      this.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
      return { capabilities: CAPABILITIES, serverInfo: { name: 'bachpoint' } };
    });
    documents.onDidChangeContent(({ document }) => this.refresh(document.uri));
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.onDidSave(() => this.refreshAll());
    connection.onDidChangeWatchedFiles(() => this.refreshAll());
    this.answerRequests();
    documents.listen(connection);
    connection.listen();
  }

  private answerRequests(): void {
    const { connection } = this;
    const answer =
      <Request extends { textDocument: { uri: string } }, Answer>(
        feature: (analysis: Analysis, request: Request) => Answer,
      ) =>
      async (request: Request): Promise<NonNullable<Answer> | null> => {
        const analysis = await this.analysisOf(request.textDocument.uri);
        return (analysis && feature(analysis, request)) ?? null;
      };
    connection.onCompletion(
      answer((analysis, { position, context }) => completionsAt(analysis, position, !!context?.triggerCharacter)),
    );
    connection.onCompletionResolve((item) => resolveCompletion(item, this.names));
    connection.onSignatureHelp(answer((analysis, { position }) => signatureAt(analysis, position)));
    connection.onHover(answer((analysis, { position }) => hoverAt(analysis, position)));
    connection.onDefinition(answer((analysis, { position }) => definitionAt(analysis, position)));
    connection.onDocumentSymbol(answer(outlineOf));
  }

  private analysisOf(uri: string): Promise<Analysis> | undefined {
    const document = this.documents.get(uri);
    if (document && !this.analyses.has(uri)) {
      this.analyses.set(uri, Analysis.of(uri, document.getText(), this.names, this.readerFor(uri)));
    }
    return this.analyses.get(uri);
  }

  /** It reads no more than a run of the script could. One that has not been saved has no folder, and so no headers. */
  private readerFor(script: string): SourceReader {
    if (script.startsWith('untitled:')) return { read: () => Promise.resolve(undefined) };
    const folder = this.folders.find((each) => namesWithin(each, script)) ?? folderOf(script);
    const files = new LaunchFiles(this.host.files, folder, { files: [script], includeFolders: [], setup: {} });
    return { read: (uri) => files.read(uri, 'source') };
  }

  /** A header may have changed. */
  private refreshAll(): void {
    for (const uri of this.documents.keys()) this.refresh(uri);
  }

  private refresh(uri: string): void {
    const delay = this.timers.has(uri) ? TYPING_PAUSE : 0;
    this.forget(uri);
    const publish = (): void =>
      void this.publish(uri).catch((error: unknown) => this.connection.console.error(String(error)));
    this.timers.set(uri, setTimeout(publish, delay));
  }

  private async publish(uri: string): Promise<void> {
    const version = this.documents.get(uri)?.version;
    const pending = this.analysisOf(uri);
    const analysis = await pending;
    if (!analysis || pending !== this.analyses.get(uri)) return;
    await this.connection.sendDiagnostics({ uri, version, diagnostics: problemsOf(analysis) });
  }

  private close(uri: string): void {
    this.forget(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private forget(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.analyses.delete(uri);
  }
}
