// Grows as much of the tree of names as it takes to reach some inodes, reading directories outside the cache.
import { STAT } from '../../abi/constants';
import { printable } from '../../abi/text';
import type { FileSystem } from '../../kernel/fs/file-system';
import { inodeId } from '../../kernel/fs/inodes/inode';
import type { Entry, Volume } from '../../kernel/fs/tools';
import { volumeOf } from './volumes';

export interface NameNode {
  /** Unique in the tree, where one inode may stand under two names. */
  readonly id: string;
  /** The id of its row, if it is in the inode table. */
  readonly inode: string;
  readonly ino: number;
  readonly name: string;
  readonly isDirectory: boolean;
  /** It leads to something that was asked for. The others are there to give an idea of the directory. */
  needed: boolean;
  /** Set on the root of a file system, whose parent is the directory that it covers. */
  mount?: { readonly dev: number; readonly type: string; readonly readOnly: boolean };
  readonly cwdOf: number[];
  readonly children: NameNode[];
  /** How many of its entries are not among `children`. */
  more: number;
}

const SAMPLE_ENTRIES = 8;
/** A path is cut off here, which also ends a loop in a damaged disk. */
const MAX_DEPTH = 64;

export class NameTree {
  private readonly directories = new Map<string, NameNode>();
  private readonly volumes = new Map<FileSystem, Volume | undefined>();
  private readonly listings = new Map<string, Entry[]>();
  private readonly owners = new Map<NameNode, FileSystem>();

  /** The node of a directory, with all its ancestors; nothing if no name leads to it. */
  directory(fs: FileSystem, ino: number, depth = 0): NameNode | undefined {
    const known = this.directories.get(inodeId(fs.dev, ino));
    if (known || depth > MAX_DEPTH) return known;
    if (ino === fs.rootIno) {
      const covered = fs.covered && this.directory(fs.covered.fs, fs.covered.ino, depth + 1);
      const root = this.add(fs, covered, { name: '/', ino }, true);
      root.mount = { dev: fs.dev, type: fs.type, readOnly: fs.readOnly };
      return root;
    }
    const up = this.list(fs, ino).find(({ name }) => name === '..')?.ino;
    const entry = up === undefined ? undefined : this.entriesOf(fs, up).find((each) => each.ino === ino);
    const parent = up !== undefined && entry && this.directory(fs, up, depth + 1);
    return parent ? this.add(fs, parent, entry, true) : undefined;
  }

  /** The node of a name in a directory that is in the tree. */
  child(parent: NameNode, name: string): NameNode | undefined {
    const fs = this.owners.get(parent);
    const entry = fs && this.entriesOf(fs, parent.ino).find((each) => each.name === name);
    if (!entry) return undefined;
    return this.isDirectory(fs, entry.ino) ? this.directory(fs, entry.ino) : this.add(fs, parent, entry, false);
  }

  /** Gives each directory a few of its other entries. Call it last. */
  addSamples(): void {
    for (const [node, fs] of [...this.owners]) {
      if (!node.isDirectory || node.children.some((child) => child.mount)) continue;
      const entries = this.entriesOf(fs, node.ino);
      const shown = new Set(node.children.map(({ name }) => name));
      for (const entry of entries.slice(0, SAMPLE_ENTRIES).filter(({ name }) => !shown.has(printable(name)))) {
        this.add(fs, node, entry, this.isDirectory(fs, entry.ino)).needed = false;
      }
      node.more = entries.length - node.children.length;
      node.children.sort((a, b) => (a.name < b.name ? -1 : 1));
    }
  }

  private add(fs: FileSystem, parent: NameNode | undefined, entry: Entry, isDirectory: boolean): NameNode {
    const [inode, name] = [inodeId(fs.dev, entry.ino), printable(entry.name)];
    const node: NameNode = {
      ...{ id: `${parent?.inode ?? ''}/${name}`, inode, ino: entry.ino, name, isDirectory },
      ...{ needed: true, cwdOf: [], children: [], more: 0 },
    };
    parent?.children.push(node);
    this.owners.set(node, fs);
    if (isDirectory) this.directories.set(inode, node);
    return node;
  }

  private isDirectory(fs: FileSystem, ino: number): boolean {
    return ((this.volume(fs)?.stat(ino).mode ?? 0) & STAT.S_IFMT) === STAT.S_IFDIR;
  }

  private entriesOf(fs: FileSystem, ino: number): Entry[] {
    return this.list(fs, ino).filter(({ name }) => name !== '.' && name !== '..');
  }

  private list(fs: FileSystem, ino: number): Entry[] {
    const id = inodeId(fs.dev, ino);
    const entries = this.listings.get(id) ?? (fs.hasInode(ino) ? this.volume(fs)?.list(ino) : undefined) ?? [];
    this.listings.set(id, entries);
    return entries;
  }

  private volume(fs: FileSystem): Volume | undefined {
    if (!this.volumes.has(fs)) this.volumes.set(fs, volumeOf(fs));
    return this.volumes.get(fs);
  }
}
