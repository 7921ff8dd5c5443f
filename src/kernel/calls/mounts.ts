// Whole file systems: mounting them, and getting them onto their disks.
import { MOUNT, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { quoted } from '../../abi/text';
import { bflush } from '../block/bwrite';
import type { BlockDevice } from '../block/device';
import { isRefusal } from '../fs/bytes';
import { inodeValue } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { findInode } from '../fs/names/namei';
import { isRoot } from '../fs/permissions';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall } from './system-call';

export const mount = systemCall(
  'mount',
  {
    table: 'mounts',
    values: { dev: integer, inode: inodeValue },
    listing: `
      check that the process is root
      find the block device, which must be free (namei)    @find-device
      find the directory to cover (namei)                  @find
      read the superblock (bread), get the root (iget)     @load
      mark the directory as mounted on, and keep it        @cover
      unlock it; both references stay until umount         @return
    `,
  },
  function* (trace, kernel, process, { source, path, type: typeName, flags, options }) {
    const { mounts, notices } = kernel;
    if (!isRoot(process.credentials)) return E.EPERM;
    const type = mounts.typeNamed(typeName);
    if (!type) return E.ENODEV;
    const optionText = options === 0 ? '' : yield* process.space.copyString(options);
    if (failed(optionText)) return optionText;
    if (flags > MOUNT.MS_RDONLY) return E.EINVAL;

    return yield* mounts.lock.during(function* () {
      if (trace?.at('find-device')) yield;
      const device = yield* findDevice(kernel, process, source);
      if (failed(device)) return device;
      if (trace?.at('find', { dev: device.dev })) yield;
      const covered = yield* findInode(process, path);
      if (failed(covered)) return covered;
      const refusal = !covered.isDirectory ? E.ENOTDIR : covered.links === 0 ? E.ENOENT : undefined;
      if (refusal || covered.mountedHere) return yield* putting(covered, refusal ?? E.EBUSY);

      if (trace?.at('load', { inode: covered })) yield;
      const fs = yield* mounts.load(type, device, flags === MOUNT.MS_RDONLY, optionText);
      if (isRefusal(fs)) notices.hint(`mount-${device.dev}`, `${quoted(source)} cannot be mounted: ${fs.refused}.`);
      if (isRefusal(fs) || failed(fs)) return yield* putting(covered, failed(fs) ? fs : E.EINVAL);
      if (trace?.at('cover')) yield;
      mounts.attach(fs, covered);
      if (trace?.at('return')) yield;
      yield* covered.lock.release();
      return 0;
    });
  },
);

function* findDevice({ cache, mounts }: Kernel, process: Process, path: string): Steps<BlockDevice | Errno> {
  const node = yield* findInode(process, path);
  if (failed(node)) return node;
  const device = node.type === STAT.S_IFBLK ? (cache.devices.get(node.rdev) ?? E.ENXIO) : E.ENOTBLK;
  return yield* putting(node, !failed(device) && mounts.on(device.dev) ? E.EBUSY : device);
}

export const umount = systemCall(
  'umount',
  {
    table: 'mounts',
    values: { dev: integer },
    listing: `
      check that the process is root
      find the mounted root (namei), release it (iput)     @find
      if one of its inodes or buffers is in use
          fail with EBUSY                                  @busy
      uncover the directory, and write all out (bflush)    @detach
      return: the disk is clean, and out of the cache      @return
    `,
    situations: { busy: 'A process has a file open there, or stands in one of its directories, or it is mounted on.' },
  },
  function* (trace, { mounts }, process, { path }) {
    if (!isRoot(process.credentials)) return E.EPERM;
    return yield* mounts.lock.during(function* () {
      if (trace?.at('find')) yield;
      const root = yield* findInode(process, path);
      if (failed(root)) return root;
      const fs = yield* putting(root, root === root.fs.root ? root.fs : undefined);
      if (!fs) return E.EINVAL;
      if (mounts.isBusy(fs)) {
        if (trace?.at('busy', { dev: fs.dev })) yield;
        return E.EBUSY;
      }
      if (trace?.at('detach', { dev: fs.dev })) yield;
      yield* mounts.detach(fs);
      if (trace?.at('return')) yield;
      return 0;
    });
  },
);

export const sync = systemCall(
  'sync',
  {
    table: 'buffers',
    listing: `
      copy each changed inode to its block (bdwrite)       @inodes
      copy each changed superblock to its block (bdwrite)  @superblocks
      write every delayed write, and wait (bflush)         @flush
      return                                               @return
    `,
  },
  function* (trace, { mounts, cache }) {
    yield* mounts.lock.acquire();
    if (trace?.at('inodes')) yield;
    yield* mounts.writeInodes();
    if (trace?.at('superblocks')) yield;
    for (const fs of mounts.mounted) yield* fs.writeState();
    yield* mounts.lock.release();
    if (trace?.at('flush')) yield;
    yield* bflush(cache);
    if (trace?.at('return')) yield;
  },
);

export const fsync = systemCall(
  'fsync',
  {
    table: 'buffers',
    values: { inode: inodeValue },
    listing: `
      follow the descriptor to its inode, and lock it
      write its blocks (bflush), then the inode (bwrite)   @flush
      unlock it                                            @unlock
    `,
  },
  function* (trace, _kernel, { descriptors }, { fd }) {
    const inode = descriptors.get(fd)?.inode;
    if (!inode) return E.EBADF;
    if (inode.isSpecial) return E.EINVAL;
    yield* inode.lock.acquire();
    if (trace?.at('flush', { inode })) yield;
    const error = yield* inode.fs.flushFile(inode);
    if (trace?.at('unlock')) yield;
    yield* inode.lock.release();
    return error;
  },
);
