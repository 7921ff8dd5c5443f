// The values that Linux gives these names on x86-64, for the calls that control files and file systems.

export const AT = {
  AT_FDCWD: -100,
  AT_SYMLINK_NOFOLLOW: 0x100,
  AT_REMOVEDIR: 0x200,
  AT_EACCESS: 0x200,
  AT_SYMLINK_FOLLOW: 0x400,
  AT_EMPTY_PATH: 0x1000,
} as const;

export const RENAME = { RENAME_NOREPLACE: 1 } as const;

export const UTIME = { UTIME_NOW: 2 ** 30 - 1, UTIME_OMIT: 2 ** 30 - 2 } as const;

export const FCNTL_COMMANDS = {
  F_DUPFD: 0,
  F_GETFD: 1,
  F_SETFD: 2,
  F_GETFL: 3,
  F_SETFL: 4,
  F_GETLK: 5,
  F_SETLK: 6,
  F_SETLKW: 7,
  F_SETOWN: 8,
  F_GETOWN: 9,
  F_OFD_GETLK: 36,
  F_OFD_SETLK: 37,
  F_OFD_SETLKW: 38,
  F_DUPFD_CLOEXEC: 1030,
  F_GETPIPE_SZ: 1032,
} as const;

export const DESCRIPTOR_FLAGS = { FD_CLOEXEC: 1 } as const;

export const LOCK_TYPES = { F_RDLCK: 0, F_WRLCK: 1, F_UNLCK: 2 } as const;

export const FLOCK = { LOCK_SH: 1, LOCK_EX: 2, LOCK_NB: 4, LOCK_UN: 8 } as const;

export const UMOUNT = { MNT_FORCE: 1, MNT_DETACH: 2, UMOUNT_NOFOLLOW: 8 } as const;

export const MAGIC = {
  EXT2_SUPER_MAGIC: 0xef53,
  SYSV4_SUPER_MAGIC: 0x012ff7b5,
  PIPEFS_MAGIC: 0x50495045,
  SOCKFS_MAGIC: 0x534f434b,
  PROC_SUPER_MAGIC: 0x9fa0,
  ANON_INODE_FS_MAGIC: 0x09041934,
  SYSFS_MAGIC: 0x62656572,
} as const;

export const PATHCONF = {
  _PC_LINK_MAX: 0,
  _PC_MAX_CANON: 1,
  _PC_MAX_INPUT: 2,
  _PC_NAME_MAX: 3,
  _PC_PATH_MAX: 4,
  _PC_PIPE_BUF: 5,
  _PC_CHOWN_RESTRICTED: 6,
  _PC_NO_TRUNC: 7,
  _PC_VDISABLE: 8,
  _PC_FILESIZEBITS: 13,
  _PC_SYMLINK_MAX: 19,
  _PC_2_SYMLINKS: 20,
} as const;

/** The names are System V's; Linux has only the numbers. */
export const SYSFS = { GETFSIND: 1, GETFSTYP: 2, GETNFSTYP: 3 } as const;

export const FILE_CONSTANT_GROUPS = {
  at: AT,
  rename: RENAME,
  utime: UTIME,
  fcntl_commands: { ...FCNTL_COMMANDS, ...DESCRIPTOR_FLAGS, ...LOCK_TYPES },
  flock: FLOCK,
  umount: UMOUNT,
  magic: MAGIC,
  pathconf: PATHCONF,
  fstyp: SYSFS,
};
