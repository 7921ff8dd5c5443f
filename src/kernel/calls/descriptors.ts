import { FCNTL } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import { encodeScalars } from '../../abi/layout';
import { fileValue } from '../fs/files/open-file';
import { inodeValue } from '../fs/inodes/inode';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';

export const close = systemCall(
  'close',
  {
    table: 'files',
    values: { file: fileValue, inode: inodeValue },
    listing: `
      free the descriptor                                  @free
      if other descriptors share its open file
          count one fewer                                  @shared
      else
          free the open file, release its inode (iput)     @last-reference
      return 0                                             @return
    `,
    situations: {
      shared: 'dup or fork has made another descriptor for this open file, so it stays, with its offset.',
      'last-reference': 'No descriptor is left for this open file, so it gives up its reference to the inode.',
    },
  },
  function* (trace, { files }, { descriptors }, { fd }) {
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    if (trace?.at('free', { file, inode: file.inode })) yield;
    descriptors.set(fd, undefined);
    if (trace?.at(file.count > 1 ? 'shared' : 'last-reference')) yield;
    yield* files.release(file);
    if (trace?.at('return')) yield;
    return 0;
  },
);

export const dup = systemCall(
  'dup',
  {
    table: 'files',
    values: { file: fileValue, newfd: integer },
    listing: `
      find the lowest free descriptor
      point it at the same open file, and count it         @share
      return it                                            @return
    `,
  },
  function* (trace, _kernel, { descriptors }, { fd }) {
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    const newfd = descriptors.lowestFree();
    if (failed(newfd)) return newfd;
    if (trace?.at('share', { file, newfd })) yield;
    file.count++;
    descriptors.set(newfd, file);
    if (trace?.at('return')) yield;
    return newfd;
  },
);

const REPLACING = {
  table: 'files',
  values: { file: fileValue },
  listing: `
    unless the two descriptors are the same
        point newfd at fd's open file, and count it      @share
        if newfd was in use
            close what it pointed at (iput)              @replace
    return newfd                                         @return
  `,
  situations: { replace: 'This is how a shell redirects: descriptor 1 comes to mean a file, in one step.' },
} as const;

export const dup2 = systemCall('dup2', REPLACING, replaceDescriptor);

export const dup3 = systemCall('dup3', REPLACING, function* (trace, kernel, process, args) {
  if (args.flags & ~FCNTL.O_CLOEXEC || args.fd === args.newfd) return E.EINVAL;
  return yield* replaceDescriptor(trace, kernel, process, args);
});

function* replaceDescriptor(
  trace: TraceOf<typeof REPLACING>,
  { files }: Kernel,
  { descriptors }: Process,
  { fd, newfd, flags = 0 }: Arguments<'dup2'> & Partial<Arguments<'dup3'>>,
): Steps<Outcome> {
  const file = descriptors.get(fd);
  if (!file || newfd < 0 || newfd >= descriptors.limit) return E.EBADF;
  if (fd !== newfd) {
    if (trace?.at('share', { file })) yield;
    file.count++;
    const replaced = descriptors.set(newfd, file, flags === FCNTL.O_CLOEXEC);
    if (replaced) {
      if (trace?.at('replace')) yield;
      yield* files.release(replaced);
    }
  }
  if (trace?.at('return')) yield;
  return newfd;
}

const PIPING = {
  table: 'files',
  values: { inode: inodeValue },
  listing: `
    reserve two descriptors and two file table entries
    get an inode of the pipe device (iget, ialloc)       @inode
    open it once for reading and once for writing        @open
    give the process the two descriptors                 @return
  `,
} as const;

export const pipe = systemCall('pipe', PIPING, makePipe);
export const pipe2 = systemCall('pipe2', PIPING, makePipe);

function* makePipe(
  trace: TraceOf<typeof PIPING>,
  { files, inodes, pipeDevice }: Kernel,
  { descriptors, space }: Process,
  { fds, flags = 0 }: Arguments<'pipe'> & Partial<Arguments<'pipe2'>>,
): Steps<Outcome> {
  if (flags & ~(FCNTL.O_CLOEXEC | FCNTL.O_NONBLOCK)) return E.EINVAL;
  const readFd = descriptors.lowestFree();
  const writeFd = failed(readFd) ? readFd : descriptors.lowestFree(readFd + 1);
  if (failed(readFd) || failed(writeFd)) return E.EMFILE;
  const error = yield* space.copyOut(fds, encodeScalars('int', readFd, writeFd));
  if (error) return error;
  if (!files.reserve(2)) return E.ENFILE;
  if (trace?.at('inode')) yield;
  const pipe = yield* pipeDevice.newPipe();
  if (failed(pipe)) {
    files.cancel(2);
    return pipe;
  }

  const { inode } = pipe;
  if (trace?.at('open', { inode })) yield;
  const kept = flags & FCNTL.O_NONBLOCK;
  const ends = [files.add(inode, FCNTL.O_RDONLY | kept), files.add(inodes.hold(inode), FCNTL.O_WRONLY | kept)];
  for (const end of ends) pipe.attach(end);
  descriptors.set(readFd, ends[0], (flags & FCNTL.O_CLOEXEC) !== 0);
  descriptors.set(writeFd, ends[1], (flags & FCNTL.O_CLOEXEC) !== 0);
  if (trace?.at('return')) yield;
  return 0;
}
