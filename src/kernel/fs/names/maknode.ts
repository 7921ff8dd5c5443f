import { ACCESS, STAT } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { fileMode, guestText, integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import type { FileSystem, Place } from '../file-system';
import { inodeValue, type Inode, type NewInode } from '../inodes/inode';
import { putting } from '../inodes/iput';
import { inGroup, isRoot, refusalOf } from '../permissions';
import { dqalloc, dqfree, ONE_INODE } from '../quota/charge';
import { pathIn, type Caller } from './walk';

export interface NewFile {
  /** With its type, and before the umask. */
  readonly mode: number;
  readonly rdev?: number;
  /** The text of a symbolic link. */
  readonly target?: string;
}

/** Takes an empty place, whose directory stays locked. Returns the new inode, referenced and locked. */
export const maknode = algorithm(
  {
    name: 'maknode',
    summary: 'Makes a file of any type and gives it a name. The name reaches the disk last, when all is there.',
    table: 'inodes',
    values: { name: guestText, mode: fileMode, dev: integer, ino: integer, directory: inodeValue, inode: inodeValue },
    listing: `
      algorithm maknode(directory, name, mode)
          check that the process may write to the directory
          get a free inode, and write it (ialloc)            @allocate
          if it is a directory
              raise its parent's link count, for ".."        @raise
              write its "." and ".." (writei)                @dots
          if it is a symbolic link
              write its text (writei)                        @text
          write the entry in the directory (writei)          @enter
          if any of that failed
              free the inode again (iput)                    @undo
          return the inode, locked                           @return
    `,
  },
  function* (trace, fs: FileSystem, caller: Caller, place: Place, file: NewFile) {
    const { directory, name } = place;
    if (trace?.enter({ name, mode: file.mode, dev: fs.dev, directory })) yield;
    const attributes = attributesOf(caller, directory, file);
    const refusal = refusalOf(caller.credentials, directory, ACCESS.W_OK) ?? limitRefusal(directory, attributes);
    if (refusal) return refusal;

    if (trace?.at('allocate')) yield;
    const overQuota = fs.ledgers.length > 0 && (yield* dqalloc(fs, attributes, ONE_INODE));
    if (overQuota) return overQuota;
    const inode = yield* fs.allocateInode(directory, attributes);
    if (failed(inode) && fs.ledgers.length > 0) yield* dqfree(fs, attributes, ONE_INODE);
    if (failed(inode)) return inode;
    inode.path = pathIn(directory, name);
    let error: Errno | undefined;
    if (inode.isDirectory) {
      if (trace?.at('raise', { ino: inode.ino, inode })) yield;
      error = yield* raiseLinks(directory);
      if (trace?.at('dots')) yield;
      error ??= yield* fs.startDirectory(inode, directory);
    } else if (file.target !== undefined) {
      if (trace?.at('text', { ino: inode.ino, inode })) yield;
      error = yield* fs.writeLink(inode, file.target);
    }
    if (!error) {
      if (trace?.at('enter', { ino: inode.ino, inode })) yield;
      error = yield* fs.setEntry(place, inode);
    }

    if (error) {
      if (trace?.at('undo')) yield;
      if (inode.isDirectory) lowerLinks(directory);
      inode.links = 0;
      return yield* putting(inode, error);
    }
    if (trace?.at('return')) yield;
    return inode;
  },
);

/** A count that is too high after a crash only wastes an inode, so it reaches the disk before the entry does. */
export function raiseLinks(inode: Inode): Steps<Errno | undefined> {
  inode.links++;
  inode.markChanged();
  return inode.fs.writeInode(inode, 'sync');
}

/** For a caller whose entry has already left the disk. */
export function lowerLinks(inode: Inode): void {
  inode.links = Math.max(0, inode.links - 1);
  inode.markChanged();
}

function attributesOf({ credentials, umask }: Caller, directory: Inode, { mode, rdev = 0 }: NewFile): NewInode {
  const type = mode & STAT.S_IFMT;
  const inheritsGroup = (directory.mode & STAT.S_ISGID) !== 0;
  const gid = inheritsGroup || directory.fs.inheritsGroups ? directory.gid : credentials.egid;
  if (type === STAT.S_IFDIR && inheritsGroup) mode |= STAT.S_ISGID;
  else if (mode & STAT.S_IXGRP && !isRoot(credentials) && !inGroup(credentials, gid)) mode &= ~STAT.S_ISGID;
  if (type !== STAT.S_IFLNK) mode &= ~umask;
  return { mode, links: type === STAT.S_IFDIR ? 2 : 1, uid: credentials.euid, gid, rdev };
}

function limitRefusal({ fs: { limits }, links }: Inode, { mode, uid, gid }: NewInode): Errno | undefined {
  if (Math.max(uid, gid) > limits.id) return E.EOVERFLOW;
  return (mode & STAT.S_IFMT) === STAT.S_IFDIR && links >= limits.links ? E.EMLINK : undefined;
}
