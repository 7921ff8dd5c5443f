import type { BufferCache } from '../../block/cache';
import type { DeviceSwitches } from '../../devices/switch';
import type { IpcObjects } from '../../ipc/keyed/ipc-objects';
import type { Pager } from '../../memory/pager';
import type { Network } from '../../net/network';
import type { ProcessTable } from '../../process/process-table';
import type { Scheduler } from '../../sched/scheduler';
import type { TerminalDriver } from '../../tty/drivers';
import type { WriteBack } from '../../writeback/write-back';
import type { FileTable } from '../files/file-table';
import type { InodeTable } from '../inodes/inode-table';
import type { LockTable } from '../locks/lock-table';
import type { MountTable } from '../mounts/mount-table';

/** The parts of the kernel that /proc tells of. */
export interface System {
  readonly scheduler: Scheduler;
  readonly pager: Pager;
  readonly cache: BufferCache;
  readonly inodes: InodeTable;
  readonly mounts: MountTable;
  readonly writeBack: WriteBack;
  readonly locks: LockTable;
  readonly files: FileTable;
  readonly processes: ProcessTable;
  readonly ipc: IpcObjects;
  readonly network: Network;
  readonly ttys: TerminalDriver;
  readonly devices: DeviceSwitches;
  /** What uname gives. */
  readonly names: Record<'sysname' | 'nodename' | 'release' | 'version' | 'machine', string>;
}
