// Every kind of damage, done on purpose to a disk of the sample tree, with what fsck should find and keep.
import { STAT } from '../../../../src/abi/constants';
import type { Storage } from '../../../../src/hardware/storage';
import type { InodeRecord } from '../../../../src/kernel/fs/inode-record';
import { type Entry, type FileSystemType, type FindingKind, openVolume } from '../../../../src/kernel/fs/tools';
import { openRawVolume } from '../../../../src/kernel/fs/tools/formats';
import { accepted, poke } from './disks';

export function vandal(disk: Storage) {
  const raw = accepted(openRawVolume(disk));
  const volume = accepted(openVolume(disk));
  const ino = (path: string) => volume.lookup(path)!;
  const block = (path: string, index = 0) => volume.stat(ino(path)).addresses[index];
  const set = (path: string, fields: Partial<InodeRecord> | object) =>
    raw.writeInode(ino(path), { ...raw.readInode(ino(path)), ...fields });
  const point = (path: string, index: number, to: number) =>
    set(path, { addresses: volume.stat(ino(path)).addresses.with(index, to) });
  /** For a directory of one block. */
  const relist = (path: string, change: (entries: Entry[]) => Entry[]) => {
    const number = ino(path);
    const bytes = raw.encodeDirectory(change(volume.list(number)));
    raw.writeBlock(block(path), bytes);
    raw.writeInode(number, { ...raw.readInode(number), size: bytes.length });
  };
  return {
    raw,
    ino,
    block,
    set,
    point,
    relist,
    add: (path: string, entry: Entry) => relist(path, (entries) => [...entries, entry]),
    drop: (path: string, name: string) => relist(path, (entries) => entries.filter((entry) => entry.name !== name)),
    poke: (block: number, at: number, value: number, size?: number) =>
      poke(disk, block * raw.shape.blockSize + at, value, size),
  };
}

export interface Damage {
  name: string;
  only?: FileSystemType;
  harm: (disk: ReturnType<typeof vandal>) => unknown;
  /** With a suffix, only in that format. */
  finds: (FindingKind | `${FindingKind}:${FileSystemType}`)[];
  /** Where a file is after the repair, by where it was; `#PATH` stands for the name of PATH in lost+found. */
  keeps?: Record<string, string>;
}

const LOST_BLOCK = ['missing-block', 'wrong-free-count'] as const;
const S5_SUPERBLOCK = 512;

