import { INODE_FLAGS, MOUNT, STAT } from '../../../abi/constants';
import type { Errno } from '../../../abi/errors';
import { printable } from '../../../abi/text';
import type { FreeListMember } from '../../block/free-list';
import type { Format } from '../../observe/formats';
import { assert } from '../../observe/panic';
import type { Steps } from '../../observe/probe';
import { Lock } from '../../sched/lock';
import type { Scheduler } from '../../sched/scheduler';
import type { FileSystem } from '../file-system';
import type { Channel } from '../files/open-file';

export interface NewInode {
  readonly mode: number;
  readonly links: number;
  readonly uid: number;
  readonly gid: number;
  readonly rdev: number;
}

export type BlockReader = (offset: number, count: number) => Steps<Uint8Array | Errno>;

/** The pages of a file that is mapped or being executed, which may be newer than its blocks. All take it locked. */
export interface MappedPages {
  /** A process is running it, so it may not be written. */
  readonly isText: boolean;
  readonly mayBeWritten: boolean;
  read(offset: number, count: number, readBlocks: BlockReader): Steps<Uint8Array | Errno>;
  write(offset: number, bytes: Uint8Array): Steps<number | Errno>;
  resize(resizeBlocks: Steps<Errno | undefined>): Steps<Errno | undefined>;
  writeBack(): Steps<Errno | undefined>;
}

/** An entry of the inode table. A reference keeps it there; the lock keeps it still. */
export class Inode implements FreeListMember<Inode> {
  /** Absent while the entry is unused. */
  owner: FileSystem | undefined = undefined;
  ino = 0;
  count = 0;
  readonly lock: Lock;
  /** It differs from its copy on the disk. */
  changed = false;
  mountedHere: FileSystem | undefined = undefined;
  /** What the open files of a named pipe share. */
  pipe: Channel | undefined = undefined;
  pages: MappedPages | undefined = undefined;
  /** The name by which it was last reached, for people only. */
  path: string | undefined = undefined;

  /** 0 if it is free on the disk. */
  mode = 0;
  links = 0;
  uid = 0;
  gid = 0;
  size = 0;
  rdev = 0;
  atime = 0;
  mtime = 0;
  ctime = 0;
  /** Of INODE_FLAGS. */
  flags = 0;
  addresses: number[] = [];
  /** Data and indirect blocks; absent until somebody has counted them. */
  blocks: number | undefined = undefined;

  onFreeList = false;
  previousFree: Inode | undefined = undefined;
  nextFree: Inode | undefined = undefined;

  constructor(private readonly scheduler: Scheduler) {
    this.lock = new Lock(scheduler, this);
  }

  get fs(): FileSystem {
    assert(this.owner, 'an unused entry of the inode table was used');
    return this.owner;
  }

  get dev(): number {
    return this.fs.dev;
  }

  get type(): number {
    return this.mode & STAT.S_IFMT;
  }

  get isRegular(): boolean {
    return this.type === STAT.S_IFREG;
  }

  get isDirectory(): boolean {
    return this.type === STAT.S_IFDIR;
  }

  get isSymlink(): boolean {
    return this.type === STAT.S_IFLNK;
  }

  get isDevice(): boolean {
    return this.type === STAT.S_IFCHR || this.type === STAT.S_IFBLK;
  }

  /** A device, pipe or socket: its data is not on its file system. */
  get isSpecial(): boolean {
    return this.isDevice || this.type === STAT.S_IFIFO || this.type === STAT.S_IFSOCK;
  }

  get title(): string {
    if (!this.owner) return 'an unused inode';
    return `inode ${this.ino} of device ${this.dev}${this.path === undefined ? '' : ` (${printable(this.path)})`}`;
  }

  /** Makes it a new, empty file. */
  initialise({ mode, links, uid, gid, rdev }: NewInode): void {
    this.mode = mode;
    this.links = links;
    this.uid = uid;
    this.gid = gid;
    this.rdev = rdev;
    this.size = this.blocks = 0;
    this.addresses.fill(0);
    this.path = undefined;
    this.markModified();
    this.atime = this.mtime;
  }

  markAccessed(): void {
    const { date } = this.scheduler.clock;
    if (this.atime === date || this.fs.readOnly) return;
    if (this.flags & INODE_FLAGS.FS_NOATIME_FL || this.fs.mountFlags & MOUNT.MS_NOATIME) return;
    this.atime = date;
    this.changed = true;
  }

  /** Its contents have changed. */
  markModified(): void {
    this.markChanged();
    this.mtime = this.ctime;
  }

  /** The inode itself has changed. */
  markChanged(): void {
    this.ctime = this.scheduler.clock.date;
    this.changed = true;
  }
}

export function inodeId(dev: number, ino: number): string {
  return `${dev}:${ino}`;
}

export const inodeValue: Format<Inode> = {
  datum: (inode) => inode.ino,
  text: (inode) => inode.title,
  row: (inode) => ({ table: 'inodes', id: inode.owner ? inodeId(inode.dev, inode.ino) : '' }),
};
