import { ACCESS, INODE_FLAGS, MOUNT, STAT } from '../../abi/constants';
import { E, type Errno } from '../../abi/errors';
import type { Scheduler } from '../sched/scheduler';
import { protectionRefusal } from './inodes/flags';
import type { Inode } from './inodes/inode';

export const ROOT_UID = 0;
/** (uid_t)-1, which a call takes to mean that an id stays as it is. */
export const UNCHANGED = 0xffffffff;
export const PERMISSION_BITS = 0o7777;

/** Never changed: a process that takes other ids gets a new one. */
export interface Credentials {
  readonly uid: number;
  readonly gid: number;
  readonly euid: number;
  readonly egid: number;
  /** The saved ids, which the effective ones may go back to. */
  readonly suid: number;
  readonly sgid: number;
  /** The other groups that it is in. */
  readonly groups: readonly number[];
}

export function credentialsOf(uid: number, gid: number): Credentials {
  return Object.freeze({ uid, gid, euid: uid, egid: gid, suid: uid, sgid: gid, groups: [] });
}

/** For code that is far from its system call. The kernel's own tasks are root. */
export function credentialsOfCaller({ caller }: Scheduler): Credentials {
  return 'credentials' in caller ? (caller.credentials as Credentials) : credentialsOf(ROOT_UID, 0);
}

export function isRoot(credentials: Credentials): boolean {
  return credentials.euid === ROOT_UID;
}

export function inGroup(credentials: Credentials, gid: number): boolean {
  return credentials.egid === gid || credentials.groups.includes(gid);
}

export function owns(credentials: Credentials, inode: Inode): boolean {
  return isRoot(credentials) || credentials.euid === inode.uid;
}

/** Why `access`, made of R_OK, W_OK and X_OK, is refused; nothing if it is allowed. */
export function refusalOf(credentials: Credentials, inode: Inode, access: number): Errno | undefined {
  if (access & ACCESS.W_OK && inode.fs.readOnly && !inode.isSpecial) return E.EROFS;
  if (access & ACCESS.W_OK && inode.flags & INODE_FLAGS.FS_IMMUTABLE_FL) return E.EPERM;
  if (access & ACCESS.X_OK && inode.isRegular && inode.fs.mountFlags & MOUNT.MS_NOEXEC) return E.EACCES;
  if (isRoot(credentials)) {
    const executable = inode.isDirectory || (inode.mode & (STAT.S_IXUSR | STAT.S_IXGRP | STAT.S_IXOTH)) !== 0;
    return access & ACCESS.X_OK && !executable ? E.EACCES : undefined;
  }
  const shift = credentials.euid === inode.uid ? 6 : inGroup(credentials, inode.gid) ? 3 : 0;
  return ((inode.mode >> shift) & access) === access ? undefined : E.EACCES;
}

/** Why what only an owner may change, such as the permissions, may not be changed. */
export function ownerRefusal(credentials: Credentials, inode: Inode): Errno | undefined {
  if (inode.fs.readOnly) return E.EROFS;
  return owns(credentials, inode) && inode.fs.keepsAttributes ? protectionRefusal(inode) : E.EPERM;
}

/** Why a name may not be taken out of a directory. In a sticky one, such as /tmp, it takes an owner. */
export function removalRefusal(credentials: Credentials, directory: Inode, inode: Inode): Errno | undefined {
  const guarded = directory.mode & STAT.S_ISVTX && !owns(credentials, directory) && !owns(credentials, inode);
  return (
    refusalOf(credentials, directory, ACCESS.W_OK) ??
    protectionRefusal(directory) ??
    protectionRefusal(inode) ??
    (guarded ? E.EPERM : undefined)
  );
}

/** The set-id bits that a file loses when its owner or its contents change. */
export function setIdBits(credentials: Credentials, inode: Inode): number {
  // Without group execute, the set-group-id bit only asks for mandatory locking.
  const keepsGroupBit = !(inode.mode & STAT.S_IXGRP) && (isRoot(credentials) || inGroup(credentials, inode.gid));
  return inode.mode & (keepsGroupBit ? STAT.S_ISUID : STAT.S_ISUID | STAT.S_ISGID);
}

/** So that nobody but root can put other code in a program that runs with its owner's rights. */
export function dropSetIdBits(credentials: Credentials, inode: Inode): void {
  if (!isRoot(credentials)) inode.mode &= ~setIdBits(credentials, inode);
}
