// System V messages, semaphores and shared memory: Linux's values and layouts, and our limits.
import { struct } from './layout';

export const IPC_FLAGS = { IPC_CREAT: 0o1000, IPC_EXCL: 0o2000, IPC_NOWAIT: 0o4000 } as const;
export const IPC_PRIVATE = 0;
export const IPC_COMMANDS = { IPC_RMID: 0, IPC_SET: 1, IPC_STAT: 2, IPC_INFO: 3 } as const;

export const MESSAGE_FLAGS = { MSG_NOERROR: 0o10000, MSG_EXCEPT: 0o20000 } as const;
export const MESSAGE_COMMANDS = { MSG_STAT: 11, MSG_INFO: 12 } as const;

export const SEM_UNDO = 0x1000;
export const SEMAPHORE_COMMANDS = {
  ...{ GETPID: 11, GETVAL: 12, GETALL: 13, GETNCNT: 14, GETZCNT: 15, SETVAL: 16, SETALL: 17 },
  ...{ SEM_STAT: 18, SEM_INFO: 19 },
} as const;

export const SEGMENT_FLAGS = { SHM_RDONLY: 0o10000, SHM_RND: 0o20000 } as const;
export const SEGMENT_COMMANDS = { SHM_LOCK: 11, SHM_UNLOCK: 12, SHM_STAT: 13, SHM_INFO: 14 } as const;
export const SEGMENT_MODES = { SHM_DEST: 0o1000, SHM_LOCKED: 0o2000 } as const;

export const IPC_LIMITS = {
  /** Of each of the three kinds. */
  objects: 1024,
  messageSize: 8192,
  queueSize: 16_384,
  /** As far as root may raise a queue's size. */
  largestQueue: 2 ** 20,
  semaphoresInSet: 32_000,
  operations: 500,
  semaphoreValue: 32_767,
  segmentSize: 2 ** 30,
} as const;

export const IPC_CONSTANTS = {
  ipc: { ...IPC_FLAGS, ...IPC_COMMANDS },
  msg: { ...MESSAGE_FLAGS, ...MESSAGE_COMMANDS },
  sem: { SEM_UNDO, ...SEMAPHORE_COMMANDS },
  shm: { ...SEGMENT_FLAGS, ...SEGMENT_COMMANDS, ...SEGMENT_MODES },
};

export const IPC_PERM = struct('ipc_perm', {
  __key: 'int',
  uid: 'uid_t',
  gid: 'gid_t',
  cuid: 'uid_t',
  cgid: 'gid_t',
  mode: 'mode_t',
  __seq: 'unsigned short',
  __reserved: ['long', 2],
});

export const MSQID_DS = struct('msqid_ds', {
  msg_perm: IPC_PERM,
  msg_stime: 'time_t',
  msg_rtime: 'time_t',
  msg_ctime: 'time_t',
  __msg_cbytes: 'unsigned long',
  msg_qnum: 'unsigned long',
  msg_qbytes: 'unsigned long',
  msg_lspid: 'pid_t',
  msg_lrpid: 'pid_t',
  __reserved: ['long', 2],
});

export const SEMID_DS = struct('semid_ds', {
  sem_perm: IPC_PERM,
  sem_otime: 'time_t',
  __otime_high: 'long',
  sem_ctime: 'time_t',
  __ctime_high: 'long',
  sem_nsems: 'unsigned long',
  __reserved: ['long', 2],
});

export const SHMID_DS = struct('shmid_ds', {
  shm_perm: IPC_PERM,
  shm_segsz: 'size_t',
  shm_atime: 'time_t',
  shm_dtime: 'time_t',
  shm_ctime: 'time_t',
  shm_cpid: 'pid_t',
  shm_lpid: 'pid_t',
  shm_nattch: 'unsigned long',
  __reserved: ['long', 2],
});

export const SEMBUF = struct('sembuf', { sem_num: 'unsigned short', sem_op: 'short', sem_flg: 'short' });

const all = <const Name extends string, const Type>(type: Type, ...names: Name[]): Record<Name, Type> =>
  Object.fromEntries(names.map((name) => [name, type])) as Record<Name, Type>;

export const MSGINFO = struct('msginfo', {
  ...all('int', 'msgpool', 'msgmap', 'msgmax', 'msgmnb', 'msgmni', 'msgssz', 'msgtql'),
  msgseg: 'unsigned short',
});

export const SEMINFO = struct(
  'seminfo',
  all('int', 'semmap', 'semmni', 'semmns', 'semmnu', 'semmsl', 'semopm', 'semume', 'semusz', 'semvmx', 'semaem'),
);

export const SHMINFO = struct('shminfo', {
  ...all('unsigned long', 'shmmax', 'shmmin', 'shmmni', 'shmseg', 'shmall'),
  __reserved: ['long', 4],
});

export const SHM_INFO_STRUCT = struct('shm_info', {
  used_ids: 'int',
  ...all('unsigned long', 'shm_tot', 'shm_rss', 'shm_swp', 'swap_attempts', 'swap_successes'),
});

export const IPC_STRUCTS = [IPC_PERM, MSQID_DS, SEMID_DS, SHMID_DS, SEMBUF, MSGINFO, SEMINFO, SHMINFO, SHM_INFO_STRUCT];
