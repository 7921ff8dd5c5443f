// What file systems share whose inodes have direct, single, double and triple indirect block numbers.
import { failed, type Errno } from '../../../abi/errors';
import { bytesOfText, textOfBytes } from '../../../abi/text';
import { SECTOR_SIZE } from '../../../hardware/disk';
import type { Buffer } from '../../block/buffer';
import { bflush } from '../../block/bwrite';
import type { BufferCache } from '../../block/cache';
import type { BlockDevice, BlockExplainer } from '../../block/device';
import type { Steps } from '../../observe/probe';
import type { Detail } from '../../observe/table';
import { changingEntry } from '../dentries/lookup';
import { FileSystem, type Place } from '../file-system';
import type { Inode } from '../inodes/inode';
import type { InodeTable } from '../inodes/inode-table';
import { blocksOf, describeBlockMap } from './inspect';
import { itrunc } from './itrunc';
import { readi, writei } from './transfer';

export abstract class BlockFileSystem extends FileSystem implements BlockExplainer {
  readonly cache: BufferCache;
  readonly blockSize: number;
  readonly cachesInodes = true;
  abstract readonly directBlocks: number;

  constructor(
    inodes: InodeTable,
    readonly device: BlockDevice,
    readOnly: boolean,
  ) {
    super(inodes, device.dev, readOnly);
    this.cache = inodes.cache;
    this.blockSize = device.blockSize;
  }

  /** Whether a file could own the block. */
  abstract isDataBlock(block: number): boolean;
  /** A free block for the part of a file at `logical`, in a busy buffer of zeros. */
  abstract allocateBlock(inode: Inode, logical: number): Steps<Buffer | Errno>;
  abstract freeBlock(inode: Inode, block: number): Steps;
  protected abstract writeEntry(place: Place, inode: Inode): Steps<Errno | undefined>;
  protected abstract clearEntry(place: Place): Steps<Errno | undefined>;
  abstract quickRoles(): (block: number) => string | undefined;
  abstract explainBlock(block: number, bytes: Uint8Array): Detail[];

  read(inode: Inode, offset: number, count: number, readAhead = false): Steps<Uint8Array | Errno> {
    if (!inode.pages) return readi(this, inode, offset, count, readAhead);
    return inode.pages.read(offset, count, (start, length) => readi(this, inode, start, length, readAhead));
  }

  write(inode: Inode, offset: number, bytes: Uint8Array): Steps<number | Errno> {
    return inode.pages?.write(offset, bytes) ?? writei(this, inode, offset, bytes);
  }

  truncate(inode: Inode, size: number): Steps<Errno | undefined> {
    const resizing = itrunc(this, inode, size);
    return inode.pages?.resize(resizing) ?? resizing;
  }

  *flushFile(inode: Inode): Steps<Errno | undefined> {
    if (inode.pages) yield* inode.pages.writeBack();
    yield* bflush(this.cache, (buffer) => buffer.dev === this.dev && buffer.ino === inode.ino);
    const lost = this.device.takeLostWrite();
    const error = this.readOnly ? undefined : yield* this.writeInode(inode, 'sync');
    return lost ?? error;
  }

  *readLink(inode: Inode): Steps<string | Errno> {
    if (inode.size > this.limits.symlinkLength) return this.damaged(`the link in inode ${inode.ino} is too long`);
    const bytes = yield* this.read(inode, 0, inode.size);
    return failed(bytes) ? bytes : textOfBytes(bytes);
  }

  writeLink(inode: Inode, target: string): Steps<Errno | undefined> {
    return this.writeMetadata(inode, 0, bytesOfText(target));
  }

  setEntry(place: Place, inode: Inode): Steps<Errno | undefined> {
    return changingEntry(place, inode.ino, this.writeEntry(place, inode));
  }

  removeEntry(place: Place): Steps<Errno | undefined> {
    return changingEntry(place, 0, this.clearEntry(place));
  }

  /** Writes within one block of a directory or a link, and returns once the block and the size are on the disk. */
  *writeMetadata(inode: Inode, offset: number, bytes: Uint8Array): Steps<Errno | undefined> {
    const { size } = inode;
    const written = yield* this.write(inode, offset, bytes);
    if (failed(written)) return written;
    return inode.size === size ? undefined : yield* this.writeInode(inode, 'sync');
  }

  sectorsOf(inode: Inode): number {
    // A format that stores no count has its blocks counted once, outside the cache; bmap and itrunc then keep count.
    inode.blocks ??= [...blocksOf(this, inode.addresses)].length;
    return inode.blocks * (this.blockSize / SECTOR_SIZE);
  }

  spaceOf(inode: Inode): number {
    return [...blocksOf(this, inode.addresses)].length * this.blockSize;
  }

  describeInode(inode: Inode): Detail[] {
    return describeBlockMap(this, inode.addresses);
  }
}
