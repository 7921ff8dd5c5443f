// Where the engine runs. The rest of the extension does not know whether that is a process or a worker.

import type { DebugAdapterDescriptor, DebugConfiguration, Uri } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { ImageAnswer, ImageQuery } from '../../adapter/protocol-disks';

export interface Platform {
  debugAdapter(configuration: DebugConfiguration): DebugAdapterDescriptor;
  /** It has not been started. */
  languageClient(id: string, name: string, options: LanguageClientOptions): Promise<BaseLanguageClient>;
  /** Fails if there is no answer in time. */
  inspect(image: Uri, query: ImageQuery, milliseconds: number): Promise<ImageAnswer>;
}
