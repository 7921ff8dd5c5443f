// Moves the superblock and the group descriptors between the disk and memory. Their backups are left to fsck.
import { failed } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { bdwrite, bwrite } from '../../block/bwrite';
import type { BufferCache } from '../../block/cache';
import { type BlockDevice, DEFAULT_BLOCK_SIZE } from '../../block/device';
import { getblk } from '../../block/getblk';
import type { Steps } from '../../observe/probe';
import { isRefusal, type Refusal } from '../bytes';
import type { Urgency } from '../file-system';
import { refuseIfTruncated } from '../tools/foreign';
import type { Ext2FileSystem } from './file-system';
import * as format from './format';

/** Leaves the device with the volume's block size. */
export function* readSuperblock(cache: BufferCache, device: BlockDevice): Steps<format.Superblock | Refusal> {
  const { dev } = device;
  device.blockSize = DEFAULT_BLOCK_SIZE;
  const block = format.superblockBlock(device.blockSize);
  const buffer = block < device.blocks ? yield* bread(cache, dev, block) : undefined;
  if (!buffer || failed(buffer)) return { refused: 'its superblock cannot be read' };
  const superblock = format.decodeSuperblock(buffer.data);
  yield* brelse(cache, buffer);
  if (isRefusal(superblock)) return superblock;
  const refusal =
    refuseIfTruncated(device.disk.storage, superblock.blocks, superblock.blockSize) ??
    format.refuseIfDescriptorsOverflow(superblock);
  if (refusal) return refusal;
  if (!cache.isQuiet(dev)) return { refused: 'a process holds one of its buffers' };
  cache.invalidate(dev);
  device.blockSize = superblock.blockSize;
  return superblock;
}

export function* readDescriptors(
  cache: BufferCache,
  dev: number,
  superblock: format.Superblock,
): Steps<format.Group[] | Refusal> {
  const { blockSize, firstDataBlock } = superblock;
  const bytes = new Uint8Array(format.descriptorBlocks(superblock) * blockSize);
  for (let at = 0; at < bytes.length; at += blockSize) {
    const buffer = yield* bread(cache, dev, firstDataBlock + 1 + at / blockSize);
    if (failed(buffer)) return { refused: 'its group descriptors cannot be read' };
    bytes.set(buffer.data, at);
    yield* brelse(cache, buffer);
  }
  return format.decodeGroups(superblock, bytes);
}

export function* writeSuperblock(fs: Ext2FileSystem, urgency: Urgency): Steps {
  const { cache, dev, blockSize, superblock } = fs;
  const buffer = yield* bread(cache, dev, format.superblockBlock(blockSize));
  if (failed(buffer)) return;
  superblock.writeTime = cache.scheduler.clock.date;
  buffer.data.set(format.encodeSuperblock(superblock), format.SUPERBLOCK_OFFSET % blockSize);
  fs.superblockChanged = fs.changedGroups.size > 0;
  yield* urgency === 'sync' ? bwrite(cache, buffer) : bdwrite(cache, buffer);
}

export function* writeDescriptors(fs: Ext2FileSystem, urgency: Urgency): Steps {
  const { cache, dev, blockSize, superblock, groups, changedGroups } = fs;
  const perBlock = blockSize / format.DESCRIPTOR_SIZE;
  for (const index of new Set([...changedGroups].map((group) => Math.floor(group / perBlock)))) {
    const buffer = yield* getblk(cache, dev, superblock.firstDataBlock + 1 + index);
    buffer.data.set(format.encodeGroups(superblock, groups).subarray(index * blockSize, (index + 1) * blockSize));
    for (const group of changedGroups) if (Math.floor(group / perBlock) === index) changedGroups.delete(group);
    yield* urgency === 'sync' ? bwrite(cache, buffer) : bdwrite(cache, buffer);
  }
}
