// Puts a directed machine's questions into words, and gives the plain order of their answers. That order is part of
// the replay format, since a schedule records only where it is left.
import { BlockDevice } from '../../kernel/block/device';
import { CALLS_BY_NUMBER } from '../../kernel/calls';
import type { Kernel } from '../../kernel/kernel';
import { Process } from '../../kernel/process/process';
import type { Mover, Occasion } from '../../kernel/sched/director';
import type { Point } from './schedule';

export interface Option {
  readonly name: string;
  readonly mover: Mover;
  /** It takes the processor from a process that could go on, or is an interrupt that comes before one. */
  readonly preempts: boolean;
}

export interface Decision {
  readonly point: Point;
  readonly occasion: Occasion;
  /** The plain one first. */
  readonly options: readonly Option[];
}

/** Whoever has been passed over so often in a row goes first, so that a process which polls cannot starve the rest. */
const PATIENCE = 200;

export class Stage {
  /** By pid: the system call that each process is in, or has been preempted before. */
  readonly calls = new Map<number, string>();
  private readonly counts = new Map<string, number>();
  private readonly passedOver = new Map<string, number>();
  /** Those that were preempted before a call. When they come back to it, the decision has been made already. */
  private readonly held = new Set<number>();
  private last: { who: string; does?: string } = { who: 'nobody', does: 'moves' };

  /** Nothing if the running process simply goes on. Follow any other answer with `settle`. */
  decisionAt(kernel: Kernel, occasion: Occasion): Decision | undefined {
    const current = kernel.scheduler.current as Process | undefined;
    if (current && occasion === 'call') {
      this.calls.set(current.pid, CALLS_BY_NUMBER.get(current.context.syscallNumber)?.routine.name ?? 'unknown');
      if (this.held.delete(current.pid)) return undefined;
    }
    if (current && occasion === 'slice') this.calls.delete(current.pid);
    const who = current ? nameOf(current) : this.last.who;
    const does = current ? this.doingOf(current, occasion) : (this.last.does ?? 'ends');
    const nth = (this.counts.get(who + does) ?? 0) + 1;
    this.counts.set(who + does, nth);
    return { point: { who, does, nth }, occasion, options: this.optionsAt(kernel, occasion) };
  }

  settle({ scheduler: { current } }: Kernel, { occasion, options }: Decision, chosen: Option | undefined): void {
    const mover = chosen?.mover;
    for (const option of options) this.passedOver.set(option.name, this.waitOf(option.mover) + 1);
    if (chosen) this.passedOver.delete(chosen.name);
    if (current && occasion === 'call' && mover !== current) this.held.add(current.pid);
    // Its handler comes first, and the call is then a new one.
    if (mover instanceof Process && mover.signalled) this.held.delete(mover.pid);
    this.last = { who: chosen?.name ?? 'nobody', does: mover instanceof Process ? undefined : interruptOf(mover) };
  }

  private doingOf({ pid, state }: Process, occasion: Occasion): string {
    if (occasion === 'call') return `calls ${this.calls.get(pid)}`;
    if (occasion === 'slice') return 'uses its slice';
    if (state !== 'sleeping') return state === 'stopped' ? 'stops' : 'ends';
    return this.calls.has(pid) ? `sleeps in ${this.calls.get(pid)}` : 'sleeps';
  }

  /** The running process, the run queue, the disks, and a timer that is due. After a slice, the longest wait first. */
  private optionsAt({ scheduler: { current, ready, clock } }: Kernel, occasion: Occasion): Option[] {
    const disks = clock.pending.filter(({ interrupt }) => interrupt.source === 'device');
    const timer = clock.pending.find(({ interrupt, due }) => interrupt.source !== 'device' && due <= clock.now);
    const others: Mover[] = [...ready, ...[...disks, ...(timer ? [timer] : [])].map(({ interrupt }) => interrupt)];
    const isUnfair = occasion === 'slice' || others.some((mover) => this.waitOf(mover) >= PATIENCE);
    if (isUnfair) others.sort((one, other) => this.waitOf(other) - this.waitOf(one));
    const goesOn = current && occasion !== 'free' && !(isUnfair && others.length > 0);
    return (goesOn ? [current, ...others] : others).map((mover, index) => ({
      name: nameOf(mover),
      mover,
      preempts: index > 0 && (occasion !== 'free' || isUnfair || (ready.length > 0 && !(mover instanceof Process))),
    }));
  }

  private waitOf(mover: Mover): number {
    return this.passedOver.get(nameOf(mover)) ?? 0;
  }
}

export function nameOf(mover: Mover): string {
  if ('pid' in mover) return `process ${mover.pid}`;
  if (mover instanceof BlockDevice) return `disk ${mover.dev}`;
  return mover.source === 'device' ? 'device' : 'timer';
}

/** Call it before the interrupt is taken. */
function interruptOf(mover: Mover | undefined): string {
  const request = mover instanceof BlockDevice ? mover.queue.active : undefined;
  if (!request) return mover ? 'interrupts' : 'moves';
  return request.direction === 'writing' ? 'writes' : 'reads';
}
