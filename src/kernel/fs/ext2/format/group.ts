// Block groups: where each lies, what its descriptor says, and where an inode is kept.
import { isRefusal, readUint16, readUint32, type Refusal, writeUint16, writeUint32 } from '../../bytes';
import { COMPATIBLE, groupCount, READ_COMPATIBLE, type Superblock } from './superblock';

export const DESCRIPTOR_SIZE = 32;
export const BITMAPS_PER_GROUP = 2;

export interface Group {
  blockBitmap: number;
  inodeBitmap: number;
  inodeTable: number;
  freeBlocks: number;
  freeInodes: number;
  directories: number;
}

export function groupStart({ firstDataBlock, blocksPerGroup }: Superblock, group: number): number {
  return firstDataBlock + group * blocksPerGroup;
}

/** The last group may be short. */
export function groupSize(superblock: Superblock, group: number): number {
  return Math.min(superblock.blocksPerGroup, superblock.blocks - groupStart(superblock, group));
}

export function groupOfBlock({ firstDataBlock, blocksPerGroup }: Superblock, block: number): number {
  return Math.floor((block - firstDataBlock) / blocksPerGroup);
}

export function groupOfInode({ inodesPerGroup }: Superblock, ino: number): number {
  return Math.floor((ino - 1) / inodesPerGroup);
}

/** The descriptors follow the superblock, in the next block. */
export function descriptorBlocks(superblock: Superblock): number {
  return Math.ceil((groupCount(superblock) * DESCRIPTOR_SIZE) / superblock.blockSize);
}

export function inodeTableBlocks({ inodesPerGroup, inodeSize, blockSize }: Superblock): number {
  return Math.ceil((inodesPerGroup * inodeSize) / blockSize);
}

export function hasSuperblock(superblock: Superblock, group: number): boolean {
  if (group === 0) return true;
  if (superblock.compatible & COMPATIBLE.twoBackups) {
    return group === superblock.firstBackupGroup || group === superblock.secondBackupGroup;
  }
  if (!(superblock.readCompatible & READ_COMPATIBLE.sparseBackups)) return true;
  return [3, 5, 7].some((base) => base ** Math.round(Math.log(group) / Math.log(base)) === group);
}

/** Those that the superblock, the descriptors and their room to grow take at the start of a group. */
export function headerBlocks(superblock: Superblock, group: number): number {
  return hasSuperblock(superblock, group) ? 1 + descriptorBlocks(superblock) + superblock.reservedDescriptorBlocks : 0;
}

export function dataBlocksIn(superblock: Superblock, group: number): number {
  return (
    groupSize(superblock, group) - headerBlocks(superblock, group) - BITMAPS_PER_GROUP - inodeTableBlocks(superblock)
  );
}

/** Whether a file may hold the block. */
export function isDataBlock(superblock: Superblock, groups: readonly Group[], block: number): boolean {
  if (block < superblock.firstDataBlock || block >= superblock.blocks) return false;
  const number = groupOfBlock(superblock, block);
  const group = groups[number];
  if (block === group.blockBitmap || block === group.inodeBitmap || isInTable(superblock, group, block)) return false;
  const within = block - groupStart(superblock, number);
  return (
    within > descriptorBlocks(superblock) + superblock.reservedDescriptorBlocks || !hasSuperblock(superblock, number)
  );
}

function isInTable(superblock: Superblock, { inodeTable }: Group, block: number): boolean {
  return block >= inodeTable && block < inodeTable + inodeTableBlocks(superblock);
}

export function inodePlace(
  superblock: Superblock,
  groups: readonly Group[],
  ino: number,
): { block: number; at: number } {
  const { inodesPerGroup, inodeSize, blockSize } = superblock;
  const offset = ((ino - 1) % inodesPerGroup) * inodeSize;
  return {
    block: groups[groupOfInode(superblock, ino)].inodeTable + Math.floor(offset / blockSize),
    at: offset % blockSize,
  };
}

/** Ask before the descriptors are read: a damaged superblock may claim millions of groups. */
export function refuseIfDescriptorsOverflow(superblock: Superblock): Refusal | undefined {
  if (headerBlocks(superblock, 0) < groupSize(superblock, 0)) return undefined;
  return { refused: 'its ext2 superblock is damaged: the descriptors do not fit in the first group' };
}

export function decodeGroups(superblock: Superblock, bytes: Uint8Array): Group[] | Refusal {
  const groups: Group[] = [];
  for (let number = 0; number < groupCount(superblock); number++) {
    const group = placed(superblock, number, decodeGroup(bytes, number * DESCRIPTOR_SIZE));
    if (isRefusal(group)) return group;
    groups.push(group);
  }
  return groups;
}

export function decodeGroup(bytes: Uint8Array, at: number): Group {
  return {
    blockBitmap: readUint32(bytes, at),
    inodeBitmap: readUint32(bytes, at + 4),
    inodeTable: readUint32(bytes, at + 8),
    freeBlocks: readUint16(bytes, at + 12),
    freeInodes: readUint16(bytes, at + 14),
    directories: readUint16(bytes, at + 16),
  };
}

function placed(superblock: Superblock, number: number, group: Group): Group | Refusal {
  const first = groupStart(superblock, number) + headerBlocks(superblock, number);
  const end = groupStart(superblock, number) + groupSize(superblock, number);
  const { blockBitmap, inodeBitmap, inodeTable } = group;
  const fits = (start: number, count: number): boolean => start >= first && start + count <= end;
  const bitmapsFit = [blockBitmap, inodeBitmap].every(
    (block) => fits(block, 1) && !isInTable(superblock, group, block),
  );
  if (bitmapsFit && blockBitmap !== inodeBitmap && fits(inodeTable, inodeTableBlocks(superblock))) return group;
  const places = `bitmaps at blocks ${blockBitmap} and ${inodeBitmap} and inodes at ${inodeTable}`;
  return { refused: `the descriptor of its group ${number} is damaged: ${places} do not lie apart within the group` };
}

/** Whole blocks. */
export function encodeGroups(superblock: Superblock, groups: readonly Group[]): Uint8Array {
  const bytes = new Uint8Array(descriptorBlocks(superblock) * superblock.blockSize);
  groups.forEach((group, number) => {
    const at = number * DESCRIPTOR_SIZE;
    writeUint32(bytes, at, group.blockBitmap);
    writeUint32(bytes, at + 4, group.inodeBitmap);
    writeUint32(bytes, at + 8, group.inodeTable);
    writeUint16(bytes, at + 12, group.freeBlocks);
    writeUint16(bytes, at + 14, group.freeInodes);
    writeUint16(bytes, at + 16, group.directories);
  });
  return bytes;
}
