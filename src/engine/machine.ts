// A running machine: the one thing that every front end drives.
import type { Program } from '../compiler/link';
import { deepCopy } from '../hardware/copyable';
import type { Cpu } from '../hardware/cpu';
import type { HostLine, KernelNotice, OutputStream } from '../hardware/host-line';
import type { Storage } from '../hardware/storage';
import { boot, type BootDisk, type FirstProcess } from '../kernel/boot';
import { Dispatcher, type Halt as KernelHalt } from '../kernel/dispatcher';
import type { Refusal } from '../kernel/fs/bytes';
import { Kernel, type KernelSettings, type Terminals } from '../kernel/kernel';
import { assert, Panic, RequestedPanic } from '../kernel/observe/panic';
import { Probe, type Watcher } from '../kernel/observe/probe';
import { describeSleepers } from '../kernel/process/waits';
import type { Handover, Mover, Occasion } from '../kernel/sched/director';
import { shutdown } from '../kernel/shutdown';
import { checkInvariants } from '../kernel/subsystems';
import { endingOfStatus, type Ending } from './ending';
import type { InputLog } from './input';
import { startStopwatch } from './stopwatch';

/** All that decides a run, but for its input. Booting leaves it as it was, so it can be booted again. */
export interface MachinePlan {
  readonly settings: KernelSettings;
  readonly terminals: Terminals;
  /** The root first. */
  readonly disks: readonly BootDisk[];
  readonly first: FirstProcess;
  /** By id: the programs that the run is about, in which breakpoints are placed. */
  readonly programs: ReadonlyMap<string, Program>;
  /** By id: the programs of /bin. They are among `programs` too when the first process is the shell. */
  readonly commands: ReadonlyMap<string, Program>;
}

/** Decides who moves next, in place of the clock and the seed. */
export interface Conductor {
  choose(machine: Machine, occasion: Occasion): Mover | undefined;
  /** The user has taken over, at the decision of this number. */
  giveUpFrom(decision: number): void;
}

/** What a machine is connected to. */
export interface Surroundings {
  readonly input: InputLog;
  readonly watcher?: Watcher;
  readonly conductor?: Conductor;
  /** The host's clock, in milliseconds. */
  readonly now?: () => number;
  /** In order. More may be added as the machine runs. */
  readonly handovers?: readonly Handover[];
  /** The bytes are the receiver's to keep. */
  write(stream: OutputStream, bytes: Uint8Array): void;
  notify(notice: KernelNotice): void;
}

export interface Snapshot {
  readonly step: number;
  readonly plan: MachinePlan;
  readonly kernel: Kernel;
}

/** A machine that has ended is left as it stood, to be looked at, until `shutDown`. */
export type Halt =
  | Exclude<KernelHalt, { kind: 'stuck' | 'finished' | 'power-cut' }>
  | { readonly kind: 'ended'; readonly ending: Ending };

export class Machine {
  readonly kernel: Kernel;
  readonly plan: MachinePlan;
  ending: Ending | undefined;
  isShuttingDown = false;
  private readonly dispatcher: Dispatcher;

  private constructor(
    { kernel, plan, step }: Snapshot,
    private readonly surroundings: Surroundings,
  ) {
    this.plan = plan;
    const probe = Object.assign(new Probe(), { step, watcher: surroundings.watcher });
    this.kernel = deepCopy(kernel, [
      [kernel.probe, probe],
      [kernel.line, lineTo(surroundings)],
    ]);
    const { conductor } = surroundings;
    this.kernel.scheduler.director = conductor && { choose: (occasion) => conductor.choose(this, occasion) };
    this.dispatcher = new Dispatcher(this.kernel, surroundings.handovers);
  }

  /** A machine at step 0, before the first instruction of its first process. Notices of the boot go to `notify`. */
  static boot(plan: MachinePlan, notify: (notice: KernelNotice) => void): Snapshot | Refusal {
    const kernel = new Kernel(new Probe(), { ...NO_LINE, notify }, plan.settings, plan.terminals);
    const disks = plan.disks.map((disk) => ({ ...disk, storage: deepCopy(disk.storage) }));
    return boot(kernel, disks, plan.first) ?? { step: 0, plan, kernel };
  }

  /** A snapshot can be restored any number of times. */
  static restore(snapshot: Snapshot, surroundings: Surroundings): Machine {
    return new Machine(snapshot, surroundings);
  }

  /** Marks reached and guest instructions executed. Marks are counted only under a watcher. */
  get step(): number {
    return this.kernel.probe.step;
  }

  /** In virtual microseconds. */
  get time(): number {
    return this.kernel.scheduler.clock.now;
  }

  get cpu(): Cpu {
    return this.dispatcher.cpu;
  }

