// The System V file system as it lies on a disk (little-endian, Releases 3 and 4), for the driver and the tools.
//
//   boot area | superblock | i-list, from block 2 | data blocks, from `firstDataBlock`
import { textOfBytes } from '../../../abi/text';
import {
  readInt32,
  readName,
  readUint16,
  readUint24,
  readUint32,
  type Refusal,
  writeName,
  writeUint16,
  writeUint24,
  writeUint32,
} from '../bytes';
import type { InodeRecord } from '../inode-record';

export const BLOCK_SIZES: readonly number[] = [512, 1024, 2048];
/** In bytes, whatever the block size. */
export const SUPERBLOCK_OFFSET = 512;
export const SUPERBLOCK_SIZE = 512;
export const FIRST_INODE_BLOCK = 2;
export const MAX_BLOCKS = 2 ** 24;
/** Entries in the superblock's list of free blocks, and in each link block (NICFREE). */
export const FREE_LIST_SIZE = 50;
/** Entries in the superblock's list of free inodes (NICINOD). */
export const INODE_LIST_SIZE = 100;

export const INODE_SIZE = 64;
export const MAX_INODES = 0xffff;
/** Owns the bad blocks. It has no links and is in no directory, yet it is never free. */
export const BAD_BLOCK_INO = 1;
export const ROOT_INO = 2;
export const DIRECT_BLOCKS = 10;
export const ADDRESSES = DIRECT_BLOCKS + 3;
export const MAX_LINKS = 1000;
export const MAX_FILE_SIZE = 2 ** 31 - 1;
export const MAX_ID = 0xffff;

export const ENTRY_SIZE = 16;
export const NAME_SIZE = 14;

export const MAGIC = 0xfd187e20;
const SWAPPED_MAGIC = 0x207e18fd;
/** A volume is clean when its state and its time add up to this. */
const CLEAN_SUM = 0x7c269d38;
const ACTIVE_STATE = 0x5e72d81a;
/** 1980. Linux takes a volume that was written earlier for one of Release 2. */
const EARLIEST_TIME = 315_532_800;

const FIELD = {
  firstDataBlock: 0,
  blocks: 4,
  freeList: 8,
  time: 420,
  gap: 424,
  cylinder: 426,
  freeBlocks: 432,
  freeInodes: 436,
  label: 438,
  state: 500,
  magic: 504,
  type: 508,
} as const;
const LABEL_SIZE = 14;

export interface Superblock {
  blockSize: number;
  firstDataBlock: number;
  blocks: number;
  /** A stack. Entry 0 is the next link block, or 0 at the end of the chain. */
  freeList: number[];
  /**
   * A stack, and only a hint. It is never read from the disk or written to it: AT&T and Linux place it two bytes
   * apart, and each would take live inodes from the other's.
   */
  inodeList: number[];
  freeBlocks: number;
  freeInodes: number;
  time: number;
  /** False while the volume is mounted for writing, and so after a crash. */
  clean: boolean;
  /** The disk's geometry and the volume and pack names, which we only keep. */
  gap: number;
  cylinder: number;
  label: string;
}

/** Whether the bytes claim to be an s5 superblock, sound or not. */
export function hasMagic(bytes: Uint8Array): boolean {
  return [MAGIC, SWAPPED_MAGIC].includes(readUint32(bytes, FIELD.magic));
}

