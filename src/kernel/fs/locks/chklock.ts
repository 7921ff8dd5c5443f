import { E } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { Sleep } from '../../sched/task';
import type { Inode } from '../inodes/inode';
import type { FileLock, LockTable } from './lock-table';
import { awaitChange, LOCK_VALUES, valuesOf } from './reclock';

export type Extent = () => Pick<FileLock, 'start' | 'end'>;

/** Takes the inode locked, and leaves it so. `extent` is asked again after each sleep, as an offset may have moved. */
export const chklock = algorithm(
  {
    name: 'chklock',
    summary: 'Holds a read or a write back while a mandatory lock of another process covers its bytes.',
    table: 'locks',
    values: LOCK_VALUES,
    listing: `
      algorithm chklock(inode, bytes, reading or writing)
          while a lock for this would not be granted
              if the open file is non-blocking
                  fail with EAGAIN                           @would-block
              if its owner waits, in the end, for this one
                  fail with EDEADLK                          @deadlock
              unlock the inode, and sleep                    @wait
          return, with the inode locked                      @return
    `,
    situations: {
      'would-block': 'With O_NDELAY the caller would rather hear that the bytes are locked than wait.',
      deadlock: 'Under mandatory locking even a plain read can close a ring of waiting processes.',
      wait: 'The lock binds even a program that knows nothing of locks, and even root.',
    },
  },
  function* (trace, locks: LockTable, inode: Inode, type: 'read' | 'write', extent: Extent, waits: boolean) {
    const request = (): FileLock => ({ inode, family: 'fcntl', owner: locks.scheduler.caller.pid, type, ...extent() });
    if (trace?.enter(valuesOf(request()))) yield;
    for (let wanted; locks.blocking((wanted = request())).length > 0;) {
      if (!waits) {
        if (trace?.at('would-block')) yield;
        return E.EAGAIN;
      }
      if (locks.wouldDeadlock(wanted)) {
        if (trace?.at('deadlock')) yield;
        return E.EDEADLK;
      }
      if (trace?.at('wait')) yield;
      yield* inode.lock.release();
      const error = yield* awaitChange(locks, wanted, Sleep.Interruptible);
      yield* inode.lock.acquire();
      if (error) return error;
    }
    if (trace?.at('return')) yield;
    return undefined;
  },
);