export const DAMAGES: Damage[] = [
  {
    name: 'a block in two files',
    harm: ({ point, block }) => point('/usr/b', 1, block('/usr/a', 1)),
    finds: ['duplicate-block', ...LOST_BLOCK],
    keeps: { '/usr/a': '/usr/a' },
  },
  {
    name: "a later file's data as an indirect block",
    harm: ({ point, block, raw }) => point('/usr/a', raw.shape.directBlocks, block('/usr/b')),
    finds: ['bad-block-number', 'duplicate-block', 'wrong-block-count:ext2'],
    keeps: { '/usr/a': '/usr/a', '/usr/b': '/usr/b' },
  },
  {
    name: 'an indirect block that names itself throughout',
    harm({ point, raw }) {
      const last = raw.shape.blocks - 1;
      raw.writeBlock(last, new Uint8Array(new Uint32Array(256).fill(last).buffer));
      point('/empty', raw.shape.directBlocks + 2, last);
    },
    finds: [
      'bad-block-number:s5',
      'duplicate-block',
      'used-block-free',
      'wrong-block-count:ext2',
      'wrong-free-count',
      'wrong-size',
    ],
    keeps: { '/usr/src/big': '/usr/src/big' },
  },
  {
    name: 'a block past the end',
    harm: ({ point }) => point('/usr/a', 0, 99_999),
    finds: ['bad-block-number', ...LOST_BLOCK, 'wrong-block-count:ext2'],
  },
  { name: "a block of the system's", harm: ({ point }) => point('/empty', 0, 2), finds: ['bad-block-number'] },
  {
    name: 'a free block in a file',
    harm: ({ point }) => point('/usr/a', 0, 1199),
    finds: ['missing-block', 'used-block-free', 'wrong-free-count:ext2'],
  },
  { name: 'too many links', harm: ({ set }) => set('/motd', { links: 3 }), finds: ['link-count-high'] },
  { name: 'too few links', harm: ({ set }) => set('/usr', { links: 2 }), finds: ['link-count-low'] },
  {
    name: 'a name and no links',
    harm: ({ set }) => set('/usr/a', { links: 0 }),
    finds: ['link-count-low'],
    keeps: { '/usr/a': '/usr/a' },
  },
  {
    name: 'more blocks than the size needs',
    harm: ({ set }) => set('/usr/src/big', { size: 10 }),
    finds: ['wrong-size'],
  },
  {
    name: "a directory's size",
    harm: ({ set }) => set('/usr', { size: 37 }),
    finds: ['wrong-directory-size'],
    keeps: { '/usr/b': '/usr/b' },
  },
  {
    name: 'a huge directory',
    harm: ({ set }) => set('/usr', { size: 2 ** 31 - 1024 }),
    finds: ['wrong-directory-size'],
  },
  {
    name: 'a mode of no type',
    harm: ({ set }) => set('/usr/a', { mode: 0o170644 }),
    finds: ['bad-inode', 'entry-to-free-inode', ...LOST_BLOCK, 'wrong-bitmap:ext2'],
  },
  {
    name: 'a link with a short target',
    harm: ({ poke, block }) => poke(block('/long'), 9, 0),
    finds: ['bad-symlink', 'entry-to-free-inode'],
  },
  {
    name: 'a link with no target',
    harm: ({ set }) => set('/long', { size: 0 }),
    finds: ['bad-symlink', 'entry-to-free-inode', ...LOST_BLOCK, 'wrong-bitmap:ext2'],
  },
  {
    name: 'a name for a free inode',
    harm: ({ add }) => add('/usr', { name: 'ghost', ino: 250 }),
    finds: ['entry-to-free-inode'],
  },
  {
    name: 'a name for no inode',
    harm: ({ add }) => add('/usr', { name: 'far', ino: 60_000 }),
    finds: ['entry-out-of-range'],
  },
  {
    name: 'a slash in a name',
    harm: ({ add, ino }) => add('/usr', { name: 'a/b', ino: ino('/empty') }),
    finds: ['bad-entry'],
  },
  {
    name: 'one name twice',
    harm: ({ add, ino }) => add('/usr', { name: 'a', ino: ino('/empty') }),
    finds: ['bad-entry'],
  },
  {
    name: 'a file with no name',
    harm: ({ drop }) => drop('/usr', 'a'),
    finds: ['orphan'],
    keeps: { '/usr/a': '#/usr/a' },
  },
  { name: 'an empty file with no name', harm: ({ drop }) => drop('/', 'empty'), finds: ['unreferenced'] },
  {
    name: 'a file that was open after its last unlink',
    harm: ({ set, drop }) => [set('/usr/a', { links: 0 }), drop('/usr', 'a')],
    finds: ['unreferenced'],
  },
  {
    name: 'a directory with no name',
    harm: ({ drop }) => drop('/', 'usr'),
    finds: ['orphan'],
    keeps: { '/usr/src/big': '#/usr|/src/big' },
  },
  {
    name: 'a loop of directories',
    harm: ({ add, drop, ino }) => [add('/usr/src', { name: 'up', ino: ino('/usr') }), drop('/', 'usr')],
    finds: ['directory-link', 'orphan'],
    keeps: { '/usr/a': '#/usr|/a' },
  },
  {
    name: 'a second name for a directory',
    harm: ({ add, ino }) => add('/etc', { name: 'src', ino: ino('/usr/src') }),
    finds: ['directory-link', 'link-count-low'],
    keeps: { '/usr/src/big': '/usr/src/big' },
  },
  {
    name: 'a move cut short',
    harm: ({ add, drop, ino }) => [add('/etc', { name: 'src', ino: ino('/usr/src') }), drop('/usr', 'src')],
    finds: ['wrong-parent'],
    keeps: { '/usr/src/big': '/etc/src/big' },
  },
  { name: 'no dot', harm: ({ drop }) => drop('/etc', '.'), finds: ['bad-dots', 'link-count-high'] },
  {
    name: 'no root',
    harm: ({ set }) => set('/', { mode: STAT.S_IFREG }),
    finds: ['bad-inode', 'bad-root', ...LOST_BLOCK, 'orphan', 'unreferenced'],
    keeps: { '/usr/b': '#/usr|/b' },
  },

  { name: 'a crash', only: 's5', harm: ({ poke }) => poke(0, S5_SUPERBLOCK + 500, 0), finds: ['not-clean'] },
  {
    name: 'more inode blocks than blocks',
    only: 's5',
    harm: ({ poke }) => poke(0, S5_SUPERBLOCK, 5000, 2),
    finds: ['bad-superblock'],
    keeps: { '/usr/a': '/usr/a' },
  },
  {
    name: 'the total of free blocks',
    only: 's5',
    harm: ({ poke }) => poke(0, S5_SUPERBLOCK + 432, 1),
    finds: ['wrong-free-count'],
  },
  {
    name: 'the total of free inodes',
    only: 's5',
    harm: ({ poke }) => poke(0, S5_SUPERBLOCK + 436, 1, 2),
    finds: ['wrong-free-count'],
  },
  {
    name: "the free list's length",
    only: 's5',
    harm: ({ poke }) => poke(0, S5_SUPERBLOCK + 8, 51, 2),
    finds: ['missing-block', 'not-clean'],
  },
  {
    name: "a link block's length",
    only: 's5',
    harm: ({ poke }) => poke(1150, 0, 999),
    finds: ['bad-free-list', 'missing-block'],
  },
  { name: 'a loop in the free chain', only: 's5', harm: ({ poke }) => poke(1150, 4, 1100), finds: ['bad-free-list'] },
  {
    name: 'a free block past the end',
    only: 's5',
    harm: ({ poke }) => poke(1150, 8, 99_999),
    finds: ['bad-free-list', 'missing-block'],
  },

  { name: 'a crash', only: 'ext2', harm: ({ poke }) => poke(1, 58, 0, 2), finds: ['not-clean'] },
  {
    name: "a group's descriptor",
    only: 'ext2',
    harm: ({ poke }) => poke(2, 8, 99_999),
    finds: ['bad-superblock'],
    keeps: { '/usr/a': '/usr/a' },
  },
  { name: 'the total of free blocks', only: 'ext2', harm: ({ poke }) => poke(1, 12, 1), finds: ['wrong-free-count'] },
  { name: "a group's directories", only: 'ext2', harm: ({ poke }) => poke(2, 16, 99, 2), finds: ['wrong-free-count'] },
  { name: 'the inode bitmap', only: 'ext2', harm: ({ poke }) => poke(4, 0, 0), finds: ['wrong-bitmap'] },
  { name: "a bitmap's padding", only: 'ext2', harm: ({ poke }) => poke(4, 1000, 0), finds: ['wrong-bitmap'] },
  {
    name: "an entry's length",
    only: 'ext2',
    harm: ({ poke, block }) => poke(block('/usr'), 36 + 4, 0, 2),
    finds: ['bad-entry', 'orphan'],
    keeps: { '/usr/b': '#/usr/b' },
  },
  {
    name: "an entry's type",
    only: 'ext2',
    harm: ({ poke, block }) => poke(block('/usr'), 24 + 7, 7, 1),
    finds: ['wrong-entry-type'],
  },
  {
    name: 'the count of sectors',
    only: 'ext2',
    harm: ({ set }) => set('/usr/a', { sectors: 1 }),
    finds: ['wrong-block-count'],
  },
  {
    name: 'a time of deletion',
    only: 'ext2',
    harm: ({ set }) => set('/usr/a', { dtime: 5 }),
    finds: ['bad-inode-field'],
  },
  {
    name: 'the flag for extents',
    only: 'ext2',
    harm: ({ set }) => set('/usr/a', { flags: 0x80000 }),
    finds: ['bad-inode-field'],
  },
  {
    name: 'attributes in no block',
    only: 'ext2',
    harm: ({ set }) => set('/usr/a', { attributeBlock: 1199 }),
    finds: ['bad-attribute-block'],
  },
  { name: 'a reserved inode', only: 'ext2', harm: ({ poke }) => poke(5, 2 * 128, 0o100644), finds: ['bad-inode'] },
  {
    name: 'a large file without the feature',
    only: 'ext2',
    harm: ({ set, poke }) => [set('/usr/a', { size: 2 ** 32 }), poke(1, 100, 1)],
    finds: ['unannounced-large-file'],
  },
];
