// An ext2 volume for the offline tools.
import { INODE_FLAGS, STAT } from '../../../../abi/constants';
import type { Storage } from '../../../../hardware/storage';
import { hasContent, typeOf } from '../../inode-record';
import type { Census } from '../../tools/census';
import type { Report } from '../../tools/check/findings';
import { mapCapacity } from '../../tools/content';
import {
  type DirectoryBlock,
  type Entry,
  RawVolume,
  readBytes,
  type SystemArea,
  type VolumeState,
} from '../../tools/raw-volume';
import * as ext2 from '../format';
import { checkAttributeBlocks, releaseAttributeBlock } from './attributes';
import { checkBitmaps, writeBitmaps } from './bitmaps';
import { checkFields } from './inode-fields';
import { checkReservedInodes } from './reserved-inodes';

const MAX_DEVICE = 2 ** 32 - 1;

export class Ext2Volume extends RawVolume<ext2.DiskInode> {
  constructor(
    storage: Storage,
    readonly superblock: ext2.Superblock,
    readonly groups: ext2.Group[],
  ) {
    const { blockSize, blocks, inodes, firstIno } = superblock;
    super(storage, {
      type: 'ext2',
      blockSize,
      blocks,
      inodes,
      firstIno,
      directBlocks: ext2.DIRECT_BLOCKS,
      directoryUnit: blockSize,
      maxName: ext2.MAX_NAME,
      maxLinks: ext2.MAX_LINKS,
      maxFileSize: mapCapacity(blockSize, ext2.DIRECT_BLOCKS),
      maxTarget: blockSize - 1,
      maxId: ext2.MAX_ID,
      maxDevice: MAX_DEVICE,
      needsLostAndFound: true,
      whyUncheckable: ext2.whyReadOnly(superblock),
    });
  }

  state(): VolumeState {
    const { freeBlocks, freeInodes, state, writeTime } = this.superblock;
    return { freeBlocks, freeInodes, clean: state === ext2.STATE.clean, time: writeTime };
  }

  systemAreas(): SystemArea[] {
    const { superblock } = this;
    const descriptors = ext2.descriptorBlocks(superblock);
    const areas: SystemArea[] = [{ start: 0, count: superblock.firstDataBlock, use: 'boot' }];
    this.groups.forEach((group, number) => {
      const start = ext2.groupStart(superblock, number);
      if (ext2.hasSuperblock(superblock, number)) {
        areas.push(
          { start, count: 1, use: 'superblock' },
          { start: start + 1, count: descriptors, use: 'descriptors' },
          { start: start + 1 + descriptors, count: superblock.reservedDescriptorBlocks, use: 'reserved' },
        );
      }
      areas.push(
        { start: group.blockBitmap, count: 1, use: 'block-bitmap' },
        { start: group.inodeBitmap, count: 1, use: 'inode-bitmap' },
        { start: group.inodeTable, count: ext2.inodeTableBlocks(superblock), use: 'inodes' },
      );
    });
    return areas.filter(({ count }) => count > 0);
  }

  readInode(ino: number): ext2.DiskInode {
    return ext2.decodeInode(this.inodeBytes(ino), 0);
  }

  inodeBytes(ino: number): Uint8Array {
    return readBytes(this.storage, this.inodeOffset(ino), this.superblock.inodeSize);
  }

  writeInode(ino: number, inode: ext2.DiskInode, bytes = this.inodeBytes(ino)): void {
    ext2.encodeInode(inode, bytes, 0);
    this.storage.write(this.inodeOffset(ino), bytes);
  }

  blankInode(ino: number): ext2.DiskInode {
    const bytes = new Uint8Array(this.superblock.inodeSize);
    this.storage.write(this.inodeOffset(ino), bytes);
    return ext2.decodeInode(bytes, 0);
  }

  *inodesInUse(): Generator<[number, ext2.DiskInode]> {
    const { inodes, inodesPerGroup, inodeSize } = this.superblock;
    const table = new Uint8Array(inodesPerGroup * inodeSize);
    for (let first = 1; first <= inodes; first += inodesPerGroup) {
      this.storage.read(this.inodeOffset(first), table);
      for (let at = 0, ino = first; at < table.length; at += inodeSize, ino++) {
        if (!this.isOrdinary(ino) || ext2.isInUse(table, at, inodes)) yield [ino, ext2.decodeInode(table, at)];
      }
    }
  }

  /** The resize inode's map is no file's: it lists the blocks that are kept for more descriptors. */
  hasBlockMap(ino: number, inode: ext2.DiskInode): boolean {
    return this.isOrdinary(ino) ? hasContent(inode) && !ext2.isFastLink(inode) : ino !== ext2.RESIZE_INO;
  }

