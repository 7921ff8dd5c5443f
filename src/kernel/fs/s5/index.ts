import { failed } from '../../../abi/errors';
import { bread } from '../../block/bread';
import { brelse } from '../../block/brelse';
import { DEFAULT_BLOCK_SIZE } from '../../block/device';
import type { Invariant, Subsystem } from '../../observe/subsystem';
import { isRefusal } from '../bytes';
import type { FileSystemType } from '../file-system';
import type { MountTable } from '../mounts/mount-table';
import { alloc, free } from './alloc';
import { NO_OPTIONS, S5FileSystem } from './file-system';
import { decodeSuperblock, FREE_LIST_SIZE, INODE_LIST_SIZE, SUPERBLOCK_OFFSET } from './format';
import { ialloc, ifree } from './ialloc';

export const S5_TYPE: FileSystemType = Object.freeze<FileSystemType>({
  names: ['s5', 'sysv'],

  *mount(inodes, device, readOnly, options) {
    if (options !== '') return NO_OPTIONS;
    const { cache } = inodes;
    const { dev } = device;
    device.blockSize = DEFAULT_BLOCK_SIZE;
    const buffer = yield* bread(cache, dev, 0);
    if (failed(buffer)) return { refused: 'its first block cannot be read' };
    const superblock = decodeSuperblock(buffer.data.subarray(SUPERBLOCK_OFFSET));
    yield* brelse(cache, buffer);
    if (isRefusal(superblock)) return superblock;
    if (superblock.blocks * superblock.blockSize > device.disk.storage.size) {
      return {
        refused: `it is cut short: its superblock counts ${superblock.blocks} blocks of ${superblock.blockSize} bytes`,
      };
    }
    if (!cache.isQuiet(dev)) return { refused: 'a process holds one of its buffers' };
    cache.invalidate(dev);
    device.blockSize = superblock.blockSize;

    if (!superblock.clean && !readOnly) {
      const advice =
        'Its free list may name blocks that are in use; "bachpoint fsck --repair" makes it safe to write to.';
      inodes.notices.hint(`unclean-${dev}`, `The disk on device ${dev} was not unmounted cleanly. ${advice}`);
    }
    const fs = new S5FileSystem(inodes, device, readOnly, superblock);
    yield* fs.start();
    return fs;
  },
});

type Subject = { mounts: MountTable };

const volumesOf = ({ mounts }: Subject): S5FileSystem[] => mounts.mounted.filter((fs) => fs instanceof S5FileSystem);

const invariants: Invariant<Subject>[] = [
  {
    rule: `The superblock lists at most ${FREE_LIST_SIZE} free blocks and ${INODE_LIST_SIZE} free inodes.`,
    *violations(subject) {
      for (const { dev, superblock } of volumesOf(subject)) {
        const { freeList, inodeList } = superblock;
        if (freeList.length > FREE_LIST_SIZE || inodeList.length > INODE_LIST_SIZE) yield `device ${dev}`;
      }
    },
  },
  {
    rule: 'Neither list stays locked after the system call that locked it.',
    atRest: true,
    violations: (subject) =>
      volumesOf(subject)
        .filter((fs) => fs.freeListLock.held || fs.inodeListLock.held)
        .map((fs) => `device ${fs.dev}`),
  },
];

export const S5: Subsystem<Subject> = {
  name: 's5',
  title: 'The s5 file system',
  summary:
    'The file system of System V. Its superblock caches a list of free blocks, which is the head of a chain through ' +
    'the free blocks themselves, and a list of free inodes, which a search of the disk refills.',
  routines: [alloc, free, ialloc, ifree],
  tables: [],
  invariants,
};
