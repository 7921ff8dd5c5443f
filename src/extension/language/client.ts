// Starts the language server for scripts when the first one is opened.

import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Installation } from '../installation';
import { messages } from '../messages';
import { Command, GUEST_LANGUAGE } from '../names';
import { Part } from '../part';

export class ScriptLanguage extends Part {
  private client?: Promise<LanguageClient>;

  constructor(private readonly installation: Installation) {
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

  private async start(): Promise<LanguageClient> {
    const { LanguageClient } = await import('vscode-languageclient/node');
    const { command, args, env } = this.installation.commandLine('lsp');
    const client = new LanguageClient(
      'bachpoint',
      messages.languageServerName(),
      { command, args, options: { env: { ...process.env, ...env } } },
      {
        documentSelector: [{ language: GUEST_LANGUAGE }],
        // A script is checked again when a header that it may include is saved.
        synchronize: { fileEvents: this.own(vscode.workspace.createFileSystemWatcher('**/*.h')) },
        // A hover can quote the user's text, so its links may run these commands and no others.
        markdown: { isTrusted: { enabledCommands: [Command.openListing, Command.addBreakpoint] } },
      },
    );
    await client.start();
    return client;
  }
}