  device(inode: ext2.DiskInode): number {
    return ext2.decodeDevice(inode.addresses);
  }

  setDevice(inode: ext2.DiskInode, device: number): void {
    inode.addresses = ext2.encodeDevice(device);
  }

  /** The nodes of a hashed directory look like unused entries. */
  decodeDirectoryBlock(bytes: Uint8Array): DirectoryBlock {
    const { starts, damagedAt } = ext2.entriesIn(bytes);
    const entries = starts.flatMap((at): Entry | [] => {
      const { ino, name, type } = ext2.decodeEntry(bytes, at);
      if (ino === 0) return [];
      return type === 0 ? { ino, name } : { ino, name, type: ext2.hasEntryTypes(this.superblock) ? type : STAT.S_IFMT };
    });
    return { entries, damagedAt };
  }

  encodeDirectory(entries: readonly Entry[]): Uint8Array {
    const typed = entries.map(({ ino, name, type = 0 }) => ({
      ino,
      name,
      type: ext2.hasEntryTypes(this.superblock) ? type : 0,
    }));
    return ext2.packEntries(typed, this.shape.blockSize);
  }

  checkFreeSpace(census: Census<ext2.DiskInode>, report: Report): void {
    checkBitmaps(this, census, report);
  }

  rebuildFreeSpace(census: Census<ext2.DiskInode>): void {
    const { superblock } = this;
    writeBitmaps(this, census);
    if ([...census.inodes].some(([ino, { size }]) => size >= ext2.LARGE_FILE && this.isOrdinary(ino)))
      ext2.allowLargeFiles(superblock);
    Object.assign(superblock, { freeBlocks: census.freeBlocks, freeInodes: census.freeInodes() });
    Object.assign(superblock, { state: ext2.STATE.clean, mounts: 0, lastOrphan: 0, checkTime: superblock.writeTime });
    const descriptors = ext2.encodeGroups(superblock, this.groups);
    for (let group = 0; group < this.groups.length; group++) {
      if (!ext2.hasSuperblock(superblock, group)) continue;
      const start = ext2.groupStart(superblock, group);
      const offset = group === 0 ? ext2.SUPERBLOCK_OFFSET : start * superblock.blockSize;
      this.storage.write(offset, ext2.encodeSuperblock({ ...superblock, group }));
      this.writeBlock(start + 1, descriptors);
    }
  }

  override extraBlocks(ino: number, inode: ext2.DiskInode): number[] {
    const block = ino === ext2.RESIZE_INO ? inode.addresses[ext2.DIRECT_BLOCKS + 1] : inode.attributeBlock;
    return block === 0 ? [] : [block];
  }

  override releaseExtraBlocks(census: Census<ext2.DiskInode>, inode: ext2.DiskInode): void {
    if (inode.attributeBlock !== 0) releaseAttributeBlock(census, inode.attributeBlock);
  }

  override inlineContent(inode: ext2.DiskInode): Uint8Array | undefined {
    return ext2.isFastLink(inode) ? ext2.decodeFastLink(inode.addresses, inode.size) : undefined;
  }

  override storeInline(inode: ext2.DiskInode, content: Uint8Array): boolean {
    if (typeOf(inode) !== STAT.S_IFLNK || content.length >= ext2.FAST_LINK_SIZE) return false;
    inode.addresses = ext2.encodeFastLink(content);
    return true;
  }

  override contentReplaced(inode: ext2.DiskInode, blocks: number): void {
    inode.sectors = this.sectorsOf(inode, blocks);
    inode.flags &= ~INODE_FLAGS.FS_INDEX_FL;
  }

  override checkInodes(census: Census<ext2.DiskInode>, report: Report): void {
    checkReservedInodes(this, census, report);
    for (const [ino, inode] of census.inodes) if (this.isOrdinary(ino)) checkFields(this, ino, inode, report);
    checkAttributeBlocks(this, census, report);
  }

  override checkBlockCount(ino: number, inode: ext2.DiskInode, blocks: number, report: Report): void {
    const sectors = this.sectorsOf(inode, blocks);
    if (inode.sectors === sectors) return;
    report.addForInode('wrong-block-count', ino, `counts ${inode.sectors} sectors, and its blocks take ${sectors}`);
    inode.sectors = sectors;
    this.writeInode(ino, inode);
  }

  private sectorsOf(inode: ext2.DiskInode, mappedBlocks: number): number {
    return ((mappedBlocks + (inode.attributeBlock ? 1 : 0)) * this.shape.blockSize) / ext2.SECTOR_SIZE;
  }

  private inodeOffset(ino: number): number {
    const { block, at } = ext2.inodePlace(this.superblock, this.groups, ino);
    return block * this.shape.blockSize + at;
  }
}
