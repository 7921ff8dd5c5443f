import { printable } from '../../../abi/text';
import { guestText, integer, listOf, optional, truth, words } from '../../observe/formats';
import { table } from '../../observe/table';
import { isDiskless, type FileSystem } from '../file-system';
import { FIRST_DISKLESS_DEVICE } from '../files/devices';
import { mountFlagNames } from './flags';
import type { MountTable } from './mount-table';

export const mountTable = table({
  name: 'mounts',
  title: 'Mounts',
  summary: 'The mounted file systems, with their superblocks and the inodes that they cover.',
  columns: {
    dev: [integer, 'its device'],
    path: [guestText, 'where it is mounted'],
    type: [words, 'its format'],
    freeBlocks: [integer, 'blocks that no file has'],
    freeInodes: [integer, 'inodes that no file has'],
    blocks: [integer, 'blocks that files can have'],
    inodes: [integer, 'inodes in all'],
    blockSize: [integer, 'in bytes'],
    readOnly: [truth, 'whether it refuses changes'],
    flags: [listOf(words), 'nosuid, nodev, noexec, sync, noatime'],
    coveredDev: [optional(integer), 'the device of the directory that it covers'],
    coveredIno: [optional(integer), 'the inode of that directory'],
  },

  rows: ({ mounts }: { mounts: MountTable }) =>
    disksFirst(mounts).map((fs) => {
      const { dev, type, blockSize, readOnly, covered } = fs;
      const path = fs.root?.path ?? '';
      const flags = mountFlagNames(fs);
      const manner = [`${type} on device ${dev}`, ...(readOnly ? ['read-only'] : []), ...flags].join(', ');
      const usage = fs.usage();
      const coveredBy = { coveredDev: covered?.dev ?? null, coveredIno: covered?.ino ?? null };
      return {
        id: String(dev),
        label: printable(path),
        description: `${manner}${usage.blocks > 0 ? `, ${usage.freeBlocks} blocks free` : ''}`,
        icon: 'database',
        cells: { dev, path, type, ...usage, blockSize, readOnly, flags, ...coveredBy },
        details: () => [...(covered ? [{ label: 'Covers', description: covered.title }] : []), ...fs.describe()],
      };
    }),

  tree: ({ mounts }) =>
    disksFirst(mounts).map(({ dev, inBackground }) => ({ id: String(dev), row: String(dev), open: !inBackground })),
});

function disksFirst({ mounted }: MountTable): FileSystem[] {
  const rank = ({ dev }: FileSystem): number => Number(dev >= FIRST_DISKLESS_DEVICE);
  return mounted.toSorted((a, b) => rank(a) - rank(b));
}

export const typeTable = table({
  name: 'types',
  title: 'File system types',
  summary: 'The types that are registered with the VFS, which mount looks its third argument up in.',
  columns: {
    index: [integer, 'its place in the list, as sysfs counts'],
    name: [words, 'its name'],
    aliases: [listOf(words), 'the other names that mount accepts'],
    needsDevice: [truth, 'whether it is kept on a disk'],
    mounted: [listOf(integer), 'the devices that are mounted with it'],
  },
  rows: ({ mounts }: { mounts: MountTable }) =>
    mounts.types.map((type, index) => {
      const [name, ...aliases] = type.names;
      const needsDevice = !isDiskless(type);
      const mounted = mounts.mounted.filter((fs) => fs.type === name);
      const paths = mounted.map(({ root }) => printable(root?.path ?? ''));
      return {
        id: name,
        label: name,
        description: paths.length > 0 ? `mounted on ${paths.join(', ')}` : 'not mounted',
        icon: needsDevice ? 'database' : 'symbol-interface',
        cells: { index, name, aliases, needsDevice, mounted: mounted.map(({ dev }) => dev) },
      };
    }),
});
