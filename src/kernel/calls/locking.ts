// flock, and the commands of fcntl that lock bytes.
import { SEEK } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { FCNTL_COMMANDS, FLOCK, LOCK_TYPES } from '../../abi/file-constants';
import { decodeStruct, encodeScalars, encodeStruct, type Fields } from '../../abi/layout';
import { FLOCK_STRUCT } from '../../abi/structs';
import { fileValue, originOf, type OpenFile } from '../fs/files/open-file';
import { isSameHolder, type FileLock, type LockTable } from '../fs/locks/lock-table';
import { flckadj, reclock } from '../fs/locks/reclock';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall } from './system-call';

type Request = Fields<typeof FLOCK_STRUCT.members>;

const { F_SETLKW, F_OFD_GETLK, F_OFD_SETLKW } = FCNTL_COMMANDS;

const FLOCK_TYPES: Readonly<Partial<Record<number, FileLock['type']>>> = {
  [FLOCK.LOCK_SH]: 'read',
  [FLOCK.LOCK_EX]: 'write',
  [FLOCK.LOCK_UN]: 'none',
};

const FCNTL_TYPES: Readonly<Partial<Record<number, FileLock['type']>>> = {
  [LOCK_TYPES.F_RDLCK]: 'read',
  [LOCK_TYPES.F_WRLCK]: 'write',
  [LOCK_TYPES.F_UNLCK]: 'none',
};

export const flock = systemCall(
  'flock',
  {
    table: 'locks',
    values: { file: fileValue },
    listing: `
      follow the descriptor to its open file
      if that has a lock of another type
          give it up first (flckadj)                       @drop
      lock the whole file for the open file (reclock)      @lock
    `,
    situations: {
      drop: 'Changing the type of such a lock takes two steps, and another process may come between them.',
    },
  },
  function* (trace, { locks }, { descriptors }, { fd, operation }) {
    const type = FLOCK_TYPES[operation & ~FLOCK.LOCK_NB];
    if (!type) return E.EINVAL;
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    const wanted: FileLock = { inode: file.inode, family: 'flock', owner: file, type, start: 0, end: Infinity };
    if (type !== 'none' && locks.held.some((lock) => isSameHolder(lock, wanted) && lock.type !== type)) {
      if (trace?.at('drop', { file })) yield;
      yield* flckadj(locks, { ...wanted, type: 'none' });
    }
    if (trace?.at('lock', { file })) yield;
    return yield* reclock(locks, wanted, !(operation & FLOCK.LOCK_NB));
  },
);

export function* setLock(
  locks: LockTable,
  process: Process,
  file: OpenFile,
  command: number,
  address: number,
): Steps<Errno | undefined> {
  // A sleep that is entered again keeps its bytes, though the offset or the size that they came from has changed.
  const wanted = locks.waits.get(process.pid)?.wanted ?? (yield* readRequest(process, file, command, address));
  if (failed(wanted)) return wanted;
  if ((wanted.type === 'read' && !file.readable) || (wanted.type === 'write' && !file.writable)) return E.EBADF;
  return yield* reclock(locks, wanted, command === F_SETLKW || command === F_OFD_SETLKW);
}

/** Describes a lock that would be in the way, or else changes only the type, to F_UNLCK. */
export function* testLock(
  locks: LockTable,
  process: Process,
  file: OpenFile,
  command: number,
  address: number,
): Steps<Errno | undefined> {
  const wanted = yield* readRequest(process, file, command, address);
  if (failed(wanted)) return wanted;
  if (wanted.type === 'none') return E.EINVAL;
  const rival = locks.blocking(wanted).at(0);
  const bytes = rival ? encodeStruct(FLOCK_STRUCT, requestFor(rival)) : encodeScalars('short', LOCK_TYPES.F_UNLCK);
  return yield* process.space.copyOut(address, bytes);
}

function* readRequest(
  { space, pid }: Process,
  file: OpenFile,
  command: number,
  address: number,
): Steps<FileLock | Errno> {
  const bytes = yield* space.copyIn(address, FLOCK_STRUCT.size);
  if (failed(bytes)) return bytes;
  const request = decodeStruct(FLOCK_STRUCT, bytes);
  const isForOpenFile = command >= F_OFD_GETLK;
  const type = FCNTL_TYPES[request.l_type];
  const origin = originOf(file, request.l_whence);
  if (!type || origin === undefined || (isForOpenFile && request.l_pid !== 0)) return E.EINVAL;
  const from = origin + request.l_start;
  const to = request.l_len === 0 ? Infinity : from + request.l_len;
  const [start, end] = to < from ? [to, from] : [from, to];
  // Beyond this, a number no longer tells one byte from the next.
  if (start < 0 || start > Number.MAX_SAFE_INTEGER) return E.EINVAL;
  const owner = isForOpenFile ? file : pid;
  return {
    inode: file.inode,
    family: 'fcntl',
    owner,
    type,
    start,
    end: end > Number.MAX_SAFE_INTEGER ? Infinity : end,
  };
}

function requestFor({ type, start, end, owner }: FileLock): Request {
  return {
    l_type: type === 'read' ? LOCK_TYPES.F_RDLCK : LOCK_TYPES.F_WRLCK,
    l_whence: SEEK.SEEK_SET,
    l_start: start,
    l_len: end === Infinity ? 0 : end - start,
    l_pid: typeof owner === 'number' ? owner : -1,
  };
}
