// The files that came with the extension, each read when it is first needed.

import { env, Uri, workspace } from 'vscode';
import type { Catalogue } from '../adapter/protocol';
import { languageOf } from '../l10n/languages';

/** The text of libc's sources and the guest headers, by their path under our URI scheme. */
export type GuestSources = Readonly<Record<string, string>>;

export class Installation {
  private readonly parsed = new Map<string, Promise<unknown>>();

  constructor(
    private readonly home: Uri,
    private readonly storageHome: Uri,
  ) {}

  uri(path: string): Uri {
    return Uri.joinPath(this.home, path);
  }

  /** A place that is ours to write in, and that outlasts an update. */
  storage(path: string): Uri {
    return Uri.joinPath(this.storageHome, path);
  }

  async bytes(path: string): Promise<Uint8Array> {
    return workspace.fs.readFile(this.uri(path));
  }

  async text(path: string): Promise<string> {
    return new TextDecoder().decode(await this.bytes(path));
  }

  catalogue(): Promise<Catalogue> {
    const language = languageOf(env.language);
    return this.json(language ? `dist/${language}/catalogue.json` : 'dist/catalogue.json');
  }

  guestSources(): Promise<GuestSources> {
    return this.json('dist/sources.json');
  }

  /** Their paths under `examples`. In a browser the extension's own folders cannot be listed. */
  exampleFiles(): Promise<string[]> {
    return this.json('dist/examples.json');
  }

  private json<T>(path: string): Promise<T> {
    const value = this.parsed.get(path) ?? this.text(path).then(JSON.parse);
    this.parsed.set(path, value);
    return value as Promise<T>;
  }
}
