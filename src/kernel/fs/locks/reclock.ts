// Taking and giving up a lock on a file. Callers hold no lock of the kernel's, since a wait here may never end.
import { E, type Errno } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { integer, optional, words, type ValuesOf } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import { sleep, wakeup } from '../../sched/sleep';
import { Sleep } from '../../sched/task';
import type { OpenFile } from '../files/open-file';
import { conflict, isSameHolder, LockWait, overlap, type FileLock, type LockTable } from './lock-table';

export const LOCK_VALUES = { dev: integer, ino: integer, type: words, start: integer, end: optional(integer) };

export function valuesOf({ inode, type, start, end }: FileLock): ValuesOf<typeof LOCK_VALUES> {
  return { dev: inode.dev, ino: inode.ino, type, start, end: end === Infinity ? null : end - 1 };
}

export const reclock = algorithm(
  {
    name: 'reclock',
    summary: 'Gives its owner a lock on part of a file, once no lock of another is in the way.',
    table: 'locks',
    values: LOCK_VALUES,
    listing: `
      algorithm reclock(lock, wait)
          while another's lock overlaps, and one is for writing
              if told not to wait
                  fail with EAGAIN                           @would-block
              if its owner waits, in the end, for this one
                  fail with EDEADLK                          @deadlock
              sleep until the file's locks change            @wait
          put it among the owner's locks (flckadj)           @grant
    `,
    situations: {
      'would-block': 'The caller would rather hear that the bytes are taken than wait for them.',
      deadlock: 'Each process in a ring would wait for the next for ever, so the one that would close it is refused.',
      wait: 'Readers can share bytes, but a writer needs them to itself.',
    },
  },
  function* (trace, locks: LockTable, wanted: FileLock, waits: boolean) {
    if (trace?.enter(valuesOf(wanted))) yield;
    while (locks.blocking(wanted).length > 0) {
      if (!waits) {
        if (trace?.at('would-block')) yield;
        return E.EAGAIN;
      }
      if (locks.wouldDeadlock(wanted)) {
        if (trace?.at('deadlock')) yield;
        return E.EDEADLK;
      }
      if (trace?.at('wait')) yield;
      const error = yield* awaitChange(locks, wanted, Sleep.Reenterable);
      if (error) return error;
    }
    if (locks.hasNoRoomFor(wanted)) return wanted.inode.fs.inodes.notices.refuse('fileLocks', E.ENOLCK);
    if (trace?.at('grant')) yield;
    yield* flckadj(locks, wanted);
    return undefined;
  },
);

export function* awaitChange(locks: LockTable, wanted: FileLock, manner: Sleep): Steps<Errno | undefined> {
  const { pid } = locks.scheduler.caller;
  const wait = locks.waits.get(pid) ?? new LockWait(locks, wanted);
  locks.waits.set(pid, wait);
  const error = yield* sleep(locks.scheduler, wait.changed, manner);
  locks.waits.delete(pid);
  return error;
}

/** Never sleeps. */
export const flckadj = algorithm(
  {
    name: 'flckadj',
    summary: 'Makes some bytes read-locked, write-locked or unlocked for one owner, whose own locks never conflict.',
    table: 'locks',
    values: LOCK_VALUES,
    listing: `
      algorithm flckadj(lock)
          for each lock of the same owner on the file
              if it has the same type, and overlaps or touches
                  make the two one                           @merge
              else if the new bytes lie in the middle of it
                  keep the part on each side                 @split
              else if it overlaps
                  keep the part outside them, if any         @trim
          unless the bytes are being unlocked
              add the lock                                   @add
          wake those who wait for the old locks (wakeup)
    `,
    situations: {
      merge: 'A lock is only a set of bytes: the kernel does not remember how many calls made it.',
      split: 'Unlocking the middle of a lock, or changing its type there, leaves two locks where there was one.',
      trim: 'For the bytes that it names, a new request replaces whatever its owner had before.',
    },
  },
  function* (trace, locks: LockTable, request: FileLock) {
    if (trace?.enter(valuesOf(request))) yield;
    const replaced: FileLock[] = [];
    let lock = request;
    for (const old of locks.held.filter((each) => isSameHolder(each, request))) {
      const merges = old.type === request.type && old.start <= request.end && request.start <= old.end;
      if (!merges && !overlap(old, request)) continue;
      const sides = [
        { ...old, end: request.start },
        { ...old, start: request.end },
      ].filter(({ start, end }) => !merges && start < end);
      if (trace?.at(merges ? 'merge' : sides.length === 2 ? 'split' : 'trim')) yield;
      if (merges) lock = { ...lock, start: Math.min(lock.start, old.start), end: Math.max(lock.end, old.end) };
      else replaced.push(old);
      locks.held = inOrder([...locks.held.filter((each) => each !== old), ...sides]);
    }
    if (lock.type !== 'none') {
      if (trace?.at('add', valuesOf(lock))) yield;
      locks.held = inOrder([...locks.held, lock]);
    }
    for (const { wanted, changed } of locks.waits.values()) {
      if (changed.awaited && replaced.some((old) => conflict(old, wanted))) yield* wakeup(locks.scheduler, changed);
    }
  },
);

function inOrder(locks: FileLock[]): FileLock[] {
  return locks.sort((a, b) => a.start - b.start);
}

/** A process loses its locks on a file when it closes any descriptor of it; an open file, only with its last. */
export function* unlockOnClose(locks: LockTable, file: OpenFile): Steps {
  const { pid } = locks.scheduler.caller;
  const isLost = ({ inode, owner }: FileLock): boolean =>
    inode === file.inode && (owner === pid || (owner === file && file.count === 0));
  for (let lock; (lock = locks.held.find(isLost));) {
    yield* flckadj(locks, { ...lock, type: 'none', start: 0, end: Infinity });
  }
}
