// Serves the listings, libc's sources and the guest headers under our URI scheme.
// No adapter is involved, so these documents, and the breakpoints in them, outlast a run and a restart of the editor.

import * as vscode from 'vscode';
import { URI_SCHEME } from '../adapter/protocol';
import type { Runs } from './debug/runs';
import type { Installation } from './installation';
import { messages } from './messages';
import { Command } from './names';

const { FileSystemError, FileType } = vscode;

class Documents implements vscode.FileSystemProvider {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  /** By path: the listings in which the last run has a safeguard struck through. */
  private struck = new Map<string, string>();
  private edition = 0;
  private texts?: Promise<Map<string, string>>;

  constructor(private readonly installation: Installation) {}

  strike(texts: Readonly<Record<string, string>>): void {
    const paths = [...this.struck.keys(), ...Object.keys(texts)];
    this.struck = new Map(Object.entries(texts));
    if (paths.length === 0) return;
    this.edition++;
    const type = vscode.FileChangeType.Changed;
    this.changed.fire(paths.map((path) => ({ type, uri: vscode.Uri.from({ scheme: URI_SCHEME, path }) })));
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const text = await this.textAt(uri);
    if (text === undefined) await this.readDirectory(uri);
    return {
      type: text === undefined ? FileType.Directory : FileType.File,
      ctime: 0,
      mtime: this.edition,
      size: text?.length ?? 0,
    };
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const folder = uri.path.replace(/\/?$/, '/');
    const entries = new Map<string, vscode.FileType>();
    for (const path of (await this.all()).keys()) {
      if (!path.startsWith(folder)) continue;
      const [name, ...deeper] = path.slice(folder.length).split('/');
      entries.set(name, deeper.length > 0 ? FileType.Directory : FileType.File);
    }
    if (entries.size === 0) throw FileSystemError.FileNotFound(uri);
    return [...entries];
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const text = await this.textAt(uri);
    if (text === undefined) throw FileSystemError.FileNotFound(uri);
    return new TextEncoder().encode(text);
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  createDirectory = refuse;
  writeFile = refuse;
  delete = refuse;
  rename = refuse;

  private async textAt({ path }: vscode.Uri): Promise<string | undefined> {
    return this.struck.get(path) ?? (await this.all()).get(path);
  }

  private all(): Promise<Map<string, string>> {
    return (this.texts ??= this.load());
  }

  private async load(): Promise<Map<string, string>> {
    const [catalogue, sources] = await Promise.all([this.installation.catalogue(), this.installation.guestSources()]);
    const listings = catalogue.entries.map(({ path, listing }) => [path, `${listing.trimEnd()}\n`] as const);
    return new Map([...listings, ...Object.entries(sources)]);
  }
}

function refuse(uri: vscode.Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

async function chooseListing(installation: Installation): Promise<string | undefined> {
  const { entries } = await installation.catalogue();
  const items = entries.map(({ name, summary, path }) => ({ label: name, description: summary, path }));
  const options = { placeHolder: messages.chooseListing(), matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.path;
}

/** `line` is counted from 1. */
async function openListing(path: string | undefined, line: number): Promise<void> {
  if (path === undefined) return;
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  await vscode.window.showTextDocument(vscode.Uri.from({ scheme: URI_SCHEME, path }), { selection, preview: true });
}

export function registerDocuments(installation: Installation, runs: Runs): vscode.Disposable {
  const documents = new Documents(installation);
  return vscode.Disposable.from(
    runs.onDidStart((run) => run.on('bachpoint/listings', ({ texts }) => documents.strike(texts))),
    vscode.workspace.registerFileSystemProvider(URI_SCHEME, documents, {
      isCaseSensitive: true,
      isReadonly: new vscode.MarkdownString(messages.readOnly()),
    }),
    vscode.commands.registerCommand(Command.openListing, async (path?: string, line = 1) =>
      openListing(path ?? (await chooseListing(installation)), line),
    ),
  );
}
