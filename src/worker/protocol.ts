// What the extension and its worker ask of each other.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ImageAnswer, ImageQuery } from '../adapter/protocol-disks';
import type { EditorFileSystem } from '../host/editor-files';

export type { EditorFileSystem, FileStatus } from '../host/editor-files';

/** The one message that the worker itself is sent. */
export interface Ports {
  readonly calls: MessagePort;
  /** The language server protocol has a port to itself. */
  readonly language: MessagePort;
}

/** A worker does one of these three jobs. */
export interface WorkerCalls {
  toAdapter(message: Dap.ProtocolMessage): Promise<void>;
  serveLanguage(): Promise<void>;
  inspect(image: string, query: ImageQuery): Promise<ImageAnswer>;
}

export interface EditorCalls extends EditorFileSystem {
  /** The bytes of `library.bin`. */
  library(): Promise<Uint8Array>;
  fromAdapter(message: Dap.ProtocolMessage): void;
  /** Does nothing. Its answer shows that each side has heard all that the other had said. */
  catchUp(): void;
}
