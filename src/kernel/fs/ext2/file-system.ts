// A mounted ext2 volume. Its superblock and group descriptors are held here, outside the buffer pool.
import { INODE_FLAGS, LIMITS, STAT } from '../../../abi/constants';
import { E, type Errno } from '../../../abi/errors';
import { MAGIC } from '../../../abi/file-constants';
import type { Buffer } from '../../block/buffer';
import type { BlockDevice } from '../../block/device';
import { RequestedPanic } from '../../observe/panic';
import { atOnce, type Steps } from '../../observe/probe';
import type { Detail } from '../../observe/table';
import { BlockFileSystem } from '../blocks/block-file-system';
import { reachOf } from '../blocks/geometry';
import { isRefusal, type Refusal } from '../bytes';
import type { Limits, ListedEntry, Place, Slot, Urgency, Usage } from '../file-system';
import type { Inode, NewInode } from '../inodes/inode';
import type { InodeTable } from '../inodes/inode-table';
import { freeBlock, newBlock } from './blocks';
import { addEntry, deleteEntry, findEntry, listDirectory, replaceEntry, startDirectory } from './directory';
import { describeInode, describeVolume, explainBlock, quickRoles } from './explain';
import * as format from './format';
import { type Extension, readInode, writeInode } from './inode-io';
import { freeInode, newInode } from './inodes';
import { parseOptions, type Options } from './options';
import type { Window } from './placement';
import { writeDescriptors, writeSuperblock } from './superblock';

export class Ext2FileSystem extends BlockFileSystem {
  readonly type = 'ext2';
  readonly magic = MAGIC.EXT2_SUPER_MAGIC;
  readonly rootIno = format.ROOT_INO;
  readonly directBlocks = format.DIRECT_BLOCKS;
  override readonly cachesNames = true;
  override readonly keepsFlags = true;
  readonly limits: Limits;
  /** The blocks that are set aside for each file that is being written. */
  readonly windows = new Map<Inode, Window>();
  /** The groups whose descriptors differ from those on the disk. The superblock's totals then differ too. */
  readonly changedGroups = new Set<number>();
  superblockChanged = false;
  /** Whether the disk says that it is mounted, and so must be told when it no longer is. */
  markedInUse = false;
  /** A volume that came damaged by a crash stays so until fsck has seen it. */
  readonly wasClean: boolean;
  private readonly extensions = new Map<Inode, Extension>();
  private readonly dataBlocks: number;

  constructor(
    inodes: InodeTable,
    device: BlockDevice,
    readOnly: boolean,
    readonly superblock: format.Superblock,
    readonly groups: readonly format.Group[],
    public options: Options,
  ) {
    super(inodes, device, readOnly);
    this.wasClean = (superblock.state & format.STATE.clean) !== 0;
    this.dataBlocks = groups.reduce((sum, _group, number) => sum + format.dataBlocksIn(superblock, number), 0);
    this.limits = Object.freeze({
      nameLength: format.MAX_NAME,
      links: format.MAX_LINKS,
      fileSize: reachOf(this),
      symlinkLength: Math.min(this.blockSize, LIMITS.PATH_MAX) - 1,
      id: format.MAX_ID,
    });
  }

  override get reservedBlocks(): number {
    return this.superblock.reservedBlocks;
  }

  override get inheritsGroups(): boolean {
    return this.options.grpid;
  }

  override get stateChanged(): boolean {
    return this.markedInUse && this.superblockChanged;
  }

  hasInode(ino: number): boolean {
    return ino >= 1 && ino <= this.superblock.inodes;
  }

  isReserved(ino: number): boolean {
    return ino < this.superblock.firstIno;
  }

  isDataBlock(block: number): boolean {
    return format.isDataBlock(this.superblock, this.groups, block);
  }

  /** What ext2 keeps of an inode beyond the table's own fields. */
  extensionOf(inode: Inode): Extension {
    return this.extensions.get(inode) ?? this.resetExtension(inode);
  }

  resetExtension(inode: Inode): Extension {
    const extension = { attributeBlock: 0, lastBlock: 0, isNew: false, fastLink: undefined };
    this.extensions.set(inode, extension);
    return extension;
  }

  /** Changes a group's count of what is free, and the superblock's with it. */
  count(group: number, field: 'freeBlocks' | 'freeInodes', change: number): void {
    const possible = Math.max(change, -this.groups[group][field]);
    this.groups[group][field] += possible;
    this.superblock[field] += possible;
    this.changedGroups.add(group);
    this.superblockChanged = true;
  }

  /** Besides failing the call, notes the damage for fsck and does as the errors= option says. */
  override damaged(what: string): Errno {
    const { dev, options } = this;
    if (options.errors === 'panic')
      throw new RequestedPanic(`ext2 on device ${dev} is damaged, and has errors=panic: ${what}.`);
    const error = super.damaged(what);
    this.superblock.state |= format.STATE.errors;
    this.superblockChanged = true;
    if (options.errors === 'remount-ro' && !this.readOnly) {
      this.readOnly = true;
      this.inodes.notices.hint(
        `remount-${dev}`,
        `Device ${dev} is read-only from now on, as it has errors=remount-ro.`,
      );
    }
    return error;
  }

