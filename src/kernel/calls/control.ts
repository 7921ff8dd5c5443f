// fcntl and ioctl: many small requests behind one call each.
import { FCNTL, IOCTL } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { DESCRIPTOR_FLAGS, FCNTL_COMMANDS as F } from '../../abi/file-constants';
import { decodeScalar, encodeScalars, primitiveOf } from '../../abi/layout';
import { BlockFileSystem } from '../fs/blocks/block-file-system';
import { bmap, HOLE } from '../fs/blocks/bmap';
import { fileValue, type OpenFile } from '../fs/files/open-file';
import { protectionRefusal } from '../fs/inodes/flags';
import type { Inode } from '../fs/inodes/inode';
import { isRoot } from '../fs/permissions';
import { Pipe } from '../ipc/pipe';
import type { UserMemory } from '../memory/user-memory';
import { Socket } from '../net/socket';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { flagRequest, isFlagRequest } from './flags';
import { setLock, testLock } from './locking';
import { systemCall, type Outcome } from './system-call';

const CHANGEABLE_FLAGS = FCNTL.O_APPEND | FCNTL.O_NONBLOCK | FCNTL.O_ASYNC;
/** Linux adds this to the flags of whatever was opened by name. */
const LARGE_FILE = 0o100000;

export const fcntl = systemCall(
  'fcntl',
  {
    table: 'files',
    values: { file: fileValue },
    listing: `
      follow the descriptor to its open file, and then
          copy it to the lowest free one from the argument @duplicate
          or get or set its close-on-exec mark             @descriptor
          or get or set the open file's flags              @open-file
          or find a lock that would be in the way          @test-lock
          or lock or unlock some bytes (reclock)           @lock
          or give the capacity of a pipe                   @pipe-size
          or get or set who is sent a socket's signals     @owner
    `,
    situations: {
      descriptor: 'This mark is all that belongs to a descriptor itself: a copy made by dup does not have it.',
      'open-file': 'O_APPEND and O_NONBLOCK belong to the open file, so they change for all who share it.',
    },
  },
  function* (trace, { locks }, process, { fd, command, argument }) {
    const { descriptors } = process;
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    switch (command) {
      case F.F_DUPFD:
      case F.F_DUPFD_CLOEXEC: {
        if (trace?.at('duplicate', { file })) yield;
        const newfd = argument < 0 || argument >= descriptors.limit ? E.EINVAL : descriptors.lowestFree(argument);
        if (failed(newfd)) return newfd;
        file.count++;
        descriptors.set(newfd, file, command === F.F_DUPFD_CLOEXEC);
        return newfd;
      }
      case F.F_GETFD:
      case F.F_SETFD:
        if (trace?.at('descriptor', { file })) yield;
        if (command === F.F_GETFD) return descriptors.closesOnExec(fd) ? DESCRIPTOR_FLAGS.FD_CLOEXEC : 0;
        descriptors.set(fd, file, (argument & DESCRIPTOR_FLAGS.FD_CLOEXEC) !== 0);
        return 0;
      case F.F_GETFL:
      case F.F_SETFL:
        if (trace?.at('open-file', { file })) yield;
        return command === F.F_SETFL ? setFlags(file, argument) : file.flags | (file.inode.fs.root ? LARGE_FILE : 0);
      case F.F_GETLK:
      case F.F_OFD_GETLK:
        if (trace?.at('test-lock', { file })) yield;
        return yield* testLock(locks, process, file, command, argument);
      case F.F_SETLK:
      case F.F_SETLKW:
      case F.F_OFD_SETLK:
      case F.F_OFD_SETLKW:
        if (trace?.at('lock', { file })) yield;
        return yield* setLock(locks, process, file, command, argument);
      case F.F_GETPIPE_SZ:
        if (trace?.at('pipe-size', { file })) yield;
        return file.channel instanceof Pipe ? file.channel.capacity : E.EBADF;
      case F.F_GETOWN:
      case F.F_SETOWN:
        if (!(file.channel instanceof Socket)) return E.EINVAL;
        if (trace?.at('owner', { file })) yield;
        return command === F.F_GETOWN ? (file.channel.owner?.id ?? 0) : file.channel.setOwner(argument | 0);
      default:
        return E.EINVAL;
    }
  },
);

function setFlags(file: OpenFile, flags: number): Errno | undefined {
  const changed = (file.flags ^ flags) & CHANGEABLE_FLAGS;
  if (changed & FCNTL.O_ASYNC && !(file.channel instanceof Socket)) return E.EINVAL;
  const refusal = changed & FCNTL.O_APPEND ? protectionRefusal(file.inode) : undefined;
  if (!refusal) file.flags ^= changed;
  return refusal;
}

export const ioctl = systemCall(
  'ioctl',
  {
    listing: `
      follow the descriptor to its open file
      if it is about a file's attributes
          read or set them in the inode                    @attributes
      else if it asks where a block of a file lies
          find that, for root only (bmap)                  @map
      else if the open file itself has the answer
          give it, or set the flag                         @open-file
      else
          pass it to the device's driver                   @driver
    `,
  },
  function* (trace, _kernel, process, { fd, request, argument }) {
    const { descriptors, space } = process;
    const file = descriptors.get(fd);
    if (!file) return E.EBADF;
    const { inode, channel } = file;
    if (isFlagRequest(inode, request)) {
      if (trace?.at('attributes')) yield;
      return yield* flagRequest(process, inode, request, argument);
    }
    if (request === IOCTL.FIBMAP && inode.isRegular) {
      if (trace?.at('map')) yield;
      return yield* mapBlock(process, inode, argument);
    }
    const answer = answerOf(file, request);
    if (answer !== undefined || request === IOCTL.FIONBIO) {
      if (trace?.at('open-file')) yield;
      return yield* answer === undefined
        ? setBlocking(space, file, argument)
        : space.copyOut(argument, encodeScalars('int', answer));
    }
    if (!channel?.ioctl) return E.ENOTTY;
    if (trace?.at('driver')) yield;
    return yield* channel.ioctl(request, space, argument);
  },
);

function answerOf({ inode, channel, offset }: OpenFile, request: number): number | undefined {
  if (request === IOCTL.FIGETBSZ) return inode.fs.blockSize;
  if (request === IOCTL.FIONREAD) return inode.isRegular ? inode.size - offset : channel?.unread;
  return undefined;
}

function* setBlocking(memory: UserMemory, file: OpenFile, address: number): Steps<Outcome> {
  const on = yield* readInt(memory, address);
  return failed(on) ? on : setFlags(file, on ? file.flags | FCNTL.O_NONBLOCK : file.flags & ~FCNTL.O_NONBLOCK);
}

/** Puts the disk's block in place of the file's; 0 for a hole. */
function* mapBlock({ space, credentials }: Process, inode: Inode, address: number): Steps<Outcome> {
  const { fs } = inode;
  if (!isRoot(credentials)) return E.EPERM;
  const logical = yield* readInt(space, address);
  if (failed(logical)) return logical;
  if (logical < 0 || !(fs instanceof BlockFileSystem)) return E.EINVAL;
  const offset = logical * fs.blockSize;
  const block = offset < fs.limits.fileSize ? yield* inode.lock.during(() => bmap(fs, inode, offset)) : HOLE;
  return failed(block) ? block : yield* space.copyOut(address, encodeScalars('int', block));
}

function* readInt(memory: UserMemory, address: number): Steps<number | Errno> {
  const bytes = yield* memory.copyIn(address, primitiveOf('int').size);
  return failed(bytes) ? bytes : decodeScalar('int', bytes);
}
