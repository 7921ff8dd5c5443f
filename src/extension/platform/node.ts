// The extension's entry point under Node. Files on disk are left to our command line, which reads them a piece at a
// time; any others go to workers.

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Worker, type MessagePort } from 'node:worker_threads';
import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions, MessageTransports } from 'vscode-languageclient';
import { isUri } from '../../adapter/protocol';
import type { ImageAnswer, ImageQuery } from '../../adapter/protocol-disks';
import { isVirtualWorkspace } from '../files';
import { Installation } from '../installation';
import { activateOn } from '../main';
import { Part } from '../part';
import type { Platform } from './platform';
import { WORKER_SCRIPT, Workers, type Thread } from './workers';

export { deactivate } from '../main';

const MAX_ANSWER_BYTES = 64 << 20;
/** Gives the script the one thing that it wants of a browser. */
const AS_IN_A_BROWSER = `
  const { parentPort, workerData } = require('node:worker_threads');
  globalThis.self = parentPort;
  require(workerData);`;

class NodePlatform extends Part implements Platform {
  private readonly workers: Workers;

  constructor(private readonly installation: Installation) {
    super();
    const workerData = installation.uri(WORKER_SCRIPT).fsPath;
    this.workers = this.own(
      new Workers(installation, (fail) => {
        const worker = new Worker(AS_IN_A_BROWSER, { eval: true, workerData });
        return worker.on('error', ({ message }) => fail(message)) as unknown as Thread;
      }),
    );
  }

  debugAdapter({ program, workspaceFolder }: vscode.DebugConfiguration): vscode.DebugAdapterDescriptor {
    if ([program, workspaceFolder].some((each) => isUri(String(each)))) return this.workers.debugAdapter();
    const { args, env } = this.commandLine('dap');
    return new vscode.DebugAdapterExecutable(process.execPath, args, { env });
  }

  async languageClient(id: string, name: string, options: LanguageClientOptions): Promise<BaseLanguageClient> {
    const { LanguageClient, PortMessageReader, PortMessageWriter } = await import('vscode-languageclient/node');
    const { args, env } = this.commandLine('lsp');
    const inProcess = { command: process.execPath, args, options: { env: { ...process.env, ...env } } };
    const inWorker = async (): Promise<MessageTransports> => {
      const port = (await this.workers.serveLanguage()) as unknown as MessagePort;
      return { reader: new PortMessageReader(port), writer: new PortMessageWriter(port) };
    };
    return new LanguageClient(id, name, isVirtualWorkspace() ? inWorker : inProcess, options);
  }

  async inspect(image: vscode.Uri, query: ImageQuery, timeout: number): Promise<ImageAnswer> {
    if (image.scheme !== 'file') return this.workers.inspect(image, query, timeout);
    const { args, env } = this.commandLine('inspect', image.fsPath, JSON.stringify(query));
    const options = { maxBuffer: MAX_ANSWER_BYTES, timeout, env: { ...process.env, ...env } };
    return JSON.parse((await promisify(execFile)(process.execPath, args, options)).stdout);
  }

  /** For the editor's own Node, so that users need none. */
  private commandLine(subcommand: string, ...rest: string[]): { args: string[]; env: Record<string, string> } {
    const { installation } = this;
    return {
      args: [installation.uri('dist/cli.js').fsPath, subcommand, ...rest],
      env: { ELECTRON_RUN_AS_NODE: '1', BACHPOINT_CODE_CACHE: installation.storage(`code-cache/${subcommand}`).fsPath },
    };
  }
}

export function activate(context: vscode.ExtensionContext): void {
  const installation = new Installation(context.extensionUri, vscode.Uri.file(context.globalStorageUri.fsPath));
  const platform = new NodePlatform(installation);
  context.subscriptions.push(platform);
  activateOn(context, installation, platform);
}
