import type { FileTable } from '../fs/files/file-table';
import type { InodeTable } from '../fs/inodes/inode-table';
import { assert } from '../observe/panic';
import type { Probe } from '../observe/probe';
import type { Scheduler } from '../sched/scheduler';
import type { Process } from './process';
import { Usage } from './resources';

export const INIT_PID = 1;
export const FIRST_PID = 2;
export const FIRST_DAEMON_PID = 30_000;

/** A copy of the launched program, which has no file in its own directory, so that it can exec itself. */
export const FIRST_PROGRAM = '/run/program';

export class ProcessTable {
  readonly probe: Probe;
  readonly scheduler: Scheduler;
  private readonly byPid = new Map<number, Process>();
  lastPid = FIRST_PID;
  private wrapped = false;
  /** How many have come and gone, and what they used. */
  readonly reaped = { count: 0, usage: new Usage() };
  /** How and when the first process ended. */
  firstEnding: { readonly status: number; readonly time: number } | undefined = undefined;

  constructor(
    readonly inodes: InodeTable,
    readonly files: FileTable,
    public size: number,
  ) {
    this.probe = inodes.probe;
    this.scheduler = inodes.scheduler;
  }

  /** Oldest first. */
  get all(): Process[] {
    return [...this.byPid.values()];
  }

  /** The daemons have entries of their own. */
  get full(): boolean {
    return this.byPid.size >= this.size && this.all.filter(({ pid }) => pid < FIRST_DAEMON_PID).length >= this.size;
  }

  get hasForked(): boolean {
    return this.lastPid !== FIRST_PID;
  }

  get caller(): Process {
    return this.scheduler.caller as Process;
  }

  get init(): Process {
    const init = this.byPid.get(INIT_PID);
    assert(init, 'there is no init');
    return init;
  }

  get(pid: number): Process | undefined {
    return this.byPid.get(pid);
  }

  inGroup(group: number): Process[] {
    return this.all.filter((process) => process.group === group);
  }

  /** The first process's pid is never given out again. */
  nextPid(): number {
    do {
      this.wrapped ||= this.lastPid + 1 === FIRST_DAEMON_PID;
      this.lastPid = this.lastPid + 1 < FIRST_DAEMON_PID ? this.lastPid + 1 : FIRST_PID + 1;
    } while (this.byPid.has(this.lastPid) || (this.wrapped && this.namesGroup(this.lastPid)));
    return this.lastPid;
  }

  add(process: Process, parent: Process | undefined): void {
    this.byPid.set(process.pid, process);
    process.parent = parent;
    parent?.children.push(process);
  }

  /** Frees a zombie's entry. */
  reap(zombie: Process): void {
    this.byPid.delete(zombie.pid);
    this.reaped.count++;
    this.reaped.usage.add(zombie.usage);
    zombie.parent?.children.splice(zombie.parent.children.indexOf(zombie), 1);
  }

  /** A group or a session keeps its number after its leader has gone. */
  private namesGroup(pid: number): boolean {
    return this.all.some(({ group, session }) => group === pid || session.id === pid);
  }
}
