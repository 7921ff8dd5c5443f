// The files of an editor's workspace, under any URI scheme. The editor reads and writes them only whole, and can say
// that one is a symbolic link but not where it leads.
import { isUri } from '../adapter/protocol';
import { isRefusal, resolveUri, type Refusal } from '../engine';
import { sourceOf, STAT, toGuestText, type BlockSource, type TreeFile } from '../engine/disks';
import { cannot, IS_A_FOLDER, NOT_REGULAR, TOO_LARGE } from './files';
import type { CopyOptions, HostFiles, HostImage } from './files';
import { keyOfUri, namesWithin, readable } from './uris';

export interface FileStatus {
  readonly kind: 'file' | 'folder' | 'other';
  readonly isLink: boolean;
  readonly isReadOnly: boolean;
  readonly size: number;
}

/** What the editor does for us. A refusal gives the cause alone. */
export interface EditorFileSystem {
  /** Nothing if there is no such file. */
  stat(uri: string): Promise<FileStatus | Refusal | undefined>;
  list(uri: string): Promise<string[] | Refusal>;
  read(uri: string): Promise<Uint8Array | Refusal>;
  replace(uri: string, bytes: Uint8Array): Promise<Refusal | undefined>;
}

/** An image is held in memory whole, more than once on its way here. */
export const MAX_IMAGE_BYTES = 64 * 2 ** 20;

const IMAGE_TOO_LARGE: Refusal = {
  refused: `an image may have at most ${MAX_IMAGE_BYTES >> 20} MiB in a browser or a virtual workspace`,
};
const MISSING: Refusal = { refused: 'no such file or directory' };
const READ_ONLY: Refusal = { refused: 'it is read-only' };
const UNKNOWN_LINK: Refusal = { refused: 'the editor cannot tell where a symbolic link in its path leads' };

export class EditorFiles implements HostFiles {
  readonly separator = '/';

  constructor(private readonly editor: EditorFileSystem) {}

  /** In launch.json `${workspaceFolder}` becomes a bare path, so an absolute one keeps the scheme of `folder`. */
  uriOf(path: string, folder = 'file:///'): string {
    return isUri(path) ? path : resolveUri(folder, path);
  }

  pathOf(uri: string): string {
    return uri;
  }

  keyOf(uri: string): string {
    return keyOfUri(uri);
  }

  async resolve(uri: string, folders: readonly string[]): Promise<string | Refusal> {
    const ways = folders.flatMap((folder) => {
      const names = namesWithin(folder, uri);
      return names ? { folder, names } : [];
    });
    const { folder, names } = ways.sort((a, b) => a.names.length - b.names.length).at(0) ?? { folder: '', names: [] };
    const steps = names.map((_, index) => resolveUri(folder, ['.', ...names.slice(0, index + 1)].join('/')));
    for (const step of steps) {
      const status = await this.editor.stat(step);
      if (!status) break;
      if (isRefusal(status)) return status;
      if (status.isLink) return UNKNOWN_LINK;
    }
    return uri;
  }

  async read(uri: string, maxBytes: number, tooLarge = TOO_LARGE): Promise<Uint8Array | Refusal | undefined> {
    const status = await this.editor.stat(uri);
    if (!status || isRefusal(status)) return status;
    if (status.kind !== 'file') return NOT_REGULAR;
    if (status.size > maxBytes) return tooLarge;
    // Some file systems know a size only once they have fetched the file.
    const bytes = await this.editor.read(uri);
    return !isRefusal(bytes) && bytes.length > maxBytes ? tooLarge : bytes;
  }

  async readTree(uri: string, guestPath: string, { uid, gid, admit }: CopyOptions): Promise<TreeFile[] | Refusal> {
    const tree: TreeFile[] = [];
    const pending = [{ host: uri, path: guestPath }];
    for (const { host, path } of pending) {
      const found = await this.contentsOf(host, host === uri, admit);
      if (isRefusal(found)) return cannot('copy', readable(host), found);
      if (Array.isArray(found)) {
        tree.push({ path, mode: STAT.S_IFDIR | 0o755, uid, gid });
        for (const name of found.sort()) {
          const within = (folder: string, part: string): string => `${folder.replace(/\/$/, '')}/${part}`;
          pending.push({ host: within(host, encodeURIComponent(name)), path: within(path, toGuestText(name)) });
        }
      } else {
        tree.push({ path, mode: STAT.S_IFREG | (namesInterpreter(found) ? 0o755 : 0o644), uid, gid, content: found });
      }
    }
    return tree;
  }

  async openImage(uri: string): Promise<HostImage | Refusal> {
    const bytes = (await this.read(uri, MAX_IMAGE_BYTES, IMAGE_TOO_LARGE)) ?? MISSING;
    if (isRefusal(bytes)) return cannot('read', readable(uri), bytes);
    return Object.freeze({ ...sourceOf(bytes), close: () => undefined });
  }

  async checkSave(uri: string, size: number): Promise<Refusal | undefined> {
    if (size > MAX_IMAGE_BYTES) return IMAGE_TOO_LARGE;
    const [file, folder] = await Promise.all([this.editor.stat(uri), this.editor.stat(resolveUri(uri, '..'))]);
    if (isRefusal(file)) return file;
    if (isRefusal(folder)) return folder;
    if (folder?.kind !== 'folder') return MISSING;
    if (file?.kind === 'folder') return IS_A_FOLDER;
    if (file?.isLink) return UNKNOWN_LINK;
    return (file ?? folder).isReadOnly ? READ_ONLY : undefined;
  }

  async saveImage(uri: string, disk: BlockSource): Promise<Refusal | undefined> {
    const bytes = new Uint8Array(disk.size);
    disk.read(0, bytes);
    const cause = await this.editor.replace(uri, bytes);
    return cause && cannot('write', readable(uri), cause);
  }

  /** A folder's names, or a file's bytes. */
  private async contentsOf(
    uri: string,
    mayBeLink: boolean,
    admit: CopyOptions['admit'],
  ): Promise<string[] | Uint8Array | Refusal> {
    const status = (await this.editor.stat(uri)) ?? MISSING;
    if (isRefusal(status)) return status;
    if (status.isLink && !mayBeLink) return UNKNOWN_LINK;
    if (status.kind === 'folder') return admit(0) ?? this.editor.list(uri);
    const bytes = admit(status.size) ?? (await this.read(uri, Infinity)) ?? MISSING;
    // Some file systems know a size only once they have fetched the file.
    return (!isRefusal(bytes) && bytes.length > status.size && admit(bytes.length - status.size)) || bytes;
  }
}

/** The editor knows no modes, so this decides whether a copy can be executed. */
function namesInterpreter(content: Uint8Array): boolean {
  return String.fromCharCode(...content.subarray(0, 2)) === '#!';
}
