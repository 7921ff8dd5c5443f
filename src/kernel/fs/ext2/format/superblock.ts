// ext2's superblock, and the features that it announces.
import { readName, readUint16, readUint32, type Refusal, writeUint16, writeUint32 } from '../../bytes';

export const BLOCK_SIZES: readonly number[] = [1024, 2048, 4096];
const LARGEST_BLOCK_KNOWN = 65_536;
/** In bytes, whatever the block size. */
export const SUPERBLOCK_OFFSET = 1024;
export const SUPERBLOCK_SIZE = 1024;
export const MAGIC = 0xef53;
/** Our limit, not the format's: fsck keeps four bytes for each block. */
export const MAX_BLOCKS = 2 ** 26;
/** Revision 0 has no fields for these two. */
export const OLD_INODE_SIZE = 128;
export const OLD_FIRST_INO = 11;

export const STATE = { clean: 1, errors: 2 } as const;
export const ON_ERROR = { continue: 1, 'remount-ro': 2, panic: 3 } as const;
/** Among `defaultOptions`: a new file takes its directory's group. */
export const DEFAULT_GRPID = 2;

/** A driver may ignore these, */
export const COMPATIBLE = {
  journal: 0x4,
  attributes: 0x8,
  resizeInode: 0x10,
  directoryIndex: 0x20,
  twoBackups: 0x200,
} as const;
/** must know these to write, */
export const READ_COMPATIBLE = { sparseBackups: 0x1, largeFiles: 0x2 } as const;
/** and must know these even to read. */
export const INCOMPATIBLE = { entryTypes: 0x2 } as const;

const NEEDS_RECOVERY = 0x4;
const INCOMPATIBLE_NAMES: Readonly<Record<string, number>> = {
  ...{ compression: 0x1, journal_dev: 0x8, meta_bg: 0x10, extent: 0x40, '64bit': 0x80, mmp: 0x100, flex_bg: 0x200 },
  ...{ ea_inode: 0x400, metadata_csum_seed: 0x2000, large_dir: 0x4000, inline_data: 0x8000, encrypt: 0x10000 },
};
const EXT4_FEATURES = 0x40 | 0x80 | 0x200;

const LONG_FIELDS = {
  inodes: 0,
  blocks: 4,
  reservedBlocks: 8,
  freeBlocks: 12,
  freeInodes: 16,
  firstDataBlock: 20,
  blocksPerGroup: 32,
  inodesPerGroup: 40,
  mountTime: 44,
  writeTime: 48,
  checkTime: 64,
  checkInterval: 68,
  revision: 76,
  firstIno: 84,
  compatible: 92,
  incompatible: 96,
  readCompatible: 100,
  lastOrphan: 232,
  defaultOptions: 256,
  firstBackupGroup: 588,
  secondBackupGroup: 592,
} as const;

const SHORT_FIELDS = {
  mounts: 52,
  maxMounts: 54,
  state: 58,
  onError: 60,
  reservedUid: 80,
  reservedGid: 82,
  inodeSize: 88,
  /** Of this copy. */
  group: 90,
  reservedDescriptorBlocks: 206,
} as const;

const FIELD = {
  logBlockSize: 24,
  logFragmentSize: 28,
  fragmentsPerGroup: 36,
  magic: 56,
  uuid: 104,
  label: 120,
} as const;
const LABEL_SIZE = 16;
/** In `maxMounts`, which is signed: never ask for a check. */
export const NO_MOUNT_LIMIT = 0xffff;

type Field = keyof typeof LONG_FIELDS | keyof typeof SHORT_FIELDS;

export interface Superblock extends Record<Field, number> {
  blockSize: number;
  /** As it was read, for the fields that we only keep. */
  original: Uint8Array;
}

export function hasMagic(bytes: Uint8Array): boolean {
  return readUint16(bytes, FIELD.magic) === MAGIC;
}

export function labelOf({ original }: Superblock): string {
  return readName(original, FIELD.label, LABEL_SIZE);
}

function readFields(bytes: Uint8Array): Superblock {
  const fields: Record<string, number> = {};
  for (const [name, at] of Object.entries(LONG_FIELDS)) fields[name] = readUint32(bytes, at);
  for (const [name, at] of Object.entries(SHORT_FIELDS)) fields[name] = readUint16(bytes, at);
  if (fields.revision === 0) Object.assign(fields, { inodeSize: OLD_INODE_SIZE, firstIno: OLD_FIRST_INO });
  const blockSize = BLOCK_SIZES[0] * 2 ** readUint32(bytes, FIELD.logBlockSize);
  return { ...(fields as Record<Field, number>), blockSize, original: bytes.slice(0, SUPERBLOCK_SIZE) };
}

export function blankSuperblock(uuid: Uint8Array): Superblock {
  const bytes = new Uint8Array(SUPERBLOCK_SIZE);
  bytes.set(uuid, FIELD.uuid);
  return readFields(bytes);
}

