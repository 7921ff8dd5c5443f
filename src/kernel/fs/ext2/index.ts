import { integer, listOf } from '../../observe/formats';
import type { Invariant, Subsystem } from '../../observe/subsystem';
import { table } from '../../observe/table';
import type { FileSystemType } from '../file-system';
import type { MountTable } from '../mounts/mount-table';
import { freeBlock, newBlock } from './blocks';
import { addEntry, deleteEntry, findEntry } from './directory';
import { groupDetails, summaryOf } from './explain';
import { Ext2FileSystem } from './file-system';
import { groupOfBlock, groupSize, groupStart } from './format';
import { freeInode, newInode } from './inodes';
import { readSuper } from './mount';

export const EXT2_TYPE: FileSystemType = Object.freeze({ names: ['ext2'], mount: readSuper });

type Subject = { mounts: MountTable };

const volumesOf = ({ mounts }: Subject): Ext2FileSystem[] =>
  mounts.mounted.filter((fs) => fs instanceof Ext2FileSystem);

function blocksSetAside(fs: Ext2FileSystem): number[] {
  return [...fs.windows.values()].flatMap(({ start, end }) =>
    Array.from({ length: end - start }, (_, index) => start + index),
  );
}

const groupTable = table({
  name: 'groups',
  title: 'Block groups',
  summary: 'The group descriptors of the mounted ext2 volumes.',
  columns: {
    dev: [integer, 'its device'],
    group: [integer, 'its number'],
    firstBlock: [integer, 'where it starts'],
    blocks: [integer, 'how many blocks it has'],
    freeBlocks: [integer, 'blocks that no file has'],
    freeInodes: [integer, 'inodes that no file has'],
    directories: [integer, 'how many of its inodes are directories'],
    blockBitmap: [integer, 'the block with a bit for each of its blocks'],
    inodeBitmap: [integer, 'the block with a bit for each of its inodes'],
    inodeTable: [integer, 'the first block of its inodes'],
    preallocated: [listOf(integer), 'free blocks that are set aside for open files'],
  },
  rows: (subject: Subject) =>
    volumesOf(subject).flatMap((fs) => {
      const { dev, superblock } = fs;
      const setAside = blocksSetAside(fs);
      return fs.groups.map((descriptor, group) => ({
        id: `${dev}:${group}`,
        label: `group ${group} of device ${dev}`,
        description: summaryOf(descriptor),
        icon: 'layers',
        cells: {
          ...{ dev, group, firstBlock: groupStart(superblock, group), blocks: groupSize(superblock, group) },
          ...descriptor,
          preallocated: setAside.filter((block) => groupOfBlock(superblock, block) === group),
        },
        details: () => groupDetails(fs, group),
      }));
    }),
});

const invariants: Invariant<Subject>[] = [
  {
    rule: "The superblock's totals of free blocks and inodes are the sums of those of its groups.",
    *violations(subject) {
      for (const { dev, superblock, groups } of volumesOf(subject)) {
        for (const field of ['freeBlocks', 'freeInodes'] as const) {
          if (groups.reduce((sum, group) => sum + group[field], 0) !== superblock[field]) yield `device ${dev}`;
        }
      }
    },
  },
  {
    rule: 'A block is set aside for one file at most, and only for a file that is in use.',
    *violations(subject) {
      for (const fs of volumesOf(subject)) {
        const blocks = blocksSetAside(fs);
        if (new Set(blocks).size < blocks.length) yield `device ${fs.dev}`;
        for (const inode of fs.windows.keys()) if (inode.count === 0 || inode.owner !== fs) yield inode.title;
      }
    },
  },
];

export const EXT2: Subsystem<Subject> = {
  name: 'ext2',
  title: 'The ext2 file system',
  summary:
    'The classic file system of Linux. The disk is cut into groups, each with its own inodes and two bitmaps, so ' +
    'that a file can lie near its inode and its directory, and in one piece.',
  routines: [readSuper, newBlock, freeBlock, newInode, freeInode, findEntry, addEntry, deleteEntry],
  tables: [groupTable],
  invariants,
};
