// Puts a directed machine's questions into words, and gives the plain order of their answers. That order is part of
// the replay format, since a schedule records only where it is left.
import { BlockDevice } from '../../kernel/block/device';
import { CALLS_BY_NUMBER } from '../../kernel/calls';
import type { Kernel } from '../../kernel/kernel';
import { Process } from '../../kernel/process/process';
import type { Mover, Occasion } from '../../kernel/sched/director';
import { userPlaceOf } from '../guest-stack';
import type { Machine } from '../machine';
import { privateMemoryOf } from './memory';
import type { Point } from './schedule';
import { Spins } from './spins';

export interface Option {
  readonly name: string;
  readonly mover: Mover;
  /** It takes the processor from a process whose turn it is, or is an interrupt that comes before one. */
  readonly preempts: boolean;
}

export interface Decision {
  readonly point: Point;
  readonly occasion: Occasion;
  /** The plain one first. If a process is running and there are none, all that could run only spin. */
  readonly options: readonly Option[];
}

/** Whoever has been passed over for so long goes first, so that a process which polls cannot starve the rest. */
const PATIENCE = 10_000;
/** What it counts for to be passed over once. */
const WAITS: Readonly<Record<Occasion, number>> = { call: 50, slice: 50, free: 50, load: 1, store: 1 };
/** In microseconds. A timer that is due so soon may expire now: a process can be held up for as long at any time. */
const TIMER_SLACK = 5000;

const DEVICE = 'device';

export class Stage {
  /** By pid: the system call that each process is in, or has been preempted before. */
  readonly calls = new Map<number, string>();
  /** By pid: the use of shared memory that each process stands before. */
  readonly accesses = new Map<number, 'load' | 'store'>();
  readonly spins = new Spins();
  private readonly counts = new Map<string, number>();
  private readonly passedOver = new Map<string, number>();
  /** Those that were preempted before a call. When they come back to it, the decision has been made already. */
  private readonly held = new Set<number>();
  private last: { who: string; does?: string } = { who: 'nobody', does: 'moves' };
  /** The digest of the running process's memory at this decision, once it has been asked for. */
  private memory: { readonly digest?: number } | undefined;

  /** Nothing if the running process simply goes on. Follow any other answer with `settle`. */
  decisionAt(machine: Machine, occasion: Occasion): Decision | undefined {
    const { kernel } = machine;
    const current = kernel.scheduler.current as Process | undefined;
    this.memory = undefined;
    if (current && occasion !== 'free') this.noteArrival(current, occasion);
    if (current && occasion === 'call' && this.held.delete(current.pid)) return undefined;
    const who = current ? nameOf(current) : this.last.who;
    const doing = current ? this.doingOf(machine, current, occasion) : (this.last.does ?? 'ends');
    const does = machine.isShuttingDown ? `${doing} at shutdown` : doing;
    const nth = (this.counts.get(who + does) ?? 0) + 1;
    this.counts.set(who + does, nth);
    return { point: { who, does, nth }, occasion, options: this.optionsAt(kernel, occasion) };
  }

  settle({ scheduler: { current } }: Kernel, { occasion, options }: Decision, chosen: Option | undefined): void {
    const mover = chosen?.mover;
    for (const option of options) this.passedOver.set(option.name, this.waitOf(option.mover) + WAITS[occasion]);
    if (chosen) this.passedOver.delete(chosen.name);
    if (current && occasion === 'call' && mover !== current) this.held.add(current.pid);
    // Its handler comes first, and the call is then a new one.
    if (mover instanceof Process && mover.signalled) this.held.delete(mover.pid);
    if (!(mover instanceof Process && this.onlyLooks(mover))) this.spins.clear();
    this.last = { who: chosen?.name ?? 'nobody', does: mover instanceof Process ? undefined : interruptOf(mover) };
  }

  /** Of the process that has moved last. */
  memoryOf(process: Process): number | undefined {
    return (this.memory ??= { digest: privateMemoryOf(process) }).digest;
  }

