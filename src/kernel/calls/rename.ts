// Moving a name. It needs up to four inodes, which stand in no order, so it locks them all at once or not at all.
import { ACCESS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { RENAME } from '../../abi/file-constants';
import type { Place } from '../fs/file-system';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { lowerLinks, raiseLinks } from '../fs/names/maknode';
import { findPlace, type FoundPlace } from '../fs/names/namei';
import { contentsRefusal, dissolve, isWithin, setParent } from '../fs/names/tree';
import { inodeOfEntry, namesOwnDirectory, notePath, pathIn, search, type Caller } from '../fs/names/walk';
import { refusalOf, removalRefusal, type Credentials } from '../fs/permissions';
import type { Kernel } from '../kernel';
import { optional } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { acquireAll } from '../sched/lock';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { startOf, type Path } from './targets';

/** A name as a search found it, with the file that it named if any. Both inodes are referenced. */
interface End extends FoundPlace {
  readonly inode: Inode | undefined;
}

const CHANGED = 'changed';

const RENAMING = {
  table: 'inodes',
  values: { inode: inodeValue, from: inodeValue, to: inodeValue, replaced: optional(inodeValue) },
  listing: `
    find each name's directory and file (namei, iget)    @find
    if a directory is to move to another
        keep other directories from moving meanwhile
        check that it would not be inside itself (iget)  @ancestors
    lock all those inodes at once, or sleep with none    @lock
    if either name has changed meanwhile
        release them all, and start again                @changed
    check that the process may remove and add the names
    raise the file's link count, and write it (bwrite)   @raise
    if the new name exists
        point its entry at the file (writei)             @replace
        lower the link count of the file that had it
    else
        write a new entry (writei)                       @enter
    if a directory has a new parent
        point its ".." there (writei)                    @reparent
    clear the old entry (writei); lower the link count   @clear
    release the inodes (iput)                            @release
  `,
  situations: {
    ancestors: 'A directory that was moved into its own subtree would be cut off from the root, with all in it.',
    changed: 'Nothing was locked between the two searches, and another process has removed or made one of the names.',
    replace: 'One write to the disk changes which inode the entry names, so the name never fails to exist.',
    reparent: 'A directory names its parent, so that entry and the link counts of both parents have to follow.',
  },
} as const;

type RenameTrace = TraceOf<typeof RENAMING>;

export const rename = systemCall('rename', RENAMING, moveName);
export const renameat = systemCall('renameat', RENAMING, moveName);
export const renameat2 = systemCall('renameat2', RENAMING, moveName);

function* moveName(
  trace: RenameTrace,
  kernel: Kernel,
  process: Process,
  { dirfd, path, newdirfd, newpath, flags = 0 }: Arguments<'rename'> & Partial<Arguments<'renameat2'>>,
): Steps<Outcome> {
  if (flags & ~RENAME.RENAME_NOREPLACE) return E.EINVAL;
  for (;;) {
    if (trace?.at('find')) yield;
    const from = yield* findEnd(process, { dirfd, path });
    if (failed(from)) return from;
    const to = yield* findEnd(process, { dirfd: newdirfd, path: newpath });
    const outcome = failed(to)
      ? to
      : (nameRefusal(from, to, flags) ?? (yield* attempt(trace, kernel, process, from, to)));
    if (trace?.at('release')) yield;
    for (const inode of failed(to) ? inodesOf(from) : inodesOf(from, to)) yield* iput(kernel.inodes, inode);
    if (outcome !== CHANGED) return outcome;
  }
}

/** Leaves nothing locked. */
function* findEnd(process: Process, path: Path): Steps<End | Errno> {
  const start = startOf(process, path);
  const place = failed(start) ? start : yield* findPlace(start, path.path, { creating: true });
  if (failed(place)) return place;
  const { directory, name, ino } = place;
  yield* directory.lock.release();
  const inode = ino === 0 || namesOwnDirectory(place) ? undefined : yield* inodeOfEntry(directory, name, ino);
  if (failed(inode)) return yield* putting(directory, inode);
  if (inode) yield* inode.lock.release();
  return { ...place, inode };
}

function inodesOf(...ends: End[]): Inode[] {
  return ends.flatMap(({ directory, inode }) => (inode ? [directory, inode] : directory));
}

/** In the order in which Linux finds these faults. */
function nameRefusal(from: End, to: End, flags: number): Errno | undefined {
  const { fs } = from.directory;
  if (to.directory.fs !== fs) return E.EXDEV;
  if (namesOwnDirectory(from)) return E.EBUSY;
  if (namesOwnDirectory(to)) return flags & RENAME.RENAME_NOREPLACE ? E.EEXIST : E.EBUSY;
  if (fs.readOnly) return E.EROFS;
  if (!from.inode) return E.ENOENT;
  if (to.inode && flags & RENAME.RENAME_NOREPLACE) return E.EEXIST;
  return !from.inode.isDirectory && (from.trailingSlash || to.trailingSlash) ? E.ENOTDIR : undefined;
}

function* attempt(
  trace: RenameTrace,
  { mounts }: Kernel,
  caller: Caller,
  from: End,
  to: End,
): Steps<Errno | typeof CHANGED | undefined> {
  const { inode } = from;
  if (!inode || inode === to.inode) return undefined;
  const shown = { inode, from: from.directory, to: to.directory, replaced: to.inode ?? null };
  const reshapes = from.directory !== to.directory && (inode.isDirectory || to.inode?.isDirectory === true);
  if (reshapes && trace?.at('ancestors', shown)) yield;
  if (reshapes) yield* mounts.treeLock.acquire();
  const nesting = reshapes ? yield* nestingRefusal(from, to) : undefined;

  if (trace?.at('lock', shown)) yield;
  const locks = [...new Set(inodesOf(from, to))].map(({ lock }) => lock);
  yield* acquireAll(caller.root.fs.inodes.scheduler, locks);
  const source = yield* searchAgain(caller, from);
  const target = yield* searchAgain(caller, to);
  let outcome: Errno | typeof CHANGED | undefined = CHANGED;
  if (source && target) {
    outcome = failed(source) ? source : failed(target) ? target : nesting;
    outcome ??= moveRefusal(caller.credentials, inode, from, to);
    if (to.inode?.isDirectory) outcome ??= yield* contentsRefusal(to.inode);
    if (!failed(source) && !failed(target)) outcome ??= yield* move(trace, inode, source, target, to.inode);
  } else if (trace?.at('changed')) yield;
  for (const lock of locks) yield* lock.release();
  if (reshapes) yield* mounts.treeLock.release();
  return outcome;
}

function* nestingRefusal(from: End, to: End): Steps<Errno | undefined> {
  const intoItself = yield* isWithin(to.directory, from.inode);
  if (intoItself !== false) return failed(intoItself) ? intoItself : E.EINVAL;
  const overItsParent = yield* isWithin(from.directory, to.inode);
  return overItsParent === false ? undefined : failed(overItsParent) ? overItsParent : E.ENOTEMPTY;
}

/** Where the name is now; nothing if it no longer names the same file. */
function* searchAgain(caller: Caller, { directory, name, ino }: End): Steps<Place | Errno | undefined> {
  const slot = yield* search(caller, directory, name, 'change');
  if (failed(slot)) return slot;
  return slot.ino === ino ? { directory, name, ...slot } : undefined;
}

function moveRefusal(
  credentials: Credentials,
  inode: Inode,
  from: End,
  { directory, inode: replaced }: End,
): Errno | undefined {
  const refusal =
    removalRefusal(credentials, from.directory, inode) ??
    (replaced ? removalRefusal(credentials, directory, replaced) : refusalOf(credentials, directory, ACCESS.W_OK));
  if (refusal) return refusal;
  if (replaced && replaced.isDirectory !== inode.isDirectory) return inode.isDirectory ? E.ENOTDIR : E.EISDIR;
  if ([inode, replaced].some((each) => each && (each.fs !== directory.fs || each.mountedHere))) return E.EBUSY;
  if (!inode.isDirectory || directory === from.directory) return undefined;
  const isFull = !replaced && directory.links >= directory.fs.limits.links;
  return refusalOf(credentials, inode, ACCESS.W_OK) ?? (isFull ? E.EMLINK : undefined);
}

/** The new name reaches the disk before the old one leaves it, so a crash never leaves the file with none. */
function* move(trace: RenameTrace, inode: Inode, from: Place, to: Place, replaced?: Inode): Steps<Errno | undefined> {
  const { fs } = inode;
  const hasNewParent = inode.isDirectory && from.directory !== to.directory;
  const raised = hasNewParent ? [inode, to.directory] : [inode];
  if (trace?.at('raise')) yield;
  let error: Errno | undefined;
  for (const each of raised) error = (yield* raiseLinks(each)) ?? error;
  if (!error && trace?.at(replaced ? 'replace' : 'enter')) yield;
  error ??= yield* fs.setEntry(to, inode);
  if (error) {
    raised.forEach(lowerLinks);
    return error;
  }
  notePath(inode, pathIn(to.directory, to.name));
  if (replaced?.isDirectory) error = yield* dissolve(replaced, to.directory);
  else if (replaced) lowerLinks(replaced);

  if (hasNewParent) {
    if (trace?.at('reparent')) yield;
    error ??= yield* setParent(inode, to.directory);
    lowerLinks(error ? to.directory : from.directory);
  }
  if (trace?.at('clear')) yield;
  error ??= yield* fs.removeEntry(from);
  if (!error) lowerLinks(inode);
  return error;
}
