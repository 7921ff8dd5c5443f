import { ACCESS, FCNTL, MOUNT, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { devopen } from '../devices/switch';
import { fileValue, type OpenFile } from '../fs/files/open-file';
import { protectionRefusal } from '../fs/inodes/flags';
import { Inode, inodeValue } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { chklock } from '../fs/locks/chklock';
import { maknode } from '../fs/names/maknode';
import { namei, type FoundPlace, type Goal } from '../fs/names/namei';
import { dropSetIdBits, PERMISSION_BITS, refusalOf, type Credentials } from '../fs/permissions';
import { fifoopen } from '../ipc/fifo';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import { atOnce, type Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { startOf, type Path } from './targets';

/** Flags that act during the open, and are not kept with the open file. */
const PASSING_FLAGS = FCNTL.O_CREAT | FCNTL.O_EXCL | FCNTL.O_NOCTTY | FCNTL.O_TRUNC | FCNTL.O_CLOEXEC;

const OPENING = {
  table: 'files',
  values: { fd: integer, inode: inodeValue, file: fileValue },
  listing: `
    reserve a descriptor and a file table entry
    find the path's inode (namei)                        @find
    if there is none, and it is to be created
        make an empty file (maknode)                     @create
    else
        check its type and its permissions               @check
        if it is to be emptied
            free its blocks (itrunc)                     @truncate
    fill in the entry, with offset 0; unlock the inode   @fill
    if it is a device or a named pipe
        open that (devopen, fifoopen)                    @special
    point the descriptor at the entry                    @install
    return the descriptor                                @return
  `,
  situations: {
    create: 'The name is new, so it gets a new inode.',
    truncate: 'The file keeps its inode, its owner and its permissions, and loses only its contents.',
    special: 'The inode only names a driver or a pipe; reads and writes will go there, and not to the disk.',
  },
} as const;

type OpenTrace = TraceOf<typeof OPENING>;
type Opening = Path & Arguments<'open'>;

export const open = systemCall('open', OPENING, openPath);
export const openat = systemCall('openat', OPENING, openPath);

export const creat = systemCall('creat', OPENING, (trace, kernel, process, { path, mode }) =>
  openPath(trace, kernel, process, { path, mode, flags: FCNTL.O_WRONLY | FCNTL.O_CREAT | FCNTL.O_TRUNC }),
);

function* openPath(trace: OpenTrace, kernel: Kernel, process: Process, args: Opening): Steps<Outcome> {
  const { files } = kernel;
  const fd = process.descriptors.lowestFree();
  if (failed(fd)) return fd;
  if (!files.reserve()) return E.ENFILE;
  const reopened: Goal['reopened'] = {};
  const inode = yield* findOrCreate(trace, kernel, process, args, reopened);
  if (failed(inode)) {
    files.cancel();
    return inode;
  }

  if (trace?.at('fill', { inode })) yield;
  const file = files.add(inode, args.flags);
  yield* inode.lock.release();
  if (reopened.file?.channel?.nameless) {
    file.channel = reopened.file.channel;
  } else if (inode.isSpecial) {
    if (trace?.at('special', { file })) yield;
    const error = yield* openSpecial(kernel, file);
    if (error) {
      yield* files.release(file);
      return error;
    }
  }
  if (trace?.at('install', { fd, file })) yield;
  file.flags &= ~PASSING_FLAGS;
  process.descriptors.set(fd, file, (args.flags & FCNTL.O_CLOEXEC) !== 0);
  if (trace?.at('return')) yield;
  return fd;
}

/** Returns the inode locked. */
function* findOrCreate(
  trace: OpenTrace,
  { inodes, locks }: Kernel,
  process: Process,
  { dirfd, path, flags, mode }: Opening,
  reopened: Goal['reopened'],
): Steps<Inode | Errno> {
  const creating = (flags & FCNTL.O_CREAT) !== 0;
  if (creating && flags & FCNTL.O_DIRECTORY) return E.EINVAL;
  const start = startOf(process, { dirfd, path });
  if (failed(start)) return start;
  if (trace?.at('find')) yield;
  const exclusive = creating && (flags & FCNTL.O_EXCL) !== 0;
  const found = yield* namei(inodes, start, path, {
    creating,
    place: exclusive || (creating && path.endsWith('/')),
    reopened,
    noFollow: (flags & FCNTL.O_NOFOLLOW) !== 0,
  });
  if (failed(found)) return found;

  if (!(found instanceof Inode)) {
    const { directory } = found;
    const refusal = creationRefusal(found, exclusive);
    if (refusal) return yield* putting(directory, refusal);
    if (trace?.at('create')) yield;
    const file = { mode: STAT.S_IFREG | (mode & PERMISSION_BITS) };
    return yield* putting(directory, yield* maknode(directory.fs, process, found, file));
  }

  if (trace?.at('check', { inode: found })) yield;
  let error = openRefusal(process.credentials, found, flags);
  const empties = (flags & FCNTL.O_TRUNC) !== 0 && found.isRegular;
  if (!error && empties && locks.areMandatory(found)) {
    error = yield* chklock(locks, found, 'write', () => ({ start: 0, end: Infinity }), false);
  }
  if (!error && empties) {
    if (trace?.at('truncate')) yield;
    dropSetIdBits(process.credentials, found);
    error = yield* found.fs.truncate(found, 0);
  }
  return error ? yield* putting(found, error) : found;
}

function creationRefusal({ ino, trailingSlash, name }: FoundPlace, exclusive: boolean): Errno | undefined {
  if (trailingSlash && !(exclusive && ['/', '.', '..'].includes(name))) return E.EISDIR;
  return ino === 0 ? undefined : E.EEXIST;
}

function openRefusal(credentials: Credentials, inode: Inode, flags: number): Errno | undefined {
  const accessMode = flags & FCNTL.O_ACCMODE;
  const writes = accessMode !== FCNTL.O_RDONLY || (flags & FCNTL.O_TRUNC) !== 0;
  if (flags & FCNTL.O_DIRECTORY && !inode.isDirectory) return E.ENOTDIR;
  if (inode.isSymlink) return E.ELOOP;
  if (inode.isDirectory && (writes || flags & FCNTL.O_CREAT)) return E.EISDIR;
  if (inode.isDevice && inode.fs.mountFlags & MOUNT.MS_NODEV) return E.EACCES;
  const access = (accessMode === FCNTL.O_WRONLY ? 0 : ACCESS.R_OK) | (writes ? ACCESS.W_OK : 0);
  const overwrites = writes && (flags & (FCNTL.O_APPEND | FCNTL.O_TRUNC)) !== FCNTL.O_APPEND;
  const refusal = refusalOf(credentials, inode, access) ?? (overwrites ? protectionRefusal(inode) : undefined);
  return refusal ?? (writes && inode.pages?.isText ? E.ETXTBSY : undefined);
}

function openSpecial({ pipeDevice, devices }: Kernel, file: OpenFile): Steps<Errno | undefined> {
  if (file.inode.isDevice) return devopen(devices, file);
  return file.inode.type === STAT.S_IFIFO ? fifoopen(pipeDevice, file) : atOnce(E.ENXIO);
}