/** A free list of impossible length comes back empty, on a volume that is not clean: fsck can build it again. */
export function decodeSuperblock(bytes: Uint8Array): Superblock | Refusal {
  const variant = foreignVariant(bytes);
  if (variant) return { refused: variant };
  const time = readUint32(bytes, FIELD.time);
  const freeList = decodeLinkBlock(bytes, FIELD.freeList);
  const superblock: Superblock = {
    blockSize: 256 << readUint32(bytes, FIELD.type),
    firstDataBlock: readUint16(bytes, FIELD.firstDataBlock),
    blocks: readUint32(bytes, FIELD.blocks),
    freeList: freeList ?? [],
    inodeList: [],
    freeBlocks: readUint32(bytes, FIELD.freeBlocks),
    freeInodes: readUint16(bytes, FIELD.freeInodes),
    time,
    clean: freeList !== undefined && (readUint32(bytes, FIELD.state) + time) >>> 0 === CLEAN_SUM,
    gap: readUint16(bytes, FIELD.gap),
    cylinder: readUint16(bytes, FIELD.cylinder),
    label: textOfBytes(bytes, FIELD.label, FIELD.label + LABEL_SIZE),
  };
  const fault = impossibleSize(superblock);
  return fault ? { refused: `its s5 superblock is damaged: ${fault}` } : superblock;
}

function foreignVariant(bytes: Uint8Array): string | undefined {
  const type = readUint32(bytes, FIELD.type);
  if (!hasMagic(bytes)) return 'it has no s5 superblock';
  if (readUint32(bytes, FIELD.magic) !== MAGIC) return 'it is a big-endian s5 volume; only little-endian ones are read';
  if (readUint16(bytes, FIELD.freeList) === 0xffff) return "it is SCO's variant of s5 (AFS), which keeps bitmaps";
  if ([0x10, 0x20, 0x30].includes(type)) return "it is Interactive's variant of s5, with long names";
  if (type < 1 || type > BLOCK_SIZES.length) return `its s5 superblock is damaged: type ${type} names no block size`;
  if (readUint32(bytes, FIELD.time) < EARLIEST_TIME) {
    return 'its s5 superblock is dated before 1980, which marks Release 2; only Releases 3 and 4 are read';
  }
  return undefined;
}

function impossibleSize({ blocks, firstDataBlock }: Superblock): string | undefined {
  if (blocks > MAX_BLOCKS) return `it claims ${blocks} blocks, and three bytes can number only ${MAX_BLOCKS}`;
  if (firstDataBlock <= FIRST_INODE_BLOCK) return `data starts at block ${firstDataBlock}, which leaves no inodes`;
  if (firstDataBlock >= blocks) return `data starts at block ${firstDataBlock} of only ${blocks}`;
  return undefined;
}

export function encodeSuperblock(superblock: Superblock): Uint8Array {
  const bytes = new Uint8Array(SUPERBLOCK_SIZE);
  const time = Math.max(superblock.time, EARLIEST_TIME);
  writeUint16(bytes, FIELD.firstDataBlock, superblock.firstDataBlock);
  writeUint32(bytes, FIELD.blocks, superblock.blocks);
  encodeLinkBlock(superblock.freeList, bytes, FIELD.freeList);
  writeUint32(bytes, FIELD.time, time);
  writeUint16(bytes, FIELD.gap, superblock.gap);
  writeUint16(bytes, FIELD.cylinder, superblock.cylinder);
  writeUint32(bytes, FIELD.freeBlocks, superblock.freeBlocks);
  writeUint16(bytes, FIELD.freeInodes, superblock.freeInodes);
  writeName(bytes, FIELD.label, LABEL_SIZE, superblock.label);
  writeUint32(bytes, FIELD.state, superblock.clean ? CLEAN_SUM - time : ACTIVE_STATE);
  writeUint32(bytes, FIELD.magic, MAGIC);
  writeUint32(bytes, FIELD.type, BLOCK_SIZES.indexOf(superblock.blockSize) + 1);
  return bytes;
}

/** The list that a link block of the free chain holds, or undefined if its count is impossible. */
export function decodeLinkBlock(bytes: Uint8Array, at = 0): number[] | undefined {
  const count = readUint16(bytes, at);
  if (count > FREE_LIST_SIZE) return undefined;
  const list: number[] = [];
  for (let index = 0; index < count; index++) list.push(readUint32(bytes, at + 4 + 4 * index));
  return list;
}