  /** Whether a snapshot can be taken. */
  get atRest(): boolean {
    return this.dispatcher.atRest && !this.ending;
  }

  get wantsInput(): boolean {
    return this.kernel.inputDevice.awaited && !this.surroundings.input.hasWaiting;
  }

  /** Runs for about `budget` instructions, and executes none past step `lastStep`. */
  run(budget: number, lastStep?: number, isLate?: () => boolean): Halt {
    if (this.ending) return { kind: 'ended', ending: this.ending };
    try {
      const halt = this.dispatcher.run(budget, lastStep, isLate);
      if (halt.kind === 'waiting' && halt.timer !== undefined && this.surroundings.input.isPast(this.kernel.turn)) {
        this.passTime(halt.timer);
        return { kind: 'budget' };
      }
      if (halt.kind !== 'stuck' && halt.kind !== 'finished' && halt.kind !== 'power-cut') return halt;
      this.checkInvariants();
      return this.end(this.endingAfter(halt.kind));
    } catch (error) {
      return this.end(panicOf(error, this.plan.settings));
    }
  }

  /** The same, but it does less if that takes long by the host's clock. */
  runSlice(budget: number, lastStep?: number): Halt {
    const { now } = this.surroundings;
    return this.run(budget, lastStep, now && startStopwatch(now));
  }

  /** For a machine that is waiting: lets virtual time pass, as far as its next timer. */
  passTime(microseconds: number): void {
    this.dispatcher.passTime(microseconds);
  }

  /** Nothing unless the machine is at rest. */
  snapshot(): Snapshot | undefined {
    if (!this.atRest) return undefined;
    const { kernel, plan, step } = this;
    const detached = [
      [kernel.probe, new Probe()],
      [kernel.line, NO_LINE],
      [kernel.scheduler.director ?? {}, undefined],
    ] as const;
    return { step, plan, kernel: deepCopy(kernel, detached) };
  }

  /** Throws a Panic that names the broken one. Not for a machine that is stopped at a mark. */
  checkInvariants(): void {
    checkInvariants(this.kernel, this.dispatcher.atRest);
  }

  /** A line for each sleeping process: what it waits for, and who holds that. */
  describeSleepers(): string[] {
    return describeSleepers(this.kernel.processes);
  }

  cutPower(): void {
    this.kernel.powered = false;
    this.end({ kind: 'power-cut' });
  }

  /**
   * Kills what is left and unmounts the disks, unwatched, unless the power is cut or the kernel has panicked. Returns
   * a panic if that finds a leak, and a power cut if its conductor makes one. The machine does not run again.
   */
  shutDown(): Ending | undefined {
    const { kernel, dispatcher } = this;
    if (!kernel.powered || this.ending?.kind === 'panic') return undefined;
    kernel.probe.watcher = dispatcher.cpu.watch = undefined;
    this.isShuttingDown = true;
    try {
      const done = dispatcher.perform(kernel.processes.init, shutdown(kernel));
      if (!kernel.powered) return (this.ending = { kind: 'power-cut' });
      assert(done, `the machine hung while it shut down: ${this.describeSleepers().join('; ')}`);
      return undefined;
    } catch (error) {
      return (this.ending = panicOf(error, this.plan.settings));
    } finally {
      kernel.powered = false;
    }
  }

  storageOf(unit: number): Storage | undefined {
    return this.kernel.cache.devices.get(unit)?.disk.storage;
  }

  private endingAfter(halt: 'stuck' | 'finished' | 'power-cut'): Ending {
    const { firstEnding } = this.kernel.processes;
    if (halt === 'power-cut') return { kind: 'power-cut' };
    return firstEnding ? endingOfStatus(firstEnding.status) : { kind: 'deadlock', sleepers: this.describeSleepers() };
  }

  private end(ending: Ending): Halt {
    this.ending = ending;
    return { kind: 'ended', ending };
  }
}

/** The line of a machine that is not running. */
const NO_LINE: HostLine = Object.freeze({ write: () => undefined, notify: () => undefined, receive: () => undefined });

function lineTo(surroundings: Surroundings): HostLine {
  return {
    write: (stream, bytes) => surroundings.write(stream, bytes),
    notify: (notice) => surroundings.notify(notice),
    receive: (turn, now, idle) => surroundings.input.receive(turn, now, idle),
  };
}

function panicOf(error: unknown, { without }: KernelSettings): Ending {
  const isAskedFor = without !== 'none' && error instanceof Panic;
  const cause = isAskedFor ? new RequestedPanic(`without ${without}: ${error.message}`) : error;
  return { kind: 'panic', message: cause instanceof Error ? cause.message : String(cause), cause };
}
