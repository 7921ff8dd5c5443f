// Mounting file systems, changing how they are mounted, and unmounting them.
import { MOUNT, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { UMOUNT } from '../../abi/file-constants';
import { quoted } from '../../abi/text';
import type { BlockDevice } from '../block/device';
import { isRefusal } from '../fs/bytes';
import { isDiskless, type FileSystem, type FileSystemType } from '../fs/file-system';
import { inodeValue } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { MOUNT_FLAGS } from '../fs/mounts/flags';
import { findInode } from '../fs/names/namei';
import { isRoot } from '../fs/permissions';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';

/** Linux needs these before quotas can be turned on. Here every volume is ready for them. */
const QUOTA_OPTIONS = ['quota', 'usrquota', 'grpquota'];

const MOUNTING = {
  table: 'mounts',
  values: { dev: integer, inode: inodeValue },
  listing: `
    check that the process is root
    with MS_REMOUNT
        find the mounted root (namei), change its flags  @remount
        return
    find the free block device, if it needs one (namei)  @find-device
    find the directory to cover (namei)                  @find
    read the superblock (bread), get the root (iget)     @load
    mark the directory as mounted on, and keep it        @cover
    unlock it; both references stay until umount         @return
  `,
  situations: {
    remount: 'A file system that is made read-only is written out and marked clean, so a crash can no longer harm it.',
  },
} as const;

export const mount = systemCall('mount', MOUNTING, function* (trace, kernel, process, args) {
  if (!isRoot(process.credentials)) return E.EPERM;
  if (args.flags & ~(MOUNT_FLAGS | MOUNT.MS_RDONLY | MOUNT.MS_REMOUNT)) return E.EINVAL;
  const work = args.flags & MOUNT.MS_REMOUNT ? remount : mountDevice;
  const options = args.options
    .split(',')
    .filter((option) => !QUOTA_OPTIONS.includes(option))
    .join(',');
  return yield* kernel.mounts.lock.during(() => work(trace, kernel, process, { ...args, options }));
});

function* mountDevice(
  trace: TraceOf<typeof MOUNTING>,
  kernel: Kernel,
  process: Process,
  { source, path, type: typeName, flags, options }: Arguments<'mount'>,
): Steps<Outcome> {
  const { mounts, notices } = kernel;
  const type = mounts.typeNamed(typeName);
  if (!type) return typeName === '' ? E.EINVAL : E.ENODEV;
  if (trace?.at('find-device')) yield;
  const origin = isDiskless(type) ? { type } : yield* findDevice(kernel, process, source, type);
  if (failed(origin)) return origin;
  if (trace?.at('find', 'device' in origin ? { dev: origin.device.dev } : {})) yield;
  const covered = yield* findInode(process, path);
  if (failed(covered)) return covered;
  const refusal = !covered.isDirectory ? E.ENOTDIR : covered.links === 0 ? E.ENOENT : undefined;
  if (refusal || covered.mountedHere) return yield* putting(covered, refusal ?? E.EBUSY);

  if (trace?.at('load', { inode: covered })) yield;
  const readOnly = (flags & MOUNT.MS_RDONLY) !== 0;
  const fs = yield* 'device' in origin
    ? mounts.load(origin.type, origin.device, readOnly, options)
    : mounts.create(origin.type, readOnly, options);
  if (isRefusal(fs)) notices.hint(`mount-${source}`, `${quoted(source)} cannot be mounted: ${fs.refused}.`);
  if (isRefusal(fs) || failed(fs)) return yield* putting(covered, failed(fs) ? fs : E.EINVAL);
  if (trace?.at('cover')) yield;
  fs.mountFlags = flags & MOUNT_FLAGS;
  mounts.attach(fs, covered);
  if (trace?.at('return')) yield;
  yield* covered.lock.release();
  return 0;
}

function* findDevice(
  { devices, mounts }: Kernel,
  process: Process,
  path: string,
  type: FileSystemType,
): Steps<{ type: FileSystemType; device: BlockDevice } | Errno> {
  const node = yield* findInode(process, path);
  if (failed(node)) return node;
  const device = node.type === STAT.S_IFBLK ? (devices.disks.unit(node.rdev) ?? E.ENXIO) : E.ENOTBLK;
  return yield* putting(node, failed(device) ? device : mounts.on(device.dev) ? E.EBUSY : { type, device });
}

function* remount(
  trace: TraceOf<typeof MOUNTING>,
  kernel: Kernel,
  process: Process,
  { path, flags, options }: Arguments<'mount'>,
): Steps<Outcome> {
  const { mounts, notices } = kernel;
  if (trace?.at('remount')) yield;
  const fs = yield* findMounted(kernel, process, path);
  if (failed(fs)) return fs;
  const readOnly = (flags & MOUNT.MS_RDONLY) !== 0;
  if (readOnly && !fs.readOnly) {
    yield* mounts.writeQuotas();
    if (!isBeingWritten(kernel, fs)) yield* mounts.settle(fs);
    if (isBeingWritten(kernel, fs)) return E.EBUSY;
  }
  const refusal = yield* mounts.remount(fs, readOnly, options);
  if (refusal) notices.hint(`mount-${fs.dev}`, `${quoted(path)} cannot be remounted: ${refusal.refused}.`);
  if (refusal) return E.EINVAL;
  fs.mountFlags = flags & MOUNT_FLAGS;
  return 0;
}

function isBeingWritten({ files, mounts }: Kernel, fs: FileSystem): boolean {
  const isOpen = files.entries.some(({ inode, writable }) => writable && inode.fs === fs && !inode.isSpecial);
  return isOpen || fs.inodes.on(fs).some(({ pages }) => pages?.mayBeWritten) || mounts.owesWrites(fs);
}

const UNMOUNTING = {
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
} as const;

export const umount = systemCall('umount', UNMOUNTING, unmount);
export const umount2 = systemCall('umount2', UNMOUNTING, unmount);

function* unmount(
  trace: TraceOf<typeof UNMOUNTING>,
  kernel: Kernel,
  process: Process,
  { path, flags = 0 }: Arguments<'umount'> & Partial<Arguments<'umount2'>>,
): Steps<Outcome> {
  const { mounts, notices } = kernel;
  if (flags & ~(UMOUNT.MNT_FORCE | UMOUNT.MNT_DETACH | UMOUNT.UMOUNT_NOFOLLOW)) return E.EINVAL;
  if (!isRoot(process.credentials)) return E.EPERM;
  return yield* mounts.lock.during(function* () {
    if (trace?.at('find')) yield;
    const fs = yield* findMounted(kernel, process, path, (flags & UMOUNT.UMOUNT_NOFOLLOW) !== 0);
    if (failed(fs)) return fs;
    if (mounts.isBusy(fs)) {
      if (trace?.at('busy', { dev: fs.dev })) yield;
      if (flags & UMOUNT.MNT_DETACH) notices.hint('detach', 'MNT_DETACH cannot unmount a file system that is in use.');
      return E.EBUSY;
    }
    if (trace?.at('detach', { dev: fs.dev })) yield;
    yield* mounts.detach(fs);
    if (trace?.at('return')) yield;
    return 0;
  });
}

/** By its root; System V names it by its device. */
function* findMounted(
  { mounts, settings }: Kernel,
  process: Process,
  path: string,
  noFollow = false,
): Steps<FileSystem | Errno> {
  const inode = yield* findInode(process, path, { noFollow });
  if (failed(inode)) return inode;
  const byDevice = inode.type === STAT.S_IFBLK && settings.personality === 'sysv' ? mounts.on(inode.rdev) : undefined;
  return yield* putting(inode, inode === inode.fs.root ? inode.fs : (byDevice ?? E.EINVAL));
}
