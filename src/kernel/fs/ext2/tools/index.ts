// ext2 for the offline tools: recognising, opening and recovering a volume.
import type { BlockSource, Storage } from '../../../../hardware/storage';
import { isRefusal, type Refusal } from '../../bytes';
import { refuseIfTruncated } from '../../tools/foreign';
import { type Format, readBytes } from '../../tools/raw-volume';
import * as ext2 from '../format';
import { make } from './make';
import { Ext2Volume } from './volume';

export const EXT2_FORMAT: Format = {
  blockSizes: ext2.BLOCK_SIZES,
  recognises: (source) => ext2.hasMagic(readBytes(source, ext2.SUPERBLOCK_OFFSET, ext2.SUPERBLOCK_SIZE)),
  open,
  recover,
  make,
};

function readSuperblock(source: BlockSource, offset: number): ext2.Superblock | Refusal {
  const superblock = ext2.decodeSuperblock(readBytes(source, offset, ext2.SUPERBLOCK_SIZE));
  if (isRefusal(superblock)) return superblock;
  return (
    refuseIfTruncated(source, superblock.blocks, superblock.blockSize) ??
    ext2.refuseIfDescriptorsOverflow(superblock) ??
    superblock
  );
}

function readDescriptors(source: BlockSource, superblock: ext2.Superblock, group: number): Uint8Array {
  const { blockSize } = superblock;
  return readBytes(
    source,
    (ext2.groupStart(superblock, group) + 1) * blockSize,
    ext2.descriptorBlocks(superblock) * blockSize,
  );
}

function open(storage: Storage): Ext2Volume | Refusal {
  const superblock = readSuperblock(storage, ext2.SUPERBLOCK_OFFSET);
  if (isRefusal(superblock)) return superblock;
  const groups = ext2.decodeGroups(superblock, readDescriptors(storage, superblock, 0));
  return isRefusal(groups) ? groups : new Ext2Volume(storage, superblock, groups);
}

/** From the copies in group 1, which is looked for where the superblock puts it and where it usually is. */
function recover(storage: Storage): string | undefined {
  const primary = readSuperblock(storage, ext2.SUPERBLOCK_OFFSET);
  const offsets = ext2.BLOCK_SIZES.map((size) => (ext2.superblockBlock(size) + 8 * size) * size);
  if (!isRefusal(primary)) offsets.unshift(ext2.groupStart(primary, 1) * primary.blockSize);
  for (const offset of offsets.filter((place) => place + ext2.SUPERBLOCK_SIZE <= storage.size)) {
    const backup = readSuperblock(storage, offset);
    if (isRefusal(backup)) continue;
    const block = ext2.groupStart(backup, 1);
    if (block * backup.blockSize !== offset || block + ext2.headerBlocks(backup, 1) > backup.blocks) continue;
    storage.write(ext2.SUPERBLOCK_OFFSET, ext2.encodeSuperblock(backup));
    storage.write((backup.firstDataBlock + 1) * backup.blockSize, readDescriptors(storage, backup, 1));
    return `the copy at block ${block} is sound`;
  }
  return undefined;
}
