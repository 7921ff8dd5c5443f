// Calls on descriptors.
import { FCNTL, IOCTL, SEEK } from '../constants';
import { FCNTL_COMMANDS, FLOCK } from '../file-constants';
import { int, mode, number, parameter, size, string, type SyscallDeclaration } from './declare';
import { CREATION_ERRORS, dirfd } from './names';
import { RECEIVE_ERRORS, SEND_ERRORS } from './sockets';

const OPEN_ERRORS = [
  ...CREATION_ERRORS,
  'EISDIR',
  'EMFILE',
  'ENXIO',
  'ENOSR',
  'EINTR',
  'EINVAL',
  'EAGAIN',
  'ETXTBSY',
] as const;
const TRANSFER_ERRORS = ['EBADF', 'EFAULT', 'EAGAIN', 'EINTR', 'EINVAL', 'EDEADLK', 'EIO', 'EACCES', 'ESRCH'] as const;
const READ_ERRORS = [...TRANSFER_ERRORS, ...RECEIVE_ERRORS, 'EBADMSG', 'EISDIR'] as const;
const WRITE_ERRORS = [
  ...TRANSFER_ERRORS,
  ...SEND_ERRORS,
  'ENOSPC',
  'EDQUOT',
  'EFBIG',
  'EPIPE',
  'EPERM',
  'EROFS',
] as const;
const PIPE_ERRORS = ['EMFILE', 'ENFILE', 'EFAULT'] as const;

const openFlags = parameter('int', 'open-flags');
const descriptorFlags = parameter('int', { anyOf: { O_CLOEXEC: FCNTL.O_CLOEXEC, O_NONBLOCK: FCNTL.O_NONBLOCK } });
const offset = number('off_t');
const vector = parameter('const struct iovec *', 'address');

