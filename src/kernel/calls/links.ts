// Giving a file one more name, and reading a symbolic link.
import { ACCESS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { AT } from '../../abi/file-constants';
import { bytesOfText } from '../../abi/text';
import { protectionRefusal } from '../fs/inodes/flags';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { lowerLinks, raiseLinks } from '../fs/names/maknode';
import { findNewPlace } from '../fs/names/namei';
import { isRoot, refusalOf, type Credentials } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { findTarget, startOf, unfollowed, type Path } from './targets';

const LINKING = {
  table: 'inodes',
  values: { inode: inodeValue, directory: inodeValue },
  listing: `
    find the file's inode (namei)                        @find
    raise its link count, and write it (bwrite)          @raise
    unlock it, since the next search may pass through it @unlock
    find the directory for the new name (namei)          @find-place
    if the name is new, and on the same file system
        write the entry (writei)                         @enter
    else
        lower the link count again                       @undo
    release the inode (iput)                             @release
  `,
  situations: {
    undo: 'The count went up first, since after a crash too high a count is harmless and too low is not.',
  },
} as const;

export const link = systemCall('link', LINKING, addName);
export const linkat = systemCall('linkat', LINKING, addName);

function* addName(
  trace: TraceOf<typeof LINKING>,
  { settings, cache }: Kernel,
  process: Process,
  { dirfd, path, newdirfd, newpath, flags = 0 }: Arguments<'link'> & Partial<Arguments<'linkat'>>,
): Steps<Outcome> {
  if (flags & ~(AT.AT_SYMLINK_FOLLOW | AT.AT_EMPTY_PATH)) return E.EINVAL;
  const lookup = (flags & AT.AT_EMPTY_PATH) | (flags & AT.AT_SYMLINK_FOLLOW ? 0 : AT.AT_SYMLINK_NOFOLLOW);
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, { dirfd, path, flags: lookup });
  if (failed(inode)) return inode;
  // Linux reports what is wrong with the new name before what is wrong with the file.
  const refusal = linkRefusal(inode, settings.personality === 'sysv' && isRoot(process.credentials));
  let error = refusal;
  if (!refusal) {
    if (trace?.at('raise', { inode })) yield;
    error = yield* raiseLinks(inode);
    inode.fs.unfinishedLinks++;
  }
  if (trace?.at('unlock')) yield;
  if (cache.keeps('link-unlock')) yield* inode.lock.release();

  if (trace?.at('find-place')) yield;
  const start = startOf(process, { dirfd: newdirfd, path: newpath });
  const place = failed(start) ? start : yield* findNewPlace(start, newpath);
  error = failed(place) ? place : (placeRefusal(process.credentials, place.directory, inode) ?? error);
  if (!failed(place)) {
    if (!error && trace?.at('enter', { directory: place.directory })) yield;
    error = yield* putting(place.directory, error ?? (yield* inode.fs.setEntry(place, inode)));
  }
  if (error && !refusal) {
    if (trace?.at('undo')) yield;
    if (!inode.lock.heldByCaller) yield* inode.lock.acquire();
    lowerLinks(inode);
  }
  if (!refusal) inode.fs.unfinishedLinks--;
  if (trace?.at('release')) yield;
  return yield* putting(inode, error);
}

function linkRefusal(inode: Inode, mayLinkDirectories: boolean): Errno | undefined {
  if (inode.fs.readOnly) return E.EROFS;
  if ((inode.isDirectory && !mayLinkDirectories) || protectionRefusal(inode)) return E.EPERM;
  if (inode.links === 0) return E.ENOENT;
  return inode.links >= inode.fs.limits.links ? E.EMLINK : undefined;
}

function placeRefusal(credentials: Credentials, directory: Inode, inode: Inode): Errno | undefined {
  if (directory.fs.readOnly) return E.EROFS;
  return directory.fs === inode.fs ? refusalOf(credentials, directory, ACCESS.W_OK) : E.EXDEV;
}

const READING_LINK = {
  table: 'inodes',
  values: { inode: inodeValue },
  listing: `
    find the link's own inode (namei)                    @find
    read its text (readi), and release it (iput)         @read
    copy as much as fits to the process                  @copy
  `,
} as const;

export const readlink = systemCall('readlink', READING_LINK, readLink);
export const readlinkat = systemCall('readlinkat', READING_LINK, readLink);

function* readLink(
  trace: TraceOf<typeof READING_LINK>,
  _kernel: Kernel,
  process: Process,
  args: Path & Arguments<'readlink'>,
): Steps<Outcome> {
  if ((args.count | 0) <= 0) return E.EINVAL;
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, unfollowed(args));
  if (failed(inode)) return inode;
  if (!inode.isSymlink) return yield* putting(inode, E.EINVAL);
  if (trace?.at('read', { inode })) yield;
  inode.markAccessed();
  const target = yield* putting(inode, yield* inode.fs.readLink(inode));
  if (failed(target)) return target;
  if (trace?.at('copy')) yield;
  const bytes = bytesOfText(target.slice(0, args.count));
  return (yield* process.space.copyOut(args.buffer, bytes)) ?? bytes.length;
}
