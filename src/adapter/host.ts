// What the adapter needs from whoever starts it. It knows neither its transport nor the files of its host.
import type { Library } from '../engine';
import type { Workplace } from '../host/crew';
import type { HostFiles } from '../host/files';

export interface AdapterHost {
  readonly library: Library;
  readonly pacing: Pacing;
  readonly files: HostFiles;
  /** To speed an exploration up, where the host has threads. */
  readonly startThreads?: Workplace['startThreads'];
  /** The session is over. */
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

/** Hosts differ only in how they let requests in. */
export function pacingWith(soon: Pacing['soon']): Pacing {
  return {
    now: () => performance.now(),
    soon,
    after(milliseconds, callback) {
      const timer = setTimeout(callback, milliseconds);
      return () => clearTimeout(timer);
    },
  };
}
