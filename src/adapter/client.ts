// How this client names files, lines and threads, and what language it speaks.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { baseNameOf, INTERRUPTS } from '../engine';
import type { HostFiles } from '../host/files';
import { loadPhrasebook } from '../l10n/load';
import { ENGLISH } from '../l10n/phrasebook';
import { INTERRUPT_THREAD, isUri, URI_SCHEME } from './protocol';

export const threadOf = (pid: number): number => (pid === INTERRUPTS ? INTERRUPT_THREAD : pid);
export const pidOf = (thread: number): number => (thread === INTERRUPT_THREAD ? INTERRUPTS : thread);

export class Client {
  servesListings = false;
  showsProgress = false;
  words = ENGLISH;
  private takesUris = false;
  private lineShift = 0;
  private columnShift = 0;
  /** A document's `sourceReference` is its place here, plus one. */
  private readonly referenced: string[] = [];

  constructor(private readonly files: HostFiles) {}

  async introduce({
    pathFormat,
    linesStartAt1,
    columnsStartAt1,
    locale,
    supportsProgressReporting,
  }: Dap.InitializeRequestArguments): Promise<void> {
    this.takesUris = pathFormat === 'uri';
    this.showsProgress = supportsProgressReporting === true;
    this.lineShift = linesStartAt1 === false ? 1 : 0;
    this.columnShift = columnsStartAt1 === false ? 1 : 0;
    this.words = await loadPhrasebook(locale);
  }

  ownLine(line: number): number {
    return line + this.lineShift;
  }

  place({ uri, line, column }: { uri: string; line: number; column?: number }): {
    source: Dap.Source;
    line: number;
    column?: number;
  } {
    return { source: this.sourceOf(uri), line: line - this.lineShift, column: column && column - this.columnShift };
  }

  uriOf({ path, sourceReference }: Dap.Source): string | undefined {
    if (path?.startsWith(`${URI_SCHEME}:`)) return path.replace(/:\/+/, ':/');
    if (sourceReference) return this.referenced[sourceReference - 1];
    return path === undefined || isUri(path) ? path : this.files.uriOf(path);
  }

  private sourceOf(uri: string): Dap.Source {
    const isOurs = uri.startsWith(`${URI_SCHEME}:`);
    const path = isOurs ? uri : this.files.pathOf(uri);
    const name = baseNameOf(uri);
    if (!isOurs || this.servesListings) return { name, path: this.takesUris ? uri : path };
    if (!this.referenced.includes(uri)) this.referenced.push(uri);
    return { name, path, sourceReference: this.referenced.indexOf(uri) + 1 };
  }
}