  private noteArrival(process: Process, occasion: Exclude<Occasion, 'free'>): void {
    const { pid, context } = process;
    this.calls.delete(pid);
    this.accesses.delete(pid);
    if (occasion === 'call') this.calls.set(pid, CALLS_BY_NUMBER.get(context.syscallNumber)?.routine.name ?? 'unknown');
    else if (occasion !== 'slice') this.accesses.set(pid, occasion);
    if (occasion === 'load') this.spins.noteLoad(pid, this.memoryOf(process));
  }

  /** Its next move changes nothing that another process could load. */
  private onlyLooks({ pid, signalled, kernelProgram }: Process): boolean {
    if (signalled || kernelProgram || this.accesses.get(pid) === 'store') return false;
    return (this.calls.get(pid) ?? 'sched_yield') === 'sched_yield';
  }

  private doingOf(machine: Machine, process: Process, occasion: Occasion): string {
    const { pid, state } = process;
    if (occasion === 'call') return `calls ${this.calls.get(pid)}`;
    if (occasion === 'slice') return 'uses its slice';
    if (occasion !== 'free') {
      const line = userPlaceOf(machine, process)?.line;
      return `${occasion === 'load' ? 'reads' : 'writes'} shared memory${line ? ` on line ${line}` : ''}`;
    }
    if (state !== 'sleeping') return state === 'stopped' ? 'stops' : 'ends';
    return this.calls.has(pid) ? `sleeps in ${this.calls.get(pid)}` : 'sleeps';
  }

  /** The running process, the run queue, the disks, and the next timer. After a slice, the longest wait first. */
  private optionsAt({ scheduler: { current, ready, clock } }: Kernel, occasion: Occasion): Option[] {
    const running = current && occasion !== 'free' && !this.spins.has(current.pid) ? [current] : [];
    const processes = ready.filter(({ pid }) => !this.spins.has(pid));
    const disks = clock.pending.filter(({ interrupt }) => interrupt.source === 'device');
    const isSpinning =
      running.length + processes.length + disks.length === 0 && (occasion !== 'free' || ready.length > 0);
    const timer = clock.pending.find(({ interrupt: { source }, due }) =>
      source === 'timer' ? isSpinning || due <= clock.now + TIMER_SLACK : source === 'daemon' && due <= clock.now,
    );
    const others: Mover[] = [...processes, ...[...disks, ...(timer ? [timer] : [])].map(({ interrupt }) => interrupt)];
    if (isSpinning && !timer && occasion === 'free') others.push(...ready);
    const isUnfair = occasion === 'slice' || others.some((mover) => this.waitOf(mover) >= PATIENCE);
    if (isUnfair) others.sort((one, other) => this.waitOf(other) - this.waitOf(one));
    const isDue = (mover: Mover): boolean => mover instanceof Process || processes.length === 0;
    // Datagrams that are on their way have no names of their own.
    const nameless = disks.map(({ interrupt }): Mover => interrupt).filter((mover) => nameOf(mover) === DEVICE);
    return (isUnfair ? [...others, ...running] : [...running, ...others]).map((mover, index) => ({
      name: nameless.indexOf(mover) > 0 ? `${DEVICE} ${nameless.indexOf(mover) + 1}` : nameOf(mover),
      mover,
      preempts: index > 0 && (running.length > 0 || isUnfair || !isDue(mover)),
    }));
  }

  private waitOf(mover: Mover): number {
    return this.passedOver.get(nameOf(mover)) ?? 0;
  }
}

export function nameOf(mover: Mover): string {
  if ('pid' in mover) return `process ${mover.pid}`;
  if (mover instanceof BlockDevice) return `disk ${mover.dev}`;
  return mover.source === 'device' ? DEVICE : 'timer';
}

/** Call it before the interrupt is taken. */
function interruptOf(mover: Mover | undefined): string {
  const request = mover instanceof BlockDevice ? mover.queue.active : undefined;
  if (!request) return mover ? 'interrupts' : 'moves';
  return request.direction === 'writing' ? 'writes' : 'reads';
}
