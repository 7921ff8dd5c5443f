// Everything that the kernel shows of itself, in the order of a course.
import { ASYNCHRONOUS_IO } from './aio';
import { BUFFER_CACHE } from './block';
import { DISK_QUEUES } from './block/queue';
import {
  ADVICE_CALLS,
  AIO_CALLS,
  FILE_CALLS,
  GROUP_CALLS,
  IPC_CALLS,
  LAB_CALLS,
  MEMORY_CALLS,
  MOUNT_CALLS,
  NAME_CALLS,
  PROCESS_CALLS,
  QUOTA_CALLS,
  READINESS_CALLS,
  SIGNAL_CALLS,
  SOCKET_CALLS,
  STREAM_CALLS,
} from './calls';
import { aiod } from './calls/aio-daemon';
import { DEVICES } from './devices';
import { ADVICE } from './fs/advice';
import { DENTRIES } from './fs/dentries';
import { EXT2 } from './fs/ext2';
import { fileTable } from './fs/files/table';
import { INODES } from './fs/inodes';
import { LOCKS } from './fs/locks';
import { mountTable, typeTable } from './fs/mounts/table';
import { PROC } from './fs/proc';
import { GRACE_RUNS, quotaTable } from './fs/quota';
import { dqalloc, dqfree, dqtransfer } from './fs/quota/charge';
import { dqsync } from './fs/quota/quota-file';
import { S5 } from './fs/s5';
import { PIPES } from './ipc';
import { KEYED_IPC } from './ipc/keyed';
import type { Kernel } from './kernel';
import { PAGING } from './memory';
import { SOCKETS } from './net';
import { Panic } from './observe/panic';
import type { Subsystem } from './observe/subsystem';
import { psig, pstop } from './process/psig';
import { psignal } from './process/psignal';
import { sendsig } from './process/sendsig';
import { NO_SIGNAL_IS_SLEPT_ON, ONE_SESSION_TO_A_GROUP } from './process/invariants';
import { processTable } from './process/table';
import { terminate } from './process/terminate';
import { READINESS } from './readiness';
import { FILE_COUNTS, HELD_BUFFERS, INODE_COUNTS, RUN_QUEUE } from './references';
import { sleep, swtch, wakeup } from './sched/sleep';
import { STREAMS } from './streams';
import { TERMINALS } from './tty';
import { WRITE_BACK } from './writeback';

export const SUBSYSTEMS: readonly Subsystem<Kernel>[] = [
  BUFFER_CACHE,
  WRITE_BACK,
  INODES,
  S5,
  EXT2,
  {
    name: 'files',
    title: 'Open files',
    summary:
      'A descriptor points at an entry of the file table, which holds the offset and points at an inode. Each open ' +
      'makes an entry; dup and fork share one.',
    routines: FILE_CALLS,
    tables: [fileTable],
    invariants: [FILE_COUNTS],
  },
  {
    name: 'names',
    title: 'Calls on names',
    summary:
      'Each begins with namei. Those that change a directory write to the disk in an order that a crash cannot turn ' +
      'into an entry for a free inode.',
    routines: NAME_CALLS,
    tables: [],
    invariants: [INODE_COUNTS],
  },
  {
    name: 'mounts',
    title: 'Mounts',
    summary:
      'A mount covers a directory with the root of another disk. iget crosses it on the way down, and namei on the ' +
      'way up.',
    routines: MOUNT_CALLS,
    tables: [mountTable, typeTable],
    invariants: [],
  },
  DENTRIES,
  {
    name: 'quotas',
    title: 'Quotas',
    summary:
      'Each block and inode is charged to the user and the group of its file. A soft limit may be passed for a ' +
      'period of grace, and a hard one never.',
    routines: [dqalloc, dqfree, dqtransfer, dqsync, ...QUOTA_CALLS],
    tables: [quotaTable],
    invariants: [GRACE_RUNS],
  },
  PROC,
  DEVICES,
  DISK_QUEUES,
  LOCKS,
  PIPES,
  {
    name: 'processes',
    title: 'Processes',
    summary:
      'Processes take turns, and switch only when one sleeps or is in user mode. Their memory is paged, and fork ' +
      'shares it copy-on-write.',
    routines: [sleep, wakeup, swtch, terminate, ...PROCESS_CALLS],
    tables: [processTable],
    invariants: [RUN_QUEUE],
  },
  PAGING,
  {
    name: 'mappings',
    title: 'Mappings',
    summary:
      'These calls only change the regions of a process. The pages of a mapped file belong to its inode, where read ' +
      'and write look first, so all three see the same bytes.',
    routines: MEMORY_CALLS,
    tables: [],
    invariants: [],
  },
  {
    name: 'signals',
    title: 'Signals',
    summary:
      'The sender of a signal only posts it. The receiver acts on it on its way back to user mode, and a handler ' +
      'runs as if the interrupted code had called it.',
    routines: [psignal, psig, sendsig, ...SIGNAL_CALLS],
    tables: [],
    invariants: [NO_SIGNAL_IS_SLEPT_ON],
  },
  TERMINALS,
  { ...READINESS, routines: [...READINESS.routines, ...READINESS_CALLS] },
  { ...ADVICE, routines: [...ADVICE.routines, ...ADVICE_CALLS] },
  { ...ASYNCHRONOUS_IO, routines: [aiod, ...ASYNCHRONOUS_IO.routines, ...AIO_CALLS] },
  { ...SOCKETS, routines: [...SOCKETS.routines, ...SOCKET_CALLS] },
  {
    name: 'jobs',
    title: 'Job control',
    summary: 'A process group is a job. A session is the jobs of one shell, and one of them has its terminal.',
    routines: [pstop, ...GROUP_CALLS],
    tables: [],
    invariants: [ONE_SESSION_TO_A_GROUP],
  },
  { ...KEYED_IPC, routines: [...KEYED_IPC.routines, ...IPC_CALLS] },
  { ...STREAMS, routines: [...STREAMS.routines, ...STREAM_CALLS] },
  {
    name: 'lab',
    title: 'Lab calls',
    summary:
      '<sys/lab.h> lets root call the algorithms directly. What a process takes is released when it exits, and is ' +
      'not inherited by fork.',
    routines: LAB_CALLS,
    tables: [],
    invariants: [HELD_BUFFERS],
  },
];

/** Call it between stretches of kernel code. Some invariants can be checked only when the machine is at rest. */
export function checkInvariants(kernel: Kernel, atRest: boolean): void {
  for (const invariant of SUBSYSTEMS.flatMap((subsystem) => subsystem.invariants)) {
    if (invariant.atRest && !atRest) continue;
    const places = [...invariant.violations(kernel)];
    if (places.length > 0) throw new Panic(`${invariant.rule} Not so for ${places.join('; ')}.`);
  }
}