export function decodeSuperblock(bytes: Uint8Array): Superblock | Refusal {
  if (!hasMagic(bytes)) return { refused: 'it has no ext2 superblock' };
  const superblock = readFields(bytes);
  const unsupported = unsupportedFeature(superblock);
  if (unsupported) return { refused: unsupported };
  const fault = impossibleSize(superblock);
  return fault ? { refused: `its ext2 superblock is damaged: ${fault}` } : superblock;
}

function unsupportedFeature({ revision, incompatible, blockSize, blocks }: Superblock): string | undefined {
  const unknown = (incompatible & ~INCOMPATIBLE.entryTypes) >>> 0;
  const names = Object.keys(INCOMPATIBLE_NAMES).filter((name) => unknown & INCOMPATIBLE_NAMES[name]);
  const features = names.join(', ') || `0x${unknown.toString(16)}`;
  if (revision > 1) return `it is of ext2 revision ${revision}; only 0 and 1 are read`;
  if (unknown & EXT4_FEATURES) return `it is ext4, not ext2 (it uses ${features}); make it with mke2fs -t ext2`;
  if (unknown & NEEDS_RECOVERY) return 'it is ext3 with a journal still to be replayed; run e2fsck on it first';
  if (unknown) return `it uses features that plain ext2 lacks: ${features}`;
  if (blockSize > LARGEST_BLOCK_KNOWN) return 'its ext2 superblock is damaged: it names no block size';
  if (!BLOCK_SIZES.includes(blockSize))
    return `its ext2 blocks have ${blockSize} bytes, not one of ${BLOCK_SIZES.join(', ')}`;
  return blocks > MAX_BLOCKS ? `it claims ${blocks} blocks; at most ${MAX_BLOCKS} are read` : undefined;
}

function impossibleSize(superblock: Superblock): string | undefined {
  const { blockSize, blocks, firstDataBlock, blocksPerGroup, inodes, inodesPerGroup, inodeSize, firstIno } = superblock;
  const fitsBitmap = (count: number): boolean => count >= 8 && count <= 8 * blockSize;
  if (firstDataBlock !== superblockBlock(blockSize)) return `the first group starts at block ${firstDataBlock}`;
  if (blocks <= firstDataBlock) return `it counts ${blocks} blocks`;
  if (!fitsBitmap(blocksPerGroup)) return `a group has ${blocksPerGroup} blocks`;
  if (!fitsBitmap(inodesPerGroup)) return `a group has ${inodesPerGroup} inodes`;
  if (inodeSize < OLD_INODE_SIZE || blockSize % inodeSize !== 0) return `an inode has ${inodeSize} bytes`;
  const groups = groupCount(superblock);
  if (inodes !== groups * inodesPerGroup)
    return `it counts ${inodes} inodes, and its groups hold ${groups * inodesPerGroup}`;
  return firstIno < OLD_FIRST_INO || firstIno > inodes ? `the first ordinary inode is ${firstIno}` : undefined;
}

export function encodeSuperblock(superblock: Superblock): Uint8Array {
  const bytes = superblock.original.slice();
  for (const [name, at] of Object.entries(LONG_FIELDS)) writeUint32(bytes, at, superblock[name as Field]);
  for (const [name, at] of Object.entries(SHORT_FIELDS)) writeUint16(bytes, at, superblock[name as Field]);
  // Fragments were never built, so they are the size of blocks.
  for (const at of [FIELD.logBlockSize, FIELD.logFragmentSize])
    writeUint32(bytes, at, BLOCK_SIZES.indexOf(superblock.blockSize));
  writeUint32(bytes, FIELD.fragmentsPerGroup, superblock.blocksPerGroup);
  writeUint16(bytes, FIELD.magic, MAGIC);
  return bytes;
}

export function superblockBlock(blockSize: number): number {
  return Math.floor(SUPERBLOCK_OFFSET / blockSize);
}

export function groupCount({ blocks, firstDataBlock, blocksPerGroup }: Superblock): number {
  return Math.ceil((blocks - firstDataBlock) / blocksPerGroup);
}

/** Why the volume may be read but not written, if that is so. */
export function whyReadOnly({ readCompatible }: Superblock): string | undefined {
  const unknown = (readCompatible & ~(READ_COMPATIBLE.sparseBackups | READ_COMPATIBLE.largeFiles)) >>> 0;
  return unknown ? `it has features that only a later driver may write (0x${unknown.toString(16)})` : undefined;
}

/** To be called before a file reaches 2 GiB. */
export function allowLargeFiles(superblock: Superblock): void {
  superblock.revision = 1;
  superblock.readCompatible |= READ_COMPATIBLE.largeFiles;
}

export function hasEntryTypes({ incompatible }: Superblock): boolean {
  return (incompatible & INCOMPATIBLE.entryTypes) !== 0;
}

export function hasMountLimit({ maxMounts }: Superblock): boolean {
  return maxMounts > 0 && maxMounts < 2 ** 15;
}
