import type { Signal } from '../../abi/signals';
import { printable } from '../../abi/text';
import type { Context } from '../../hardware/cpu';
import type { Buffer } from '../block/buffer';
import { Descriptors } from '../fs/files/descriptors';
import type { Inode } from '../fs/inodes/inode';
import type { Caller } from '../fs/names/walk';
import type { Credentials } from '../fs/permissions';
import type { AddressSpace } from '../memory/address-space';
import type { Image } from '../memory/load';
import type { Steps } from '../observe/probe';
import { SleepEvent, type Wait, type Waitable } from '../sched/event';
import { Task } from '../sched/task';

/** What a process runs that never leaves the kernel. It starts again from the top in a restored snapshot. */
export interface KernelProgram {
  main(process: Process): Steps;
}

export class Process extends Task implements Caller, Waitable {
  parent: Process | undefined = undefined;
  readonly children: Process[] = [];
  readonly childEnded = new SleepEvent(this);
  /** As wait reports it. */
  status = 0;

  kernelProgram: KernelProgram | undefined = undefined;
  programId: string;
  space: AddressSpace;
  context: Context;
  instructions = 0;

  credentials: Credentials;
  root: Inode;
  cwd: Inode;
  umask: number;
  descriptors = new Descriptors();
  /** What it has taken through <sys/lab.h>. */
  readonly heldBuffers: Buffer[] = [];
  readonly heldInodes: Inode[] = [];

  /** With the reason, for one that a fault raised. */
  readonly pendingSignals: { readonly signal: Signal; readonly reason?: string }[] = [];

  /** Takes its own references to the directories of `origin`. */
  constructor(pid: number, name: string, image: Image, origin: Caller) {
    super(pid, name);
    this.programId = image.programId;
    this.space = image.space;
    this.context = image.context;
    this.credentials = origin.credentials;
    this.root = origin.root.fs.inodes.hold(origin.root);
    this.cwd = origin.cwd.fs.inodes.hold(origin.cwd);
    this.umask = origin.umask;
  }

  get signalled(): boolean {
    return this.pendingSignals.length > 0;
  }

  get title(): string {
    return `process ${this.pid} (${printable(this.name)})`;
  }

  /** It runs a guest program, and has not ended. */
  get isLiveGuest(): boolean {
    return !this.kernelProgram && this.state !== 'zombie';
  }

  describeWait(): Wait {
    return { what: 'a child to end', holders: this.children.map((child) => child.pid), heldAs: 'one of' };
  }
}
