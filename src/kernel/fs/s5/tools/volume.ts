// An s5 volume for the offline tools.
import { LIMITS, STAT } from '../../../../abi/constants';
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
import * as s5 from '../format';
import { checkFreeChain, writeFreeChain } from './free-chain';

const MAX_DEVICE = 0xffff;

export class S5Volume extends RawVolume<s5.DiskInode> {
  constructor(
    storage: Storage,
    readonly superblock: s5.Superblock,
  ) {
    const { blockSize, blocks } = superblock;
    super(storage, {
      type: 's5',
      blockSize,
      blocks,
      inodes: s5.inodeCount(superblock),
      firstIno: s5.ROOT_INO + 1,
      directBlocks: s5.DIRECT_BLOCKS,
      directoryUnit: s5.ENTRY_SIZE,
      maxName: s5.NAME_SIZE,
      maxLinks: s5.MAX_LINKS,
      maxFileSize: Math.min(s5.MAX_FILE_SIZE, mapCapacity(blockSize, s5.DIRECT_BLOCKS)),
      maxTarget: LIMITS.PATH_MAX - 1,
      maxId: s5.MAX_ID,
      maxDevice: MAX_DEVICE,
    });
  }

  state(): VolumeState {
    const { freeBlocks, freeInodes, clean, time } = this.superblock;
    return { freeBlocks, freeInodes, clean, time };
  }

  systemAreas(): SystemArea[] {
    const { blockSize, firstDataBlock } = this.superblock;
    const superblockIsApart = blockSize === s5.SUPERBLOCK_OFFSET;
    return [
      { start: 0, count: 1, use: superblockIsApart ? 'boot' : 'superblock' },
      { start: 1, count: 1, use: superblockIsApart ? 'superblock' : 'reserved' },
      { start: s5.FIRST_INODE_BLOCK, count: firstDataBlock - s5.FIRST_INODE_BLOCK, use: 'inodes' },
    ];
  }

  readInode(ino: number): s5.DiskInode {
    return s5.decodeInode(readBytes(this.storage, this.inodeOffset(ino), s5.INODE_SIZE), 0);
  }

  writeInode(ino: number, inode: s5.DiskInode): void {
    const bytes = new Uint8Array(s5.INODE_SIZE);
    s5.encodeInode(inode, bytes, 0);
    this.storage.write(this.inodeOffset(ino), bytes);
  }

  blankInode(ino: number): s5.DiskInode {
    const bytes = new Uint8Array(s5.INODE_SIZE);
    this.storage.write(this.inodeOffset(ino), bytes);
    return s5.decodeInode(bytes, 0);
  }

  /** With those that have links and no mode, which Linux does not count as free. */
  *inodesInUse(): Generator<[number, s5.DiskInode]> {
    const list = readBytes(this.storage, this.inodeOffset(1), this.shape.inodes * s5.INODE_SIZE);
    for (let at = 0; at < list.length; at += s5.INODE_SIZE) {
      if (!s5.isWhollyFree(list, at)) yield [at / s5.INODE_SIZE + 1, s5.decodeInode(list, at)];
    }
  }

  /** System V keeps a named pipe's data in its direct blocks. */
  hasBlockMap(_ino: number, inode: s5.DiskInode): boolean {
    return hasContent(inode) || typeOf(inode) === STAT.S_IFIFO;
  }

  device(inode: s5.DiskInode): number {
    return inode.addresses[0] & MAX_DEVICE;
  }

  setDevice(inode: s5.DiskInode, device: number): void {
    inode.addresses[0] = device;
  }

  decodeDirectoryBlock(bytes: Uint8Array): DirectoryBlock {
    const entries: Entry[] = [];
    for (let at = 0; at + s5.ENTRY_SIZE <= bytes.length; at += s5.ENTRY_SIZE) {
      if (s5.entryIno(bytes, at) !== 0) entries.push(s5.decodeEntry(bytes, at));
    }
    return { entries };
  }

  encodeDirectory(entries: readonly Entry[]): Uint8Array {
    const bytes = new Uint8Array(entries.length * s5.ENTRY_SIZE);
    entries.forEach((entry, index) => s5.encodeEntry(entry, bytes, index * s5.ENTRY_SIZE));
    return bytes;
  }

  checkFreeSpace(census: Census, report: Report): void {
    checkFreeChain(census, this.superblock.freeList, report);
    report.compareCount('free blocks', this.superblock.freeBlocks, census.freeBlocks);
    report.compareCount('free inodes', this.superblock.freeInodes, census.freeInodes());
  }

  rebuildFreeSpace(census: Census): void {
    this.writeSuperblock(census, writeFreeChain(census));
  }

  writeSuperblock(census: Census, freeList: number[]): void {
    Object.assign(this.superblock, {
      freeList,
      freeBlocks: census.freeBlocks,
      freeInodes: census.freeInodes(),
      clean: true,
    });
    this.storage.write(s5.SUPERBLOCK_OFFSET, s5.encodeSuperblock(this.superblock));
  }

  private inodeOffset(ino: number): number {
    const { block, at } = s5.inodePlace(this.superblock, ino);
    return block * this.shape.blockSize + at;
  }
}
