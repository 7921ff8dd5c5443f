// The VFS: what the rest of the kernel may ask of a mounted file system. Every operation takes its inodes locked,
// and leaves them so.
import { E, type Errno } from '../../abi/errors';
import type { BlockDevice } from '../block/device';
import type { Probe, Steps } from '../observe/probe';
import type { Detail } from '../observe/table';
import type { Refusal } from './bytes';
import type { OpenFile } from './files/open-file';
import type { Inode, NewInode } from './inodes/inode';
import type { InodeTable } from './inodes/inode-table';
import type { Ledger } from './quota/accounts';

/** Whether the caller waits until a change is on the disk. */
export type Urgency = 'sync' | 'delayed';

/** The outcome of a search: an entry, or with `ino` 0 the place where one of that name would go. */
export interface Slot {
  readonly ino: number;
  readonly offset: number;
}

/** A name in a directory, whether or not it is there yet. */
export interface Place extends Slot {
  readonly directory: Inode;
  readonly name: string;
}

export interface ListedEntry {
  readonly ino: number;
  readonly name: string;
  /** The file type bits of its mode; 0 if they are not known. */
  readonly type: number;
  /** Where the entry after it is read from. */
  readonly next: number;
}

export interface Limits {
  readonly nameLength: number;
  readonly links: number;
  readonly fileSize: number;
  readonly symlinkLength: number;
  /** The greatest user or group id. */
  readonly id: number;
}

export interface Usage {
  readonly blocks: number;
  readonly freeBlocks: number;
  readonly inodes: number;
  readonly freeInodes: number;
}

export abstract class FileSystem {
  readonly probe: Probe;
  /** Referenced for as long as it is mounted. */
  root: Inode | undefined = undefined;
  /** The directory that it is mounted on, also referenced; absent for the root file system. */
  covered: Inode | undefined = undefined;
  /** Of MOUNT_FLAGS. */
  mountFlags = 0;
  /** One for each kind of quota that is on. */
  ledgers: readonly Ledger[] = [];
  /** The calls of link that have raised a count, and have no inode locked while they look for the new name. */
  unfinishedLinks = 0;

  abstract readonly type: string;
  /** The number by which statfs names the type. */
  abstract readonly magic: number;
  abstract readonly rootIno: number;
  abstract readonly blockSize: number;
  abstract readonly limits: Limits;
  /** Whether an inode that nobody refers to is worth keeping in the table. */
  abstract readonly cachesInodes: boolean;
  /** Whether it uses the dentry cache when the settings leave that open. */
  readonly cachesNames: boolean = false;
  /** Whether its inodes can hold the attributes that chattr sets. */
  readonly keepsFlags: boolean = false;
  /** Whether an owner, a mode or a time that is given to a file lasts. */
  readonly keepsAttributes: boolean = true;
  /** Boot mounted it unasked, so the views leave its two inodes out while nobody is using them. */
  inBackground = false;

  constructor(
    readonly inodes: InodeTable,
    readonly dev: number,
    public readOnly: boolean,
  ) {
    this.probe = inodes.probe;
  }

  /** The free blocks that ordinary users may not have. */
  get reservedBlocks(): number {
    return 0;
  }

  /** Whether a new file always takes its directory's group. */
  get inheritsGroups(): boolean {
    return false;
  }

  /** Whether writeState has anything to write. */
  get stateChanged(): boolean {
    return false;
  }

  abstract hasInode(ino: number): boolean;
  /** An inode that has no links by design, and must never be freed for it. */
  abstract isReserved(ino: number): boolean;
  abstract readInode(inode: Inode): Steps<Errno | undefined>;
  abstract writeInode(inode: Inode, urgency: Urgency): Steps<Errno | undefined>;
  /** Returns it locked, and already on the disk. */
  abstract allocateInode(directory: Inode, attributes: NewInode): Steps<Inode | Errno>;
  /** Takes an inode that has been emptied. */
  abstract freeInode(inode: Inode): Steps;
  /** Lets go of what it keeps for an inode only while that is in use. */
  lastReferenceGone?(inode: Inode): void;

  /** Returns fewer bytes than asked at the end of the file, or before an error. */
  abstract read(inode: Inode, offset: number, count: number, readAhead?: boolean): Steps<Uint8Array | Errno>;
  /** Returns how many bytes were written, if any were. */
  abstract write(inode: Inode, offset: number, bytes: Uint8Array): Steps<number | Errno>;
  abstract truncate(inode: Inode, size: number): Steps<Errno | undefined>;
  /** Puts a file's data and inode on the disk. */
  abstract flushFile(inode: Inode): Steps<Errno | undefined>;
  abstract readLink(inode: Inode): Steps<string | Errno>;
  /** What a link of /proc leads to, whatever its text says. */
  magicTarget?(link: Inode): Inode | OpenFile | undefined;
  abstract writeLink(inode: Inode, target: string): Steps<Errno | undefined>;

  abstract search(directory: Inode, name: string): Steps<Slot | Errno>;
  /** Some of the entries from `offset` on; none only at the end. */
  abstract list(directory: Inode, offset: number): Steps<ListedEntry[] | Errno>;
  /** Makes a place, empty or not, name an inode. Like the next two, it returns once the change is on the disk. */
  abstract setEntry(place: Place, inode: Inode): Steps<Errno | undefined>;
  abstract removeEntry(place: Place): Steps<Errno | undefined>;
  /** Gives a new directory its "." and "..". */
  abstract startDirectory(directory: Inode, parent: Inode): Steps<Errno | undefined>;

  /** Passes what it keeps in memory, such as its superblock, to the buffer cache. */
  abstract writeState(): Steps;
  /** Takes new options, and marks the volume as in use or, with every inode and block written, as clean. */
  abstract remount(readOnly: boolean, options: string): Steps<Refusal | undefined>;
  /** Called with every inode and block written, to leave the volume clean. */
  abstract unmount(): Steps;

  abstract usage(): Usage;
  /** In units of 512 bytes, as st_blocks counts. */
  abstract sectorsOf(inode: Inode): number;
  /** The bytes of the blocks that a file is charged for. */
  abstract spaceOf(inode: Inode): number;
  /** For the views, like the next; neither may change anything. */
  abstract describe(): Detail[];
  abstract describeInode(inode: Inode): Detail[];

  /** The error for something on the disk that cannot be right. */
  damaged(what: string): Errno {
    const text = `The file system on device ${this.dev} is damaged: ${what}. "bachpoint fsck" can repair its image.`;
    this.inodes.notices.hint(`damage-${this.dev}`, text);
    return E.EIO;
  }
}

/** A kind of file system that can be found on a disk. */
export interface FileSystemType {
  /** The first is its own; the others are what Linux calls it. */
  readonly names: readonly string[];
  /** Reads the superblock, and sets the device's block size. The cache holds none of the device's blocks. */
  mount(inodes: InodeTable, device: BlockDevice, readOnly: boolean, options: string): Steps<FileSystem | Refusal>;
}

/** A kind that the kernel makes up, and that needs no device. */
export interface DisklessType {
  readonly names: readonly string[];
  create(inodes: InodeTable, dev: number, readOnly: boolean): FileSystem;
}

export type RegisteredType = FileSystemType | DisklessType;

export function isDiskless(type: RegisteredType): type is DisklessType {
  return 'create' in type;
}
