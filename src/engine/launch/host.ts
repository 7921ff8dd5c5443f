import type { BlockSource } from '../../hardware/storage';
import type { Refusal, Tree } from '../../kernel/fs/tools';

/** Who named a file. What a source file names must lie inside the folders that it is allowed to read. */
export type NamedBy = 'user' | 'source';

/** Hears of work that may take long, in words such as "copying data". */
export interface Progress {
  /** The user is told only if the work has gone on for a while. */
  report(text: string): void;
  /** For a step that is known to be long, and will not be heard from until it is over. */
  announce(text: string): void;
}

/** The host's files, by URI, as a front end supplies them. */
export interface LaunchHost {
  readonly progress?: Progress;
  /** The URI of a path that the user gave. */
  uriOf(path: string): string;
  /** How to show a URI to the user. */
  nameOf(uri: string): string;
  /** Nothing if there is no such file. */
  read(uri: string, namedBy: NamedBy): Promise<Uint8Array | Refusal | undefined>;
  readTree(
    uri: string,
    namedBy: NamedBy,
    guestPath: string,
    owner: { uid: number; gid: number },
  ): Promise<Tree | Refusal>;
  /** The source must be frozen, and stay readable for as long as the run lasts. */
  openImage(uri: string, namedBy: NamedBy): Promise<BlockSource | Refusal>;
}
