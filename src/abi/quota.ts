// What quotactl takes and gives, with Linux's values and layouts.
import { struct } from './layout';

export const QUOTA_COMMANDS = {
  Q_SYNC: 0x800001,
  Q_QUOTAON: 0x800002,
  Q_QUOTAOFF: 0x800003,
  Q_GETFMT: 0x800004,
  Q_GETINFO: 0x800005,
  Q_SETINFO: 0x800006,
  Q_GETQUOTA: 0x800007,
  Q_SETQUOTA: 0x800008,
  Q_GETNEXTQUOTA: 0x800009,
} as const;

export const QUOTA = {
  ...{ USRQUOTA: 0, GRPQUOTA: 1, MAXQUOTAS: 2, SUBCMDSHIFT: 8, SUBCMDMASK: 0xff },
  ...{ QFMT_VFS_OLD: 1, QFMT_VFS_V0: 2, QFMT_VFS_V1: 4 },
  ...{ QIF_BLIMITS: 1, QIF_SPACE: 2, QIF_ILIMITS: 4, QIF_INODES: 8, QIF_BTIME: 16, QIF_ITIME: 32 },
  ...{ QIF_LIMITS: 5, QIF_USAGE: 10, QIF_TIMES: 48, QIF_ALL: 63, QIF_DQBLKSIZE: 1024 },
  ...{ IIF_BGRACE: 1, IIF_IGRACE: 2, IIF_FLAGS: 4, IIF_ALL: 7 },
  ...{ MAX_DQ_TIME: 604_800, MAX_IQ_TIME: 604_800 },
} as const;

const ACCOUNT = {
  dqb_bhardlimit: 'unsigned long',
  dqb_bsoftlimit: 'unsigned long',
  dqb_curspace: 'unsigned long',
  dqb_ihardlimit: 'unsigned long',
  dqb_isoftlimit: 'unsigned long',
  dqb_curinodes: 'unsigned long',
  dqb_btime: 'unsigned long',
  dqb_itime: 'unsigned long',
  dqb_valid: 'unsigned int',
} as const;

export const DQBLK = struct('dqblk', ACCOUNT);
export const NEXT_DQBLK = struct('if_nextdqblk', { ...ACCOUNT, dqb_id: 'unsigned int' });

export const DQINFO = struct('dqinfo', {
  dqi_bgrace: 'unsigned long',
  dqi_igrace: 'unsigned long',
  dqi_flags: 'unsigned int',
  dqi_valid: 'unsigned int',
});
