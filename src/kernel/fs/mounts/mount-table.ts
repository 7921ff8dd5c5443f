// The mounted file systems. mount, umount and sync hold the table's lock, and take it before any inode's.
import { E, failed, type Errno } from '../../../abi/errors';
import { bflush } from '../../block/bwrite';
import type { BlockDevice } from '../../block/device';
import type { Steps } from '../../observe/probe';
import { Lock } from '../../sched/lock';
import { sleep } from '../../sched/sleep';
import { isRefusal, type Refusal } from '../bytes';
import type { DisklessType, FileSystem, FileSystemType, RegisteredType } from '../file-system';
import { FIRST_DISKLESS_DEVICE } from '../files/devices';
import { iget } from '../inodes/iget';
import type { Inode } from '../inodes/inode';
import type { InodeTable } from '../inodes/inode-table';
import { iput, putting } from '../inodes/iput';
import { closeLedger, dqsync } from '../quota/quota-file';

export class MountTable {
  /** In the order in which they were mounted. */
  readonly mounted: FileSystem[] = [];
  readonly lock: Lock;
  /** While it is held, no directory gets another parent. It is taken before any inode's. */
  readonly treeLock: Lock;

  constructor(
    readonly inodes: InodeTable,
    readonly types: readonly RegisteredType[],
  ) {
    this.lock = new Lock(inodes.scheduler, 'the mount table');
    this.treeLock = new Lock(inodes.scheduler, 'the shape of the tree of directories');
  }

  on(dev: number): FileSystem | undefined {
    return this.mounted.find((fs) => fs.dev === dev);
  }

  typeNamed(name: string): RegisteredType | undefined {
    return this.types.find((type) => type.names.includes(name));
  }

  /** Reads a device's superblock and its root, and returns a file system that no path leads to yet. */
  *load(
    type: FileSystemType,
    device: BlockDevice,
    readOnly: boolean,
    options = '',
  ): Steps<FileSystem | Refusal | Errno> {
    const { cache } = this.inodes;
    yield* bflush(cache, (buffer) => buffer.dev === device.dev);
    if (!cache.isQuiet(device.dev)) return E.EBUSY;
    cache.invalidate(device.dev);
    const fs = yield* type.mount(this.inodes, device, readOnly, options);
    return isRefusal(fs) ? fs : yield* this.takeRoot(fs);
  }

  /** load, for a type that needs no device. */
  *create(type: DisklessType, readOnly: boolean, options = ''): Steps<FileSystem | Refusal | Errno> {
    let dev = FIRST_DISKLESS_DEVICE;
    while (this.on(dev)) dev++;
    const fs = type.create(this.inodes, dev, readOnly);
    return (yield* fs.remount(readOnly, options)) ?? (yield* this.takeRoot(fs));
  }

  private *takeRoot(fs: FileSystem): Steps<FileSystem | Refusal | Errno> {
    const root = yield* iget(fs, fs.rootIno);
    if (!failed(root) && root.isDirectory && root.links > 0) {
      fs.root = root;
      yield* root.lock.release();
      return fs;
    }
    if (!failed(root)) yield* iput(this.inodes, root);
    yield* this.unload(fs);
    return failed(root) ? root : { refused: 'its root is not a directory' };
  }

  /** Takes over the reference to `covered`. */
  attach(fs: FileSystem, covered: Inode | undefined): void {
    fs.covered = covered;
    if (covered) covered.mountedHere = fs;
    if (fs.root) fs.root.path = covered ? covered.path : '/';
    this.mounted.push(fs);
  }

  /** Whether anything but the mount itself refers to one of its inodes, or a process holds one of its buffers. */
  isBusy(fs: FileSystem): boolean {
    const own = [fs.root, ...fs.ledgers.map(({ file }) => file)];
    if (this.inodes.on(fs).some((inode) => inode.count > (own.includes(inode) ? 1 : 0))) return true;
    return this.inodes.cache.buffers.some((buffer) => buffer.dev === fs.dev && buffer.holder !== undefined);
  }

  /** Whether it has a write still to come: a file that its last close will free, or a link that may be undone. */
  owesWrites(fs: FileSystem): boolean {
    const nameless = this.inodes.on(fs).some((inode) => inode.count > 0 && inode.links === 0 && inode.mode !== 0);
    return nameless || fs.unfinishedLinks > 0;
  }

  /** Returns at a moment when none of its inodes is locked or changed. */
  *settle(fs: FileSystem): Steps {
    const { inodes } = this;
    for (let inode; (inode = inodes.on(fs).find((each) => each.lock.held || each.changed));) {
      if (inode.lock.held) {
        yield* sleep(inodes.scheduler, inode.lock.released);
        continue;
      }
      inodes.hold(inode).lock.take();
      yield* fs.writeInode(inode, 'delayed');
      // Changes that the disk refused are lost, as in iput.
      inode.changed = false;
      yield* iput(inodes, inode);
    }
  }

  /** It is read-only before it is written out and marked clean, and marked as in use before it can be written. */
  *remount(fs: FileSystem, readOnly: boolean, options: string): Steps<Refusal | undefined> {
    const before = fs.readOnly;
    if (readOnly) {
      fs.readOnly = true;
      yield* bflush(this.inodes.cache, (buffer) => buffer.dev === fs.dev);
    }
    const refusal = yield* fs.remount(readOnly, options);
    fs.readOnly = refusal ? before : readOnly;
    return refusal;
  }

  /** Takes a file system that is not busy out of the tree, before anything can sleep, and writes it out. */
  *detach(fs: FileSystem): Steps {
    const { root, covered } = fs;
    this.mounted.splice(this.mounted.indexOf(fs), 1);
    fs.root = fs.covered = undefined;
    if (covered) covered.mountedHere = undefined;
    for (const ledger of fs.ledgers) yield* closeLedger(fs, ledger);
    if (root) yield* iput(this.inodes, root);
    yield* this.unload(fs);
    if (covered) yield* iput(this.inodes, covered);
  }

  /** Whether anything is newer in core than in the buffer cache. */
  get hasChanges(): boolean {
    const isChanged = (fs: FileSystem): boolean =>
      fs.stateChanged || fs.ledgers.some(({ changed }) => changed.size > 0);
    return (
      this.mounted.some(isChanged) || this.inodes.entries.some(({ changed, owner }) => changed && owner?.cachesInodes)
    );
  }

  /** Passes all that to the buffer cache. */
  *writeChanges(): Steps {
    yield* this.writeQuotas();
    yield* this.writeInodes();
    for (const fs of this.mounted) yield* fs.writeState();
  }

  *writeQuotas(): Steps {
    for (const fs of this.mounted) {
      for (const ledger of fs.ledgers) if (ledger.changed.size > 0) yield* dqsync(fs, ledger);
    }
  }

  /** Passes every changed inode to the buffer cache, but for those that are in the middle of a change. */
  *writeInodes(): Steps {
    for (const inode of this.inodes.entries) {
      if (!inode.changed || inode.lock.held) continue;
      this.inodes.hold(inode).lock.take();
      yield* putting(inode, yield* inode.fs.writeInode(inode, 'delayed'));
    }
  }

  private *unload(fs: FileSystem): Steps {
    const { cache } = this.inodes;
    this.inodes.dentries.unmounted(fs);
    for (const inode of this.inodes.on(fs)) this.inodes.forget(inode);
    yield* bflush(cache, (buffer) => buffer.dev === fs.dev);
    yield* fs.unmount();
    if (cache.isQuiet(fs.dev)) cache.invalidate(fs.dev);
  }
}
