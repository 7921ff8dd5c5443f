// What the adapter needs from whoever starts it. It knows neither its transport nor the files of its host.
import type { LaunchHost, LaunchOptions, Library, Machine, Refusal } from '../engine';

export interface AdapterHost {
  readonly library: Library;
  readonly pacing: Pacing;
  /** The files of one launch. Its paths start from `folder`, or else from the program's own. */
  openFiles(folder: string | undefined, options: LaunchOptions): LaunchFiles;
  uriOf(path: string): string;
  pathOf(uri: string): string;
  /** The same for every spelling of one file's URI. */
  keyOf(uri: string): string;
  /** The session is over. */
  close(): void;
}

export interface LaunchFiles extends LaunchHost {
  checkSaves(saves: LaunchOptions['save']): Refusal | undefined;
  save(machine: Machine, saves: LaunchOptions['save']): Refusal[];
  close(): void;
}

export interface Pacing {
  /** In milliseconds. */
  now(): number;
  /** Calls back after the requests that have come in, and once the client has taken what was sent to it. */
  soon(callback: () => void): void;
  /** Returns what cancels it. */
  after(milliseconds: number, callback: () => void): () => void;
}
