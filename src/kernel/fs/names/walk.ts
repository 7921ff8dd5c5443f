// The moves that namei makes between directories. Each gives up the inode that it is handed.
import { E, failed, type Errno } from '../../../abi/errors';
import { quoted } from '../../../abi/text';
import { atOnce, type Steps } from '../../observe/probe';
import { dLookup, type Intent } from '../dentries/lookup';
import type { Place, Slot } from '../file-system';
import { iget } from '../inodes/iget';
import type { Inode } from '../inodes/inode';
import { putting } from '../inodes/iput';
import type { Credentials } from '../permissions';

/** As much of a process as the file system knows. */
export interface Caller {
  readonly credentials: Credentials;
  readonly root: Inode;
  readonly cwd: Inode;
  readonly umask: number;
}

const MAX_SYMLINKS = 40;

/** The part of a path that is still to be walked. */
export class Remainder {
  trailingSlash = false;
  /** Last first. */
  private readonly names: string[] = [];
  private symlinks = 0;

  constructor(path: string) {
    this.prepend(path);
  }

  get empty(): boolean {
    return this.names.length === 0;
  }

  get text(): string {
    return this.names.toReversed().join('/');
  }

  next(): string | undefined {
    return this.names.pop();
  }

  /** Puts the text of a symbolic link where its name stood. */
  expand(target: string): Errno | undefined {
    if (++this.symlinks > MAX_SYMLINKS) return E.ELOOP;
    if (target === '') return E.ENOENT;
    this.prepend(target);
    return undefined;
  }

  /** Counts a magic link, which has no text to put in. */
  jump(): Errno | undefined {
    return ++this.symlinks > MAX_SYMLINKS ? E.ELOOP : undefined;
  }

  private prepend(path: string): void {
    if (this.empty && path.endsWith('/')) this.trailingSlash = true;
    const names = path.includes('/') ? path.split('/').reverse() : [path];
    for (const name of names) if (name !== '') this.names.push(name);
  }
}

/** A directory that a process stands in stays its own, even if something is mounted on it afterwards. */
export function enter(directory: Inode): Steps<Inode | Errno> {
  return iget(directory.fs, directory.ino, 'stay');
}

export function search(caller: Caller, directory: Inode, name: string, intent: Intent): Steps<Slot | Errno> {
  const { fs } = directory;
  if (name === '.' || (name === '..' && directory === caller.root)) return atOnce({ ino: directory.ino, offset: 0 });
  if (name.length > fs.limits.nameLength) {
    const limit = `${fs.type} allows ${fs.limits.nameLength}, which is all that its directory entries have room for`;
    fs.inodes.notices.hint('long-name', `The name ${quoted(name)} has ${name.length} bytes, and ${limit}.`);
    return atOnce(E.ENAMETOOLONG);
  }
  // Nothing is found in a directory that has been removed, and nothing can be made there.
  if (directory.links === 0) return atOnce(E.ENOENT);
  const { dentries } = fs.inodes;
  return dentries.serves(fs) ? dLookup(dentries, directory, name, intent) : fs.search(directory, name);
}

/** From the root of a mounted file system to the directory that it covers. */
export function* climb(root: Inode, covered: Inode): Steps<Inode> {
  yield* putting(root, covered.fs.inodes.hold(covered));
  yield* covered.lock.acquire();
  return covered;
}

/** The inode of an entry, locked. The directory is left as it was. */
export function* inodeOfEntry(directory: Inode, name: string, ino: number, mounts?: 'stay'): Steps<Inode | Errno> {
  const { fs } = directory;
  const inode = fs.hasInode(ino) ? yield* iget(fs, ino, mounts) : undefined;
  if (failed(inode)) return inode;
  if (!inode || inode.mode === 0) {
    const error = fs.damaged(
      `the entry ${quoted(name)} in directory ${directory.ino} names inode ${ino}, which is no file`,
    );
    return inode ? yield* putting(inode, error) : error;
  }
  if (name === '..') inode.path ??= directory.path?.replace(/\/[^/]*$/, '');
  else if (inode !== inode.fs.root) inode.path = pathIn(directory, name);
  return inode;
}

/** Whether it is no child of its directory, and so must not be locked while that is. */
export function namesOwnDirectory({ name, ino, directory }: Place): boolean {
  return name === '..' || ino === directory.ino;
}

export function pathIn(directory: Inode, name: string): string {
  return `${directory.path === '/' ? '' : (directory.path ?? '…')}/${name}`;
}

/** Goes on from the directory that holds a link, which comes unlocked, or from the root if the link says so. */
export function* follow(caller: Caller, directory: Inode, link: Inode, rest: Remainder): Steps<Inode | Errno> {
  const target = yield* putting(link, yield* link.fs.readLink(link));
  if (failed(target)) return yield* putting(directory, target);
  const error = rest.expand(target);
  if (error) return yield* putting(directory, error);
  if (target.startsWith('/')) return yield* enter(yield* putting(directory, caller.root));
  yield* directory.lock.acquire();
  return directory;
}

/** Goes from a magic link, and from the directory that holds it, straight to an inode. */
export function* jump(directory: Inode, link: Inode, target: Inode, rest: Remainder): Steps<Inode | Errno> {
  target.fs.inodes.hold(target);
  const error = yield* putting(directory, yield* putting(link, rest.jump()));
  if (error) return yield* putting(target, error);
  yield* target.lock.acquire();
  return target;
}

/** Keeps up the paths of all that lies under a file that has been moved. */
export function notePath(inode: Inode, path: string): void {
  const before = `${inode.path}/`;
  inode.path = path;
  if (!inode.isDirectory) return;
  for (const below of inode.fs.inodes.entries) {
    if (below !== inode && below.path?.startsWith(before)) below.path = `${path}/${below.path.slice(before.length)}`;
  }
}
