import { RESOURCES } from '../../abi/process-constants';
import { printable } from '../../abi/text';
import type { Context } from '../../hardware/cpu';
import type { Buffer } from '../block/buffer';
import { Descriptors } from '../fs/files/descriptors';
import type { Inode } from '../fs/inodes/inode';
import { iput } from '../fs/inodes/iput';
import type { Caller } from '../fs/names/walk';
import type { Credentials } from '../fs/permissions';
import { AddressSpace } from '../memory/address-space';
import type { Image } from '../memory/load';
import type { Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { wakeup } from '../sched/sleep';
import { Task } from '../sched/task';
import { Session } from './groups';
import { IntervalTimers } from './interval-timers';
import type { ProcessTable } from './process-table';
import { issig } from './psig';
import { Limits, Usage } from './resources';
import { SignalState } from './signal-state';

/** What a process runs that never leaves the kernel. It starts again from the top in a restored snapshot. */
export interface KernelProgram {
  main(process: Process): Steps;
}

/** What may work in a process's memory while the process is not in the kernel. */
export interface SpaceUser {
  /** Returns once it will do so no more. */
  leave(process: Process): Steps;
}

/** Something that has to be put right when a process ends. */
export interface Debt {
  settle(process: Process): Steps;
}

export class Process extends Task implements Caller, Waitable {
  parent: Process | undefined = undefined;
  readonly children: Process[] = [];
  readonly childChanged = new SleepEvent(this);
  /** News for its parent's wait: that it has ended, stopped or continued. */
  status: number | undefined = undefined;
  group: number;
  session: Session;

  kernelProgram: KernelProgram | undefined = undefined;
  programId: string;
  space: AddressSpace;
  context: Context;
  /** Its arguments as it was started, for people only. */
  command: readonly string[] = [];
  hasExecuted = false;
  /** It has begun to give back its directories, so `cwd` and `root` mean nothing any more. */
  exiting = false;
  /** The file of its program, referenced. The launched program was loaded without one. */
  executable: Inode | undefined = undefined;
  /** In microseconds since boot. */
  readonly startTime: number;
  /** Set in the child of a vfork, for as long as `space` is its parent's. */
  borrowsSpace = false;
  spaceUser: SpaceUser | undefined = undefined;
  readonly spaceReturned = new SleepEvent(this);

  limits = new Limits();
  readonly usage = new Usage();
  /** Of the children that it has waited for, and theirs. */
  readonly childUsage = new Usage();

  credentials: Credentials;
  root: Inode;
  cwd: Inode;
  umask: number;
  descriptors = new Descriptors();
  /** What it has taken through <sys/lab.h>. */
  readonly heldBuffers: Buffer[] = [];
  readonly heldInodes: Inode[] = [];
  readonly debts = new Set<Debt>();

  readonly signals = new SignalState();
  readonly timers: IntervalTimers;
  /** Its last system call was ended by a signal, and could be made again. */
  restartable = false;
  /** The director has been asked about the instruction at its pc, which uses shared memory. */
  admitted = false;

  /** Takes its own references to the directories of `origin`. It leads a group and a session until told otherwise. */
  constructor(
    private readonly table: ProcessTable,
    pid: number,
    name: string,
    image: Image,
    origin: Caller,
  ) {
    super(pid, name);
    this.startTime = table.scheduler.clock.now;
    this.group = pid;
    this.session = new Session(pid);
    this.timers = new IntervalTimers(table, this);
    this.programId = image.programId;
    this.space = image.space;
    this.context = image.context;
    this.credentials = origin.credentials;
    this.root = origin.root.fs.inodes.hold(origin.root);
    this.cwd = origin.cwd.fs.inodes.hold(origin.cwd);
    this.umask = origin.umask;
  }

  get signalled(): boolean {
    return this.signals.pending.length > 0 && this.signals.next() !== undefined;
  }

  heedSignals(): Steps<boolean> {
    return issig(this.table, this);
  }

  /** Its own usage so far, with the counts that others keep for it. */
  get used(): Usage {
    return Object.assign(this.usage, {
      sleeps: this.sleeps,
      mostPages: Math.max(this.usage.mostPages, this.space.pageTable.entries.size),
    });
  }

  /** Brings its tables into line with its limits. */
  applyLimits(): void {
    this.descriptors.limit = this.limits.soft(RESOURCES.RLIMIT_NOFILE);
    this.space.limitStack(this.limits.soft(RESOURCES.RLIMIT_STACK));
  }

  /** For exec and exit. */
  *giveUpSpace(): Steps {
    if (this.spaceUser) yield* this.spaceUser.leave(this);
    this.usage.mostPages = this.used.mostPages;
    if (!this.borrowsSpace) return yield* this.space.release();
    this.borrowsSpace = false;
    this.space = new AddressSpace(this.space.pager);
    yield* wakeup(this.table.scheduler, this.spaceReturned);
  }

  /** Takes over the reference to `file`, and gives back the one that it had. */
  *replaceExecutable(file: Inode | undefined): Steps {
    const before = this.executable;
    this.executable = file;
    if (before) yield* iput(this.table.inodes, before);
  }

  get title(): string {
    return `process ${this.pid} (${printable(this.name)})`;
  }

  /** It runs a guest program, and has not ended. */
  get isLiveGuest(): boolean {
    return !this.kernelProgram && this.state !== 'zombie';
  }

  describeWait(event: SleepEvent): Wait {
    if (event === this.spaceReturned) return { what: 'its memory', holders: [this.pid], heldAs: 'lent by vfork to' };
    const holders = this.children.map((child) => child.pid);
    return { what: 'a child to end', holders, heldAs: holders.length > 1 ? 'one of' : 'namely' };
  }
}
