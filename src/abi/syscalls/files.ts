// Calls on descriptors.
import { IOCTL, SEEK } from '../constants';
import { STAT_STRUCT } from '../structs';
import { fills, int, mode, number, parameter, size, string, type SyscallDeclaration } from './declare';
import { CREATION_ERRORS } from './names';

const OPEN_ERRORS = [...CREATION_ERRORS, 'EISDIR', 'EMFILE', 'ENXIO', 'EINTR', 'EINVAL'] as const;

export const FILE_CALLS = {
  open: {
    number: 2,
    header: 'fcntl.h',
    returns: 'int',
    parameters: { path: string, flags: parameter('int', 'open-flags'), mode },
    variadicAfter: 2,
    summary: 'Opens a file, creating it if asked to, and returns the lowest free descriptor.',
    errors: OPEN_ERRORS,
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
    errors: ['EBADF', 'EISDIR', 'EFAULT', 'EAGAIN', 'EINTR', 'EINVAL', 'EIO'],
  },
  write: {
    number: 1,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { fd: int, buffer: parameter('const void *', 'bytes-in'), count: size },
    summary: "Writes count bytes at the open file's offset, and returns how many were written.",
    errors: ['EBADF', 'EFAULT', 'ENOSPC', 'EFBIG', 'EPIPE', 'EAGAIN', 'EINTR', 'EINVAL', 'EIO', 'EPERM', 'EROFS'],
  },
  lseek: {
    number: 8,
    header: 'unistd.h',
    returns: 'off_t',
    parameters: { fd: int, offset: number('off_t'), whence: parameter('int', { oneOf: SEEK }) },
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
  pipe: {
    number: 22,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fds: parameter('int *', 'descriptor-pair') },
    summary: 'Makes a pipe: what is written to fds[1] can be read from fds[0].',
    errors: ['EMFILE', 'ENFILE', 'EFAULT'],
  },
  fstat: {
    number: 5,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { fd: int, status: fills(STAT_STRUCT) },
    summary: 'Describes the inode of an open file.',
    errors: ['EBADF', 'EFAULT'],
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
    summary: 'Passes a request to the driver of an open device, or reads or sets the attributes of a file on ext2.',
    errors: ['EBADF', 'ENOTTY', 'EFAULT', 'EPERM', 'EROFS', 'EOPNOTSUPP'],
  },
  fsync: {
    number: 74,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int },
    summary: "Returns once an open file's data and inode are on the disk.",
    errors: ['EBADF', 'EINVAL', 'EIO'],
  },
  sync: {
    number: 162,
    header: 'unistd.h',
    returns: 'void',
    parameters: {},
    summary: 'Writes every changed superblock, inode and buffer to its disk, and waits for them.',
    errors: [],
  },
} as const satisfies Record<string, SyscallDeclaration>;
