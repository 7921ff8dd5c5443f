import { ACCESS } from '../../../abi/constants';
import { E, failed, type Errno } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { guestText, integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import type { Place } from '../file-system';
import { OpenFile } from '../files/open-file';
import { inodeValue, type Inode } from '../inodes/inode';
import type { InodeTable } from '../inodes/inode-table';
import { iput, putting } from '../inodes/iput';
import { refusalOf } from '../permissions';
import { climb, enter, follow, inodeOfEntry, jump, Remainder, search, type Caller } from './walk';

/** What the caller wants of the last component. */
export interface Goal {
  /** Its place in its directory, rather than its inode. */
  readonly place?: boolean;
  /** It need not exist; if it does not, the place where it would go. */
  readonly creating?: boolean;
  /** A symbolic link itself, rather than what it leads to. */
  readonly noFollow?: boolean;
  /** Filled in if it turns out to be a magic link to an open file. */
  readonly reopened?: { file?: OpenFile };
}

/** Its directory is referenced and locked. A path of slashes alone ends in the name "/". */
export interface FoundPlace extends Place {
  readonly trailingSlash: boolean;
}

/** Returns an inode or a place, referenced and locked. It holds one lock at a time on the way. */
export const namei = algorithm(
  {
    name: 'namei',
    summary: 'Turns a path into an inode, one component at a time.',
    table: 'inodes',
    values: { path: guestText, name: guestText, rest: guestText, dev: integer, ino: integer, directory: inodeValue },
    listing: `
      algorithm namei(path)
          start at the root or the current directory (iget)  @start
          while the path has another component
              take its name; the inode must be a directory   @component
              if the process may not search it
                  fail with EACCES                           @denied
              if the name is ".." and this is a mounted root
                  move to the directory that it covers       @mount-up
              search its blocks for the name (bmap, bread)   @search
              if the name is not there
                  if it is the last, and is to be created
                      return the directory and a free slot   @new-name
                  fail with ENOENT                           @not-found
              if it is the last, and its entry is wanted
                  return the directory and that entry        @return-entry
              get the entry's inode (iget)                   @descend
              if it is a link of /proc to a file in use
                  go straight to that file's inode           @magic-link
              else if it is a symbolic link to follow
                  put its text in front of the rest          @symlink
              else
                  release the directory (iput)               @release
          return the inode, locked                           @return
    `,
    situations: {
      component: 'Each name in a path is looked up in the directory that the names before it led to.',
      denied: 'To pass through a directory takes its execute permission, whatever the file beyond it allows.',
      'mount-up': 'On its own disk a root is its own parent, so ".." is looked up in the directory that it covers.',
      'not-found': 'The whole directory has been read, and no entry has this name.',
      'new-name': 'The search proved the name new, and noted the first free slot on its way.',
      'magic-link': 'Its text is only a description: it reaches the file even if that has no name, or never had one.',
      symlink: 'The inode holds another path, which takes the place of this component.',
    },
  },
  function* (trace, inodes: InodeTable, caller: Caller, path: string, goal: Goal): Steps<Inode | FoundPlace | Errno> {
    if (trace?.enter({ path })) yield;
    if (path === '') return E.ENOENT;
    if (trace?.at('start')) yield;
    const rest = new Remainder(path);
    let current = yield* enter(path.startsWith('/') ? caller.root : caller.cwd);

    for (let name; !failed(current) && (name = rest.next()) !== undefined;) {
      let directory: Inode = current;
      if (inodes.personality === 'sysv') name = name.slice(0, directory.fs.limits.nameLength);
      const wantsPlace = rest.empty && goal.place;
      if (trace?.at('component', { name, rest: rest.text, dev: directory.dev, ino: directory.ino, directory })) yield;
      if (!directory.isDirectory) return yield* putting(directory, E.ENOTDIR);
      if (refusalOf(caller.credentials, directory, ACCESS.X_OK)) {
        if (trace?.at('denied')) yield;
        return yield* putting(directory, E.EACCES);
      }
      while (name === '..' && directory !== caller.root && directory === directory.fs.root && directory.fs.covered) {
        if (trace?.at('mount-up')) yield;
        directory = yield* climb(directory, directory.fs.covered);
      }

      if (trace?.at('search', { dev: directory.dev, ino: directory.ino, directory })) yield;
      const intent = wantsPlace ? 'change' : rest.empty && goal.creating ? 'create' : 'pass';
      const slot = yield* search(caller, directory, name, intent);
      if (failed(slot)) return yield* putting(directory, slot);
      if (slot.ino === 0 && !(rest.empty && goal.creating)) {
        if (trace?.at('not-found')) yield;
        return yield* putting(directory, E.ENOENT);
      }
      if (slot.ino === 0 || wantsPlace) {
        if (trace?.at(slot.ino === 0 ? 'new-name' : 'return-entry')) yield;
        return { directory, name, ino: slot.ino, offset: slot.offset, trailingSlash: rest.trailingSlash };
      }
      current = directory;
      if (slot.ino === directory.ino) continue;

      if (trace?.at('descend', { ino: slot.ino })) yield;
      yield* directory.lock.release();
      current = yield* inodeOfEntry(directory, name, slot.ino);
      if (!failed(current) && current.isSymlink && !(rest.empty && goal.noFollow && !rest.trailingSlash)) {
        const target = current.fs.magicTarget?.(current);
        if (trace?.at(target ? 'magic-link' : 'symlink')) yield;
        if (target instanceof OpenFile && rest.empty && goal.reopened) goal.reopened.file = target;
        current = yield* target
          ? jump(directory, current, target instanceof OpenFile ? target.inode : target, rest)
          : follow(caller, directory, current, rest);
      } else {
        if (trace?.at('release')) yield;
        yield* iput(inodes, directory);
      }
    }

    if (failed(current)) return current;
    if (goal.place) return { directory: current, name: '/', ino: current.ino, offset: 0, trailingSlash: true };
    if (rest.trailingSlash && !current.isDirectory) return yield* putting(current, E.ENOTDIR);
    if (trace?.at('return', { dev: current.dev, ino: current.ino })) yield;
    return current;
  },
);

/** The inode that a path names. */
export function findInode(caller: Caller, path: string, goal: Pick<Goal, 'noFollow'> = {}): Steps<Inode | Errno> {
  return namei(caller.root.fs.inodes, caller, path, goal) as Steps<Inode | Errno>;
}

/** The entry that a path ends in. */
export function findPlace(
  caller: Caller,
  path: string,
  { creating }: Pick<Goal, 'creating'> = {},
): Steps<FoundPlace | Errno> {
  return namei(caller.root.fs.inodes, caller, path, { place: true, creating }) as Steps<FoundPlace | Errno>;
}

/** The place for a name that must not exist yet. Only a directory's may have a slash after it. */
export function* findNewPlace(caller: Caller, path: string, forDirectory = false): Steps<FoundPlace | Errno> {
  const place = yield* findPlace(caller, path, { creating: true });
  if (failed(place)) return place;
  if (place.ino !== 0) return yield* putting(place.directory, E.EEXIST);
  return place.trailingSlash && !forDirectory ? yield* putting(place.directory, E.ENOENT) : place;
}
