// Checks the inodes below the first ordinary one. They are empty unless a feature gives them a job.
import { STAT } from '../../../../abi/constants';
import { writeUint32 } from '../../bytes';
import { typeOf } from '../../inode-record';
import type { Census } from '../../tools/census';
import type { Report } from '../../tools/check/findings';
import * as ext2 from '../format';
import type { Ext2Volume } from './volume';

export function checkReservedInodes(volume: Ext2Volume, census: Census<ext2.DiskInode>, report: Report): void {
  const { compatible, firstIno } = volume.superblock;
  const atWork = [ext2.BAD_BLOCK_INO, ext2.ROOT_INO, ext2.BOOT_LOADER_INO];
  if (compatible & ext2.COMPATIBLE.journal) atWork.push(ext2.JOURNAL_INO);
  if (compatible & ext2.COMPATIBLE.resizeInode) {
    if (claimResizeBlock(volume, census)) atWork.push(ext2.RESIZE_INO);
    else giveUpResizing(volume, census, report);
  }
  for (let ino = 1; ino < firstIno; ino++) {
    const inode = census.inodes.get(ino);
    if (!inode || atWork.includes(ino)) continue;
    if ([inode.mode, inode.size, inode.sectors, inode.attributeBlock, ...inode.addresses].every((field) => field === 0))
      continue;
    report.addForInode('bad-inode', ino, 'is reserved and has no job, yet is not empty');
    census.removeInode(ino);
  }
}

/** Its double indirect block lists the blocks kept for more descriptors, and each of those lists its own copies. */
function claimResizeBlock(volume: Ext2Volume, census: Census<ext2.DiskInode>): boolean {
  const { superblock, groups } = volume;
  const { blockSize, blocksPerGroup, firstDataBlock, reservedDescriptorBlocks } = superblock;
  const inode = volume.readInode(ext2.RESIZE_INO);
  const [top = 0] = volume.extraBlocks(ext2.RESIZE_INO, inode);
  const backups = [...groups.keys()].filter((group) => group > 0 && ext2.hasSuperblock(superblock, group));
  const descriptors = ext2.descriptorBlocks(superblock);
  const kept = Array.from({ length: reservedDescriptorBlocks }, (_, index) => firstDataBlock + 1 + descriptors + index);

  function lists(block: number, firstSlot: number, numbers: number[]): boolean {
    const expected = new Uint8Array(blockSize);
    numbers.forEach((number, index) => writeUint32(expected, (4 * (firstSlot + index)) % blockSize, number));
    return volume.readBlock(block).every((byte, at) => byte === expected[at]);
  }

  const isSound =
    typeOf(inode) === STAT.S_IFREG &&
    inode.links > 0 &&
    inode.sectors * ext2.SECTOR_SIZE === (1 + kept.length * (1 + backups.length)) * blockSize &&
    inode.addresses.filter((address) => address !== 0).length === 1 &&
    census.isFree(top) &&
    lists(top, descriptors, kept) &&
    kept.every((block) =>
      lists(
        block,
        0,
        backups.map((group) => block + group * blocksPerGroup),
      ),
    );
  if (isSound) census.claim(top, ext2.RESIZE_INO);
  return isSound;
}

function giveUpResizing(volume: Ext2Volume, census: Census<ext2.DiskInode>, report: Report): void {
  report.addForInode(
    'bad-resize-inode',
    ext2.RESIZE_INO,
    'should list the blocks that are kept for resizing, and does not',
  );
  census.removeInode(ext2.RESIZE_INO);
  for (const { start, count, use } of volume.systemAreas()) {
    for (let index = 0; use === 'reserved' && index < count; index++) census.release(start + index);
  }
  volume.superblock.compatible &= ~ext2.COMPATIBLE.resizeInode;
  volume.superblock.reservedDescriptorBlocks = 0;
}
