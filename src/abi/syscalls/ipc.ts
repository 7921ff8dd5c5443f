// Calls on System V's messages, semaphores and shared memory, and on POSIX semaphores.
import {
  IPC_COMMANDS,
  IPC_FLAGS,
  MESSAGE_COMMANDS,
  MESSAGE_FLAGS,
  MSQID_DS,
  SEGMENT_COMMANDS,
  SEGMENT_FLAGS,
  SEMAPHORE_COMMANDS,
  SHMID_DS,
} from '../ipc';
import { TIMESPEC } from '../structs';
import { fills, int, number, parameter, reads, size, type SyscallDeclaration } from './declare';

const key = number('key_t');
const getFlags = parameter('int', { anyOf: IPC_FLAGS });
const messageFlags = parameter('int', { anyOf: { IPC_NOWAIT: IPC_FLAGS.IPC_NOWAIT, ...MESSAGE_FLAGS } });
const operations = { id: int, operations: parameter('struct sembuf *', 'address'), count: size };
const semaphore = parameter('sem_t *', 'address');

const GET_ERRORS = ['ENOENT', 'EEXIST', 'EACCES', 'ENOSPC'] as const;
const CONTROL_ERRORS = ['EINVAL', 'EACCES', 'EPERM', 'EFAULT'] as const;
const WAIT_ERRORS = ['EINVAL', 'EACCES', 'EFAULT', 'EIDRM', 'EINTR'] as const;
const OPERATION_ERRORS = [...WAIT_ERRORS, 'EAGAIN', 'E2BIG', 'EFBIG', 'ERANGE'] as const;

export const IPC_CALLS = {
  msgget: {
    number: 68,
    header: 'sys/msg.h',
    returns: 'int',
    parameters: { key, flags: getFlags },
    summary: 'Returns the id of the message queue with a key, making the queue if asked to.',
    errors: GET_ERRORS,
  },
  msgsnd: {
    number: 69,
    header: 'sys/msg.h',
    returns: 'int',
    parameters: { id: int, message: parameter('const void *', 'address'), count: size, flags: messageFlags },
    neverRestarts: true,
    summary: 'Sends a message: a long that is its type, and then count bytes. It waits while the queue is full.',
    errors: [...WAIT_ERRORS, 'EAGAIN', 'ENOMEM'],
  },
  msgrcv: {
    number: 70,
    header: 'sys/msg.h',
    returns: 'ssize_t',
    parameters: {
      id: int,
      message: parameter('void *', 'address'),
      count: size,
      type: number('long'),
      flags: messageFlags,
    },
    neverRestarts: true,
    summary: 'Takes the first message; or the first of a type; or with -N the first of the lowest type up to N.',
    errors: [...WAIT_ERRORS, 'ENOMSG', 'E2BIG'],
  },
  msgctl: {
    number: 71,
    header: 'sys/msg.h',
    returns: 'int',
    parameters: {
      id: int,
      command: parameter('int', { oneOf: { ...IPC_COMMANDS, ...MESSAGE_COMMANDS } }),
      status: fills(MSQID_DS),
    },
    summary: 'Describes, changes or removes a message queue.',
    errors: CONTROL_ERRORS,
  },
  semget: {
    number: 64,
    header: 'sys/sem.h',
    returns: 'int',
    parameters: { key, count: int, flags: getFlags },
    summary: 'Returns the id of the set of semaphores with a key, making the set if asked to.',
    errors: [...GET_ERRORS, 'EINVAL'],
  },
  semop: {
    number: 65,
    header: 'sys/sem.h',
    returns: 'int',
    parameters: operations,
    neverRestarts: true,
    summary: 'Raises, lowers or awaits zero on some semaphores of a set: all at once, or none until it can.',
    errors: OPERATION_ERRORS,
  },
  semtimedop: {
    number: 220,
    header: 'sys/sem.h',
    returns: 'int',
    parameters: { ...operations, timeout: reads(TIMESPEC) },
    neverRestarts: true,
    summary: 'As semop, but it waits only so long.',
    errors: OPERATION_ERRORS,
  },
  semctl: {
    number: 66,
    returns: 'int',
    parameters: {
      id: int,
      number: int,
      command: parameter('int', { oneOf: { ...IPC_COMMANDS, ...SEMAPHORE_COMMANDS } }),
      argument: parameter('void *', 'address'),
    },
    summary: 'Reads or sets the values of a set of semaphores, or describes, changes or removes it.',
    errors: [...CONTROL_ERRORS, 'ERANGE'],
  },
  shmget: {
    number: 29,
    header: 'sys/shm.h',
    returns: 'int',
    parameters: { key, size, flags: getFlags },
    summary: 'Returns the id of the segment of shared memory with a key, making the segment if asked to.',
    errors: [...GET_ERRORS, 'EINVAL'],
  },
  shmat: {
    number: 30,
    header: 'sys/shm.h',
    returns: 'void *',
    parameters: {
      id: int,
      address: parameter('const void *', 'address'),
      flags: parameter('int', { anyOf: SEGMENT_FLAGS }),
    },
    summary: 'Maps a segment into the process, and returns its address. fork keeps it, and exec does not.',
    errors: ['EINVAL', 'EACCES', 'ENOMEM'],
  },
  shmdt: {
    number: 67,
    header: 'sys/shm.h',
    returns: 'int',
    parameters: { address: parameter('const void *', 'address') },
    summary: 'Takes a segment out of the process.',
    errors: ['EINVAL'],
  },
  shmctl: {
    number: 31,
    header: 'sys/shm.h',
    returns: 'int',
    parameters: {
      id: int,
      command: parameter('int', { oneOf: { ...IPC_COMMANDS, ...SEGMENT_COMMANDS } }),
      status: fills(SHMID_DS),
    },
    summary: 'Describes or changes a segment, or has it removed at its last detach.',
    errors: CONTROL_ERRORS,
  },
  sem_wait: {
    number: 1300,
    header: 'semaphore.h',
    returns: 'int',
    parameters: { semaphore },
    summary: 'Lowers a POSIX semaphore, waiting while it is 0.',
    errors: ['EINTR', 'EFAULT'],
  },
  sem_trywait: {
    number: 1301,
    header: 'semaphore.h',
    returns: 'int',
    parameters: { semaphore },
    summary: 'Lowers a POSIX semaphore, unless it is 0.',
    errors: ['EAGAIN', 'EFAULT'],
  },
  sem_timedwait: {
    number: 1302,
    header: 'semaphore.h',
    returns: 'int',
    parameters: { semaphore, deadline: reads(TIMESPEC) },
    neverRestarts: true,
    summary: 'Lowers a POSIX semaphore, waiting while it is 0 until a given date.',
    errors: ['EINTR', 'EINVAL', 'ETIMEDOUT', 'EFAULT'],
  },
  sem_post: {
    number: 1303,
    header: 'semaphore.h',
    returns: 'int',
    parameters: { semaphore },
    summary: 'Raises a POSIX semaphore, and wakes those who wait for it.',
    errors: ['EOVERFLOW', 'EFAULT'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
