// The locks that processes have put on files. They are promises between programs, and have nothing to do with the
// locks that the kernel takes on inodes.
import { STAT, type Personality } from '../../../abi/constants';
import { MACHINE_LIMITS } from '../../../abi/limits';
import type { Probe } from '../../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../../sched/event';
import type { Scheduler } from '../../sched/scheduler';
import type { OpenFile } from '../files/open-file';
import type { Inode } from '../inodes/inode';

export interface FileLock {
  readonly inode: Inode;
  /** fcntl's locks on bytes, and flock's on whole files, take no notice of each other. */
  readonly family: 'fcntl' | 'flock';
  /** A pid, or an open file. */
  readonly owner: number | OpenFile;
  /** Only a request can be for `none`. */
  readonly type: 'read' | 'write' | 'none';
  readonly start: number;
  /** The byte after its last; Infinity for one that grows with the file. */
  readonly end: number;
}

export function isSameHolder(one: FileLock, other: FileLock): boolean {
  return one.inode === other.inode && one.family === other.family && one.owner === other.owner;
}

export function overlap(one: FileLock, other: FileLock): boolean {
  return one.start < other.end && other.start < one.end;
}

export function conflict(one: FileLock, other: FileLock): boolean {
  const rivals = one.inode === other.inode && one.family === other.family && one.owner !== other.owner;
  const types = [one.type, other.type];
  return rivals && overlap(one, other) && types.includes('write') && !types.includes('none');
}

export function extentOf({ start, end }: FileLock): string {
  if (end === Infinity) return start === 0 ? 'all' : `bytes ${start} to the end`;
  return end === start + 1 ? `byte ${start}` : `bytes ${start} to ${end - 1}`;
}

/** A process that sleeps for a lock. */
export class LockWait implements Waitable {
  readonly changed = new SleepEvent(this);

  constructor(
    private readonly locks: LockTable,
    readonly wanted: FileLock,
  ) {}

  describeWait(): Wait {
    const { wanted } = this;
    const holders = this.locks.blocking(wanted).map(({ owner }) => owner);
    return { what: `a ${wanted.type} lock on ${extentOf(wanted)} of ${wanted.inode.title}`, holders };
  }
}

export class LockTable {
  readonly probe: Probe;
  /** By their first bytes. */
  held: FileLock[] = [];
  /** By pid. One that has been woken stays until its process runs. */
  readonly waits = new Map<number, LockWait>();

  constructor(
    readonly scheduler: Scheduler,
    private readonly personality: Personality,
  ) {
    this.probe = scheduler.probe;
  }

  blocking(wanted: FileLock): FileLock[] {
    return this.held.filter((lock) => conflict(lock, wanted));
  }

  /** An unlock needs room only if it would split a lock. */
  hasNoRoomFor(wanted: FileLock): boolean {
    if (this.held.length < MACHINE_LIMITS.fileLocks) return false;
    const isSplit = (lock: FileLock): boolean =>
      isSameHolder(lock, wanted) && lock.start < wanted.start && wanted.end < lock.end;
    return wanted.type !== 'none' || this.held.some(isSplit);
  }

  /** System V gives this meaning to a set-group-id bit on a file that its group may not execute. */
  areMandatory(inode: Inode): boolean {
    const marked = (inode.mode & (STAT.S_ISGID | STAT.S_IXGRP)) === STAT.S_ISGID;
    return marked && inode.isRegular && this.personality === 'sysv';
  }

  /** Whether waiting would close a ring of processes. A lock of an open file is no one process's, and ends the search. */
  wouldDeadlock(wanted: FileLock): boolean {
    const awaited = new Set(this.blocking(wanted).map(({ owner }) => owner));
    for (const owner of awaited) {
      const wait = typeof owner === 'number' ? this.waits.get(owner) : undefined;
      if (!wait?.changed.awaited || wait.wanted.owner !== owner) continue;
      for (const lock of this.blocking(wait.wanted)) awaited.add(lock.owner);
    }
    return awaited.has(wanted.owner);
  }
}
