// A mounted s5 volume. Its superblock is held here, outside the buffer pool.
import { failed, type Errno } from '../../../abi/errors';
import { MAGIC } from '../../../abi/file-constants';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import type { Buffer } from '../../block/buffer';
import { bdwrite, bwrite } from '../../block/bwrite';
import type { BlockDevice } from '../../block/device';
import type { Steps } from '../../observe/probe';
import type { Detail } from '../../observe/table';
import { Lock } from '../../sched/lock';
import { BlockFileSystem } from '../blocks/block-file-system';
import { reachOf } from '../blocks/geometry';
import type { Refusal } from '../bytes';
import type { Limits, ListedEntry, Place, Slot, Urgency, Usage } from '../file-system';
import type { Inode, NewInode } from '../inodes/inode';
import type { InodeTable } from '../inodes/inode-table';
import { alloc, free } from './alloc';
import { listDirectory, searchDirectory, writeEntries } from './directory';
import { describeSuperblock, explainBlock, quickRoles } from './explain';
import * as format from './format';
import { ialloc, ifree } from './ialloc';

export const NO_OPTIONS: Refusal = Object.freeze({ refused: 's5 takes no options' });

export class S5FileSystem extends BlockFileSystem {
  readonly type = 's5';
  readonly magic = MAGIC.SYSV4_SUPER_MAGIC;
  readonly rootIno = format.ROOT_INO;
  readonly directBlocks = format.DIRECT_BLOCKS;
  readonly limits: Limits;
  readonly freeListLock: Lock;
  readonly inodeListLock: Lock;
  /** Where the next search for free inodes starts. */
  remembered = format.ROOT_INO;
  /** The superblock differs from its copy on the disk. */
  changed = false;
  /** A volume that came damaged by a crash stays so until fsck has seen it. */
  private readonly wasClean: boolean;

  constructor(
    inodes: InodeTable,
    device: BlockDevice,
    readOnly: boolean,
    readonly superblock: format.Superblock,
  ) {
    super(inodes, device, readOnly);
    this.wasClean = superblock.clean;
    this.freeListLock = new Lock(inodes.scheduler, `the free block list of device ${this.dev}`);
    this.inodeListLock = new Lock(inodes.scheduler, `the free inode list of device ${this.dev}`);
    this.limits = Object.freeze({
      nameLength: format.NAME_SIZE,
      links: format.MAX_LINKS,
      fileSize: Math.min(format.MAX_FILE_SIZE, reachOf(this)),
      symlinkLength: this.blockSize - 1,
      id: format.MAX_ID,
    });
  }

  override get stateChanged(): boolean {
    return this.changed;
  }

  hasInode(ino: number): boolean {
    return ino >= 1 && ino <= format.inodeCount(this.superblock);
  }

  isReserved(ino: number): boolean {
    return ino <= format.ROOT_INO;
  }

  isDataBlock(block: number): boolean {
    return block >= this.superblock.firstDataBlock && block < this.superblock.blocks;
  }

  *readInode(inode: Inode): Steps<Errno | undefined> {
    const { block, at } = format.inodePlace(this, inode.ino);
    const buffer = yield* bread(this.cache, this.dev, block);
    if (failed(buffer)) return buffer;
    Object.assign(inode, format.decodeInode(buffer.data, at));
    yield* brelse(this.cache, buffer);
    if (inode.isDevice) inode.rdev = inode.addresses[0] & 0xffff;
    if (inode.isSpecial || inode.mode === 0) inode.addresses.fill(0);
    const impossible = inode.mode !== 0 && inode.size > this.limits.fileSize;
    return impossible ? this.damaged(`inode ${inode.ino} claims ${inode.size} bytes`) : undefined;
  }

  *writeInode(inode: Inode, urgency: Urgency): Steps<Errno | undefined> {
    const { block, at } = format.inodePlace(this, inode.ino);
    const buffer = yield* bread(this.cache, this.dev, block);
    if (failed(buffer)) return buffer;
    format.encodeInode(
      inode.isDevice ? { ...inode, addresses: inode.addresses.with(0, inode.rdev) } : inode,
      buffer.data,
      at,
    );
    inode.changed = false;
    if (urgency === 'sync') return yield* bwrite(this.cache, buffer);
    yield* bdwrite(this.cache, buffer);
    return undefined;
  }

