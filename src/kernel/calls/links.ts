// Giving files names, and taking them away.
import { ACCESS, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { bytesOfText } from '../../abi/text';
import { MAX_DEVICE } from '../fs/files/devices';
import { protectionRefusal } from '../fs/inodes/flags';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { lowerLinks, maknode, raiseLinks, type NewFile } from '../fs/names/maknode';
import { findInode, findNewPlace, findPlace, type FoundPlace } from '../fs/names/namei';
import { inodeOfEntry, type Caller } from '../fs/names/walk';
import { isRoot, refusalOf, removalRefusal, type Credentials } from '../fs/permissions';
import type { Steps } from '../observe/probe';
import { PERMISSION_BITS } from './open';
import { systemCall } from './system-call';

const values = { inode: inodeValue, directory: inodeValue };

export const link = systemCall(
  'link',
  {
    table: 'inodes',
    values,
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
  },
  function* (trace, _kernel, process, { path, newpath }) {
    if (trace?.at('find')) yield;
    const inode = yield* findInode(process, path, { noFollow: true });
    if (failed(inode)) return inode;
    // Linux reports what is wrong with the new name before what is wrong with the file.
    const refusal = linkRefusal(inode);
    let error = refusal;
    if (!refusal) {
      if (trace?.at('raise', { inode })) yield;
      error = yield* raiseLinks(inode);
    }
    if (trace?.at('unlock')) yield;
    yield* inode.lock.release();

    if (trace?.at('find-place')) yield;
    const place = yield* findNewPlace(process, newpath);
    error = failed(place) ? place : (placeRefusal(process.credentials, place.directory, inode) ?? error);
    if (!failed(place)) {
      if (!error && trace?.at('enter', { directory: place.directory })) yield;
      error = yield* putting(place.directory, error ?? (yield* inode.fs.setEntry(place, inode)));
    }
    if (error && !refusal) {
      if (trace?.at('undo')) yield;
      yield* inode.lock.acquire();
      lowerLinks(inode);
    }
    if (trace?.at('release')) yield;
    return yield* putting(inode, error);
  },
);

function linkRefusal(inode: Inode): Errno | undefined {
  if (inode.fs.readOnly) return E.EROFS;
  if (inode.isDirectory || protectionRefusal(inode)) return E.EPERM;
  if (inode.links === 0) return E.ENOENT;
  return inode.links >= inode.fs.limits.links ? E.EMLINK : undefined;
}

function placeRefusal(credentials: Credentials, directory: Inode, inode: Inode): Errno | undefined {
  if (directory.fs.readOnly) return E.EROFS;
  return directory.fs === inode.fs ? refusalOf(credentials, directory, ACCESS.W_OK) : E.EXDEV;
}

export const unlink = systemCall(
  'unlink',
  {
    table: 'inodes',
    values,
    listing: `
      find the directory and the entry (namei)             @find
      get the entry's inode (iget)                         @get
      check that the process may remove it
      clear the entry, and wait for the disk (writei)      @clear
      lower the inode's link count                         @lower
      release the directory (iput)                         @release-directory
      release the inode, which may be its end (iput)       @release
      return 0                                             @return
    `,
  },
  function* (trace, { inodes }, process, { path }) {
    if (trace?.at('find')) yield;
    const place = yield* findPlace(process, path);
    if (failed(place)) return place;
    const { directory } = place;
    if (namesOwnDirectory(place)) return yield* putting(directory, E.EISDIR);
    if (trace?.at('get', { directory })) yield;
    const inode = yield* inodeOfEntry(directory, place.name, place.ino);
    if (failed(inode)) return yield* putting(directory, inode);

    let error = unlinkRefusal(process.credentials, place, inode);
    if (!error) {
      if (trace?.at('clear', { inode })) yield;
      error = yield* directory.fs.removeEntry(place);
    }
    if (!error) {
      if (trace?.at('lower')) yield;
      lowerLinks(inode);
    }
    if (trace?.at('release-directory')) yield;
    yield* iput(inodes, directory);
    if (trace?.at('release')) yield;
    yield* iput(inodes, inode);
    if (!error && trace?.at('return')) yield;
    return error;
  },
);

/** Whether it is no child of its directory, and so must not be locked while that is. */
export function namesOwnDirectory({ name, ino, directory }: FoundPlace): boolean {
  return name === '..' || ino === directory.ino;
}

function unlinkRefusal(credentials: Credentials, place: FoundPlace, inode: Inode): Errno | undefined {
  if (place.trailingSlash) return inode.isDirectory ? E.EISDIR : E.ENOTDIR;
  return removalRefusal(credentials, place.directory, inode) ?? (inode.isDirectory ? E.EISDIR : undefined);
}

export const MAKING = {
  table: 'inodes',
  listing: `
    find the directory; the name must be new (namei)     @find
    make the inode and its entry (maknode)               @make
    release both inodes (iput)
  `,
} as const;

/** `refuse` has its say once the name is known to be new. */
export function* makePath(
  trace: { at(label: 'find' | 'make'): boolean } | undefined,
  caller: Caller,
  path: string,
  file: NewFile,
  refuse?: (directory: Inode) => Errno | undefined,
): Steps<Errno | undefined> {
  if (trace?.at('find')) yield;
  const place = yield* findNewPlace(caller, path, (file.mode & STAT.S_IFMT) === STAT.S_IFDIR);
  if (failed(place)) return place;
  const { directory } = place;
  const refusal = refusalOf(caller.credentials, directory, ACCESS.W_OK) ?? refuse?.(directory);
  if (refusal) return yield* putting(directory, refusal);
  if (trace?.at('make')) yield;
  const inode = yield* putting(directory, yield* maknode(directory.fs, caller, place, file));
  return failed(inode) ? inode : yield* putting(inode, undefined);
}

export const symlink = systemCall('symlink', MAKING, function* (trace, _kernel, process, { target, path }) {
  if (target === '') return E.ENOENT;
  return yield* makePath(trace, process, path, { mode: STAT.S_IFLNK | 0o777, target }, ({ fs }) =>
    target.length > fs.limits.symlinkLength ? E.ENAMETOOLONG : undefined,
  );
});

export const mknod = systemCall('mknod', MAKING, function* (trace, _kernel, process, { path, mode, dev }) {
  const type = mode & STAT.S_IFMT || STAT.S_IFREG;
  const isDevice = type === STAT.S_IFCHR || type === STAT.S_IFBLK;
  if (type === STAT.S_IFDIR) return E.EPERM;
  if (isDevice ? dev > MAX_DEVICE : type !== STAT.S_IFREG && type !== STAT.S_IFIFO) return E.EINVAL;
  const file = { mode: type | (mode & PERMISSION_BITS), rdev: isDevice ? dev : 0 };
  return yield* makePath(trace, process, path, file, () =>
    isDevice && !isRoot(process.credentials) ? E.EPERM : undefined,
  );
});

export const readlink = systemCall(
  'readlink',
  {
    table: 'inodes',
    values: { inode: inodeValue },
    listing: `
      find the link's own inode (namei)                    @find
      read its text (readi), and release it (iput)         @read
      copy as much as fits to the process                  @copy
    `,
  },
  function* (trace, _kernel, process, { path, buffer, count }) {
    if ((count | 0) <= 0) return E.EINVAL;
    if (trace?.at('find')) yield;
    const inode = yield* findInode(process, path, { noFollow: true });
    if (failed(inode)) return inode;
    if (!inode.isSymlink) return yield* putting(inode, E.EINVAL);
    if (trace?.at('read', { inode })) yield;
    const target = yield* putting(inode, yield* inode.fs.readLink(inode));
    if (failed(target)) return target;
    if (trace?.at('copy')) yield;
    const bytes = bytesOfText(target.slice(0, count));
    return (yield* process.space.copyOut(buffer, bytes)) ?? bytes.length;
  },
);
