// The files of a host, by URI: Node's own, or an editor's. Nothing here asks who may read what.
import type { Progress, Refusal } from '../engine';
import type { BlockSource, Tree } from '../engine/disks';

export interface HostFiles {
  /** Between the names of a path that is shown to the user. */
  readonly separator: string;
  /** The URI of a path as users and clients write it. A relative one starts from `folder`. */
  uriOf(path: string, folder?: string): string;
  /** What users and clients call the file. */
  pathOf(uri: string): string;
  /** The same for every spelling of one file's URI. */
  keyOf(uri: string): string;
  /** Where a URI leads, through any symbolic links below `folders`. A host that cannot tell refuses. */
  resolve(uri: string, folders: readonly string[]): Promise<string | Refusal>;
  /** Nothing if there is no such file. A refusal gives the cause alone. */
  read(uri: string, maxBytes: number): Promise<Uint8Array | Refusal | undefined>;
  readTree(uri: string, guestPath: string, options: CopyOptions): Promise<Tree | Refusal>;
  openImage(uri: string): Promise<HostImage | Refusal>;
  /** What would keep an image of this size from being saved: the cause alone. */
  checkSave(uri: string, size: number): Promise<Refusal | undefined>;
  /** Replaces the file whole or not at all. It has read the disk by the time that it returns its promise. */
  saveImage(uri: string, disk: BlockSource): Promise<Refusal | undefined>;
}

export interface CopyOptions {
  /** The owner of every copy. */
  readonly uid: number;
  readonly gid: number;
  /** Hears of each file before it is read, with its size, and may refuse it. */
  admit(size: number): Refusal | undefined;
}

/** It is frozen, so that the copies of a machine share it, and stays readable after it is saved over. */
export interface HostImage extends BlockSource {
  close(): void;
}

export const NOT_A_FILE_NAME: Refusal = { refused: 'it is not the name of a file' };
export const NOT_REGULAR: Refusal = { refused: 'it is not a regular file' };
export const TOO_LARGE: Refusal = { refused: 'it is too large to be a source file' };
export const IS_A_FOLDER: Refusal = { refused: 'it is a folder' };

export function cannot(verb: string, name: string, cause: Refusal): Refusal {
  return { refused: `cannot ${verb} ${name}: ${cause.refused}` };
}

/** Admits files to a copy until they pass a limit, and reports on them. Its refusals give the cause alone. */
export function allowance(maxBytes: number, maxFiles: number, progress?: Progress): CopyOptions['admit'] {
  let [bytes, files] = [0, 0];
  return (size) => {
    progress?.report(`copying: ${files} files, ${Math.floor(bytes / 2 ** 20)} MiB`);
    if ((bytes += size) > maxBytes) return { refused: `with it the files pass ${maxBytes} bytes` };
    return ++files > maxFiles ? { refused: `with it there are more than ${maxFiles} files` } : undefined;
  };
}