  /** An inode's mode as the kernel would find it, without touching the cache. */
  peekMode(ino: number): number {
    if (!this.hasInode(ino)) return 0;
    const { block, at } = format.inodePlace(this, ino);
    return format.inodeMode(this.cache.peek(this.dev, block), at);
  }

  allocateInode(_directory: Inode, attributes: NewInode): Steps<Inode | Errno> {
    return ialloc(this, attributes);
  }

  *freeInode(inode: Inode): Steps {
    inode.mode = 0;
    inode.path = undefined;
    if (!(yield* this.writeInode(inode, 'delayed'))) yield* ifree(this, inode.ino);
  }

  allocateBlock(): Steps<Buffer | Errno> {
    return alloc(this);
  }

  freeBlock(_inode: Inode, block: number): Steps {
    return free(this, block);
  }

  search(directory: Inode, name: string): Steps<Slot | Errno> {
    return searchDirectory(this, directory, name);
  }

  list(directory: Inode, offset: number): Steps<ListedEntry[] | Errno> {
    return listDirectory(this, directory, offset);
  }

  protected writeEntry({ directory, offset, name }: Place, { ino }: Inode): Steps<Errno | undefined> {
    return writeEntries(this, directory, offset, [{ ino, name }]);
  }

  protected clearEntry({ directory, offset, name }: Place): Steps<Errno | undefined> {
    return writeEntries(this, directory, offset, [{ ino: 0, name }]);
  }

  startDirectory(directory: Inode, parent: Inode): Steps<Errno | undefined> {
    const dots = [
      { ino: directory.ino, name: '.' },
      { ino: parent.ino, name: '..' },
    ];
    return writeEntries(this, directory, 0, dots);
  }

  /** Marks the volume as in use, so that a crash leaves it marked. */
  *start(): Steps {
    this.device.explainer = this;
    if (this.readOnly) return;
    this.superblock.clean = false;
    yield* this.writeSuperblock('sync');
  }

  *writeState(): Steps {
    if (this.changed) yield* this.writeSuperblock('delayed');
  }

  *remount(readOnly: boolean, options: string): Steps<Refusal | undefined> {
    if (options !== '') return NO_OPTIONS;
    const clean = readOnly && this.wasClean;
    if (clean !== this.superblock.clean || this.changed) {
      this.superblock.clean = clean;
      yield* this.writeSuperblock('sync');
    }
    return undefined;
  }

  *unmount(): Steps {
    this.device.explainer = undefined;
    if (this.readOnly) return;
    this.superblock.clean = this.wasClean;
    yield* this.writeSuperblock('sync');
  }

  usage(): Usage {
    const { blocks, firstDataBlock, freeBlocks, freeInodes } = this.superblock;
    return { blocks: blocks - firstDataBlock, freeBlocks, inodes: format.inodeCount(this.superblock), freeInodes };
  }

  describe(): Detail[] {
    return describeSuperblock(this);
  }

  quickRoles(): (block: number) => string | undefined {
    return quickRoles(this);
  }

  explainBlock(block: number, bytes: Uint8Array): Detail[] {
    return explainBlock(this, block, bytes);
  }

  private *writeSuperblock(urgency: Urgency): Steps {
    const buffer = yield* bread(this.cache, this.dev, Math.floor(format.SUPERBLOCK_OFFSET / this.blockSize));
    if (failed(buffer)) return;
    this.superblock.time = this.cache.scheduler.clock.date;
    buffer.data.set(format.encodeSuperblock(this.superblock), format.SUPERBLOCK_OFFSET % this.blockSize);
    this.changed = false;
    yield* urgency === 'sync' ? bwrite(this.cache, buffer) : bdwrite(this.cache, buffer);
  }
}
