// The files that came with the extension, each read when it is first needed.

import { env, Uri, workspace, type ExtensionContext } from 'vscode';
import type { Catalogue } from '../adapter/protocol';
import { languageOf } from '../l10n/languages';
import { loadPhrasebook } from '../l10n/load';
import type { Phrasebook } from '../l10n/phrasebook';

/** The text of libc's sources and the guest headers, by their path under our URI scheme. */
export type GuestSources = Readonly<Record<string, string>>;

export interface CommandLine {
  readonly command: string;
  readonly args: string[];
  readonly env: Record<string, string>;
}

export class Installation {
  private readonly parsed = new Map<string, Promise<unknown>>();
  private words?: Promise<Phrasebook>;

  constructor(private readonly context: ExtensionContext) {}

  uri(path: string): Uri {
    return Uri.joinPath(this.context.extensionUri, path);
  }

  /** A place on disk that is ours to write in, and that outlasts an update. */
  storage(path: string): Uri {
    return Uri.file(Uri.joinPath(this.context.globalStorageUri, path).fsPath);
  }

  async text(path: string): Promise<string> {
    return new TextDecoder().decode(await workspace.fs.readFile(this.uri(path)));
  }

  catalogue(): Promise<Catalogue> {
    const language = languageOf(env.language);
    return this.json(language ? `dist/${language}/catalogue.json` : 'dist/catalogue.json');
  }

  /** For words that are not the extension's own, and have not come through an adapter. */
  phrasebook(): Promise<Phrasebook> {
    return (this.words ??= loadPhrasebook(env.language));
  }

  guestSources(): Promise<GuestSources> {
    return this.json('dist/sources.json');
  }

  /** Runs our command line on the editor's own Node, so that users need none. */
  commandLine(subcommand: 'dap' | 'lsp' | 'inspect'): CommandLine {
    return {
      command: process.execPath,
      args: [this.uri('dist/cli.js').fsPath, subcommand],
      env: { ELECTRON_RUN_AS_NODE: '1', BACHPOINT_CODE_CACHE: this.storage(`code-cache/${subcommand}`).fsPath },
    };
  }

  private json<T>(path: string): Promise<T> {
    const value = this.parsed.get(path) ?? this.text(path).then(JSON.parse);
    this.parsed.set(path, value);
    return value as Promise<T>;
  }
}
