import { ACCESS, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { alignUp, encodeStruct } from '../../abi/layout';
import { DIRENT_STRUCT } from '../../abi/structs';
import { bytesOfText } from '../../abi/text';
import { Access } from '../../hardware/page-table';
import type { ListedEntry } from '../fs/file-system';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { lowerLinks } from '../fs/names/maknode';
import { findInode, findPlace, type FoundPlace } from '../fs/names/namei';
import { inodeOfEntry } from '../fs/names/walk';
import { isRoot, refusalOf, removalRefusal, type Credentials } from '../fs/permissions';
import type { Steps } from '../observe/probe';
import { makePath, MAKING, namesOwnDirectory } from './links';
import { systemCall, type SystemCall } from './system-call';

const values = { inode: inodeValue, directory: inodeValue };

export const mkdir = systemCall('mkdir', MAKING, (trace, _kernel, process, { path, mode }) =>
  makePath(trace, process, path, { mode: STAT.S_IFDIR | (mode & (STAT.S_ISVTX | 0o777)) }),
);

export const rmdir = systemCall(
  'rmdir',
  {
    table: 'inodes',
    values,
    listing: `
      find the parent and the entry (namei)                @find
      get the directory's inode (iget)                     @get
      check that it is empty; its lock keeps it so         @check
      clear the entry, and wait for the disk (writei)      @clear
      drop its links, and its "." and ".." (itrunc)        @empty
      lower the parent's link count, for that ".."
      release the parent and the directory (iput)          @release
    `,
  },
  function* (trace, { inodes }, process, { path }) {
    if (trace?.at('find')) yield;
    const place = yield* findPlace(process, path);
    if (failed(place)) return place;
    const { directory, name } = place;
    if (namesOwnDirectory(place)) {
      return yield* putting(directory, name === '.' ? E.EINVAL : name === '/' ? E.EBUSY : E.ENOTEMPTY);
    }
    if (trace?.at('get', { directory })) yield;
    const inode = yield* inodeOfEntry(directory, name, place.ino);
    if (failed(inode)) return yield* putting(directory, inode);

    if (trace?.at('check', { inode })) yield;
    let error = rmdirRefusal(process.credentials, place, inode) ?? (yield* contentsRefusal(inode));
    if (!error) {
      if (trace?.at('clear')) yield;
      error = yield* directory.fs.removeEntry(place);
    }
    if (!error) {
      if (trace?.at('empty')) yield;
      inode.links = 0;
      error = yield* inode.fs.truncate(inode, 0);
      lowerLinks(directory);
    }
    if (trace?.at('release')) yield;
    yield* iput(inodes, directory);
    return yield* putting(inode, error);
  },
);

function rmdirRefusal(credentials: Credentials, { directory }: FoundPlace, inode: Inode): Errno | undefined {
  const mountedOn = inode.fs !== directory.fs;
  return (
    removalRefusal(credentials, directory, inode) ?? (!inode.isDirectory ? E.ENOTDIR : mountedOn ? E.EBUSY : undefined)
  );
}

function* contentsRefusal(directory: Inode): Steps<Errno | undefined> {
  for (let offset = 0; ;) {
    const entries = yield* directory.fs.list(directory, offset);
    if (failed(entries)) return entries;
    if (entries.length === 0) return undefined;
    if (entries.some(({ name }) => name !== '.' && name !== '..')) return E.ENOTEMPTY;
    offset = entries[entries.length - 1].next;
  }
}

function changeDirectory(name: 'chdir' | 'chroot', which: 'cwd' | 'root'): SystemCall {
  return systemCall(
    name,
    {
      table: 'inodes',
      values: { inode: inodeValue },
      listing: `
        find the path's inode (namei)                      @find
        check that it is a directory that may be searched
        unlock it, and keep the reference in the process   @keep
        release the one that it replaces (iput)            @release
      `,
    },
    function* (trace, _kernel, process, { path }) {
      const { credentials } = process;
      if (trace?.at('find')) yield;
      const inode = yield* findInode(process, path);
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
export const chroot = changeDirectory('chroot', 'root');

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
