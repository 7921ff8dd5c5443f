// The values that Linux gives these names on x86-64.
import { FILE_CONSTANT_GROUPS } from './file-constants';
import { IO_CONSTANTS } from './io';
import { MEMORY_CONSTANTS } from './memory-constants';
import { IPC_CONSTANTS } from './ipc';
import { PROCESS_CONSTANTS } from './process-constants';
import { QUOTA, QUOTA_COMMANDS } from './quota';
import { SOCKET_CONSTANTS } from './sockets';
import { STREAM_CONSTANTS } from './streams';
import { TERMINAL_REQUESTS, TERMIOS } from './termios';

export const FCNTL = {
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_ACCMODE: 3,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_NOCTTY: 0o400,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_NONBLOCK: 0o4000,
  O_NDELAY: 0o4000,
  O_DSYNC: 0o10000,
  O_ASYNC: 0o20000,
  O_DIRECTORY: 0o200000,
  O_NOFOLLOW: 0o400000,
  O_CLOEXEC: 0o2000000,
  O_SYNC: 0o4010000,
} as const;

export const STAT = {
  S_IFMT: 0o170000,
  S_IFIFO: 0o010000,
  S_IFCHR: 0o020000,
  S_IFDIR: 0o040000,
  S_IFBLK: 0o060000,
  S_IFREG: 0o100000,
  S_IFLNK: 0o120000,
  S_IFSOCK: 0o140000,
  S_ISUID: 0o4000,
  S_ISGID: 0o2000,
  S_ISVTX: 0o1000,
  S_IRWXU: 0o700,
  S_IRUSR: 0o400,
  S_IWUSR: 0o200,
  S_IXUSR: 0o100,
  S_IRWXG: 0o070,
  S_IRGRP: 0o040,
  S_IWGRP: 0o020,
  S_IXGRP: 0o010,
  S_IRWXO: 0o007,
  S_IROTH: 0o004,
  S_IWOTH: 0o002,
  S_IXOTH: 0o001,
} as const;

export const SEEK = { SEEK_SET: 0, SEEK_CUR: 1, SEEK_END: 2 } as const;

export const ACCESS = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 } as const;

const DIRENT = {
  DT_UNKNOWN: 0,
  DT_FIFO: 1,
  DT_CHR: 2,
  DT_DIR: 4,
  DT_BLK: 6,
  DT_REG: 8,
  DT_LNK: 10,
  DT_SOCK: 12,
} as const;

export const WAIT = { WNOHANG: 1, WUNTRACED: 2, WSTOPPED: 2, WEXITED: 4, WCONTINUED: 8, WNOWAIT: 0x1000000 } as const;

export const MOUNT = {
  MS_RDONLY: 1,
  MS_NOSUID: 2,
  MS_NODEV: 4,
  MS_NOEXEC: 8,
  MS_SYNCHRONOUS: 16,
  MS_REMOUNT: 32,
  MS_NOATIME: 1024,
} as const;

export const IOCTL = {
  FIBMAP: 1,
  FIGETBSZ: 2,
  BLKSSZGET: 0x1268,
  BLKGETSIZE64: 0x80081272,
  FIONREAD: 0x541b,
  FIONBIO: 0x5421,
  ...TERMINAL_REQUESTS,
  FS_IOC_GETFLAGS: 0x80086601,
  FS_IOC_SETFLAGS: 0x40086602,
} as const;

export const INODE_FLAGS = {
  FS_SECRM_FL: 0x1,
  FS_SYNC_FL: 0x8,
  FS_IMMUTABLE_FL: 0x10,
  FS_APPEND_FL: 0x20,
  FS_NODUMP_FL: 0x40,
  FS_NOATIME_FL: 0x80,
  FS_INDEX_FL: 0x1000,
} as const;

export const TIME = {
  CLOCK_REALTIME: 0,
  CLOCK_MONOTONIC: 1,
  CLOCK_PROCESS_CPUTIME_ID: 2,
  CLOCK_THREAD_CPUTIME_ID: 3,
  CLOCK_MONOTONIC_RAW: 4,
  CLOCK_REALTIME_COARSE: 5,
  CLOCK_MONOTONIC_COARSE: 6,
  CLOCK_BOOTTIME: 7,
} as const;

export const LIMITS = {
  PATH_MAX: 4096,
  NAME_MAX: 255,
  PIPE_BUF: 4096,
  IOV_MAX: 1024,
  NGROUPS_MAX: 65_536,
  MAX_CANON: 255,
  MAX_INPUT: 255,
} as const;

/** Whose results the system calls give: those of POSIX and Linux, or the historic ones of System V. */
export type Personality = 'linux' | 'sysv';

export type Constants = Readonly<Record<string, number>>;

/** Every group, by the name of the generated header `<bits/NAME.h>`. */
export const CONSTANT_GROUPS: Readonly<Record<string, Constants>> = {
  fcntl: FCNTL,
  stat: STAT,
  seek: SEEK,
  access: ACCESS,
  dirent: DIRENT,
  wait: WAIT,
  mount: MOUNT,
  ioctl: IOCTL,
  inode_flags: INODE_FLAGS,
  time: TIME,
  limits: LIMITS,
  ...FILE_CONSTANT_GROUPS,
  quota: { ...QUOTA_COMMANDS, ...QUOTA },
  termios: TERMIOS,
  ...PROCESS_CONSTANTS,
  ...MEMORY_CONSTANTS,
  ...IPC_CONSTANTS,
  ...STREAM_CONSTANTS,
  ...IO_CONSTANTS,
  ...SOCKET_CONSTANTS,
};
