// Runs the engine in workers, on files that the editor reads for it: in a browser, and for a virtual workspace.

import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { ImageAnswer, ImageQuery } from '../../adapter/protocol-disks';
import { connect, type Remote } from '../../worker/calls';
import type { EditorCalls, Ports, WorkerCalls } from '../../worker/protocol';
import type { Installation } from '../installation';
import { messages, reasonOf } from '../messages';
import { Part } from '../part';
import { WorkspaceFiles } from './workspace-files';

export const WORKER_SCRIPT = 'dist/worker.js';
const LIBRARY = 'dist/library.bin';

export interface Thread {
  postMessage(ports: Ports, transfer: MessagePort[]): void;
  terminate(): unknown;
}

/** Starts `WORKER_SCRIPT`. `fail` hears of whatever it does not catch. */
export type Spawn = (fail: (cause: string) => void) => Thread | Promise<Thread>;

interface Listener {
  hear?(message: Dap.ProtocolMessage): void;
  fail?(cause: string): void;
}

interface Job extends vscode.Disposable {
  readonly worker: Remote<WorkerCalls, EditorCalls>;
  readonly language: MessagePort;
}

export class Workers extends Part {
  private readonly files = new WorkspaceFiles();
  private library?: Promise<Uint8Array>;
  private languageServer?: Job;

  constructor(
    private readonly installation: Installation,
    private readonly spawn: Spawn,
  ) {
    super();
    this.own({ dispose: () => this.languageServer?.dispose() });
  }

  debugAdapter(): vscode.DebugAdapterDescriptor {
    const said = new vscode.EventEmitter<Dap.ProtocolMessage>();
    const unanswered = new Map<number, string>();
    const hear = (message: Dap.ProtocolMessage): void => {
      unanswered.delete((message as Dap.Response).request_seq);
      said.fire(message);
    };
    const fail = (cause: string): void => {
      if (job.worker.$closed) return;
      job.dispose();
      const message = messages.workerFailed(cause);
      if (unanswered.size === 0) void vscode.window.showErrorMessage(message);
      for (const [seq, command] of unanswered) {
        hear({ type: 'response', seq: 0, request_seq: seq, command, success: false, message } as Dap.Response);
      }
      hear({ type: 'event', seq: 0, event: 'terminated' } as Dap.Event);
    };
    const job = this.start({ hear, fail });
    return new vscode.DebugAdapterInlineImplementation({
      onDidSendMessage: said.event,
      handleMessage(request: Dap.Request) {
        const { seq, command } = request;
        if (job.worker.$closed) {
          return hear({ type: 'response', seq: 0, request_seq: seq, command, success: true } as Dap.Response);
        }
        unanswered.set(seq, command);
        job.worker.toAdapter(request).catch((error: unknown) => fail(reasonOf(error)));
      },
      dispose: () => vscode.Disposable.from(job, said).dispose(),
    });
  }

  /** Starts a language server in place of the last, and gives the port on which it listens. */
  async serveLanguage(): Promise<MessagePort> {
    this.languageServer?.dispose();
    const { worker, language } = (this.languageServer = this.start());
    await worker.serveLanguage();
    return language;
  }

  async inspect(image: vscode.Uri, query: ImageQuery, milliseconds: number): Promise<ImageAnswer> {
    const job = this.start();
    const timer = setTimeout(() => job.dispose(), milliseconds);
    try {
      return await job.worker.inspect(image.toString(), query);
    } finally {
      clearTimeout(timer);
      job.dispose();
    }
  }

  /** Calls wait in their port until the worker is up. */
  private start(listener: Listener = {}): Job {
    const [calls, language] = [new MessageChannel(), new MessageChannel()];
    const { stat, list, read, replace } = this.files;
    const worker = connect<WorkerCalls, EditorCalls>(calls.port1, {
      ...{ stat, list, read, replace },
      library: () => (this.library ??= this.readLibrary()),
      fromAdapter: (message) => listener.hear?.(message),
      catchUp: () => undefined,
    });
    const fail = (cause: string): void => {
      listener.fail?.(cause);
      worker.$close(new Error(cause));
    };
    const thread = Promise.resolve(this.spawn(fail)).then((started) => {
      started.postMessage({ calls: calls.port2, language: language.port2 }, [calls.port2, language.port2]);
      return started;
    });
    thread.catch((error: unknown) => fail(reasonOf(error)));
    const dispose = (): void => {
      worker.$close();
      language.port1.close();
      thread.then((started) => started.terminate()).catch(() => undefined);
    };
    return { worker, language: language.port1, dispose };
  }

  /** A download that has failed is tried again the next time. */
  private readLibrary(): Promise<Uint8Array> {
    return this.installation.bytes(LIBRARY).catch((error: unknown) => {
      this.library = undefined;
      throw new Error(`${LIBRARY}: ${reasonOf(error)}`);
    });
  }
}
