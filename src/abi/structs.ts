// The structures that cross between guest and kernel, laid out as on x86-64 Linux.
import { struct } from './layout';
import { DQBLK, DQINFO, NEXT_DQBLK } from './quota';

export const TIMESPEC = struct('timespec', { tv_sec: 'time_t', tv_nsec: 'long' });

export const TIMEVAL = struct('timeval', { tv_sec: 'time_t', tv_usec: 'suseconds_t' });

export const STAT_STRUCT = struct('stat', {
  st_dev: 'dev_t',
  st_ino: 'ino_t',
  st_nlink: 'nlink_t',
  st_mode: 'mode_t',
  st_uid: 'uid_t',
  st_gid: 'gid_t',
  st_rdev: 'dev_t',
  st_size: 'off_t',
  st_blksize: 'blksize_t',
  st_blocks: 'blkcnt_t',
  st_atim: TIMESPEC,
  st_mtim: TIMESPEC,
  st_ctim: TIMESPEC,
  __reserved: ['long', 3],
});

/** getdents packs these, each cut short after its name and padded to eight bytes. */
export const DIRENT_STRUCT = struct('dirent', {
  d_ino: 'ino_t',
  d_off: 'off_t',
  d_reclen: 'unsigned short',
  d_type: 'unsigned char',
  d_name: ['char', 256],
});

export const WINSIZE = struct('winsize', {
  ws_row: 'unsigned short',
  ws_col: 'unsigned short',
  ws_xpixel: 'unsigned short',
  ws_ypixel: 'unsigned short',
});

export const UTIMBUF = struct('utimbuf', { actime: 'time_t', modtime: 'time_t' });

export const IOVEC = struct('iovec', { iov_base: 'void *', iov_len: 'size_t' });

export const FLOCK_STRUCT = struct('flock', {
  l_type: 'short',
  l_whence: 'short',
  l_start: 'off_t',
  l_len: 'off_t',
  l_pid: 'pid_t',
});

const FSID = struct('__fsid', { __val: ['int', 2] });

export const STATFS = struct('statfs', {
  f_type: 'long',
  f_bsize: 'long',
  f_blocks: 'unsigned long',
  f_bfree: 'unsigned long',
  f_bavail: 'unsigned long',
  f_files: 'unsigned long',
  f_ffree: 'unsigned long',
  f_fsid: FSID,
  f_namelen: 'long',
  f_frsize: 'long',
  f_flags: 'long',
  f_spare: ['long', 4],
});

/** Each becomes the generated header `<bits/struct_NAME.h>`. */
export const STRUCTS = [
  TIMESPEC,
  TIMEVAL,
  STAT_STRUCT,
  DIRENT_STRUCT,
  WINSIZE,
  UTIMBUF,
  IOVEC,
  FLOCK_STRUCT,
  FSID,
  STATFS,
  DQBLK,
  NEXT_DQBLK,
  DQINFO,
];
