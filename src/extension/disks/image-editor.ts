// Opens a disk image, read-only, as its map, its files and what fsck finds.

import * as vscode from 'vscode';
import type { FromImagePage, ToImagePage } from '../../webview/messages';
import { loadPage } from '../diagrams/html';
import type { Installation } from '../installation';
import { IMAGE_EDITOR } from '../names';
import { Part } from '../part';
import type { Platform } from '../platform/platform';
import { imageUri, type DiskDocuments } from './documents';
import { askImage } from './images';

export class ImageEditor extends Part implements vscode.CustomReadonlyEditorProvider {
  constructor(
    private readonly installation: Installation,
    private readonly platform: Platform,
    private readonly documents: DiskDocuments,
  ) {
    super();
    this.own(
      vscode.window.registerCustomEditorProvider(IMAGE_EDITOR, this, {
        webviewOptions: { retainContextWhenHidden: true },
      }),
    );
  }

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const { installation, platform, documents } = this;
    const { webview } = panel;
    let isOpen = true;
    const send = (message: ToImagePage): unknown => isOpen && webview.postMessage(message);
    const start = (): unknown => send({ kind: 'start', bundle: vscode.l10n.bundle ?? {} });

    loadPage(webview, installation, 'image');
    webview.onDidReceiveMessage(async (message: FromImagePage) => {
      if (message.kind === 'ready') return start();
      const { query } = message;
      if (message.kind === 'ask') return send({ kind: 'answer', query, answer: await askImage(platform, uri, query) });
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      return vscode.window.showTextDocument(imageUri(uri, query), beside);
    });

    // A run that saves the image, or a repair, replaces the file.
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    const onWrite = (written: vscode.Uri): void => {
      if (written.path !== uri.path) return;
      documents.refresh(({ query }) => query !== '');
      start();
    };
    watcher.onDidChange(onWrite);
    watcher.onDidCreate(onWrite);
    panel.onDidDispose(() => {
      isOpen = false;
      watcher.dispose();
    });
  }
}
