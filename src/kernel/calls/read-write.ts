// Moving data through a descriptor. The inode's lock also guards the offset of every open file of that inode.
import { FCNTL, INODE_FLAGS, MOUNT, SEEK } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { RESOURCES } from '../../abi/process-constants';
import { Access } from '../../hardware/page-table';
import { noteRead, rawindow, readsAhead } from '../fs/advice/window';
import { BlockFileSystem } from '../fs/blocks/block-file-system';
import { fileValue, originOf, type OpenFile } from '../fs/files/open-file';
import { inodeValue } from '../fs/inodes/inode';
import { chklock, type Extent } from '../fs/locks/chklock';
import { dropSetIdBits } from '../fs/permissions';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { inPieces, PIECE_SIZE } from './pieces';
import { gather, reachOf, readVector, scatter, type Span } from './spans';
import { refuseSize } from './resources';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';

/** With an `offset`, the open file's own is neither used nor moved. */
type Transfer = (Arguments<'read'> | Arguments<'readv'> | Piece) & { readonly offset?: number };
type Piece = { readonly fd: number; readonly spans: Span[] };

const values = { file: fileValue, inode: inodeValue, offset: integer };

const READING = {
  table: 'files',
  values,
  listing: `
    follow the descriptor to its open file and inode
    if it is a pipe or a device
        ask that for the bytes (piperead, ttyread)       @special
    else
        lock the inode, past mandatory locks (chklock)   @lock
        if it reads on from the last read, and more follows
            read, and fetch the next block too (readi)   @read-ahead
        else
            read at the offset (readi)                   @read
        in a long run, fetch further ahead (rawindow)
        advance the offset, and unlock the inode         @advance
    copy the bytes to the process                        @copy
    return how many there were
  `,
  situations: {
    'read-ahead': 'A process that reads a file in order will want the next block soon, so the disk starts on it now.',
  },
} as const;

export const read = systemCall('read', READING, readFile);
export const pread = systemCall('pread', READING, readFile);
export const readv = systemCall('readv', READING, readFile);

function* readFile(trace: TraceOf<typeof READING>, kernel: Kernel, process: Process, args: Transfer): Steps<Outcome> {
  const { space } = process;
  const file = fileFor(process, args);
  if (failed(file)) return file;
  if (!file.readable) return E.EBADF;
  const spans = 'vector' in args ? yield* readVector(space, args.vector, args.count) : spansOf(args);
  if (failed(spans)) return spans;
  const { inode, channel } = file;
  const isHistoric = kernel.settings.personality === 'sysv';
  if (inode.isDirectory && !isHistoric) return E.EISDIR;
  if (spans.length === 0) return 0;
  // Checked first, so that nothing is consumed that could not be delivered.
  const room = reachOf(space, spans, Access.Write);
  if (room === 0) return E.EFAULT;
  if (room > PIECE_SIZE && (!channel || channel.seekable)) {
    return yield* inPieces(process, spans, room, (...piece) =>
      readFile(trace, kernel, process, pieceOf(args, ...piece)),
    );
  }

  const cursor = args.offset === undefined ? file : { offset: args.offset };
  let bytes: Uint8Array | Errno | undefined;
  if (channel) {
    if (trace?.at('special', { file, inode })) yield;
    bytes = yield* channel.read(file, room, cursor.offset);
    if (bytes === E.EAGAIN && isHistoric) return 0;
    if (!failed(bytes) && channel.size !== undefined) cursor.offset += bytes.length;
  } else {
    if (trace?.at('lock', { file, inode })) yield;
    yield* inode.lock.acquire();
    if (kernel.locks.areMandatory(inode)) {
      bytes = yield* chklock(
        kernel.locks,
        inode,
        'read',
        extentAt(() => cursor.offset, room),
        !file.nonBlocking,
      );
    }
    if (!bytes) {
      const readAhead = readsAhead(file, cursor.offset);
      if (trace?.at(readAhead ? 'read-ahead' : 'read', { offset: cursor.offset })) yield;
      bytes = yield* inode.fs.read(inode, cursor.offset, room, readAhead);
      inode.markAccessed();
      const jumped = cursor.offset !== file.readAhead.readEnd;
      if (!failed(bytes) && noteRead(file, cursor.offset, cursor.offset + bytes.length)) {
        if (inode.fs instanceof BlockFileSystem) yield* rawindow(inode.fs, file, jumped);
      }
    }
    if (trace?.at('advance')) yield;
    if (!failed(bytes)) cursor.offset += bytes.length;
    yield* inode.lock.release();
  }
  if (failed(bytes)) return bytes;
  if (trace?.at('copy')) yield;
  return (yield* scatter(space, spans, bytes)) ?? bytes.length;
}

