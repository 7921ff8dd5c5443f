// Calls that read or change what an inode says of its file.
import { ACCESS } from '../constants';
import { AT } from '../file-constants';
import { STAT_STRUCT, UTIMBUF } from '../structs';
import { fills, int, mode, number, parameter, reads, string, type SyscallDeclaration } from './declare';
import { CHANGE_ERRORS, dirfd, PATH_ERRORS } from './names';

const OPEN_FILE_ERRORS = ['EBADF', 'EPERM', 'EROFS'] as const;
const TIME_ERRORS = ['EACCES', 'EINVAL', 'EFAULT'] as const;
const SIZE_ERRORS = ['EINVAL', 'EFBIG', 'EAGAIN', 'EDEADLK', 'EINTR'] as const;

const { AT_SYMLINK_NOFOLLOW, AT_EMPTY_PATH, AT_EACCESS } = AT;
const flags = parameter('int', { anyOf: { AT_SYMLINK_NOFOLLOW, AT_EMPTY_PATH } });
const status = fills(STAT_STRUCT);
const access = parameter('int', { anyOf: ACCESS });
const owner = { uid: number('uid_t'), gid: number('gid_t') };
const timevals = parameter('const struct timeval *', 'address');
const timespecs = parameter('const struct timespec *', 'address');

export const STATUS_CALLS = {
  stat: {
    number: 4,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { path: string, status },
    summary: 'Describes the inode that a path names.',
    errors: PATH_ERRORS,
  },
  lstat: {
    number: 6,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { path: string, status },
    summary: 'Describes the inode that a path names, without following a last symbolic link.',
    errors: PATH_ERRORS,
  },
  fstat: {
    number: 5,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { fd: int, status },
    summary: 'Describes the inode of an open file.',
    errors: ['EBADF', 'EFAULT'],
  },
  fstatat: {
    number: 262,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { dirfd, path: string, status, flags },
    summary: 'stat or lstat, starting from an open directory.',
    errors: [...PATH_ERRORS, 'EBADF', 'EINVAL'],
  },
  access: {
    number: 21,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string, access },
    summary: 'Asks whether the real user, and not the effective one, may read, write or execute a file.',
    errors: [...CHANGE_ERRORS, 'EINVAL'],
  },
  faccessat: {
    number: 439,
    header: 'unistd.h',
    returns: 'int',
    parameters: {
      dirfd,
      path: string,
      access,
      flags: parameter('int', { anyOf: { AT_SYMLINK_NOFOLLOW, AT_EACCESS } }),
    },
    summary: 'access, starting from an open directory; with AT_EACCESS, for the effective user.',
    errors: [...CHANGE_ERRORS, 'EINVAL', 'EBADF'],
  },
  chmod: {
    number: 90,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { path: string, mode },
    summary: "Changes a file's permissions.",
    errors: CHANGE_ERRORS,
  },
  fchmod: {
    number: 91,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { fd: int, mode },
    summary: 'chmod, on an open file.',
    errors: OPEN_FILE_ERRORS,
  },
  fchmodat: {
    number: 452,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { dirfd, path: string, mode, flags },
    summary: 'chmod, starting from an open directory.',
    errors: [...CHANGE_ERRORS, 'EBADF', 'EINVAL', 'EOPNOTSUPP'],
  },
  chown: {
    number: 92,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string, ...owner },
    summary: "Changes a file's owner and group; -1 leaves one as it is.",
    errors: [...CHANGE_ERRORS, 'EINVAL', 'EDQUOT'],
  },
  fchown: {
    number: 93,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int, ...owner },
    summary: 'chown, on an open file.',
    errors: [...OPEN_FILE_ERRORS, 'EINVAL', 'EDQUOT'],
  },
  lchown: {
    number: 94,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string, ...owner },
    summary: 'chown, without following a last symbolic link.',
    errors: [...CHANGE_ERRORS, 'EINVAL', 'EDQUOT'],
  },
  fchownat: {
    number: 260,
    header: 'unistd.h',
    returns: 'int',
    parameters: { dirfd, path: string, ...owner, flags },
    summary: 'chown or lchown, starting from an open directory.',
    errors: [...CHANGE_ERRORS, 'EINVAL', 'EBADF', 'EDQUOT'],
  },
  umask: {
    number: 95,
    header: 'sys/stat.h',
    returns: 'mode_t',
    parameters: { mask: mode },
    summary: 'Sets the permissions that new files do not get, and returns the old mask.',
    errors: [],
  },
  utime: {
    number: 132,
    header: 'utime.h',
    returns: 'int',
    parameters: { path: string, times: reads(UTIMBUF) },
    summary: 'Sets the times when a file was last read and written; NULL means now.',
    errors: CHANGE_ERRORS,
  },
  utimes: {
    number: 235,
    header: 'sys/time.h',
    returns: 'int',
    parameters: { path: string, times: timevals },
    summary: 'utime, with two times in microseconds. The disk keeps whole seconds.',
    errors: [...CHANGE_ERRORS, 'EINVAL'],
  },
  lutimes: {
    number: 1060,
    header: 'sys/time.h',
    returns: 'int',
    parameters: { path: string, times: timevals },
    summary: 'utimes, without following a last symbolic link.',
    errors: [...CHANGE_ERRORS, 'EINVAL'],
  },
  futimes: {
    number: 1061,
    header: 'sys/time.h',
    returns: 'int',
    parameters: { fd: int, times: timevals },
    summary: 'utimes, on an open file.',
    errors: [...OPEN_FILE_ERRORS, ...TIME_ERRORS],
  },
  utimensat: {
    number: 280,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { dirfd, path: string, times: timespecs, flags },
    summary: 'utime, starting from an open directory, with two times in nanoseconds, or UTIME_NOW or UTIME_OMIT.',
    errors: [...CHANGE_ERRORS, 'EINVAL', 'EBADF'],
  },
  futimens: {
    number: 1062,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { fd: int, times: timespecs },
    summary: 'utimensat, on an open file.',
    errors: [...OPEN_FILE_ERRORS, ...TIME_ERRORS],
  },
  truncate: {
    number: 76,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string, length: number('off_t') },
    summary: 'Cuts a file short, or lengthens it with a hole.',
    errors: [...CHANGE_ERRORS, ...SIZE_ERRORS, 'EISDIR', 'ETXTBSY'],
  },
  ftruncate: {
    number: 77,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int, length: number('off_t') },
    summary: 'truncate, on a file that is open for writing.',
    errors: [...OPEN_FILE_ERRORS, ...SIZE_ERRORS, 'EIO'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