export const FILE_CALLS = {
  open: {
    number: 2,
    header: 'fcntl.h',
    returns: 'int',
    parameters: { path: string, flags: openFlags, mode },
    variadicAfter: 2,
    summary: 'Opens a file, creating it if asked to, and returns the lowest free descriptor.',
    errors: OPEN_ERRORS,
  },
  openat: {
    number: 257,
    header: 'fcntl.h',
    returns: 'int',
    parameters: { dirfd, path: string, flags: openFlags, mode },
    variadicAfter: 3,
    summary: 'open, starting from an open directory.',
    errors: [...OPEN_ERRORS, 'EBADF'],
  },
  creat: {
    number: 85,
    header: 'fcntl.h',
    returns: 'int',
    parameters: { path: string, mode },
    summary: 'Creates a file, or empties one that exists, and opens it for writing.',
    errors: OPEN_ERRORS,
  },
  close: {
    number: 3,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int },
    summary: 'Frees a descriptor, and the open file with it if no other descriptor shares it.',
    errors: ['EBADF'],
  },
  read: {
    number: 0,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { fd: int, buffer: parameter('void *', 'bytes-out'), count: size },
    summary: "Reads up to count bytes at the open file's offset, and returns how many; 0 is the end of the file.",
    errors: READ_ERRORS,
  },
  pread: {
    number: 17,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { fd: int, buffer: parameter('void *', 'bytes-out'), count: size, offset },
    summary: "read, at a given offset. The open file's own offset stays as it is.",
    errors: [...READ_ERRORS, 'ESPIPE'],
  },
  readv: {
    number: 19,
    header: 'sys/uio.h',
    returns: 'ssize_t',
    parameters: { fd: int, vector, count: int },
    summary: 'One read that fills several buffers in turn.',
    errors: READ_ERRORS,
  },
  write: {
    number: 1,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { fd: int, buffer: parameter('const void *', 'bytes-in'), count: size },
    summary: "Writes count bytes at the open file's offset, and returns how many were written.",
    errors: WRITE_ERRORS,
  },
  pwrite: {
    number: 18,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { fd: int, buffer: parameter('const void *', 'bytes-in'), count: size, offset },
    summary: "write, at a given offset. The open file's own offset stays as it is.",
    errors: [...WRITE_ERRORS, 'ESPIPE'],
  },
  writev: {
    number: 20,
    header: 'sys/uio.h',
    returns: 'ssize_t',
    parameters: { fd: int, vector, count: int },
    summary: 'One write of several buffers, with no other write between them.',
    errors: WRITE_ERRORS,
  },
  lseek: {
    number: 8,
    header: 'unistd.h',
    returns: 'off_t',
    parameters: { fd: int, offset, whence: parameter('int', { oneOf: SEEK }) },
    summary: "Moves the open file's offset, and returns the new one.",
    errors: ['EBADF', 'EINVAL', 'ESPIPE'],
  },
  dup: {
    number: 32,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int },
    summary: 'Returns the lowest free descriptor, sharing the open file of fd.',
    errors: ['EBADF', 'EMFILE'],
  },
  dup2: {
    number: 33,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int, newfd: int },
    summary: 'Makes newfd share the open file of fd, closing it first if it is in use.',
    errors: ['EBADF'],
  },
  dup3: {
    number: 292,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int, newfd: int, flags: descriptorFlags },
    summary: 'dup2, which can mark newfd to be closed on exec.',
    errors: ['EBADF', 'EINVAL'],
  },
  pipe: {
    number: 22,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fds: parameter('int *', 'descriptor-pair') },
    summary: 'Makes a pipe: what is written to fds[1] can be read from fds[0].',
    errors: PIPE_ERRORS,
  },
  pipe2: {
    number: 293,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fds: parameter('int *', 'descriptor-pair'), flags: descriptorFlags },
    summary: 'pipe, which can make both ends non-blocking or close-on-exec.',
    errors: [...PIPE_ERRORS, 'EINVAL'],
  },
  fcntl: {
    number: 72,
    header: 'fcntl.h',
    returns: 'int',
    parameters: { fd: int, command: parameter('int', { oneOf: FCNTL_COMMANDS }), argument: int },
    variadicAfter: 2,
    summary: 'Copies a descriptor, reads or sets its flags or those of its open file, or locks part of the file.',
    errors: ['EBADF', 'EINVAL', 'EMFILE', 'EPERM', 'EFAULT', 'EAGAIN', 'EDEADLK', 'EINTR', 'ESRCH', 'ENOLCK'],
  },
  flock: {
    number: 73,
    header: 'sys/file.h',
    returns: 'int',
    parameters: { fd: int, operation: parameter('int', { anyOf: FLOCK }) },
    summary: 'Locks or unlocks a whole file. The lock belongs to the open file, so dup and fork share it.',
    errors: ['EBADF', 'EINVAL', 'EAGAIN', 'EINTR', 'ENOLCK'],
  },
  getdents: {
    number: 217,
    header: 'dirent.h',
    cName: 'getdents64',
    returns: 'ssize_t',
    parameters: { fd: int, buffer: parameter('void *', 'address'), count: size },
    summary: "Reads as many of an open directory's entries as fit, and returns their size; 0 is the end.",
    errors: ['EBADF', 'ENOTDIR', 'ENOENT', 'EINVAL', 'EFAULT', 'EIO'],
  },
  ioctl: {
    number: 16,
    header: 'sys/ioctl.h',
    returns: 'int',
    parameters: {
      fd: int,
      request: parameter('unsigned long', { oneOf: IOCTL }),
      argument: parameter('void *', 'address'),
    },
    variadicAfter: 2,
    summary:
      "Passes a request to a device's driver, or asks about a file: its blocks, its attributes, its unread bytes.",
    errors: ['EBADF', 'ENOTTY', 'EFAULT', 'EPERM', 'EROFS', 'EOPNOTSUPP', 'EINVAL', 'EIO', 'EINTR', 'ESRCH'],
  },
  fsync: {
    number: 74,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int },
    summary: "Returns once an open file's data and inode are on the disk.",
    errors: ['EBADF', 'EINVAL', 'EIO'],
  },
  fdatasync: {
    number: 75,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int },
    summary: "Returns once an open file's data, and all that is needed to find it, are on the disk.",
    errors: ['EBADF', 'EINVAL', 'EIO'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
