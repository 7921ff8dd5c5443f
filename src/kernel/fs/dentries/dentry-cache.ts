// What searches of directories have found, and failed to find. A dentry is read and changed only under its directory's
// lock. It holds no reference: it names inodes by number, and is in use for as long as its inode is.
import type { Probe } from '../../observe/probe';
import type { FileSystem } from '../file-system';
import type { Inode } from '../inodes/inode';

export interface Dentry {
  readonly fs: FileSystem;
  /** The inode number of its directory. */
  readonly parent: number;
  readonly name: string;
  /** 0 if the directory has no such name. */
  readonly ino: number;
}

export type DentryState = 'in-use' | 'unused' | 'negative';
/** `auto` leaves it to each type of file system. */
export type DentryPolicy = 'auto' | 'on' | 'off';

export function stateOf({ fs, ino }: Dentry): DentryState {
  if (ino === 0) return 'negative';
  return fs.inodes.find(fs, ino)?.count ? 'in-use' : 'unused';
}

export function keyOf(fs: FileSystem, parent: number, name: string): string {
  return `${fs.dev}:${parent}/${name}`;
}

export class DentryCache {
  /** Least recently used first. */
  readonly entries = new Map<string, Dentry>();
  /** Those whose disks have been written to behind their backs. */
  private readonly distrusted = new Set<FileSystem>();

  constructor(
    readonly probe: Probe,
    private readonly policy: DentryPolicy,
    readonly size: number,
  ) {}

  serves(fs: FileSystem): boolean {
    const wanted = this.policy === 'auto' ? fs.cachesNames : this.policy === 'on' && fs.cachesInodes;
    return wanted && !this.distrusted.has(fs);
  }

  find({ fs, ino }: Inode, name: string): Dentry | undefined {
    return this.entries.get(keyOf(fs, ino, name));
  }

  /** Puts it at the most recent end, in place of any for the same name. */
  touch(dentry: Dentry): void {
    this.remove(dentry);
    this.entries.set(keyOf(dentry.fs, dentry.parent, dentry.name), dentry);
  }

  remove({ fs, parent, name }: Omit<Dentry, 'ino'>): void {
    this.entries.delete(keyOf(fs, parent, name));
  }

  /** The one that has gone unused the longest. */
  victim(): Dentry | undefined {
    for (const dentry of this.entries.values()) if (stateOf(dentry) !== 'in-use') return dentry;
    return undefined;
  }

  prune(chosen: (dentry: Dentry) => boolean): void {
    for (const dentry of this.entries.values()) if (chosen(dentry)) this.remove(dentry);
  }

  /** Until it is unmounted, its directories are searched every time. */
  distrust(fs: FileSystem): void {
    if (this.serves(fs)) this.prune((dentry) => dentry.fs === fs);
    this.distrusted.add(fs);
  }

  unmounted(fs: FileSystem): void {
    this.prune((dentry) => dentry.fs === fs);
    this.distrusted.delete(fs);
  }
}
