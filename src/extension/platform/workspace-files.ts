// Lends the editor's files to a worker, which has none of its own.

import { FilePermission, FileSystemError, FileType, Uri, workspace } from 'vscode';
import type { EditorFileSystem, FileStatus } from '../../worker/protocol';

const CAUSES: Readonly<Record<string, string>> = {
  FileNotFound: 'no such file or directory',
  FileNotADirectory: 'not a directory',
  FileIsADirectory: 'it is a folder',
  NoPermissions: 'permission denied',
};

/** In a browser the editor would fetch these. */
const NETWORK_SCHEMES = ['http', 'https'];

export class WorkspaceFiles implements EditorFileSystem {
  /** A restart may read the image that the last run is still saving. */
  private writing: Promise<unknown> = Promise.resolve();

  readonly stat: EditorFileSystem['stat'] = (uri) => this.attempt(uri, statusOf);

  readonly list: EditorFileSystem['list'] = (uri) =>
    this.attempt(uri, async (folder) => (await workspace.fs.readDirectory(folder)).map(([name]) => name));

  readonly read: EditorFileSystem['read'] = (uri) => this.attempt(uri, (file) => workspace.fs.readFile(file));

  readonly replace: EditorFileSystem['replace'] = (uri, bytes) =>
    (this.writing = this.attempt(uri, (file) => replace(file, bytes)));

  private async attempt<T>(text: string, action: (uri: Uri) => Thenable<T>): Promise<T | { refused: string }> {
    await this.writing;
    try {
      const uri = Uri.parse(text, true);
      if (NETWORK_SCHEMES.includes(uri.scheme.toLowerCase())) return { refused: 'it is an address on the network' };
      return await action(uri);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      return { refused: (error instanceof FileSystemError && CAUSES[error.code]) || error.message };
    }
  }
}

async function statusOf(uri: Uri): Promise<FileStatus | undefined> {
  try {
    const { type, size, permissions } = await workspace.fs.stat(uri);
    return {
      kind: type & FileType.File ? 'file' : type & FileType.Directory ? 'folder' : 'other',
      isLink: (type & FileType.SymbolicLink) !== 0,
      isReadOnly: permissions === FilePermission.Readonly || workspace.fs.isWritableFileSystem(uri.scheme) === false,
      size,
    };
  } catch (error) {
    if (error instanceof FileSystemError && ['FileNotFound', 'FileNotADirectory'].includes(error.code))
      return undefined;
    throw error;
  }
}

/** Writes a new file beside the old and renames it, so that the old is never half written. */
async function replace(file: Uri, bytes: Uint8Array): Promise<undefined> {
  const temporary = Uri.joinPath(file, '..', `.bachpoint-${crypto.randomUUID()}`);
  try {
    await workspace.fs.writeFile(temporary, bytes);
    await workspace.fs.rename(temporary, file, { overwrite: true });
  } catch (error) {
    await workspace.fs.delete(temporary).then(undefined, () => undefined);
    throw error;
  }
}
