// Starts the language server for scripts when the first one is opened.

import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { messages } from '../messages';
import { Command, GUEST_LANGUAGE } from '../names';
import { Part } from '../part';
import type { Platform } from '../platform/platform';

export class ScriptLanguage extends Part {
  private client?: Promise<BaseLanguageClient>;

  constructor(private readonly platform: Platform) {
    super();
    vscode.workspace.textDocuments.forEach((document) => this.serve(document));
    this.own(vscode.workspace.onDidOpenTextDocument((document) => this.serve(document)));
  }

  async stop(): Promise<void> {
    await (await this.client)?.stop();
  }

  private serve({ languageId }: vscode.TextDocument): void {
    if (languageId === GUEST_LANGUAGE) this.client ??= this.start();
  }

  private async start(): Promise<BaseLanguageClient> {
    const client = await this.platform.languageClient('bachpoint', messages.languageServerName(), {
      documentSelector: [{ language: GUEST_LANGUAGE }],
      // A script is checked again when a header that it may include is saved.
      synchronize: { fileEvents: this.own(vscode.workspace.createFileSystemWatcher('**/*.h')) },
      // A hover can quote the user's text, so its links may run these commands and no others.
      markdown: { isTrusted: { enabledCommands: [Command.openListing, Command.addBreakpoint] } },
    });
    await client.start();
    return client;
  }
}
