// Moving data through a descriptor. The inode's lock also guards the offset of every open file of that inode.
import { FCNTL, INODE_FLAGS, SEEK } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { Access } from '../../hardware/page-table';
import { fileValue, type OpenFile } from '../fs/files/open-file';
import { inodeValue } from '../fs/inodes/inode';
import { isRoot, setIdBits } from '../fs/permissions';
import { integer } from '../observe/formats';
import { flagRequest, isFlagRequest } from './flags';
import { systemCall } from './system-call';

const values = { file: fileValue, inode: inodeValue, offset: integer };

export const read = systemCall(
  'read',
  {
    table: 'files',
    values,
    listing: `
      follow the descriptor to its open file and inode
      if it is a pipe or a device
          ask that for the bytes (piperead, ttyread)       @special
      else
          lock the inode                                   @lock
          if it reads on from the last read, and more follows
              read, and fetch the next block too (readi)   @read-ahead
          else
              read at the open file's offset (readi)       @read
          advance the offset, and unlock the inode         @advance
      copy the bytes to the process                        @copy
      return how many there were
    `,
    situations: {
      'read-ahead': 'A process that reads a file in order will want the next block soon, so the disk starts on it now.',
    },
  },
  function* (trace, _kernel, { descriptors, space }, { fd, buffer, count }) {
    const file = descriptors.get(fd);
    if (!file?.readable) return E.EBADF;
    const { inode, channel } = file;
    if (inode.isDirectory) return E.EISDIR;
    if (count === 0) return 0;
    // Checked first, so that nothing is consumed that could not be delivered.
    const room = space.reach(buffer, count, Access.Write);
    if (room === 0) return E.EFAULT;

    let bytes: Uint8Array | Errno;
    if (channel) {
      if (trace?.at('special', { file, inode })) yield;
      bytes = yield* channel.read(file, room);
    } else {
      if (trace?.at('lock', { file, inode })) yield;
      yield* inode.lock.acquire();
      const readAhead = isSequential(file);
      if (trace?.at(readAhead ? 'read-ahead' : 'read', { offset: file.offset })) yield;
      bytes = yield* inode.fs.read(inode, file.offset, room, readAhead);
      if (trace?.at('advance')) yield;
      if (!failed(bytes)) file.readEnd = file.offset += bytes.length;
      inode.markAccessed();
      yield* inode.lock.release();
    }
    if (failed(bytes)) return bytes;
    if (trace?.at('copy')) yield;
    return (yield* space.copyOut(buffer, bytes)) ?? bytes.length;
  },
);

function isSequential({ offset, readEnd, inode }: OpenFile): boolean {
  const { blockSize } = inode.fs;
  return offset === readEnd && offset - (offset % blockSize) + blockSize < inode.size;
}

export const write = systemCall(
  'write',
  {
    table: 'files',
    values,
    listing: `
      follow the descriptor to its open file and inode
      copy the bytes from the process
      if it is a pipe or a device
          hand them to that (pipewrite)                    @special
      else
          lock the inode                                   @lock
          if it was opened with O_APPEND
              move the offset to the end of the file       @append
          write at the open file's offset (writei)         @write
          if it was opened with O_SYNC, or has that attribute
              wait until all is on the disk (bflush)       @synchronous
          advance the offset, and unlock the inode         @advance
      return how many bytes were written                   @return
    `,
    situations: {
      append: 'The end is found under the lock, so two processes that append never overwrite each other.',
      synchronous: 'Without O_SYNC, write returns while the data is still only in the buffer cache.',
    },
  },
  function* (trace, _kernel, { descriptors, space, credentials }, { fd, buffer, count }) {
    const file = descriptors.get(fd);
    if (!file?.writable) return E.EBADF;
    if (count === 0) return 0;
    const bytes = yield* space.copyIn(buffer, space.reach(buffer, count, Access.Read) || count);
    if (failed(bytes)) return bytes;

    const { inode, channel, flags } = file;
    let written: number | Errno;
    if (channel) {
      if (trace?.at('special', { file, inode })) yield;
      written = yield* channel.write(file, bytes);
    } else {
      if (trace?.at('lock', { file, inode })) yield;
      yield* inode.lock.acquire();
      if (flags & FCNTL.O_APPEND) {
        if (trace?.at('append')) yield;
        file.offset = inode.size;
      }
      if (trace?.at('write', { offset: file.offset })) yield;
      written = yield* inode.fs.write(inode, file.offset, bytes);
      if (!failed(written) && !isRoot(credentials)) inode.mode &= ~setIdBits(inode);
      if (!failed(written) && (flags & FCNTL.O_DSYNC || inode.flags & INODE_FLAGS.FS_SYNC_FL)) {
        if (trace?.at('synchronous')) yield;
        written = (yield* inode.fs.flushFile(inode)) ?? written;
      }
      if (trace?.at('advance')) yield;
      if (!failed(written)) file.offset += written;
      yield* inode.lock.release();
    }
    if (!failed(written) && trace?.at('return')) yield;
    return written;
  },
);

export const lseek = systemCall(
  'lseek',
  {
    table: 'files',
    values: { file: fileValue },
    listing: `
      follow the descriptor to its open file
      add the offset to the start, the old offset or the end
      store that in the open file; no disk is touched      @move
      return it                                            @return
    `,
  },
  function* (trace, _kernel, { descriptors }, { fd, offset, whence }) {
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    if (whence < SEEK.SEEK_SET || whence > SEEK.SEEK_END) return E.EINVAL;
    if (file.channel) return file.channel.seekable ? 0 : E.ESPIPE;
    const { inode } = file;
    yield* inode.lock.acquire();
    const target = offset + (whence === SEEK.SEEK_SET ? 0 : whence === SEEK.SEEK_CUR ? file.offset : inode.size);
    yield* inode.lock.release();
    if (target < 0 || target > inode.fs.limits.fileSize) return E.EINVAL;
    if (trace?.at('move', { file })) yield;
    file.offset = target;
    if (trace?.at('return')) yield;
    return target;
  },
);

export const ioctl = systemCall(
  'ioctl',
  {
    listing: `
      follow the descriptor to its open file
      if it is about a file's attributes
          read or set them in the inode                    @attributes
      else
          pass it to the device's driver                   @driver
    `,
  },
  function* (trace, _kernel, process, { fd, request, argument }) {
    const file = process.descriptors.get(fd);
    if (!file) return E.EBADF;
    if (isFlagRequest(file.inode, request)) {
      if (trace?.at('attributes')) yield;
      return yield* flagRequest(process, file.inode, request, argument);
    }
    if (!file.channel?.ioctl) return E.ENOTTY;
    if (trace?.at('driver')) yield;
    return yield* file.channel.ioctl(request, process.space, argument);
  },
);
