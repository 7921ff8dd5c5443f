// Which file a call means. A call, its f- form and its -at form differ only in this, and so share one body.
import { E, failed, type Errno } from '../../abi/errors';
import { AT } from '../../abi/file-constants';
import type { Inode } from '../fs/inodes/inode';
import { findInode } from '../fs/names/namei';
import type { Caller } from '../fs/names/walk';
import { atOnce, type Steps } from '../observe/probe';
import type { Process } from '../process/process';

/** A relative path starts from `dirfd`, or without one from the current directory. */
export interface Path {
  readonly dirfd?: number;
  readonly path: string;
}

/** A descriptor, or a path and the AT_ flags that say how to take it. */
export type Target = { readonly fd: number } | (Path & { readonly flags?: number });

const LOOKUP_FLAGS = AT.AT_SYMLINK_NOFOLLOW | AT.AT_EMPTY_PATH;

/** The process as namei should see it: standing where the path starts. */
export function startOf(process: Process, { dirfd = AT.AT_FDCWD, path }: Path): Caller | Errno {
  if (dirfd === AT.AT_FDCWD || path === '' || path.startsWith('/')) return process;
  const cwd = process.descriptors.get(dirfd)?.inode;
  return cwd ? { credentials: process.credentials, root: process.root, cwd, umask: process.umask } : E.EBADF;
}

/** Returns the inode referenced and locked. The search is made with `credentials`. */
export function findTarget(process: Process, target: Target, credentials = process.credentials): Steps<Inode | Errno> {
  if ('fd' in target) return take(process.descriptors.get(target.fd)?.inode);
  const { dirfd = AT.AT_FDCWD, path, flags = 0 } = target;
  if (flags & ~LOOKUP_FLAGS) return atOnce(E.EINVAL);
  if (path === '' && flags & AT.AT_EMPTY_PATH) {
    return take(dirfd === AT.AT_FDCWD ? process.cwd : process.descriptors.get(dirfd)?.inode);
  }
  const start = startOf(process, target);
  if (failed(start)) return atOnce(start);
  const caller = { credentials, root: start.root, cwd: start.cwd, umask: start.umask };
  return findInode(caller, path, { noFollow: (flags & AT.AT_SYMLINK_NOFOLLOW) !== 0 });
}

/** The arguments of a call whose name begins with l: a last symbolic link is itself the target. */
export function unfollowed<Given extends Path>(given: Given): Given & Target {
  return { ...given, flags: AT.AT_SYMLINK_NOFOLLOW };
}

function* take(inode: Inode | undefined): Steps<Inode | Errno> {
  if (!inode) return E.EBADF;
  yield* inode.fs.inodes.hold(inode).lock.acquire();
  return inode;
}
