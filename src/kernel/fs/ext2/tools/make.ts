// mkfs for ext2: revision 1, with 128-byte inodes and the features filetype, sparse_super and large_file.
import { alignUp } from '../../../../abi/layout';
import { Storage } from '../../../../hardware/storage';
import { isRefusal, type Refusal, writeUint32 } from '../../bytes';
import { type Plan, plannedDirectory } from '../../tools/plan';
import { populate } from '../../tools/populate';
import { LOST_AND_FOUND, type MakeOptions } from '../../tools/raw-volume';
import * as ext2 from '../format';
import { Ext2Volume } from './volume';

type Options = MakeOptions & { blockSize: number };

const BYTES_PER_INODE = 4096;
const RESERVED_SHARE = 0.05;
const FEWEST_BLOCKS_PER_GROUP = 64;

export function make(options: Options, plan: Plan): Storage | Refusal {
  const superblock = layOut(options, plan.fileCount + ext2.OLD_FIRST_INO);
  if (isRefusal(superblock)) return superblock;
  const groups = Array.from({ length: ext2.groupCount(superblock) }, (_, number) => {
    const first = ext2.groupStart(superblock, number) + ext2.headerBlocks(superblock, number);
    return {
      blockBitmap: first,
      inodeBitmap: first + 1,
      inodeTable: first + ext2.BITMAPS_PER_GROUP,
      freeBlocks: 0,
      freeInodes: 0,
      directories: 0,
    };
  });
  const volume = new Ext2Volume(new Storage(options.blocks * options.blockSize), superblock, groups);
  // First, so that it has the inode that it has everywhere.
  const children = new Map([[LOST_AND_FOUND, plannedDirectory(`/${LOST_AND_FOUND}`, 0o700)], ...plan.root.children]);
  const census = populate(volume, { ...plan, root: { ...plan.root, children } }, options.time);
  if (isRefusal(census)) return census;
  volume.rebuildFreeSpace(census);
  return volume.storage;
}

function layOut(options: Options, inodesNeeded: number): ext2.Superblock | Refusal {
  const { blocks, blockSize, blocksPerGroup = 8 * blockSize } = options;
  if (blocks > ext2.MAX_BLOCKS)
    return { refused: `ext2 can have at most ${ext2.MAX_BLOCKS} blocks here, not ${blocks}` };
  if (blocksPerGroup % 8 !== 0 || blocksPerGroup < FEWEST_BLOCKS_PER_GROUP || blocksPerGroup > 8 * blockSize) {
    const range = `${FEWEST_BLOCKS_PER_GROUP} to ${8 * blockSize}`;
    return { refused: `the blocks in a group are a multiple of 8 from ${range}, not ${blocksPerGroup}` };
  }
  const usual = Math.max((blocks * blockSize) / BYTES_PER_INODE, inodesNeeded);
  const inodes = Math.max(options.inodes ?? usual, ext2.OLD_FIRST_INO);
  const superblock = { ...newSuperblock(options), blocksPerGroup };
  shareInodes(superblock, inodes);
  // A last group too short for its own tables is left out.
  const last = ext2.groupCount(superblock) - 1;
  if (last > 0 && !hasRoom(superblock, last)) {
    superblock.blocks = ext2.groupStart(superblock, last);
    shareInodes(superblock, inodes);
  }
  const groups = ext2.groupCount(superblock);
  if (superblock.inodesPerGroup > 8 * blockSize || !hasRoom(superblock, 0) || !hasRoom(superblock, groups - 1)) {
    return { refused: `${blocks} blocks are too few for ext2's tables and ${Math.ceil(inodes)} inodes` };
  }
  return { ...superblock, reservedBlocks: Math.floor(superblock.blocks * RESERVED_SHARE) };
}

function shareInodes(superblock: ext2.Superblock, inodes: number): void {
  const groups = Math.max(1, ext2.groupCount(superblock));
  superblock.inodesPerGroup = alignUp(inodes / groups, superblock.blockSize / superblock.inodeSize);
  superblock.inodes = groups * superblock.inodesPerGroup;
}

function hasRoom(superblock: ext2.Superblock, group: number): boolean {
  return ext2.dataBlocksIn(superblock, group) > 0;
}

function newSuperblock({ blocks, blockSize, time }: Options): ext2.Superblock {
  // The same request gives the same disk, so its identity is made from the request.
  const uuid = new Uint8Array(16);
  [time, blocks, blockSize, ext2.MAGIC].forEach((part, index) => writeUint32(uuid, 4 * index, part));
  return {
    ...ext2.blankSuperblock(uuid),
    blocks,
    blockSize,
    firstDataBlock: ext2.superblockBlock(blockSize),
    revision: 1,
    writeTime: time,
    maxMounts: ext2.NO_MOUNT_LIMIT,
    onError: ext2.ON_ERROR.continue,
    incompatible: ext2.INCOMPATIBLE.entryTypes,
    readCompatible: ext2.READ_COMPATIBLE.sparseBackups | ext2.READ_COMPATIBLE.largeFiles,
  };
}
