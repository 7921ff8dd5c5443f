// Taking names away. The entry leaves the disk before the link count falls.
import { E, failed, type Errno } from '../../abi/errors';
import { AT } from '../../abi/file-constants';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { lowerLinks } from '../fs/names/maknode';
import { findPlace, type FoundPlace } from '../fs/names/namei';
import { contentsRefusal, dissolve } from '../fs/names/tree';
import { inodeOfEntry, namesOwnDirectory } from '../fs/names/walk';
import { isRoot, removalRefusal } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Outcome, type TraceOf } from './system-call';
import { startOf, type Path } from './targets';

const values = { inode: inodeValue, directory: inodeValue };

const UNLINKING = {
  table: 'inodes',
  values,
  listing: `
    find the directory and the entry (namei)             @find
    get the entry's inode (iget)                         @get
    check that the process may remove it
    clear the entry, and wait for the disk (writei)      @clear
    only then lower the inode's link count               @lower
    release the directory (iput)                         @release-directory
    release the inode, which may be its end (iput)       @release
    return 0                                             @return
  `,
} as const;

const REMOVING_DIRECTORY = {
  table: 'inodes',
  values,
  listing: `
    find the parent and the entry (namei)                @find
    get the directory's inode (iget)                     @get
    check that it is empty; its lock keeps it so         @check
    clear the entry, and wait for the disk (writei)      @clear
    drop its links, and its "." and ".." (itrunc)        @empty
    lower the parent's link count, for that ".."
    release the parent and the directory (iput)          @release
  `,
} as const;

export const unlink = systemCall('unlink', UNLINKING, removeName);
export const rmdir = systemCall('rmdir', REMOVING_DIRECTORY, removeDirectory);

export const unlinkat = systemCall(
  'unlinkat',
  {
    table: 'inodes',
    values,
    listing: `
      find the directory and the entry (namei)             @find
      get the entry's inode (iget)                         @get
      with AT_REMOVEDIR, check that it is empty            @check
      clear the entry, and wait for the disk (writei)      @clear
      with AT_REMOVEDIR
          drop its links, and its "." and ".." (itrunc)    @empty
      else
          only then lower the inode's link count           @lower
      release the directory (iput)                         @release-directory
      release the inode, which may be its end (iput)       @release
      return 0                                             @return
    `,
  },
  function* (trace, kernel, process, args) {
    if (args.flags & ~AT.AT_REMOVEDIR) return E.EINVAL;
    return yield* (args.flags ? removeDirectory : removeName)(trace, kernel, process, args);
  },
);

function* removeName(trace: TraceOf<typeof UNLINKING>, kernel: Kernel, process: Process, path: Path): Steps<Outcome> {
  const { inodes } = kernel;
  if (trace?.at('find')) yield;
  const place = yield* findEntry(kernel, process, path);
  if (failed(place)) return place;
  const { directory } = place;
  const isOwn = namesOwnDirectory(place);
  if (isOwn && (kernel.settings.personality !== 'sysv' || ['/', '.', '..'].includes(place.name))) {
    return yield* putting(directory, E.EISDIR);
  }
  if (trace?.at('get', { directory })) yield;
  const inode = isOwn ? inodes.hold(directory) : yield* inodeOfEntry(directory, place.name, place.ino);
  if (failed(inode)) return yield* putting(directory, inode);

  let error = unlinkRefusal(kernel, process, place, inode);
  const isInOrder = kernel.cache.keeps('unlink-order');
  if (!error && !isInOrder) error = yield* lowerFirst(inode);
  if (!error) {
    if (trace?.at('clear', { inode })) yield;
    error = yield* directory.fs.removeEntry(place);
  }
  if (!error && isInOrder) {
    if (trace?.at('lower')) yield;
    lowerLinks(inode);
  }
  if (trace?.at('release-directory')) yield;
  yield* iput(inodes, directory);
  if (trace?.at('release')) yield;
  yield* iput(inodes, inode);
  if (!error && trace?.at('return')) yield;
  return error;
}

/** What unlink does without its safeguard. */
function lowerFirst(inode: Inode): Steps<Errno | undefined> {
  lowerLinks(inode);
  return inode.fs.writeInode(inode, 'sync');
}

function unlinkRefusal(
  { settings }: Kernel,
  { credentials }: Process,
  place: FoundPlace,
  inode: Inode,
): Errno | undefined {
  if (place.trailingSlash) return inode.isDirectory ? E.EISDIR : E.ENOTDIR;
  const refusal = removalRefusal(credentials, place.directory, inode);
  if (refusal || !inode.isDirectory) return refusal;
  if (settings.personality !== 'sysv') return E.EISDIR;
  return !isRoot(credentials) ? E.EPERM : inode.fs === place.directory.fs ? undefined : E.EBUSY;
}

function* removeDirectory(
  trace: TraceOf<typeof REMOVING_DIRECTORY>,
  kernel: Kernel,
  process: Process,
  path: Path,
): Steps<Outcome> {
  if (trace?.at('find')) yield;
  const place = yield* findEntry(kernel, process, path);
  if (failed(place)) return place;
  const { directory, name } = place;
  if (namesOwnDirectory(place)) {
    return yield* putting(directory, name === '.' ? E.EINVAL : name === '/' ? E.EBUSY : E.ENOTEMPTY);
  }
  if (trace?.at('get', { directory })) yield;
  const inode = yield* inodeOfEntry(directory, name, place.ino);
  if (failed(inode)) return yield* putting(directory, inode);

  if (trace?.at('check', { inode })) yield;
  let error = rmdirRefusal(process, place, inode) ?? (yield* contentsRefusal(inode));
  if (!error) {
    if (trace?.at('clear')) yield;
    if (!kernel.cache.keeps('rmdir-lock')) yield* inode.lock.release();
    error = yield* directory.fs.removeEntry(place);
    if (!inode.lock.heldByCaller) yield* inode.lock.acquire();
  }
  if (!error) {
    if (trace?.at('empty')) yield;
    error = yield* dissolve(inode, directory);
  }
  if (trace?.at('release')) yield;
  yield* iput(kernel.inodes, directory);
  return yield* putting(inode, error);
}

function rmdirRefusal({ credentials }: Process, { directory }: FoundPlace, inode: Inode): Errno | undefined {
  const mountedOn = inode.fs !== directory.fs;
  return (
    removalRefusal(credentials, directory, inode) ?? (!inode.isDirectory ? E.ENOTDIR : mountedOn ? E.EBUSY : undefined)
  );
}

/**
 * Parent before child is a safe order only in a tree. Where root may have linked directories into a ring, the parent is
 * not kept locked while another process has the child.
 */
function* findEntry({ inodes }: Kernel, process: Process, path: Path): Steps<FoundPlace | Errno> {
  const start = startOf(process, path);
  if (failed(start)) return start;
  for (;;) {
    const place = yield* findPlace(start, path.path);
    if (failed(place) || inodes.personality !== 'sysv') return place;
    const child = inodes.find(place.directory.fs, place.ino);
    if (!child?.lock.held || child.lock.heldByCaller || child.isRegular) return place;
    yield* putting(place.directory, inodes.hold(child));
    yield* child.lock.acquire();
    yield* iput(inodes, child);
  }
}
