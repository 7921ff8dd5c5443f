// Calls on whole file systems.
import { MOUNT } from '../constants';
import { PATHCONF, SYSFS, UMOUNT } from '../file-constants';
import { QUOTA, QUOTA_COMMANDS } from '../quota';
import { STATFS } from '../structs';
import { fills, int, number, optionalString, parameter, string, type SyscallDeclaration } from './declare';
import { PATH_ERRORS } from './names';

const UMOUNT_ERRORS = [...PATH_ERRORS, 'EPERM', 'EBUSY', 'EINVAL'] as const;

const limit = parameter('int', { oneOf: PATHCONF });

const QUOTA_REQUESTS = Object.fromEntries(
  Object.entries(QUOTA_COMMANDS).flatMap(([name, command]) =>
    (['USRQUOTA', 'GRPQUOTA'] as const).map(
      (kind) => [`QCMD(${name}, ${kind})`, (command << QUOTA.SUBCMDSHIFT) | QUOTA[kind]] as const,
    ),
  ),
);

export const VOLUME_CALLS = {
  mount: {
    number: 165,
    header: 'sys/mount.h',
    returns: 'int',
    parameters: {
      source: optionalString,
      path: string,
      type: optionalString,
      flags: parameter('unsigned long', { anyOf: MOUNT }),
      options: { ...optionalString, type: 'const void *' },
    },
    summary: 'Covers a directory with the root of the file system on a block device. For root only.',
    errors: [...UMOUNT_ERRORS, 'ENOTBLK', 'ENODEV', 'ENXIO'],
  },
  umount: {
    number: 1063,
    header: 'sys/mount.h',
    returns: 'int',
    parameters: { path: string },
    summary: 'Writes out a mounted file system that nobody is using, and uncovers its directory. For root only.',
    errors: UMOUNT_ERRORS,
  },
  umount2: {
    number: 166,
    header: 'sys/mount.h',
    returns: 'int',
    parameters: { path: string, flags: parameter('int', { anyOf: UMOUNT }) },
    summary: 'umount, with flags. None of them unmounts a file system that is in use.',
    errors: UMOUNT_ERRORS,
  },
  sync: {
    number: 162,
    header: 'unistd.h',
    returns: 'void',
    parameters: {},
    summary: 'Writes every changed superblock, inode and buffer to its disk, and waits for them.',
    errors: [],
  },
  statfs: {
    number: 137,
    header: 'sys/statfs.h',
    returns: 'int',
    parameters: { path: string, status: fills(STATFS) },
    summary: 'Says how large and how full the file system is that holds a file.',
    errors: PATH_ERRORS,
  },
  fstatfs: {
    number: 138,
    header: 'sys/statfs.h',
    returns: 'int',
    parameters: { fd: int, status: fills(STATFS) },
    summary: 'statfs, on an open file.',
    errors: ['EBADF', 'EFAULT'],
  },
  pathconf: {
    number: 1064,
    header: 'unistd.h',
    returns: 'long',
    parameters: { path: string, limit },
    summary: 'Returns a limit that depends on the file system, such as the length of a name.',
    errors: [...PATH_ERRORS, 'EINVAL'],
  },
  fpathconf: {
    number: 1065,
    header: 'unistd.h',
    returns: 'long',
    parameters: { fd: int, limit },
    summary: 'pathconf, on an open file.',
    errors: ['EBADF', 'EINVAL'],
  },
  quotactl: {
    number: 179,
    header: 'sys/quota.h',
    returns: 'int',
    parameters: {
      command: parameter('int', { oneOf: QUOTA_REQUESTS }),
      special: optionalString,
      id: int,
      data: parameter('void *', 'address'),
    },
    summary: 'Turns the quotas of a mounted disk on or off, or gets or sets the limits of a user or a group there.',
    errors: [...UMOUNT_ERRORS, 'ENOTBLK', 'ENODEV', 'ESRCH', 'EXDEV', 'EROFS', 'ERANGE', 'ENOSPC'],
  },
  sysfs: {
    number: 139,
    header: 'sys/fstyp.h',
    returns: 'int',
    parameters: {
      question: parameter('int', { oneOf: SYSFS }),
      subject: number('int'),
      buffer: parameter('char *', 'address'),
    },
    variadicAfter: 1,
    summary: 'Turns the name of a type of file system into its number, or its number into its name, or counts them.',
    errors: ['EINVAL', 'EFAULT', 'ENAMETOOLONG'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
