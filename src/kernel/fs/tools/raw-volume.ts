// A file system as inodes and blocks, straight on its storage. Each format says how its own structures are laid out;
// mkfs, fsck and the reader are written once, against this.
import { STAT } from '../../../abi/constants';
import type { BlockSource, Storage } from '../../../hardware/storage';
import type { Refusal } from '../bytes';
import type { InodeRecord } from '../inode-record';
import type { Census } from './census';
import type { Report } from './check/findings';
import type { Plan } from './plan';

export type FileSystemType = 's5' | 'ext2';

/** The same in both formats. */
export const ROOT_INO = 2;
export const LOST_AND_FOUND = 'lost+found';

export interface Entry {
  ino: number;
  name: string;
  /** The S_IFMT bits, where the format keeps them in the entry. */
  type?: number;
}

export interface DirectoryBlock {
  /** Those in use. */
  entries: Entry[];
  /** Where the block stops making sense, if it does. */
  damagedAt?: number;
}

export type SystemUse = 'boot' | 'superblock' | 'descriptors' | 'block-bitmap' | 'inode-bitmap' | 'inodes' | 'reserved';

export interface SystemArea {
  start: number;
  count: number;
  use: SystemUse;
}

export interface Shape {
  type: FileSystemType;
  blockSize: number;
  blocks: number;
  inodes: number;
  /** Those below it, but for the root, are the file system's own. */
  firstIno: number;
  directBlocks: number;
  /** A directory's size is a multiple of this. */
  directoryUnit: number;
  maxName: number;
  maxLinks: number;
  maxFileSize: number;
  maxTarget: number;
  maxId: number;
  maxDevice: number;
  /** Whether every repair should leave a lost+found, as e2fsck expects. */
  needsLostAndFound?: boolean;
  /** Set if the volume has structures that we can read past, but would break. */
  whyUncheckable?: string;
}

/** What the superblock says, true or not. */
export interface VolumeState {
  freeBlocks: number;
  freeInodes: number;
  clean: boolean;
  time: number;
}

export interface MakeOptions {
  blocks: number;
  /** 1024 unless given. */
  blockSize?: number;
  /** Unless given, in proportion to the disk, and enough for the tree. */
  inodes?: number;
  /** For ext2: eight times the block size unless given. */
  blocksPerGroup?: number;
  /** Seconds since 1970. */
  time: number;
}

export interface Format {
  readonly blockSizes: readonly number[];
  /** Whether the disk bears this format's magic number. */
  recognises(source: BlockSource): boolean;
  open(storage: Storage): RawVolume | Refusal;
  /** Mends a superblock that `open` refuses, if it can, and says how. */
  recover(storage: Storage): string | undefined;
  make(options: MakeOptions & { blockSize: number }, plan: Plan): Storage | Refusal;
}

/** The first two entries of a directory. */
export function dots(ino: number, parent: number): Entry[] {
  return [
    { name: '.', ino, type: STAT.S_IFDIR },
    { name: '..', ino: parent, type: STAT.S_IFDIR },
  ];
}

export function readBytes(source: BlockSource, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  source.read(offset, bytes);
  return bytes;
}

export abstract class RawVolume<Inode extends InodeRecord = InodeRecord> {
  constructor(
    readonly storage: Storage,
    readonly shape: Shape,
  ) {}

  readBlock(block: number): Uint8Array {
    return readBytes(this.storage, block * this.shape.blockSize, this.shape.blockSize);
  }

  writeBlock(block: number, bytes: Uint8Array): void {
    this.storage.write(block * this.shape.blockSize, bytes);
  }

  /** Whether a directory may name the inode. */
  isOrdinary(ino: number): boolean {
    return ino === ROOT_INO || (ino >= this.shape.firstIno && ino <= this.shape.inodes);
  }

  abstract state(): VolumeState;
  /** The blocks that belong to no file. */
  abstract systemAreas(): SystemArea[];

  abstract readInode(ino: number): Inode;
  abstract writeInode(ino: number, inode: Inode): void;
  /** Wipes the inode's place and gives an empty record for it. */
  abstract blankInode(ino: number): Inode;
  /** In rising order, with those of the file system's own that hold blocks. */
  abstract inodesInUse(): Iterable<[ino: number, inode: Inode]>;

  /** Whether the addresses are block numbers. */
  abstract hasBlockMap(ino: number, inode: Inode): boolean;
  abstract device(inode: Inode): number;
  abstract setDevice(inode: Inode, device: number): void;

  abstract decodeDirectoryBlock(bytes: Uint8Array): DirectoryBlock;
  abstract encodeDirectory(entries: readonly Entry[]): Uint8Array;

  /** Compares the record of what is free with the census. It changes nothing. */
  abstract checkFreeSpace(census: Census<Inode>, report: Report): void;
  /** Writes the record of what is free anew, from the census, and marks the volume clean. */
  abstract rebuildFreeSpace(census: Census<Inode>): void;

  // What only some formats have.

  /** The blocks that an inode holds outside its map. */
  extraBlocks?(ino: number, inode: Inode): number[];
  releaseExtraBlocks?(census: Census<Inode>, inode: Inode): void;
  /** A symbolic link's target, where the inode itself holds it. */
  inlineContent?(inode: Inode): Uint8Array | undefined;
  /** Puts the content in the inode itself, if the format would. */
  storeInline?(inode: Inode, content: Uint8Array): boolean;
  /** Notes that the content was written afresh, into `blocks` blocks with the indirect ones. */
  contentReplaced?(inode: Inode, blocks: number): void;
  /** Mends the format's own fields in the inodes, and claims their extra blocks. */
  checkInodes?(census: Census<Inode>, report: Report): void;
  /** Mends the inode's count of its blocks. */
  checkBlockCount?(ino: number, inode: Inode, blocks: number, report: Report): void;
}
