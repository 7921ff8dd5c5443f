// The host's files as a launch may use them. A source file reads only inside the folders that it is allowed.
import { folderOf, isRefusal, type LaunchHost, type LaunchOptions, type NamedBy, type Refusal } from '../engine';
import type { Machine, MachinePlan } from '../engine';
import type { BlockSource, Tree } from '../engine/disks';
import type { Assignment } from '../engine/explore';
import { allowance, cannot, type CopyOptions, type HostFiles, type HostImage } from './files';
import { reportingSave, type LongWork } from './progress';
import { namesWithin } from './uris';

/** Of all the copies of one launch together. The files leave room among the inodes of s5. */
const MAX_COPIED_BYTES = 256 * 2 ** 20;
const MAX_COPIED_FILES = 60_000;
/** More than the compiler takes, so that the compiler is the one to say so. */
const MAX_SOURCE_BYTES = 64 * 2 ** 20;

export class LaunchFiles implements LaunchHost {
  private readonly allowed: readonly string[];
  private readonly admit: CopyOptions['admit'];
  private resolved?: Promise<(string | Refusal)[]>;
  private readonly images: HostImage[] = [];

  /** The user's paths start from the URI `folder`. Sources may read there, beside the user's files, and in -I. */
  constructor(
    private readonly host: HostFiles,
    private readonly folder: string,
    { files, includeFolders, setup }: Pick<LaunchOptions, 'files' | 'includeFolders' | 'setup'>,
    readonly progress?: LongWork,
  ) {
    this.admit = allowance(MAX_COPIED_BYTES, MAX_COPIED_FILES, progress);
    const named = [...files, ...(setup.programs ?? []).map(({ from }) => from)];
    this.allowed = [
      folder,
      ...includeFolders.map((each) => this.uriOf(each)),
      ...named.map((file) => folderOf(this.uriOf(file))),
    ];
  }

  /** The check of an exploration is one more file of the user's. */
  static toExplore(
    host: HostFiles,
    folder: string,
    { launch, check }: Pick<Assignment, 'launch' | 'check'>,
  ): LaunchFiles {
    return new LaunchFiles(host, folder, { ...launch, files: [...launch.files, ...(check ? [check] : [])] });
  }

  uriOf(given: string): string {
    return this.host.uriOf(given, this.folder);
  }

  nameOf(uri: string): string {
    const names = namesWithin(this.folder, uri);
    return names ? names.join(this.host.separator) || '.' : this.host.pathOf(uri);
  }

  async read(uri: string, namedBy: NamedBy): Promise<Uint8Array | Refusal | undefined> {
    const file = await this.permitted(uri, namedBy);
    return isRefusal(file) ? file : this.host.read(file, MAX_SOURCE_BYTES);
  }

  async readTree(
    uri: string,
    namedBy: NamedBy,
    guestPath: string,
    { uid, gid }: { uid: number; gid: number },
  ): Promise<Tree | Refusal> {
    const file = await this.permitted(uri, namedBy);
    if (isRefusal(file)) return cannot('copy', this.nameOf(uri), file);
    return this.host.readTree(file, guestPath, { uid, gid, admit: this.admit });
  }

  async openImage(uri: string, namedBy: NamedBy): Promise<BlockSource | Refusal> {
    const file = await this.permitted(uri, namedBy);
    const image = isRefusal(file) ? cannot('read', this.nameOf(uri), file) : await this.host.openImage(file);
    if (!isRefusal(image)) this.images.push(image);
    return image;
  }

  async isOpenToSources(uri: string): Promise<boolean> {
    return !isRefusal(await this.permitted(uri, 'source'));
  }

  /** Says before a run what would keep its disks from being saved after it. */
  async checkSaves({ disks }: MachinePlan, saves: LaunchOptions['save']): Promise<Refusal | undefined> {
    for (const { unit, path } of saves) {
      const refusal = await this.checkSave(path, disks.find((disk) => disk.unit === unit)?.storage.size);
      if (refusal) return refusal;
    }
    return undefined;
  }

  async checkSave(path: string, size = 0): Promise<Refusal | undefined> {
    const cause = await this.host.checkSave(this.uriOf(path), size);
    return cause && cannot('write', path, cause);
  }

  /** Tries every disk, and gives what went wrong. The files may be closed without waiting for it. */
  async save(machine: Machine, saves: LaunchOptions['save']): Promise<Refusal[]> {
    const outcomes = saves.map(({ unit, path }) => {
      const storage = machine.storageOf(unit);
      return storage && this.host.saveImage(this.uriOf(path), reportingSave(storage, path, this.progress));
    });
    this.progress?.end();
    return (await Promise.all(outcomes)).filter(isRefusal);
  }

  /** Call it when no machine of this launch will run again. */
  close(): void {
    for (const image of this.images.splice(0)) image.close();
  }

  /** Symbolic links are resolved first, so that none leads out. */
  private async permitted(uri: string, namedBy: NamedBy): Promise<string | Refusal> {
    const { host, allowed } = this;
    if (namedBy === 'user') return uri;
    const real = await host.resolve(uri, allowed);
    if (isRefusal(real)) return real;
    const folders = await (this.resolved ??= Promise.all(allowed.map((folder) => host.resolve(folder, [folder]))));
    if (folders.some((folder) => !isRefusal(folder) && namesWithin(folder, real))) return real;
    return { refused: 'it is outside the folders that a source file may read: the working folder, its own, and -I' };
  }
}
