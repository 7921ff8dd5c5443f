import { printable } from '../../../abi/text';
import { integer, optional, truth, words } from '../../observe/formats';
import type { Invariant, Subsystem } from '../../observe/subsystem';
import { table } from '../../observe/table';
import type { FilesSubject } from '../files/table';
import { chklock } from './chklock';
import { conflict, extentOf, isSameHolder, overlap, type FileLock, type LockTable } from './lock-table';
import { flckadj, reclock } from './reclock';

type Subject = FilesSubject & { readonly locks: LockTable };

const lockTable = table({
  name: 'locks',
  title: 'File locks',
  summary: 'The locks that processes hold on files, and those that they are waiting for.',
  columns: {
    dev: [integer, 'the device of the file'],
    ino: [integer, 'its inode'],
    family: [words, 'fcntl (which lockf uses too) or flock'],
    type: [words, 'read, which others may share, or write'],
    start: [integer, 'its first byte'],
    end: [optional(integer), 'its last byte; null if it reaches past any end of the file'],
    pid: [optional(integer), 'the process that owns it or waits for it'],
    file: [optional(integer), 'the open file that owns it, where no process does'],
    mandatory: [truth, 'whether it holds back read and write too'],
    waiting: [truth, 'whether it has yet to be granted'],
  },

  rows: ({ locks }: Subject) =>
    everyLock(locks).map(({ lock, waiter }) => {
      const { inode, family, type, start, end, owner } = lock;
      const { dev, ino, path } = inode;
      const waiting = waiter !== undefined;
      const standing = waiting ? `wanted by process ${waiter}` : `held by ${ownerOf(lock)}`;
      return {
        id: `${dev}:${ino} ${family} ${start} ${standing}`,
        label: `${path === undefined ? inode.title : printable(path)}: ${extentOf(lock)}`,
        description: `${family} ${type} lock, ${standing}`,
        icon: waiting ? 'watch' : 'lock',
        cells: {
          dev,
          ino,
          family,
          type,
          start,
          end: end === Infinity ? null : end - 1,
          pid: typeof owner === 'number' ? owner : (waiter ?? null),
          file: typeof owner === 'number' ? null : owner.slot,
          mandatory: family === 'fcntl' && locks.areMandatory(inode),
          waiting,
        },
      };
    }),
});

function everyLock({ held, waits }: LockTable): { lock: FileLock; waiter?: number }[] {
  return [...held.map((lock) => ({ lock })), ...[...waits].map(([waiter, { wanted }]) => ({ lock: wanted, waiter }))];
}

function ownerOf({ owner }: FileLock): string {
  return typeof owner === 'number' ? `process ${owner}` : `open file ${owner.slot}`;
}

function titleOf(lock: FileLock): string {
  return `the lock of ${ownerOf(lock)} on ${extentOf(lock)} of ${lock.inode.title}`;
}

function clash(one: FileLock, other: FileLock): boolean {
  if (!isSameHolder(one, other)) return conflict(one, other);
  return overlap(one, other) || (one.type === other.type && one.end === other.start);
}

const invariants: Invariant<Subject>[] = [
  {
    rule: "No byte has a write lock and another lock. One owner's locks never overlap, and those of one type never touch.",
    atRest: true,
    violations: ({ locks: { held } }) =>
      held.filter((one) => held.some((other) => other !== one && clash(one, other))).map(titleOf),
  },
  {
    rule: 'The owner of a lock has the file open.',
    atRest: true,
    *violations({ locks, files, processes }) {
      for (const lock of locks.held) {
        const { owner, inode } = lock;
        const descriptors = processes.all.find(({ pid }) => pid === owner)?.descriptors.entries() ?? [];
        const isOpen = descriptors.some(({ file }) => file.inode === inode);
        if (typeof owner === 'number' ? !isOpen : !files.entries.includes(owner)) yield titleOf(lock);
      }
    },
  },
  {
    rule: 'A process sleeps for a lock only while another is in its way.',
    atRest: true,
    *violations({ locks }) {
      for (const { changed, wanted } of locks.waits.values()) {
        if (changed.awaited && locks.blocking(wanted).length === 0) yield titleOf(wanted);
      }
    },
  },
];

export const LOCKS: Subsystem<Subject> = {
  name: 'locks',
  title: 'File locks',
  summary:
    'fcntl and lockf lock bytes of a file for a process, and flock the whole of it for an open file. A lock holds ' +
    'back only those who ask for one, unless it is mandatory.',
  routines: [reclock, flckadj, chklock],
  tables: [lockTable],
  invariants,
};
