// The in-core inodes, with their hash queues and their free list.
//
// A reference comes from iget or hold, and goes back through iput. A lock lasts no longer than one system call, and
// only the holder of a reference takes one. Two locks are taken parent first, so that no two processes can deadlock.
import type { Personality } from '../../../abi/constants';
import type { BufferCache } from '../../block/cache';
import { FreeList } from '../../block/free-list';
import type { Notices } from '../../observe/notices';
import { assert } from '../../observe/panic';
import type { Probe } from '../../observe/probe';
import type { Scheduler } from '../../sched/scheduler';
import type { DentryCache } from '../dentries/dentry-cache';
import type { FileSystem } from '../file-system';
import { Inode } from './inode';

const INODES_PER_QUEUE = 4;

export class InodeTable {
  readonly probe: Probe;
  readonly scheduler: Scheduler;
  /** Entries are made as they are first needed, up to `size`. */
  readonly entries: Inode[] = [];
  /** The inodes that nobody refers to. They stay in their hash queues until their entries are reused. */
  readonly freeList = new FreeList<Inode>();
  private readonly hashQueues = new Map<number, Inode[]>();

  constructor(
    readonly cache: BufferCache,
    readonly dentries: DentryCache,
    readonly notices: Notices,
    readonly size: number,
    readonly personality: Personality,
  ) {
    this.probe = cache.probe;
    this.scheduler = cache.scheduler;
  }

  get full(): boolean {
    return !this.freeList.head && this.entries.length === this.size;
  }

  find(fs: FileSystem, ino: number): Inode | undefined {
    return this.hashQueues.get(this.queueNumber(fs, ino))?.find((inode) => inode.ino === ino && inode.owner === fs);
  }

  on(fs: FileSystem): Inode[] {
    return this.entries.filter((inode) => inode.owner === fs);
  }

  /** Takes one more reference. */
  hold(inode: Inode): Inode {
    if (inode.count++ === 0) this.freeList.remove(inode);
    return inode;
  }

  /** Gives up a reference with none of iput's work. */
  drop(inode: Inode): void {
    assert(inode.count > 0, 'an inode was released more often than it was taken');
    if (--inode.count > 0) return;
    if (inode.owner) this.freeList.append(inode);
    else this.freeList.prepend(inode);
  }

  /** Makes an unused entry, or else the oldest free one, stand for an inode that has yet to be read. */
  assign(fs: FileSystem, ino: number): Inode {
    if (this.entries.length < this.size && (this.freeList.head?.owner || !this.freeList.head)) {
      const fresh = new Inode(this.scheduler);
      this.entries.push(fresh);
      this.freeList.prepend(fresh);
    }
    const inode = this.freeList.head;
    assert(inode, 'an entry was taken from a full inode table');
    this.hold(inode);
    this.forget(inode);
    inode.owner = fs;
    inode.ino = ino;
    const number = this.queueNumber(fs, ino);
    const queue = this.hashQueues.get(number);
    if (queue) queue.push(inode);
    else this.hashQueues.set(number, [inode]);
    return inode;
  }

  /** Makes an entry unused. */
  forget(inode: Inode): void {
    if (!inode.owner) return;
    const queue = this.hashQueues.get(this.queueNumber(inode.owner, inode.ino)) ?? [];
    queue.splice(queue.indexOf(inode), 1);
    inode.owner = inode.path = inode.blocks = undefined;
    inode.mode = inode.links = inode.size = inode.rdev = inode.flags = 0;
    inode.addresses = [];
    inode.changed = false;
    if (inode.count > 0) return;
    this.freeList.remove(inode);
    this.freeList.prepend(inode);
  }

  private queueNumber(fs: FileSystem, ino: number): number {
    return (fs.dev + ino) % Math.ceil(this.size / INODES_PER_QUEUE);
  }
}
