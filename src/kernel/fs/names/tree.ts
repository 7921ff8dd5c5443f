// Directories as a tree: going up it by "..", and cutting a leaf off it. Going up locks one directory at a time, so
// the caller has none locked, and holds the tree lock if the answer has to stay true.
import { LIMITS } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import type { Steps } from '../../observe/probe';
import type { ListedEntry } from '../file-system';
import type { Inode } from '../inodes/inode';
import { putting } from '../inodes/iput';
import { lowerLinks } from './maknode';
import { climb, enter, inodeOfEntry } from './walk';

/** Those of an empty directory: its name, and its own ".". */
const LEAF_LINKS = 2;

/** Takes the directory locked, like the next two. */
export function* contentsRefusal(directory: Inode): Steps<Errno | undefined> {
  if (directory.fs.inodes.personality === 'sysv' && directory.links > LEAF_LINKS) return E.ENOTEMPTY;
  const child = yield* findChild(directory, () => true);
  return child === undefined || failed(child) ? child : E.ENOTEMPTY;
}

/** Ends an empty directory whose name has left the disk. Its ".." goes before the parent's count for it does. */
export function* dissolve(directory: Inode, parent: Inode): Steps<Errno | undefined> {
  directory.links = 0;
  const error = yield* directory.fs.truncate(directory, 0);
  lowerLinks(parent);
  return error;
}

export function* setParent(directory: Inode, parent: Inode): Steps<Errno | undefined> {
  const slot = yield* directory.fs.search(directory, '..');
  return failed(slot) ? slot : yield* directory.fs.setEntry({ directory, name: '..', ...slot }, parent);
}

/** Whether a directory is `ancestor`, or lies under it on the same file system. */
export function* isWithin(directory: Inode, ancestor: Inode | undefined): Steps<boolean | Errno> {
  if (!ancestor?.isDirectory) return false;
  const { fs } = directory;
  const passed = new Set<number>();
  let current = yield* enter(directory);
  while (!failed(current) && current !== ancestor && current !== fs.root) {
    if (passed.has(current.ino))
      return yield* putting(current, fs.damaged(`directory ${current.ino} is its own ancestor`));
    passed.add(current.ino);
    current = yield* parentOf(current);
  }
  return failed(current) ? current : yield* putting(current, current === ancestor);
}

/** The path from `root` to a directory. No inode knows its name, so each is looked for in its parent. */
export function* pathOf(directory: Inode, root: Inode): Steps<string | Errno> {
  let path = '';
  let current = yield* enter(directory);
  while (!failed(current) && current !== root) {
    const { fs, ino } = current;
    if (path.length >= LIMITS.PATH_MAX) return yield* putting(current, E.ENAMETOOLONG);
    if (current === fs.root) {
      current = fs.covered ? yield* climb(current, fs.covered) : yield* putting(current, E.ENOENT);
      continue;
    }
    current = yield* parentOf(current);
    if (failed(current)) break;
    const entry = (yield* findChild(current, (each) => each.ino === ino)) ?? E.ENOENT;
    if (failed(entry)) return yield* putting(current, entry);
    path = `/${entry.name}${path}`;
  }
  return failed(current) ? current : yield* putting(current, path || '/');
}

/** Gives up the directory that it is handed, and returns the parent locked. */
function* parentOf(directory: Inode): Steps<Inode | Errno> {
  const slot = directory.links === 0 ? E.ENOENT : yield* directory.fs.search(directory, '..');
  if (failed(slot)) return yield* putting(directory, slot);
  yield* directory.lock.release();
  const parent = yield* putting(directory, yield* inodeOfEntry(directory, '..', slot.ino, 'stay'));
  return failed(parent) || parent.isDirectory ? parent : yield* putting(parent, E.ENOENT);
}

function* findChild(directory: Inode, wanted: (entry: ListedEntry) => boolean): Steps<ListedEntry | Errno | undefined> {
  for (let offset = 0; ;) {
    const entries = yield* directory.fs.list(directory, offset);
    if (failed(entries)) return entries;
    if (entries.length === 0) return undefined;
    const child = entries.find((entry) => entry.name !== '.' && entry.name !== '..' && wanted(entry));
    if (child) return child;
    offset = entries[entries.length - 1].next;
  }
}