const WRITING = {
  table: 'files',
  values,
  listing: `
    follow the descriptor to its open file and inode
    copy the bytes from the process
    if it is a pipe or a device
        hand them to that (pipewrite)                    @special
    else
        lock the inode, past mandatory locks (chklock)   @lock
        if it was opened with O_APPEND
            move the offset to the end of the file       @append
        write at the offset (writei)                     @write
        if the open, the file or the mount is synchronous
            wait until all is on the disk (bflush)       @synchronous
        advance the offset, and unlock the inode         @advance
    return how many bytes were written                   @return
  `,
  situations: {
    append: 'The end is found under the lock, so two processes that append never overwrite each other.',
    synchronous: 'Without O_SYNC, write returns while the data is still only in the buffer cache.',
  },
} as const;

export const write = systemCall('write', WRITING, writeFile);
export const pwrite = systemCall('pwrite', WRITING, writeFile);
export const writev = systemCall('writev', WRITING, writeFile);

function* writeFile(trace: TraceOf<typeof WRITING>, kernel: Kernel, process: Process, args: Transfer): Steps<Outcome> {
  const { space } = process;
  const file = fileFor(process, args);
  if (failed(file)) return file;
  if (!file.writable) return E.EBADF;
  const spans = 'vector' in args ? yield* readVector(space, args.vector, args.count) : spansOf(args);
  if (failed(spans)) return spans;
  if (spans.length === 0) return 0;
  const count = reachOf(space, spans, Access.Read);
  if (count > PIECE_SIZE) {
    return yield* inPieces(process, spans, count, (...piece) =>
      writeFile(trace, kernel, process, pieceOf(args, ...piece)),
    );
  }
  const bytes = count === 0 ? E.EFAULT : yield* gather(space, spans, count);
  if (failed(bytes)) return bytes;

  const { inode, channel } = file;
  const cursor = args.offset === undefined ? file : { offset: args.offset };
  const appends = (file.flags & FCNTL.O_APPEND) !== 0;
  let written: number | Errno | undefined;
  if (channel) {
    if (trace?.at('special', { file, inode })) yield;
    written = yield* channel.write(file, bytes, cursor.offset);
    if (!failed(written) && channel.size !== undefined) cursor.offset += written;
  } else {
    if (trace?.at('lock', { file, inode })) yield;
    yield* inode.lock.acquire();
    if (kernel.locks.areMandatory(inode)) {
      const extent = extentAt(() => (appends ? inode.size : cursor.offset), count);
      written = yield* chklock(kernel.locks, inode, 'write', extent, !file.nonBlocking);
    }
    if (!written && appends) {
      if (trace?.at('append')) yield;
      cursor.offset = inode.size;
    }
    if (!written && trace?.at('write', { offset: cursor.offset })) yield;
    const allowed = process.limits.soft(RESOURCES.RLIMIT_FSIZE) - cursor.offset;
    if (!written && allowed <= 0) written = yield* refuseSize(kernel.processes, process);
    written ??= yield* inode.fs.write(inode, cursor.offset, allowed < count ? bytes.subarray(0, allowed) : bytes);
    if (!failed(written)) dropSetIdBits(process.credentials, inode);
    if (!failed(written) && isSynchronous(file)) {
      if (trace?.at('synchronous')) yield;
      written = (yield* inode.fs.flushFile(inode)) ?? written;
    }
    if (trace?.at('advance')) yield;
    if (!failed(written)) cursor.offset += written;
    yield* inode.lock.release();
  }
  if (!failed(written) && trace?.at('return')) yield;
  return written;
}

function isSynchronous({ flags, inode }: OpenFile): boolean {
  return Boolean(
    flags & FCNTL.O_DSYNC || inode.flags & INODE_FLAGS.FS_SYNC_FL || inode.fs.mountFlags & MOUNT.MS_SYNCHRONOUS,
  );
}

function fileFor({ descriptors }: Process, { fd, offset }: Transfer): OpenFile | Errno {
  const file = descriptors.get(fd);
  if (offset === undefined) return file ?? E.EBADF;
  return offset < 0 ? E.EINVAL : !file ? E.EBADF : file.channel && !file.channel.seekable ? E.ESPIPE : file;
}

function spansOf(args: Arguments<'read'> | Piece): Span[] {
  return 'spans' in args ? args.spans : args.count === 0 ? [] : [{ address: args.buffer, length: args.count }];
}

function pieceOf({ fd, offset }: Transfer, spans: Span[], done: number): Transfer {
  return { fd, spans, offset: offset === undefined ? undefined : offset + done };
}

function extentAt(offset: () => number, count: number): Extent {
  return () => ({ start: offset(), end: offset() + count });
}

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
    const { inode, channel } = file;
    if (channel && channel.size === undefined) return channel.seekable ? 0 : E.ESPIPE;
    yield* inode.lock.acquire();
    const target = offset + (originOf(file, whence) ?? 0);
    yield* inode.lock.release();
    if (target < 0 || target > (channel?.size ?? inode.fs.limits.fileSize)) return E.EINVAL;
    if (trace?.at('move', { file })) yield;
    file.offset = target;
    if (trace?.at('return')) yield;
    return target;
  },
);
