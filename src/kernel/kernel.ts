// The whole state of a machine, and the one place where its parts are put together. Only the system calls and the
// dispatcher are handed all of it.
import type { Personality } from '../abi/constants';
import { MAGIC } from '../abi/file-constants';
import { Choices } from '../hardware/choices';
import { Clock } from '../hardware/clock';
import type { HostLine } from '../hardware/host-line';
import { PhysicalMemory } from '../hardware/memory';
import { AioQueue } from './aio/queue';
import { BufferCache } from './block/cache';
import type { IoSchedulerName } from './block/queue/io-scheduler';
import { DeviceSwitches } from './devices/switch';
import { AnonymousFileSystem } from './fs/anonymous';
import { DentryCache, type DentryPolicy } from './fs/dentries/dentry-cache';
import { EXT2_TYPE } from './fs/ext2';
import { ANONYMOUS_DEVICE, CONSOLE_DEVICE, majorOf } from './fs/files/devices';
import { FileTable } from './fs/files/file-table';
import { InodeTable } from './fs/inodes/inode-table';
import { LockTable } from './fs/locks/lock-table';
import { MountTable } from './fs/mounts/mount-table';
import { ProcType } from './fs/proc/tree';
import { S5_TYPE } from './fs/s5';
import { SysType } from './fs/sys/tree';
import { IpcObjects } from './ipc/keyed/ipc-objects';
import { PipeDevice } from './ipc/pipe-device';
import { LEAST_AUTO_BUFFERS } from './memory/cache-frames';
import type { Frames } from './memory/frames';
import { Pager } from './memory/pager';
import { PageStealer } from './memory/stealer';
import { Network, type NetworkSettings } from './net/network';
import { Notices } from './observe/notices';
import type { Probe } from './observe/probe';
import type { Without } from './observe/safeguards';
import { ProcessTable } from './process/process-table';
import { Scheduler, type Interrupt } from './sched/scheduler';
import { LOOP_DEVICE, StreamedTerminals, Streams } from './streams/drivers';
import { Console } from './tty/console';
import { TerminalDriver } from './tty/drivers';
import { PTY_MAJOR } from './tty/pty';
import { InputStream, type InputDevice } from './tty/streams';
import { WriteBack } from './writeback/write-back';

export interface KernelSettings extends NetworkSettings {
  readonly buffers: number | 'auto';
  readonly hashQueues: number;
  readonly inodes: number;
  readonly dentryCache: DentryPolicy;
  readonly dentries: number;
  /** The launch has turned `auto` into one of the others. */
  readonly writeback: 'auto' | 'on' | 'off';
  readonly files: number;
  readonly processes: number;
  /** In pages. */
  readonly memory: number;
  readonly ioScheduler: IoSchedulerName;
  readonly swap: number;
  readonly seed: number;
  readonly personality: Personality;
  readonly clock: 'virtual' | 'real';
  /** In seconds. */
  readonly linger: number;
  readonly without: Without;
}

/** Which of the host's standard input, output and error are terminals. */
export type Terminals = readonly [input: boolean, output: boolean, error: boolean];

/** The roots of /proc and /sys, and the directories that they cover, have entries of their own, beyond the setting. */
const PSEUDO_INODES = 4;

export class Kernel {
  readonly notices: Notices;
  readonly scheduler: Scheduler;
  readonly cache: BufferCache;
  readonly inodes: InodeTable;
  readonly mounts: MountTable;
  readonly writeBack: WriteBack;
  readonly locks: LockTable;
  readonly files: FileTable;
  readonly processes: ProcessTable;
  readonly stealer: PageStealer;
  readonly pager: Pager;
  readonly frames: Frames;
  readonly pipeDevice: PipeDevice;
  readonly anonymous: AnonymousFileSystem;
  readonly aio: AioQueue;
  readonly ipc: IpcObjects;
  readonly network: Network;
  readonly console: Console;
  readonly streams: Streams;
  readonly ttys: TerminalDriver;
  readonly inputStream: InputStream;
  readonly devices: DeviceSwitches;
  /** What uname gives. */
  readonly names = { sysname: 'Bachpoint', nodename: 'guest', release: '1', version: 'System V', machine: 'x86_64' };

  powered = true;
  /** Counts what the dispatcher has started. Input is recorded against it, as it is the same watched or not. */
  turn = 0;
  /** The last turn in which the host was asked for input. */
  polledTurn = -1;

  constructor(
    readonly probe: Probe,
    readonly line: HostLine,
    readonly settings: KernelSettings,
    readonly terminals: Terminals,
  ) {
    this.notices = new Notices(line, probe);
    this.scheduler = new Scheduler(probe, new Clock<Interrupt>(), new Choices(settings.seed));
    const buffers = settings.buffers === 'auto' ? LEAST_AUTO_BUFFERS : settings.buffers;
    this.cache = new BufferCache(this.scheduler, buffers, settings.hashQueues);
    this.cache.without = settings.without;
    const dentries = new DentryCache(probe, settings.dentryCache, settings.dentries);
    this.inodes = new InodeTable(
      this.cache,
      dentries,
      this.notices,
      settings.inodes + PSEUDO_INODES,
      settings.personality,
    );
    this.mounts = new MountTable(this.inodes, [S5_TYPE, EXT2_TYPE, new ProcType(this), new SysType(this.cache)]);
    this.writeBack = new WriteBack(this.cache, this.mounts);
    this.locks = new LockTable(this.scheduler, settings.personality);
    this.files = new FileTable(settings.files, this.locks);
    this.processes = new ProcessTable(this.inodes, this.files, settings.processes);
    this.stealer = new PageStealer(this.processes);
    this.pager = new Pager(this.scheduler, new PhysicalMemory(settings.memory), settings.swap, this.stealer);
    this.frames = this.pager.frames;
    this.pipeDevice = new PipeDevice(this.processes);
    this.anonymous = new AnonymousFileSystem(this.inodes, ANONYMOUS_DEVICE, 'anonymous', MAGIC.ANON_INODE_FS_MAGIC);
    this.aio = new AioQueue(this.processes);
    this.ipc = new IpcObjects(this.processes);
    this.network = new Network(this.processes, settings);
    this.console = new Console(this.processes, line, terminals[0]);
    this.streams = new Streams(this.scheduler);
    this.ttys = new TerminalDriver(this.console);
    this.inputStream = new InputStream(this.scheduler);
    this.devices = new DeviceSwitches(this.cache, this.mounts, settings.seed);
    this.devices.character.set(majorOf(CONSOLE_DEVICE), { name: 'tty', driver: this.ttys });
    const { slaves } = this.ttys;
    const pts = settings.personality === 'sysv' ? new StreamedTerminals(slaves, this.streams) : slaves;
    this.devices.character.set(PTY_MAJOR, { name: 'pts', driver: pts });
    this.devices.character.set(majorOf(LOOP_DEVICE), { name: 'loop', driver: this.streams });
  }

  get inputDevice(): InputDevice {
    return this.terminals[0] ? this.console : this.inputStream;
  }
}
