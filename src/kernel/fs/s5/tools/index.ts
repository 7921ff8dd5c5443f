// s5 for the offline tools: recognising, opening, recovering and making a volume.
import { STAT } from '../../../../abi/constants';
import { type BlockSource, Storage } from '../../../../hardware/storage';
import { isRefusal, type Refusal, writeUint16 } from '../../bytes';
import { hasContent, isDirectory } from '../../inode-record';
import { refuseIfTruncated } from '../../tools/foreign';
import type { Plan } from '../../tools/plan';
import { populate } from '../../tools/populate';
import { type Format, type MakeOptions, readBytes } from '../../tools/raw-volume';
import * as s5 from '../format';
import { blankDisk, unbrokenList } from './free-chain';
import { S5Volume } from './volume';

const BYTES_PER_INODE = 4096;
/** As AT&T's mkfs, and a whole number of blocks of every size. */
const MOST_INODES_MADE = 65_472;

export const S5_FORMAT: Format = {
  blockSizes: s5.BLOCK_SIZES,
  recognises: (source) => s5.hasMagic(superblockBytes(source)),
  open,
  recover,
  make,
};

function superblockBytes(source: BlockSource): Uint8Array {
  return readBytes(source, s5.SUPERBLOCK_OFFSET, s5.SUPERBLOCK_SIZE);
}

function open(storage: Storage): S5Volume | Refusal {
  const superblock = s5.decodeSuperblock(superblockBytes(storage));
  if (isRefusal(superblock)) return superblock;
  return refuseIfTruncated(storage, superblock.blocks, superblock.blockSize) ?? new S5Volume(storage, superblock);
}

/** There is no second superblock, but an impossible size of the i-list can be mended: it ends where the files begin. */
function recover(storage: Storage): string | undefined {
  const setFirstDataBlock = (block: number): void => {
    const field = new Uint8Array(2);
    writeUint16(field, 0, block);
    storage.write(s5.SUPERBLOCK_OFFSET, field);
  };
  setFirstDataBlock(s5.FIRST_INODE_BLOCK + 1);
  const volume = open(storage);
  if (isRefusal(volume)) return undefined;
  const root = volume.readInode(s5.ROOT_INO);
  let lowest = root.addresses[0];
  if (!isDirectory(root) || lowest <= s5.FIRST_INODE_BLOCK || lowest >= volume.shape.blocks) return undefined;
  for (
    let ino = 1, block = 0;
    ino <= s5.MAX_INODES && (block = s5.inodePlace(volume.shape, ino).block) < lowest;
    ino++
  ) {
    const inode = volume.readInode(ino);
    if (hasContent(inode)) lowest = Math.min(lowest, ...inode.addresses.filter((address) => address > block));
  }
  if (lowest > s5.inodePlace(volume.shape, s5.MAX_INODES).block + 1) return undefined;
  setFirstDataBlock(lowest);
  return `its files begin at block ${lowest}, so the i-list is taken to end there`;
}

function make({ blocks, blockSize, inodes, time }: MakeOptions & { blockSize: number }, plan: Plan): Storage | Refusal {
  if (blocks > s5.MAX_BLOCKS) return { refused: `s5 can have at most ${s5.MAX_BLOCKS} blocks, not ${blocks}` };
  if (inodes && inodes > MOST_INODES_MADE)
    return { refused: `s5 can have at most ${MOST_INODES_MADE} inodes, not ${inodes}` };
  const usual = Math.max((blocks * blockSize) / BYTES_PER_INODE, plan.fileCount + s5.ROOT_INO);
  const inodeBlocks = Math.ceil(((inodes ?? Math.min(usual, MOST_INODES_MADE)) * s5.INODE_SIZE) / blockSize);
  const firstDataBlock = s5.FIRST_INODE_BLOCK + inodeBlocks;
  if (blocks <= firstDataBlock) {
    return {
      refused: `${blocks} blocks are too few: the superblock, the inodes and the root take ${firstDataBlock + 1}`,
    };
  }
  const superblock: s5.Superblock = {
    ...{ blockSize, firstDataBlock, blocks, time, clean: true, gap: 0, cylinder: 0, label: '' },
    ...{ freeList: [], inodeList: [], freeBlocks: 0, freeInodes: 0 },
  };
  const volume = new S5Volume(Storage.over(blankDisk(superblock)), superblock);
  const census = populate(volume, plan, time);
  if (isRefusal(census)) return census;
  volume.writeInode(s5.BAD_BLOCK_INO, census.addInode(s5.BAD_BLOCK_INO, { mode: STAT.S_IFREG }));
  volume.writeSuperblock(census, unbrokenList(blocks, blocks - census.freeBlocks));
  return volume.storage;
}
