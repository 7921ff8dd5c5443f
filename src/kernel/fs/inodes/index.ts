import type { Invariant, Subsystem } from '../../observe/subsystem';
import { bmap } from '../blocks/bmap';
import { itrunc } from '../blocks/itrunc';
import { readi, writei } from '../blocks/transfer';
import { maknode } from '../names/maknode';
import { namei } from '../names/namei';
import { iget } from './iget';
import type { InodeTable } from './inode-table';
import { iput } from './iput';
import { inodeTable } from './table';

type Subject = { inodes: InodeTable };

const invariants: Invariant<Subject>[] = [
  {
    rule: 'An inode is in one entry of the table at most, and that entry is in its hash queue.',
    *violations({ inodes }) {
      for (const inode of inodes.entries) {
        if (inode.owner && inodes.find(inode.owner, inode.ino) !== inode) yield inode.title;
      }
    },
  },
  {
    rule: 'An inode is on the free list exactly when its count is 0, and is then unlocked and unchanged.',
    *violations({ inodes }) {
      const free = new Set(inodes.freeList.toArray());
      for (const inode of inodes.entries) {
        const sound = free.has(inode) ? inode.count === 0 && !inode.lock.held && !inode.changed : inode.count > 0;
        if (!sound) yield inode.title;
      }
    },
  },
  {
    rule: 'No inode stays locked after the system call that locked it.',
    atRest: true,
    violations: ({ inodes }) => inodes.entries.filter((inode) => inode.lock.held).map((inode) => inode.title),
  },
];

export const INODES: Subsystem<Subject> = {
  name: 'inodes',
  title: 'Inodes and names',
  summary:
    'A file is an inode. namei turns a path into one, iget and iput count the references to its copy in memory, ' +
    'and bmap turns an offset in it into a block of the disk.',
  routines: [iget, iput, namei, maknode, bmap, readi, writei, itrunc],
  tables: [inodeTable],
  invariants,
};
