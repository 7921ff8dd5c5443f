import { printable } from '../../../abi/text';
import { guestText, integer, listOf, optional, truth, words } from '../../observe/formats';
import { table } from '../../observe/table';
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
    mounts.mounted.map((fs) => {
      const { dev, type, blockSize, readOnly, covered } = fs;
      const path = fs.root?.path ?? '';
      const flags = mountFlagNames(fs);
      const manner = [`${type} on device ${dev}`, ...(readOnly ? ['read-only'] : []), ...flags].join(', ');
      const usage = fs.usage();
      const coveredBy = { coveredDev: covered?.dev ?? null, coveredIno: covered?.ino ?? null };
      return {
        id: String(dev),
        label: printable(path),
        description: `${manner}, ${usage.freeBlocks} blocks free`,
        icon: 'database',
        cells: { dev, path, type, ...usage, blockSize, readOnly, flags, ...coveredBy },
        details: () => [...(covered ? [{ label: 'Covers', description: covered.title }] : []), ...fs.describe()],
      };
    }),

  tree: ({ mounts }) => mounts.mounted.map(({ dev }) => ({ id: String(dev), row: String(dev), open: true })),
});