  readInode(inode: Inode): Steps<Errno | undefined> {
    return readInode(this, inode);
  }

  writeInode(inode: Inode, urgency: Urgency): Steps<Errno | undefined> {
    return writeInode(this, inode, urgency);
  }

  allocateInode(directory: Inode, attributes: NewInode): Steps<Inode | Errno> {
    return newInode(this, directory, attributes);
  }

  freeInode(inode: Inode): Steps {
    return freeInode(this, inode);
  }

  override lastReferenceGone(inode: Inode): void {
    this.windows.delete(inode);
  }

  allocateBlock(inode: Inode, logical: number): Steps<Buffer | Errno> {
    return newBlock(this, inode, logical);
  }

  freeBlock(inode: Inode, block: number): Steps {
    return freeBlock(this, inode, block);
  }

  /** A file may have been opened before it became immutable, or the volume read-only. */
  override write(inode: Inode, offset: number, bytes: Uint8Array): Steps<number | Errno> {
    if (this.readOnly) return atOnce(E.EROFS);
    return inode.flags & INODE_FLAGS.FS_IMMUTABLE_FL ? atOnce(E.EPERM) : super.write(inode, offset, bytes);
  }

  override truncate(inode: Inode, size: number): Steps<Errno | undefined> {
    if (this.readOnly) return atOnce(E.EROFS);
    this.windows.delete(inode);
    this.extensionOf(inode).lastBlock = 0;
    return super.truncate(inode, size);
  }

  override readLink(inode: Inode): Steps<string | Errno> {
    const { fastLink } = this.extensionOf(inode);
    return fastLink === undefined ? super.readLink(inode) : atOnce(fastLink);
  }

  override writeLink(inode: Inode, target: string): Steps<Errno | undefined> {
    if (target.length >= format.FAST_LINK_SIZE) return super.writeLink(inode, target);
    this.extensionOf(inode).fastLink = target;
    inode.size = target.length;
    return this.writeInode(inode, 'sync');
  }

  search(directory: Inode, name: string): Steps<Slot | Errno> {
    return findEntry(this, directory, name);
  }

  list(directory: Inode, offset: number): Steps<ListedEntry[] | Errno> {
    return listDirectory(this, directory, offset);
  }

  protected writeEntry(place: Place, inode: Inode): Steps<Errno | undefined> {
    return place.ino === 0 ? addEntry(this, place, inode) : replaceEntry(this, place, inode);
  }

  protected clearEntry(place: Place): Steps<Errno | undefined> {
    return deleteEntry(this, place);
  }

  startDirectory(directory: Inode, parent: Inode): Steps<Errno | undefined> {
    return startDirectory(this, directory, parent);
  }

  /** An inode's type as the kernel would find it, without touching the cache. */
  peekType(ino: number): number {
    if (!this.hasInode(ino)) return 0;
    const { block, at } = format.inodePlace(this.superblock, this.groups, ino);
    return format.decodeInode(this.cache.peek(this.dev, block), at).mode & STAT.S_IFMT;
  }

  *writeState(): Steps {
    if (!this.stateChanged) return;
    yield* writeDescriptors(this, 'delayed');
    yield* writeSuperblock(this, 'delayed');
  }

  *remount(readOnly: boolean, optionText: string): Steps<Refusal | undefined> {
    const options = parseOptions(optionText, this.superblock, this.options);
    if (isRefusal(options)) return options;
    const obstacle = readOnly ? undefined : format.whyReadOnly(this.superblock);
    if (obstacle) return { refused: obstacle };
    this.options = options;
    if (readOnly) yield* this.markUnused();
    else if (!this.markedInUse) yield* this.markInUse();
    return undefined;
  }

  *unmount(): Steps {
    this.device.explainer = undefined;
    yield* this.markUnused();
  }

  /** Counts a mount for writing, and marks the disk so that a crash leaves it marked. */
  *markInUse(): Steps {
    const { superblock } = this;
    superblock.state &= ~format.STATE.clean;
    superblock.mounts++;
    superblock.mountTime = this.cache.scheduler.clock.date;
    this.markedInUse = true;
    yield* writeSuperblock(this, 'sync');
  }

  private *markUnused(): Steps {
    if (!this.markedInUse) return;
    this.markedInUse = false;
    yield* writeDescriptors(this, 'sync');
    if (this.wasClean) this.superblock.state |= format.STATE.clean;
    yield* writeSuperblock(this, 'sync');
  }

  usage(): Usage {
    const { freeBlocks, inodes, freeInodes } = this.superblock;
    return { blocks: this.dataBlocks, freeBlocks, inodes, freeInodes };
  }

  describe(): Detail[] {
    return describeVolume(this);
  }

  override describeInode(inode: Inode): Detail[] {
    return [...describeInode(this, inode), ...super.describeInode(inode)];
  }

  quickRoles(): (block: number) => string | undefined {
    return quickRoles(this);
  }

  explainBlock(block: number, bytes: Uint8Array): Detail[] {
    return explainBlock(this, block, bytes);
  }
}
