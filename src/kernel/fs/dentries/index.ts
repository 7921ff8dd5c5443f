import { printable } from '../../../abi/text';
import { guestText, integer, optional, words } from '../../observe/formats';
import type { Subsystem } from '../../observe/subsystem';
import { table } from '../../observe/table';
import type { InodeTable } from '../inodes/inode-table';
import type { MountTable } from '../mounts/mount-table';
import { pathIn } from '../names/walk';
import { stateOf, type Dentry, type DentryState } from './dentry-cache';
import { dAdd, dLookup } from './lookup';

type Subject = { inodes: InodeTable; mounts: MountTable };

const ICONS: Readonly<Record<DentryState, string>> = { 'in-use': 'pinned', unused: 'tag', negative: 'circle-slash' };

function titleOf({ fs, parent, name }: Dentry): string {
  const directory = fs.inodes.find(fs, parent);
  return printable(directory?.path === undefined ? `${name} in inode ${parent}` : pathIn(directory, name));
}

const dentryTable = table({
  name: 'dentries',
  title: 'Dentries',
  summary: 'The dentry cache: names that have been looked up. It is off on s5 unless dentryCache=on.',
  columns: {
    dev: [integer, 'its device'],
    parent: [integer, 'the inode of its directory'],
    name: [guestText, 'one component of a path'],
    ino: [optional(integer), 'the inode that it names; null if it is negative'],
    state: [words, 'in-use (its inode is referenced), unused or negative'],
    lruPosition: [optional(integer), 'its place in the order of eviction, from 0; null while it is in use'],
  },
  positions: ['lruPosition'],

  rows({ inodes }: Subject) {
    let evictable = 0;
    return [...inodes.dentries.entries].map(([id, dentry]) => {
      const { fs, parent, name, ino } = dentry;
      const state = stateOf(dentry);
      const lruPosition = state === 'in-use' ? null : evictable++;
      return {
        id,
        label: titleOf(dentry),
        description: ino === 0 ? state : `inode ${ino}, ${state}`,
        icon: ICONS[state],
        cells: { dev: fs.dev, parent, name, ino: ino || null, state, lruPosition },
      };
    });
  },

  tree({ inodes }) {
    const all = [...inodes.dentries.entries];
    return ['In use', 'Least recently used first'].flatMap((label, index) => {
      const members = all.filter(([, dentry]) => (stateOf(dentry) === 'in-use') === (index === 0));
      const children = members.map(([id]) => ({ id, row: id }));
      return all.length > 0 ? { id: label, label, description: String(members.length), open: true, children } : [];
    });
  },
});

export const DENTRIES: Subsystem<Subject> = {
  name: 'dentries',
  title: 'Dentry cache',
  summary:
    'A dentry remembers which inode a name in a directory stands for, or that it stands for none, so that namei ' +
    'need not search the directory again.',
  routines: [dLookup, dAdd],
  tables: [dentryTable],
  invariants: [
    {
      rule: 'A dentry belongs to a directory that has not been freed, on a mounted file system that uses the cache.',
      atRest: true,
      *violations({ inodes, mounts }) {
        for (const dentry of inodes.dentries.entries.values()) {
          const { fs, parent } = dentry;
          const isLive = mounts.mounted.includes(fs) && inodes.find(fs, parent)?.isDirectory !== false;
          if (!isLive || !inodes.dentries.serves(fs)) yield titleOf(dentry);
        }
      },
    },
    {
      rule: 'The cache holds no more dentries than the setting allows.',
      violations: ({ inodes: { dentries } }) =>
        dentries.entries.size > dentries.size ? [`its ${dentries.entries.size} dentries`] : [],
    },
  ],
};
