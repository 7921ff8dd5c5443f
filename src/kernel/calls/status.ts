// Reading what an inode says of its file.
import { ACCESS } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import { AT } from '../../abi/file-constants';
import { encodeStruct } from '../../abi/layout';
import { STAT_STRUCT } from '../../abi/structs';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { refusalOf } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { findTarget, unfollowed, type Target } from './targets';

const values = { inode: inodeValue };

const DESCRIBING = {
  table: 'inodes',
  values,
  listing: `
    find the path's inode (namei)                        @find
    note its fields, and release it (iput)               @release
    copy them to the process                             @copy
  `,
} as const;

export const stat = systemCall('stat', DESCRIBING, describeFile);
export const fstatat = systemCall('fstatat', DESCRIBING, describeFile);
export const lstat = systemCall('lstat', DESCRIBING, (trace, kernel, process, args) =>
  describeFile(trace, kernel, process, unfollowed(args)),
);

function* describeFile(
  trace: TraceOf<typeof DESCRIBING>,
  _kernel: Kernel,
  process: Process,
  args: Target & Arguments<'stat'>,
): Steps<Outcome> {
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, args);
  if (failed(inode)) return inode;
  if (trace?.at('release', { inode })) yield;
  const bytes = yield* putting(inode, statusOf(inode));
  if (trace?.at('copy')) yield;
  return yield* process.space.copyOut(args.status, bytes);
}

export const fstat = systemCall(
  'fstat',
  {
    table: 'inodes',
    values,
    listing: `
      follow the descriptor to its open file and inode
      copy the inode's fields to the process               @copy
    `,
  },
  function* (trace, _kernel, { descriptors, space }, { fd, status }) {
    const inode = descriptors.get(fd)?.inode;
    if (!inode) return E.EBADF;
    if (trace?.at('copy', { inode })) yield;
    yield* inode.lock.acquire();
    const bytes = statusOf(inode);
    yield* inode.lock.release();
    return yield* space.copyOut(status, bytes);
  },
);

function statusOf(inode: Inode): Uint8Array {
  const fields = {
    st_dev: inode.dev,
    st_ino: inode.ino,
    st_nlink: inode.links,
    st_mode: inode.mode,
    st_uid: inode.uid,
    st_gid: inode.gid,
    st_rdev: inode.rdev,
    st_size: inode.size,
    st_blksize: inode.fs.blockSize,
    st_blocks: inode.fs.sectorsOf(inode),
    st_atim: { tv_sec: inode.atime, tv_nsec: 0 },
    st_mtim: { tv_sec: inode.mtime, tv_nsec: 0 },
    st_ctim: { tv_sec: inode.ctime, tv_nsec: 0 },
  };
  return encodeStruct(STAT_STRUCT, fields, inode.fs.inodes.cache.slab.take(STAT_STRUCT.size));
}

const ASKING = {
  table: 'inodes',
  values,
  listing: `
    act as the real user and group, not the effective
    find the path's inode (namei)                        @find
    check its permissions, and release it (iput)         @check
  `,
} as const;

export const access = systemCall('access', ASKING, checkAccess);
export const faccessat = systemCall('faccessat', ASKING, checkAccess);

function* checkAccess(
  trace: TraceOf<typeof ASKING>,
  _kernel: Kernel,
  process: Process,
  { dirfd, path, access, flags = 0 }: Arguments<'access'> & Partial<Arguments<'faccessat'>>,
): Steps<Outcome> {
  if (access & ~(ACCESS.R_OK | ACCESS.W_OK | ACCESS.X_OK)) return E.EINVAL;
  const own = process.credentials;
  const credentials = flags & AT.AT_EACCESS ? own : { ...own, euid: own.uid, egid: own.gid };
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, { dirfd, path, flags: flags & ~AT.AT_EACCESS }, credentials);
  if (failed(inode)) return inode;
  if (trace?.at('check', { inode })) yield;
  return yield* putting(inode, refusalOf(credentials, inode, access));
}
