// Who holds each block, and which inodes are in use: what free lists and bitmaps are judged by and built from.
import type { InodeRecord } from '../inode-record';
import type { RawVolume } from './raw-volume';

const FREE = 0;
const SYSTEM = 0xffffffff;

export class Census<Inode extends InodeRecord = InodeRecord> {
  readonly inodes = new Map<number, Inode>();
  freeBlocks: number;
  private readonly owners: Uint32Array;
  /** Nothing below these is free. */
  private lowestBlock = 0;
  private lowestIno: number;

  constructor(readonly volume: RawVolume<Inode>) {
    this.owners = new Uint32Array(volume.shape.blocks);
    this.freeBlocks = volume.shape.blocks;
    this.lowestIno = volume.shape.firstIno;
    for (const { start, count } of volume.systemAreas()) {
      this.owners.fill(SYSTEM, start, start + count);
      this.freeBlocks -= count;
    }
  }

  /** Whether a file may hold the block. */
  isDataBlock(block: number): boolean {
    return block < this.owners.length && this.owners[block] !== SYSTEM;
  }

  isFree(block: number): boolean {
    return this.owners[block] === FREE;
  }

  ownerOf(block: number): number {
    return this.owners[block];
  }

  /** The block must be free. */
  claim(block: number, ino: number): void {
    this.owners[block] = ino;
    this.freeBlocks--;
  }

  release(block: number): void {
    this.owners[block] = FREE;
    this.freeBlocks++;
    this.lowestBlock = Math.min(this.lowestBlock, block);
  }

  /** Claims the lowest free block. There must be one. */
  allocateBlock(ino: number): number {
    const block = this.owners.indexOf(FREE, this.lowestBlock);
    this.claim(block, ino);
    this.lowestBlock = block + 1;
    return block;
  }

  lowestFreeIno(): number | undefined {
    while (this.inodes.has(this.lowestIno)) this.lowestIno++;
    return this.lowestIno <= this.volume.shape.inodes ? this.lowestIno : undefined;
  }

  freeInodes(): number {
    const { inodes, firstIno } = this.volume.shape;
    let free = inodes - firstIno + 1;
    for (const ino of this.inodes.keys()) if (ino >= firstIno) free--;
    return free;
  }

  /** Takes a free inode into use, empty. The caller writes it. */
  addInode(ino: number, fields: Partial<InodeRecord>): Inode {
    const inode = Object.assign(this.volume.blankInode(ino), fields);
    this.inodes.set(ino, inode);
    return inode;
  }

  /** Frees the inode, but not its blocks. */
  removeInode(ino: number): void {
    this.volume.blankInode(ino);
    this.inodes.delete(ino);
    if (ino >= this.volume.shape.firstIno) this.lowestIno = Math.min(this.lowestIno, ino);
  }
}
