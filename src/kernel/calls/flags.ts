// The requests of ioctl that read and set a file's attributes, as lsattr and chattr make them.
import { INODE_FLAGS, IOCTL } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar, encodeScalars } from '../../abi/layout';
import { PROTECTING_FLAGS, SETTABLE_FLAGS } from '../fs/inodes/flags';
import type { Inode } from '../fs/inodes/inode';
import { type Credentials, isRoot, owns } from '../fs/permissions';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';

const INT_SIZE = 4;

export function isFlagRequest(inode: Inode, request: number): boolean {
  const isOffered = inode.fs.keepsFlags && !inode.isSpecial;
  return isOffered && (request === IOCTL.FS_IOC_GETFLAGS || request === IOCTL.FS_IOC_SETFLAGS);
}

export function* flagRequest(
  { space, credentials }: Process,
  inode: Inode,
  request: number,
  argument: number,
): Steps<Errno | undefined> {
  if (request === IOCTL.FS_IOC_GETFLAGS) return yield* space.copyOut(argument, encodeScalars('int', inode.flags));
  const bytes = yield* space.copyIn(argument, INT_SIZE);
  if (failed(bytes)) return bytes;
  yield* inode.lock.acquire();
  const error = setFlags(credentials, inode, decodeScalar('int', bytes));
  yield* inode.lock.release();
  return error;
}

function setFlags(credentials: Credentials, inode: Inode, flags: number): Errno | undefined {
  // The mark of a hashed directory can be read, but is not the caller's to change.
  const changed = (flags ^ inode.flags) & ~INODE_FLAGS.FS_INDEX_FL;
  if (inode.fs.readOnly) return E.EROFS;
  if (!owns(credentials, inode) || (changed & PROTECTING_FLAGS && !isRoot(credentials))) return E.EPERM;
  if (changed & flags & ~SETTABLE_FLAGS) return E.EOPNOTSUPP;
  inode.flags ^= changed & SETTABLE_FLAGS;
  inode.markChanged();
  return undefined;
}
