// Searching a directory through the dentry cache, and keeping that true. All take the directory locked.
import { failed, type Errno } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { guestText, integer } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import type { Place, Slot } from '../file-system';
import { inodeValue, type Inode } from '../inodes/inode';
import type { DentryCache } from './dentry-cache';

/** What the caller may do with the answer. One that changes an entry needs its offset, which no dentry has. */
export type Intent = 'pass' | 'create' | 'change';

const values = { name: guestText, dev: integer, ino: integer, directory: inodeValue };

export const dLookup = algorithm(
  {
    name: 'd_lookup',
    summary: 'Looks for a name among the results of earlier searches, before it reads the directory.',
    table: 'dentries',
    values,
    listing: `
      algorithm d_lookup(directory, name)
          if the cache has it, and no entry is to be written
              make it the most recently used
              if it names an inode
                  return that inode's number                 @hit
              return "not there"                             @negative
          search the directory's blocks (bmap, bread)        @miss
          remember the answer, whichever it is (d_add)       @remember
    `,
    situations: {
      hit: 'The name was looked up before, so no block of the directory is needed, not even from the buffer cache.',
      negative: 'To prove a name missing takes a search of the whole directory, so that is worth remembering too.',
      miss: 'The name is not cached, or the caller needs to know where its entry lies.',
    },
  },
  function* (trace, dentries: DentryCache, directory: Inode, name: string, intent: Intent): Steps<Slot | Errno> {
    if (trace?.enter({ name, dev: directory.dev, directory })) yield;
    const cached = intent === 'change' ? undefined : dentries.find(directory, name);
    if (cached && (cached.ino !== 0 || intent === 'pass')) {
      if (trace?.at(cached.ino === 0 ? 'negative' : 'hit', { ino: cached.ino })) yield;
      dentries.touch(cached);
      return { ino: cached.ino, offset: 0 };
    }
    if (trace?.at('miss')) yield;
    const slot = yield* directory.fs.search(directory, name);
    if (failed(slot) || !dentries.serves(directory.fs)) return slot;
    if (trace?.at('remember', { ino: slot.ino })) yield;
    yield* dAdd(dentries, directory, name, slot.ino);
    return slot;
  },
);

export const dAdd = algorithm(
  {
    name: 'd_add',
    summary: 'Records what a name in a directory stands for, or that it stands for nothing.',
    table: 'dentries',
    values: { ...values, victim: guestText },
    listing: `
      algorithm d_add(directory, name, ino)
          if the name is not cached, and the cache is full
              if every dentry is in use
                  do without                                 @all-in-use
              drop the one that has gone unused the longest  @evict
          enter it as the most recently used                 @enter
    `,
    situations: {
      evict: 'An unused or negative dentry is only a saving, so the oldest gives way.',
      'all-in-use': 'The name of a file that is in use stays, and the new one can always be searched for again.',
    },
  },
  function* (trace, dentries: DentryCache, directory: Inode, name: string, ino: number) {
    if (trace?.enter({ name, dev: directory.dev, ino, directory })) yield;
    if (dentries.entries.size >= dentries.size && !dentries.find(directory, name)) {
      const victim = dentries.victim();
      if (!victim) {
        if (trace?.at('all-in-use')) yield;
        return;
      }
      if (trace?.at('evict', { victim: victim.name })) yield;
      dentries.remove(victim);
    }
    if (trace?.at('enter')) yield;
    dentries.touch({ fs: directory.fs, parent: directory.ino, name, ino });
  },
);

/** Makes a change to an entry. After one that failed, nobody knows what the directory holds until it is read. */
export function* changingEntry(
  { directory, name }: Place,
  ino: number,
  change: Steps<Errno | undefined>,
): Steps<Errno | undefined> {
  const { fs } = directory;
  const { dentries } = fs.inodes;
  const error = yield* change;
  if (error) dentries.prune((dentry) => dentry.fs === fs && dentry.parent === directory.ino);
  else if (dentries.serves(fs)) yield* dAdd(dentries, directory, name, ino);
  return error;
}
