// Reading and changing what an inode says of its file.
import { STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { encodeStruct } from '../../abi/layout';
import { STAT_STRUCT } from '../../abi/structs';
import { protectionRefusal } from '../fs/inodes/flags';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { findInode } from '../fs/names/namei';
import { inGroup, isRoot, owns, setIdBits, type Credentials } from '../fs/permissions';
import { PERMISSION_BITS } from './open';
import { systemCall, type SystemCall } from './system-call';

/** (uid_t)-1. */
const UNCHANGED = 0xffffffff;

const values = { inode: inodeValue };

function statCall(name: 'stat' | 'lstat'): SystemCall {
  return systemCall(
    name,
    {
      table: 'inodes',
      values,
      listing: `
        find the path's inode (namei)                      @find
        note its fields, and release it (iput)             @release
        copy them to the process                           @copy
      `,
    },
    function* (trace, _kernel, process, { path, status }) {
      if (trace?.at('find')) yield;
      const inode = yield* findInode(process, path, { noFollow: name === 'lstat' });
      if (failed(inode)) return inode;
      if (trace?.at('release', { inode })) yield;
      const bytes = yield* putting(inode, statusOf(inode));
      if (trace?.at('copy')) yield;
      return yield* process.space.copyOut(status, bytes);
    },
  );
}

export const stat = statCall('stat');
export const lstat = statCall('lstat');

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
  return encodeStruct(STAT_STRUCT, {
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
  });
}

export const chmod = systemCall(
  'chmod',
  {
    table: 'inodes',
    values,
    listing: `
      find the path's inode (namei)                        @find
      check that the process is its owner, or root
      change the permissions in the in-core inode          @change
      release it (iput)                                    @release
    `,
  },
  function* (trace, _kernel, process, { path, mode }) {
    const { credentials } = process;
    if (trace?.at('find')) yield;
    const inode = yield* findInode(process, path);
    if (failed(inode)) return inode;
    if (inode.fs.readOnly) return yield* putting(inode, E.EROFS);
    if (!owns(credentials, inode) || protectionRefusal(inode)) return yield* putting(inode, E.EPERM);
    if (trace?.at('change', { inode })) yield;
    inode.mode = inode.type | (mode & PERMISSION_BITS);
    if (!isRoot(credentials) && !inGroup(credentials, inode.gid)) inode.mode &= ~STAT.S_ISGID;
    inode.markChanged();
    if (trace?.at('release')) yield;
    return yield* putting(inode, 0);
  },
);

export const chown = systemCall(
  'chown',
  {
    table: 'inodes',
    values,
    listing: `
      find the path's inode (namei)                        @find
      check that the process may: only root gives files away
      change the ids, and clear the set-id bits            @change
      release it (iput)                                    @release
    `,
  },
  function* (trace, _kernel, process, { path, uid, gid }) {
    if (trace?.at('find')) yield;
    const inode = yield* findInode(process, path);
    if (failed(inode)) return inode;
    const refusal = chownRefusal(process.credentials, inode, uid, gid);
    if (refusal) return yield* putting(inode, refusal);
    if (trace?.at('change', { inode })) yield;
    if (uid !== UNCHANGED) inode.uid = uid;
    if (gid !== UNCHANGED) inode.gid = gid;
    if (!inode.isDirectory) inode.mode &= ~setIdBits(inode);
    inode.markChanged();
    if (trace?.at('release')) yield;
    return yield* putting(inode, 0);
  },
);

function chownRefusal(credentials: Credentials, inode: Inode, uid: number, gid: number): Errno | undefined {
  if (inode.fs.readOnly) return E.EROFS;
  if (protectionRefusal(inode)) return E.EPERM;
  if ([uid, gid].some((id) => id !== UNCHANGED && id > inode.fs.limits.id)) return E.EINVAL;
  if (isRoot(credentials)) return undefined;
  const owner = credentials.euid === inode.uid;
  const keepsOwner = uid === UNCHANGED || (owner && uid === inode.uid);
  const ownGroup = gid === UNCHANGED || (owner && (gid === inode.gid || inGroup(credentials, gid)));
  return keepsOwner && ownGroup && (owner || inode.isDirectory || setIdBits(inode) === 0) ? undefined : E.EPERM;
}

export const umask = systemCall(
  'umask',
  {
    listing: `
      keep the new mask, and return the old one            @swap
    `,
  },
  function* (trace, _kernel, process, { mask }) {
    if (trace?.at('swap')) yield;
    const before = process.umask;
    process.umask = mask & 0o777;
    return before;
  },
);
