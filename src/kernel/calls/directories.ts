// Standing in a directory, and reading one.
import { ACCESS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { alignUp, encodeStruct } from '../../abi/layout';
import { DIRENT_STRUCT } from '../../abi/structs';
import { bytesOfText } from '../../abi/text';
import { Access } from '../../hardware/page-table';
import type { ListedEntry } from '../fs/file-system';
import { inodeValue } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { pathOf } from '../fs/names/tree';
import { isRoot, refusalOf } from '../fs/permissions';
import { guestText } from '../observe/formats';
import { systemCall, type SystemCall } from './system-call';
import { findTarget } from './targets';

function changeDirectory(name: 'chdir' | 'fchdir' | 'chroot', which: 'cwd' | 'root'): SystemCall {
  return systemCall(
    name,
    {
      table: 'inodes',
      values: { inode: inodeValue },
      listing: `
        find the inode, by its descriptor or path (namei)  @find
        check that it is a directory that may be searched
        unlock it, and keep the reference in the process   @keep
        release the one that it replaces (iput)            @release
      `,
    },
    function* (trace, _kernel, process, target) {
      const { credentials } = process;
      if (trace?.at('find')) yield;
      const inode = yield* findTarget(process, target);
      if (failed(inode)) return inode;
      const refusal = inode.isDirectory ? refusalOf(credentials, inode, ACCESS.X_OK) : E.ENOTDIR;
      if (refusal || (which === 'root' && !isRoot(credentials))) return yield* putting(inode, refusal ?? E.EPERM);
      if (trace?.at('keep', { inode })) yield;
      yield* inode.lock.release();
      const before = process[which];
      process[which] = inode;
      if (trace?.at('release')) yield;
      return yield* putting(before, 0);
    },
  );
}

export const chdir = changeDirectory('chdir', 'cwd');
export const fchdir = changeDirectory('fchdir', 'cwd');
export const chroot = changeDirectory('chroot', 'root');

export const getcwd = systemCall(
  'getcwd',
  {
    table: 'inodes',
    values: { path: guestText },
    listing: `
      keep directories from moving meanwhile
      from the current directory up to the root            @climb
          get its parent, by ".." (iget)
          find its name among the parent's entries (bread)
      copy the names, with slashes, to the process         @copy
    `,
  },
  function* (trace, { mounts }, { cwd, root, space }, { buffer, count }) {
    if (trace?.at('climb')) yield;
    const path = yield* mounts.treeLock.during(() => pathOf(cwd, root));
    if (failed(path)) return path;
    const bytes = bytesOfText(`${path}\0`);
    if (bytes.length > count) return E.ERANGE;
    if (trace?.at('copy', { path })) yield;
    return (yield* space.copyOut(buffer, bytes)) ?? bytes.length;
  },
);

export const getdents = systemCall(
  'getdents',
  {
    table: 'files',
    values: { directory: inodeValue },
    listing: `
      follow the descriptor to its directory, and lock it
      read the entries at the offset (bmap, bread)         @read
      advance the offset past those that fit, and unlock
      copy them to the process, in one form for any disk   @copy
    `,
  },
  function* (trace, _kernel, { descriptors, space }, { fd, buffer, count }) {
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    const { inode: directory } = file;
    if (!directory.isDirectory) return E.ENOTDIR;
    const room = space.reach(buffer, count, Access.Write);
    if (room === 0 && count > 0) return E.EFAULT;
    yield* directory.lock.acquire();
    if (trace?.at('read', { directory })) yield;
    const entries = directory.links === 0 ? E.ENOENT : yield* directory.fs.list(directory, file.offset);
    const packed = failed(entries) ? entries : pack(entries, room);
    if (!failed(packed)) file.offset = packed.next ?? file.offset;
    directory.markAccessed();
    yield* directory.lock.release();
    if (failed(packed)) return packed;
    if (trace?.at('copy')) yield;
    return (yield* space.copyOut(buffer, packed.bytes)) ?? packed.bytes.length;
  },
);

function pack(entries: readonly ListedEntry[], room: number): { bytes: Uint8Array; next?: number } | Errno {
  const nameAt = DIRENT_STRUCT.offsets.d_name;
  const bytes = new Uint8Array(Math.min(room, entries.length * DIRENT_STRUCT.size));
  let end = 0;
  let next: number | undefined;
  for (const entry of entries) {
    const length = alignUp(nameAt + entry.name.length + 1, DIRENT_STRUCT.alignment);
    if (end + length > room) break;
    const fields = { d_ino: entry.ino, d_off: entry.next, d_reclen: length, d_type: entry.type >> 12 };
    bytes.set(encodeStruct(DIRENT_STRUCT, fields).subarray(0, nameAt), end);
    bytes.set(bytesOfText(entry.name), end + nameAt);
    end += length;
    next = entry.next;
  }
  return end === 0 && entries.length > 0 ? E.EINVAL : { bytes: bytes.subarray(0, end), next };
}
