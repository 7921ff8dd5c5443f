// The attributes that chattr sets, on a file system that keeps them. They bind root too.
import { INODE_FLAGS } from '../../../abi/constants';
import { E, type Errno } from '../../../abi/errors';
import type { Inode } from './inode';

const { FS_SECRM_FL, FS_SYNC_FL, FS_IMMUTABLE_FL, FS_APPEND_FL, FS_NODUMP_FL, FS_NOATIME_FL } = INODE_FLAGS;

const NAMES = {
  'secure-delete': FS_SECRM_FL,
  synchronous: FS_SYNC_FL,
  immutable: FS_IMMUTABLE_FL,
  'append-only': FS_APPEND_FL,
  'no-dump': FS_NODUMP_FL,
  'no-atime': FS_NOATIME_FL,
};

/** Only root may set or clear these. */
export const PROTECTING_FLAGS = FS_IMMUTABLE_FL | FS_APPEND_FL;
/** A new file takes these from its directory. */
export const INHERITED_FLAGS = FS_SECRM_FL | FS_SYNC_FL | FS_NODUMP_FL | FS_NOATIME_FL;
export const SETTABLE_FLAGS = PROTECTING_FLAGS | INHERITED_FLAGS;

/** Why a file may not lose anything that it has: a name, its mode, its owner, its times or a byte. */
export function protectionRefusal(inode: Inode): Errno | undefined {
  return inode.flags & PROTECTING_FLAGS ? E.EPERM : undefined;
}

export function flagNamesOf({ flags }: Inode): string[] {
  return Object.entries(NAMES).flatMap(([name, flag]) => (flags & flag ? name : []));
}
