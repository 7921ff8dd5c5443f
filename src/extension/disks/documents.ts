// Read-only documents for what is on a guest's disk: a file of the running guest, or a file or blocks of an image.

import * as vscode from 'vscode';
import type { ImageQuery } from '../../adapter/protocol-disks';
import type { Runs } from '../debug/runs';
import { messages } from '../messages';
import { Part } from '../part';
import type { Platform } from '../platform/platform';
import { askImage } from './images';

const SCHEME = 'bachpoint-disk';

export const guestFileUri = (path: string): vscode.Uri => vscode.Uri.from({ scheme: SCHEME, path });

export function imageUri(image: vscode.Uri, query: ImageQuery): vscode.Uri {
  const path =
    query.kind === 'file' ? query.path : `/${messages.blockTitle(query.kind === 'blocks' ? query.first : 0)}`;
  return vscode.Uri.from({ scheme: SCHEME, path, query: JSON.stringify({ image: image.toString(), query }) });
}

export class DiskDocuments extends Part implements vscode.TextDocumentContentProvider {
  private readonly changed = this.own(new vscode.EventEmitter<vscode.Uri>());
  readonly onDidChange = this.changed.event;

  constructor(
    private readonly platform: Platform,
    private readonly runs: Runs,
  ) {
    super();
    this.own(vscode.workspace.registerTextDocumentContentProvider(SCHEME, this));
    this.own(runs.onDidChange((run) => run?.state === 'stopped' && this.refresh(({ query }) => query === '')));
  }

  refresh(isStale: (uri: vscode.Uri) => boolean): void {
    for (const { uri } of vscode.workspace.textDocuments)
      if (uri.scheme === SCHEME && isStale(uri)) this.changed.fire(uri);
  }

  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    if (uri.query !== '') {
      const { image, query } = JSON.parse(uri.query);
      const { text, refused } = await askImage(this.platform, vscode.Uri.parse(image), query);
      return text ?? refused ?? messages.noSuchFile();
    }
    const file = await this.runs.current?.request('bachpoint/file', { path: uri.path });
    return file ? (file.text ?? messages.noSuchFile()) : messages.noGuest();
  }
}
