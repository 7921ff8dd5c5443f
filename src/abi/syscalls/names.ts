// Calls that make, move and remove names, and that say where paths start.
import { AT, RENAME } from '../file-constants';
import { int, mode, number, parameter, size, string, type SyscallDeclaration } from './declare';

export const PATH_ERRORS = ['ENOENT', 'EACCES', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'ENFILE', 'EFAULT', 'EIO'] as const;
export const CHANGE_ERRORS = [...PATH_ERRORS, 'EPERM', 'EROFS'] as const;
export const CREATION_ERRORS = [...CHANGE_ERRORS, 'EEXIST', 'ENOSPC', 'EDQUOT', 'EOVERFLOW'] as const;
const LINK_ERRORS = [...CREATION_ERRORS, 'EXDEV', 'EMLINK'] as const;
const RMDIR_ERRORS = [...CHANGE_ERRORS, 'ENOTEMPTY', 'EBUSY', 'EINVAL'] as const;
const RENAME_ERRORS = [...RMDIR_ERRORS, 'EISDIR', 'EXDEV', 'EMLINK', 'ENOSPC', 'EDQUOT'] as const;

/** The open directory where a relative path starts. */
export const dirfd = parameter('int', { oneOf: { AT_FDCWD: AT.AT_FDCWD } });

const text = parameter('char *', 'bytes-out');
const dev = number('dev_t');

export const NAME_CALLS = {
  link: {
    number: 86,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string, newpath: string },
    summary: 'Gives an existing file one more name.',
    errors: LINK_ERRORS,
  },
  linkat: {
    number: 265,
    header: 'unistd.h',
    returns: 'int',
    parameters: {
      ...{ dirfd, path: string, newdirfd: dirfd, newpath: string },
      flags: parameter('int', { anyOf: { AT_SYMLINK_FOLLOW: AT.AT_SYMLINK_FOLLOW, AT_EMPTY_PATH: AT.AT_EMPTY_PATH } }),
    },
    summary: 'link, with each path starting from an open directory.',
    errors: [...LINK_ERRORS, 'EBADF', 'EINVAL'],
  },
  unlink: {
    number: 87,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string },
    summary: 'Removes a name. The file goes when it has no name left and nobody has it open.',
    errors: [...CHANGE_ERRORS, 'EISDIR', 'EBUSY'],
  },
  unlinkat: {
    number: 263,
    header: 'unistd.h',
    returns: 'int',
    parameters: { dirfd, path: string, flags: parameter('int', { anyOf: { AT_REMOVEDIR: AT.AT_REMOVEDIR } }) },
    summary: 'unlink, or rmdir with AT_REMOVEDIR, starting from an open directory.',
    errors: [...RMDIR_ERRORS, 'EISDIR', 'EBADF'],
  },
  rename: {
    number: 82,
    header: 'stdio.h',
    returns: 'int',
    parameters: { path: string, newpath: string },
    summary: 'Moves a name within its file system. A file that has the new name is replaced, in one step.',
    errors: RENAME_ERRORS,
  },
  renameat: {
    number: 264,
    header: 'stdio.h',
    returns: 'int',
    parameters: { dirfd, path: string, newdirfd: dirfd, newpath: string },
    summary: 'rename, with each path starting from an open directory.',
    errors: [...RENAME_ERRORS, 'EBADF'],
  },
  renameat2: {
    number: 316,
    header: 'stdio.h',
    returns: 'int',
    parameters: {
      ...{ dirfd, path: string, newdirfd: dirfd, newpath: string },
      flags: parameter('unsigned int', { anyOf: RENAME }),
    },
    summary: 'renameat, which with RENAME_NOREPLACE fails rather than replace a file.',
    errors: [...RENAME_ERRORS, 'EBADF', 'EEXIST'],
  },
  symlink: {
    number: 88,
    header: 'unistd.h',
    returns: 'int',
    parameters: { target: string, path: string },
    summary: 'Makes a symbolic link: a file at path that holds the text of target.',
    errors: CREATION_ERRORS,
  },
  symlinkat: {
    number: 266,
    header: 'unistd.h',
    returns: 'int',
    parameters: { target: string, dirfd, path: string },
    summary: 'symlink, starting from an open directory.',
    errors: [...CREATION_ERRORS, 'EBADF'],
  },
  readlink: {
    number: 89,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { path: string, buffer: text, count: size },
    summary: 'Reads the text of a symbolic link, with no NUL after it.',
    errors: [...PATH_ERRORS, 'EINVAL'],
  },
  readlinkat: {
    number: 267,
    header: 'unistd.h',
    returns: 'ssize_t',
    parameters: { dirfd, path: string, buffer: text, count: size },
    summary: 'readlink, starting from an open directory.',
    errors: [...PATH_ERRORS, 'EINVAL', 'EBADF'],
  },
  mkdir: {
    number: 83,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { path: string, mode },
    summary: 'Makes a directory, with its entries "." and "..".',
    errors: [...CREATION_ERRORS, 'EMLINK'],
  },
  mkdirat: {
    number: 258,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { dirfd, path: string, mode },
    summary: 'mkdir, starting from an open directory.',
    errors: [...CREATION_ERRORS, 'EMLINK', 'EBADF'],
  },
  rmdir: {
    number: 84,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string },
    summary: 'Removes an empty directory.',
    errors: RMDIR_ERRORS,
  },
  mknod: {
    number: 133,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { path: string, mode, dev },
    summary: 'Makes a device, a named pipe or an empty file.',
    errors: [...CREATION_ERRORS, 'EINVAL'],
  },
  mknodat: {
    number: 259,
    header: 'sys/stat.h',
    returns: 'int',
    parameters: { dirfd, path: string, mode, dev },
    summary: 'mknod, starting from an open directory.',
    errors: [...CREATION_ERRORS, 'EINVAL', 'EBADF'],
  },
  chdir: {
    number: 80,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string },
    summary: 'Changes the directory where relative paths start.',
    errors: PATH_ERRORS,
  },
  fchdir: {
    number: 81,
    header: 'unistd.h',
    returns: 'int',
    parameters: { fd: int },
    summary: 'chdir, to an open directory.',
    errors: ['EBADF', 'ENOTDIR', 'EACCES'],
  },
  chroot: {
    number: 161,
    header: 'unistd.h',
    returns: 'int',
    parameters: { path: string },
    summary: 'Changes the directory where absolute paths start. For root only.',
    errors: [...PATH_ERRORS, 'EPERM'],
  },
  getcwd: {
    number: 79,
    returns: 'ssize_t',
    parameters: { buffer: text, count: size },
    summary: 'Works out the absolute path of the current directory, and returns its size with the NUL.',
    errors: ['ENOENT', 'ERANGE', 'ENAMETOOLONG', 'ENFILE', 'EFAULT', 'EIO'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
