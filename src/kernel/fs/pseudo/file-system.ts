// A mounted tree of made-up files. To add another beside /proc, register a PseudoType with the mount table.
import { STAT } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import { atOnce, type Steps } from '../../observe/probe';
import type { Refusal } from '../bytes';
import type { DisklessType, Limits, ListedEntry, Slot } from '../file-system';
import type { OpenFile } from '../files/open-file';
import type { Inode } from '../inodes/inode';
import type { InodeTable } from '../inodes/inode-table';
import { SyntheticFileSystem } from '../synthetic';
import type { DirectoryNode, Link, PseudoNode } from './nodes';
import { lookup, read, write } from './operations';
import { childAt, digitsIn, locate, type Located } from './places';

const TYPES = { directory: STAT.S_IFDIR, text: STAT.S_IFREG, bytes: STAT.S_IFREG, link: STAT.S_IFLNK };
/** An offset may be an address. */
const LIMITS: Limits = Object.freeze({ nameLength: 255, links: 1, fileSize: 2 ** 53, symlinkLength: 0, id: 0 });
/** In a listing, "." and ".." come before the entry whose digit is 1. */
const DOTS = 2;

export abstract class PseudoType implements DisklessType {
  abstract readonly names: readonly string[];
  abstract readonly magic: number;

  abstract root(): DirectoryNode;

  create(inodes: InodeTable, dev: number, readOnly: boolean): PseudoFileSystem {
    return new PseudoFileSystem(inodes, dev, readOnly, this);
  }
}

export class PseudoFileSystem extends SyntheticFileSystem {
  readonly type: string;
  readonly magic: number;
  override readonly limits = LIMITS;
  override readonly keepsAttributes = false;
  /** For each open inode, the text that each process is part of the way through. */
  readonly readings = new Map<Inode, Map<number, string>>();

  constructor(
    inodes: InodeTable,
    dev: number,
    readOnly: boolean,
    private readonly tree: PseudoType,
  ) {
    super(inodes, dev, readOnly);
    this.type = tree.names[0];
    this.magic = tree.magic;
  }

  locate(ino: number): Located | undefined {
    return locate(this.tree.root(), ino);
  }

  readingsOf(inode: Inode): Map<number, string> {
    const readings = this.readings.get(inode) ?? new Map<number, string>();
    this.readings.set(inode, readings);
    return readings;
  }

  /** An inode that somebody has kept open may have another owner by now. */
  refresh(place: Located): void {
    const inode = this.inodes.find(this, place.ino);
    if (inode) Object.assign(inode, attributesOf(place));
  }

  override hasInode(ino: number): boolean {
    return this.locate(ino) !== undefined;
  }

  readInode(inode: Inode): Steps<Errno | undefined> {
    const place = this.locate(inode.ino);
    if (!place) return atOnce(E.ENOENT);
    inode.initialise({ ...attributesOf(place), links: place.node.kind === 'directory' ? 2 : 1, rdev: 0 });
    inode.changed = false;
    return atOnce(undefined);
  }

  override lastReferenceGone(inode: Inode): void {
    this.readings.delete(inode);
  }

  override read(inode: Inode, offset: number, count: number): Steps<Uint8Array | Errno> {
    return read(this, inode, offset, count);
  }

  override write(inode: Inode, offset: number, bytes: Uint8Array): Steps<number | Errno> {
    return write(this, inode, offset, bytes);
  }

  /** A shell's > empties the file that it writes to, and this one is empty already. */
  override truncate(): Steps<undefined> {
    return atOnce(undefined);
  }

  override readLink(inode: Inode): Steps<string | Errno> {
    const link = this.linkOf(inode);
    return atOnce(failed(link) ? link : link.text);
  }

  override magicTarget(inode: Inode): Inode | OpenFile | undefined {
    const link = this.linkOf(inode);
    return failed(link) ? undefined : link.target;
  }

  override search(directory: Inode, name: string): Steps<Slot | Errno> {
    return lookup(this, directory, name);
  }

  override list(directory: Inode, offset: number): Steps<ListedEntry[] | Errno> {
    const here = this.locate(directory.ino);
    if (!here) return atOnce(E.ENOENT);
    const entries = [entryOf({ ...here, name: '.' }, 1), entryOf({ ...(here.parent ?? here), name: '..' }, DOTS)];
    for (const digit of digitsIn(here)) {
      const child = digit + DOTS > offset && childAt(here, digit);
      if (child) entries.push(entryOf(child, digit + DOTS));
    }
    return atOnce(entries.filter(({ next }) => next > offset));
  }

  override remount(_readOnly: boolean, options: string): Steps<Refusal | undefined> {
    return atOnce(options === '' ? undefined : { refused: `${this.type} takes no options` });
  }

  private linkOf(inode: Inode): Link | Errno {
    const node = this.locate(inode.ino)?.node;
    return node?.kind === 'link' ? node.read() : E.ENOENT;
  }
}

function entryOf({ ino, name, node }: Located, next: number): ListedEntry {
  return { ino, name, type: TYPES[node.kind], next };
}

function attributesOf(place: Located): { mode: number; uid: number; gid: number } {
  return { mode: TYPES[place.node.kind] | permissionsOf(place.node), ...ownerOf(place) };
}

function permissionsOf(node: PseudoNode): number {
  if (node.permissions !== undefined) return node.permissions;
  if (node.kind === 'text') return node.write ? 0o644 : 0o444;
  return node.kind === 'link' ? 0o777 : 0o555;
}

function ownerOf(place: Located | undefined): { uid: number; gid: number } {
  if (!place) return { uid: 0, gid: 0 };
  return (place.node.kind === 'directory' && place.node.owner) || ownerOf(place.parent);
}
