// The host's files as a launch may use them. A source file reads only inside the folders that it is allowed.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isRefusal, type LaunchHost, type LaunchOptions, type Machine, type NamedBy, type Refusal } from '../engine';
import type { BlockSource, Tree } from '../engine/disks';
import { readTree } from './folder';
import { openImage, saveImage, type HostImage } from './images';
import { refusingOnError } from './refusals';

const MAX_COPIED_BYTES = 256 * 2 ** 20;
/** More than the compiler takes, so that the compiler is the one to say so. */
const MAX_SOURCE_BYTES = 64 * 2 ** 20;

export class NodeLaunchHost implements LaunchHost {
  private readonly allowed: readonly string[];
  private readonly images: HostImage[] = [];

  /** The user's paths start from `folder`. Sources may read there, beside the files that the user named, and in -I. */
  constructor(
    private readonly folder: string,
    { files, includeFolders, setup }: Pick<LaunchOptions, 'files' | 'includeFolders' | 'setup'>,
  ) {
    const named = [...files, ...(setup.programs ?? []).map(({ from }) => from)];
    const folders = ['.', ...includeFolders, ...named.map((file) => path.dirname(file))];
    this.allowed = folders.map((each) => realPath(path.resolve(folder, each)));
  }

  uriOf(given: string): string {
    return pathToFileURL(path.resolve(this.folder, given)).href;
  }

  nameOf(uri: string): string {
    const file = pathOf(uri);
    return file === undefined ? uri : isInside(this.folder, file) ? path.relative(this.folder, file) || '.' : file;
  }

  async read(uri: string, namedBy: NamedBy): Promise<Uint8Array | Refusal | undefined> {
    const file = this.permitted(uri, namedBy);
    if (isRefusal(file)) return file;
    if (!fs.existsSync(file)) return undefined;
    return refusingOnError('read', this.nameOf(uri), () => {
      const status = fs.statSync(file);
      if (!status.isFile()) return { refused: 'it is not a regular file' };
      return status.size > MAX_SOURCE_BYTES
        ? { refused: 'it is too large to be a source file' }
        : fs.readFileSync(file);
    });
  }

  async readTree(
    uri: string,
    namedBy: NamedBy,
    guestPath: string,
    owner: { uid: number; gid: number },
  ): Promise<Tree | Refusal> {
    const file = this.permitted(uri, namedBy);
    if (isRefusal(file)) return { refused: `cannot copy ${this.nameOf(uri)}: ${file.refused}` };
    return readTree(file, guestPath, { uid: owner.uid, gid: owner.gid, maxBytes: MAX_COPIED_BYTES });
  }

  async openImage(uri: string, namedBy: NamedBy): Promise<BlockSource | Refusal> {
    const file = this.permitted(uri, namedBy);
    const image = isRefusal(file) ? { refused: `cannot read ${this.nameOf(uri)}: ${file.refused}` } : openImage(file);
    if (!isRefusal(image)) this.images.push(image);
    return image;
  }

  /** Says before a run what would keep its disks from being saved after it. */
  checkSaves(saves: LaunchOptions['save']): Refusal | undefined {
    const check = (target: string): Refusal | undefined =>
      refusingOnError('write', target, () => {
        const file = path.resolve(this.folder, target);
        fs.accessSync(path.dirname(file), fs.constants.W_OK);
        const isFolder = fs.statSync(file, { throwIfNoEntry: false })?.isDirectory();
        return isFolder ? { refused: `cannot write ${target}: it is a folder` } : undefined;
      });
    return saves.map((save) => check(save.path)).find(isRefusal);
  }

  /** Tries every disk, and returns what went wrong. */
  save(machine: Machine, saves: LaunchOptions['save']): Refusal[] {
    return saves.flatMap((save) => {
      const storage = machine.storageOf(save.unit);
      return (storage && saveImage(path.resolve(this.folder, save.path), storage)) ?? [];
    });
  }

  /** Call it when no machine of this launch will run again. */
  close(): void {
    for (const image of this.images.splice(0)) image.close();
  }

  /** Symbolic links are resolved first, so that none leads out. */
  private permitted(uri: string, namedBy: NamedBy): string | Refusal {
    const file = pathOf(uri);
    if (file === undefined) return { refused: 'it is not the name of a file' };
    const real = realPath(file);
    if (namedBy === 'user' || this.allowed.some((folder) => isInside(folder, real))) return real;
    return { refused: 'it is outside the folders that a source file may read: the working folder, its own, and -I' };
  }
}

function pathOf(uri: string): string | undefined {
  try {
    const file = fileURLToPath(uri);
    return file.includes('\0') ? undefined : file;
  } catch {
    return undefined;
  }
}

/** As far as the path exists. */
function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}
