// Every socket of the machine, and the names that they hold. Nothing here leads to the host's network.
import { E, type Errno } from '../../abi/errors';
import { MAGIC } from '../../abi/file-constants';
import { MACHINE_LIMITS } from '../../abi/limits';
import { AnonymousFileSystem } from '../fs/anonymous';
import { SOCKET_DEVICE } from '../fs/files/devices';
import type { OpenFile } from '../fs/files/open-file';
import type { Inode } from '../fs/inodes/inode';
import type { Probe, Steps } from '../observe/probe';
import type { ProcessTable } from '../process/process-table';
import type { Scheduler } from '../sched/scheduler';
import { PortTable } from './ports';
import type { Socket } from './socket';
import type { UnixSocket } from './unix';

/** Each is a percentage of the UDP datagrams that are sent. */
export interface NetworkSettings {
  readonly datagramLoss: number;
  readonly datagramReorder: number;
}

/** What a socket itself is charged, in bytes. */
const SOCKET_COST = 2048;

export class Network {
  readonly probe: Probe;
  readonly scheduler: Scheduler;
  readonly fs: AnonymousFileSystem;
  /** Also those that wait to be accepted, and those that TCP keeps after their last close. */
  readonly sockets = new Set<Socket>();
  /** UNIX sockets, by the inode that they hold a reference to, or by an abstract name. */
  readonly names = new Map<Inode | string, UnixSocket>();
  readonly ports = { tcp: new PortTable(), udp: new PortTable() };
  lastId = 0;
  /** What the messages are charged that are in a queue, or on their way to one. */
  queued = 0;
  /** Open files have been sent, and some may still be in a queue. */
  mayHoldRights = false;
  private readonly discarded: OpenFile[] = [];
  private discarding = false;

  constructor(
    readonly processes: ProcessTable,
    readonly settings: NetworkSettings,
  ) {
    this.probe = processes.probe;
    this.scheduler = processes.scheduler;
    this.fs = new AnonymousFileSystem(processes.inodes, SOCKET_DEVICE, 'sockfs', MAGIC.SOCKFS_MAGIC);
  }

  /** ENOBUFS, once the sockets hold all that the machine allows them. */
  get shortage(): Errno | undefined {
    if (this.queued + this.sockets.size * SOCKET_COST < MACHINE_LIMITS.socketBytes) return undefined;
    return this.processes.inodes.notices.refuse('socketBytes', E.ENOBUFS);
  }

  get filesInFlight(): OpenFile[] {
    return [...this.sockets].flatMap(({ incoming }) => incoming.rights);
  }

  get boundInodes(): Inode[] {
    return [...this.names.keys()].filter((key) => typeof key !== 'string');
  }

  /** Releases open files that nobody will receive. A list, not recursion: each may be a socket with more in it. */
  *discard(files: readonly OpenFile[]): Steps {
    for (const file of files) this.discarded.push(file);
    if (this.discarding) return;
    this.discarding = true;
    for (let file; (file = this.discarded.pop());) yield* this.processes.files.release(file);
    this.discarding = false;
  }
}