export function encodeLinkBlock(list: readonly number[], bytes: Uint8Array, at = 0): void {
  writeUint32(bytes, at, list.length);
  for (let index = 0; index < FREE_LIST_SIZE; index++) {
    writeUint32(bytes, at + 4 + 4 * index, index < list.length ? list[index] : 0);
  }
}

type Geometry = Pick<Superblock, 'blockSize' | 'firstDataBlock'>;

/** Inodes are numbered from 1 to this. */
export function inodeCount({ blockSize, firstDataBlock }: Geometry): number {
  return Math.min(((firstDataBlock - FIRST_INODE_BLOCK) * blockSize) / INODE_SIZE, MAX_INODES);
}

export function inodePlace({ blockSize }: Pick<Superblock, 'blockSize'>, ino: number): { block: number; at: number } {
  const offset = (ino - 1) * INODE_SIZE;
  return { block: FIRST_INODE_BLOCK + Math.floor(offset / blockSize), at: offset % blockSize };
}

/** Free when its mode is 0; clear its links too, for Linux. A device's first address is major * 256 + minor. */
export type DiskInode = InodeRecord;

/** The mode alone, for a scan of the i-list. */
export function inodeMode(bytes: Uint8Array, at: number): number {
  return readUint16(bytes, at);
}

/** No mode and no links. */
export function isWhollyFree(bytes: Uint8Array, at: number): boolean {
  return readInt32(bytes, at) === 0;
}

export function decodeInode(bytes: Uint8Array, at: number): DiskInode {
  const addresses: number[] = [];
  for (let index = 0; index < ADDRESSES; index++) addresses.push(readUint24(bytes, at + 12 + 3 * index));
  return {
    mode: inodeMode(bytes, at),
    links: readUint16(bytes, at + 2),
    uid: readUint16(bytes, at + 4),
    gid: readUint16(bytes, at + 6),
    size: readUint32(bytes, at + 8),
    addresses,
    atime: readInt32(bytes, at + 52),
    mtime: readInt32(bytes, at + 56),
    ctime: readInt32(bytes, at + 60),
  };
}

export function encodeInode(inode: DiskInode, bytes: Uint8Array, at: number): void {
  writeUint16(bytes, at, inode.mode);
  writeUint16(bytes, at + 2, inode.links);
  writeUint16(bytes, at + 4, inode.uid);
  writeUint16(bytes, at + 6, inode.gid);
  writeUint32(bytes, at + 8, inode.size);
  for (let index = 0; index < ADDRESSES; index++) writeUint24(bytes, at + 12 + 3 * index, inode.addresses[index]);
  writeUint32(bytes, at + 52, inode.atime);
  writeUint32(bytes, at + 56, inode.mtime);
  writeUint32(bytes, at + 60, inode.ctime);
}

/** Inode 0 marks an empty slot, whose old name may still be there. */
export interface DirectoryEntry {
  ino: number;
  name: string;
}

export function entryIno(bytes: Uint8Array, at: number): number {
  return readUint16(bytes, at);
}

export function setEntryIno(bytes: Uint8Array, at: number, ino: number): void {
  writeUint16(bytes, at, ino);
}

/** Compares in place, so that a search builds no strings. */
export function entryHasName(bytes: Uint8Array, at: number, name: string): boolean {
  if (name.length > NAME_SIZE) return false;
  for (let index = 0; index < name.length; index++) if (bytes[at + 2 + index] !== name.charCodeAt(index)) return false;
  return name.length === NAME_SIZE || bytes[at + 2 + name.length] === 0;
}

export function decodeEntry(bytes: Uint8Array, at: number): DirectoryEntry {
  return { ino: entryIno(bytes, at), name: readName(bytes, at + 2, NAME_SIZE) };
}

export function encodeEntry({ ino, name }: DirectoryEntry, bytes: Uint8Array, at: number): void {
  setEntryIno(bytes, at, ino);
  writeName(bytes, at + 2, NAME_SIZE, name);
}
