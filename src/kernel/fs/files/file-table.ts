import { assert } from '../../observe/panic';
import type { Steps } from '../../observe/probe';
import type { Inode } from '../inodes/inode';
import { iput } from '../inodes/iput';
import type { LockTable } from '../locks/lock-table';
import { unlockOnClose } from '../locks/reclock';
import { OpenFile } from './open-file';

export class FileTable {
  private readonly slots: (OpenFile | undefined)[] = [];
  /** Entries in use, and those promised to opens that are under way. */
  private taken = 0;
  /** How often an epoll watches one of the files. */
  interests = 0;

  constructor(
    public size: number,
    private readonly locks: LockTable,
  ) {}

  get entries(): OpenFile[] {
    return this.slots.filter((file) => file !== undefined);
  }

  /** Promises entries before an open does anything that it could not undo. Each ends in `add` or `cancel`. */
  reserve(count = 1): boolean {
    if (this.taken + count > this.size) return false;
    this.taken += count;
    return true;
  }

  cancel(count = 1): void {
    this.taken -= count;
  }

  add(inode: Inode, flags: number): OpenFile {
    const free = this.slots.indexOf(undefined);
    const slot = free < 0 ? this.slots.length : free;
    return (this.slots[slot] = new OpenFile(slot, inode, flags));
  }

  /** Gives up one descriptor's share of an open file, and the locks that go with it. */
  *release(file: OpenFile): Steps {
    assert(file.count > 0, 'an open file was closed more often than it was opened');
    file.count--;
    if (file.count === 0) for (const watcher of file.watchers) watcher.forget();
    if (this.locks.held.length > 0) yield* unlockOnClose(this.locks, file);
    if (file.count > 0) return;
    this.slots[file.slot] = undefined;
    this.taken--;
    if (file.channel?.close) yield* file.channel.close(file);
    yield* iput(file.inode.fs.inodes, file.inode);
  }
}
