// ext2's inode. Encoding changes only the fields that we know: small attributes may lie behind them.
import { STAT } from '../../../../abi/constants';
import { readInt32, readUint16, readUint32, writeUint16, writeUint32 } from '../../bytes';
import type { InodeRecord } from '../../inode-record';

export const BAD_BLOCK_INO = 1;
export const ROOT_INO = 2;
export const BOOT_LOADER_INO = 5;
export const RESIZE_INO = 7;
export const JOURNAL_INO = 8;

export const DIRECT_BLOCKS = 12;
export const ADDRESSES = DIRECT_BLOCKS + 3;
export const MAX_LINKS = 65_000;
export const MAX_ID = 2 ** 32 - 1;
/** A file of this size needs the feature for large files. */
export const LARGE_FILE = 2 ** 31;
/** A shorter target is kept in the place of the addresses. */
export const FAST_LINK_SIZE = 4 * ADDRESSES;
/** The unit of `sectors`. */
export const SECTOR_SIZE = 512;

/** A block of extended attributes starts with this, and then the count of the inodes that share it. */
export const ATTRIBUTE_MAGIC = 0xea020000;
export const ATTRIBUTE_COUNT_AT = 4;

const HIGH_WORD = 2 ** 32;
const HIGH_HALF = 2 ** 16;

/** The addresses may hold a device number instead, or a short link's target. */
export interface DiskInode extends InodeRecord {
  /** When it was freed. A value below the number of inodes is a link in Linux's list of orphans instead. */
  dtime: number;
  /** The space that it takes, with its indirect blocks and its attributes. */
  sectors: number;
  /** Of INODE_FLAGS. */
  flags: number;
  attributeBlock: number;
}

/** Whether the inode still holds its blocks: it has links, or has lost them and was never freed. */
export function isInUse(bytes: Uint8Array, at: number, inodes: number): boolean {
  if (readUint16(bytes, at + 26) > 0) return true;
  const dtime = readUint32(bytes, at + 20);
  return dtime === 0 ? readUint16(bytes, at) !== 0 : dtime < inodes;
}

export function decodeInode(bytes: Uint8Array, at: number): DiskInode {
  const mode = readUint16(bytes, at);
  const addresses: number[] = [];
  for (let index = 0; index < ADDRESSES; index++) addresses.push(readUint32(bytes, at + 40 + 4 * index));
  const sizeHigh = (mode & STAT.S_IFMT) === STAT.S_IFREG ? readUint32(bytes, at + 108) : 0;
  return {
    mode,
    links: readUint16(bytes, at + 26),
    uid: readUint16(bytes, at + 2) + readUint16(bytes, at + 120) * HIGH_HALF,
    gid: readUint16(bytes, at + 24) + readUint16(bytes, at + 122) * HIGH_HALF,
    size: readUint32(bytes, at + 4) + sizeHigh * HIGH_WORD,
    addresses,
    atime: readInt32(bytes, at + 8),
    mtime: readInt32(bytes, at + 16),
    ctime: readInt32(bytes, at + 12),
    dtime: readUint32(bytes, at + 20),
    sectors: readUint32(bytes, at + 28),
    flags: readUint32(bytes, at + 32),
    attributeBlock: readUint32(bytes, at + 104),
  };
}

export function encodeInode(inode: DiskInode, bytes: Uint8Array, at: number): void {
  writeUint16(bytes, at, inode.mode);
  writeUint16(bytes, at + 2, inode.uid);
  writeUint32(bytes, at + 4, inode.size);
  writeUint32(bytes, at + 8, inode.atime);
  writeUint32(bytes, at + 12, inode.ctime);
  writeUint32(bytes, at + 16, inode.mtime);
  writeUint32(bytes, at + 20, inode.dtime);
  writeUint16(bytes, at + 24, inode.gid);
  writeUint16(bytes, at + 26, inode.links);
  writeUint32(bytes, at + 28, inode.sectors);
  writeUint32(bytes, at + 32, inode.flags);
  for (let index = 0; index < ADDRESSES; index++) writeUint32(bytes, at + 40 + 4 * index, inode.addresses[index]);
  writeUint32(bytes, at + 104, inode.attributeBlock);
  writeUint32(bytes, at + 108, Math.floor(inode.size / HIGH_WORD));
  writeUint16(bytes, at + 120, inode.uid >>> 16);
  writeUint16(bytes, at + 122, inode.gid >>> 16);
}

/** By the size, not by `sectors`: a fast link may have a block of attributes. */
export function isFastLink({ mode, size }: { mode: number; size: number }): boolean {
  return (mode & STAT.S_IFMT) === STAT.S_IFLNK && size < FAST_LINK_SIZE;
}

export function decodeFastLink(addresses: readonly number[], size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, index) => addresses[index >> 2] >>> (8 * (index & 3)));
}

export function encodeFastLink(target: Uint8Array): number[] {
  const bytes = new Uint8Array(FAST_LINK_SIZE);
  bytes.set(target);
  return Array.from({ length: ADDRESSES }, (_, index) => readUint32(bytes, 4 * index));
}

/** As in st_rdev. The first address has the old form, of 16 bits, and the second the new one. */
export function decodeDevice(addresses: readonly number[]): number {
  return addresses[0] ? addresses[0] % HIGH_HALF : addresses[1];
}

export function encodeDevice(device: number): number[] {
  const addresses = new Array<number>(ADDRESSES).fill(0);
  addresses[device < HIGH_HALF ? 0 : 1] = device;
  return addresses;
}
