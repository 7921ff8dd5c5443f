// A run that can be wound to any earlier place: to the nearest snapshot, and from there by replay. Whatever the machine
// says to the outside is counted, so that a replay says nothing twice.
import type { Frame, Watcher } from '../../../kernel/observe/probe';
import type { Process } from '../../../kernel/process/process';
import type { Handover } from '../../../kernel/sched/director';
import { Machine, type Halt, type Snapshot, type Surroundings } from '../../machine';
import { Tally } from '../counters';
import { Phase, phaseOf, stepOf, type Position } from '../stop';
import { Checkpoints, type Checkpoint } from './checkpoints';

/** A millisecond or two. */
const SLICE = 250_000;
/** What a watched mark or return costs, as so many instructions. */
const TELLING_COST = 50;
/** When a snapshot is due, the machine is run in short slices until it is at rest, but not for ever. */
const SHORT_SLICE = 700;
const SHORT_SLICES = 200;
const RETRY_AFTER = 500_000;
/** A long replay leaves a snapshot so many steps before its end, since one step back is followed by another. */
const NEAR = 15_000;

export class Recording implements Watcher {
  /** It is replaced on the way back. */
  machine: Machine;
  tally = new Tally();
  /** Hears everything, replayed or not, and decides where to halt. */
  listener: Watcher | undefined;
  /** Each hears a mark or a return only the first time. */
  readonly observers: Watcher[] = [];
  readonly checkpoints: Checkpoints;
  private readonly handovers: Handover[] = [];
  private told = 0;
  private everTold = 0;
  private due: number;
  private shortSlices = 0;

  /** Unless it is `watched`, it runs at full speed and only forwards. */
  constructor(
    booted: Snapshot,
    private readonly outside: Omit<Surroundings, 'watcher'>,
    private readonly watched: boolean,
  ) {
    const first = { snapshot: booted, tally: this.tally, told: 0, work: 0 };
    this.checkpoints = new Checkpoints(first);
    this.machine = this.restore(first);
    this.due = watched ? this.checkpoints.dueAfter(0) : Infinity;
  }

  /** The process on the CPU. */
  get current(): Process | undefined {
    return this.machine.kernel.scheduler.current as Process | undefined;
  }

  reached(frame: Frame): boolean {
    this.tally.reached(frame);
    if (this.isNews()) for (const observer of this.observers) observer.reached(frame);
    return this.listener?.reached(frame) ?? false;
  }

  returned(frame: Frame, result: unknown): void {
    if (this.isNews()) for (const observer of this.observers) observer.returned?.(frame, result);
    this.listener?.returned?.(frame, result);
  }

  /** Runs one slice. */
  advance(lastStep?: number): Halt {
    const isDue = this.work >= this.due;
    const halt = this.machine.runSlice(isDue ? SHORT_SLICE : SLICE, lastStep);
    if (isDue && halt.kind === 'budget') this.trySnapshot();
    return halt;
  }

  /** Goes to a place where the run has been, and yields between slices. */
  *windTo(position: Position): Generator<undefined, void> {
    const step = stepOf(position);
    const checkpoint = this.checkpoints.before(step);
    if (step <= this.machine.step || checkpoint.snapshot.step > this.machine.step) {
      this.machine = this.restore(checkpoint);
      this.due = this.checkpoints.dueAfter(this.work);
    }
    const { machine } = this;
    const isBeforeInstruction = phaseOf(position) === Phase.Before;
    machine.cpu.watch = undefined;
    this.listener = { reached: () => machine.step >= step };
    if (machine.step < step - 2 * NEAR && (yield* this.replayTo(step - NEAR))) this.snapshotSoon(step);
    if (!(yield* this.replayTo(step)) || !isBeforeInstruction) return;
    machine.run(SLICE, step);
    if (this.current) this.current.context.announced = true;
  }

  /** Has a process run as soon as the kernel can switch to it. Whatever the run had done from here on is forgotten. */
  handOver(pid: number): void {
    const { step, kernel } = this.machine;
    const { scheduler } = kernel;
    this.handovers.splice(scheduler.handovers, Infinity, { step, pid });
    this.checkpoints.forgetFrom(step);
    this.due = this.checkpoints.dueAfter(this.work);
    this.everTold = this.told;
    this.outside.input.forgetAfter(kernel.turn);
    this.outside.conductor?.giveUpFrom(scheduler.decisions);
    for (const observer of this.observers) observer.forgetAfter?.(step);
  }

  private get work(): number {
    return this.machine.step + TELLING_COST * this.told;
  }

  /** Says whether the run gets that far without new input. */
  private *replayTo(step: number): Generator<undefined, boolean> {
    while (this.machine.step < step) {
      const { kind } = this.advance(step);
      if (kind === 'ended' || kind === 'waiting') return false;
      yield;
    }
    return true;
  }

  private snapshotSoon(lastStep: number): void {
    const { machine } = this;
    for (let tries = 0; tries < SHORT_SLICES && machine.step < lastStep && !this.snapshot(); tries++) {
      machine.run(SHORT_SLICE, lastStep);
    }
  }

  /** Says whether the machine was at rest. */
  private snapshot(): boolean {
    const snapshot = this.machine.snapshot();
    if (snapshot) this.checkpoints.add({ snapshot, tally: this.tally.copy(), told: this.told, work: this.work });
    return snapshot !== undefined;
  }

  private isNews(): boolean {
    if (++this.told <= this.everTold) return false;
    this.everTold = this.told;
    return true;
  }

  private trySnapshot(): void {
    const { checkpoints, work } = this;
    // A replay comes past the snapshots that are there already.
    if (checkpoints.dueAfter(work) <= work) this.snapshot();
    this.due = checkpoints.dueAfter(work);
    if (this.due <= work && ++this.shortSlices % SHORT_SLICES === 0) this.due = work + RETRY_AFTER;
  }

  private restore({ snapshot, tally, told }: Checkpoint): Machine {
    const { outside } = this;
    this.tally = tally.copy();
    this.told = told;
    return Machine.restore(snapshot, {
      input: outside.input,
      now: outside.now,
      conductor: outside.conductor,
      handovers: this.handovers,
      watcher: this.watched ? this : undefined,
      write: (stream, bytes) => this.isNews() && outside.write(stream, bytes),
      notify: (notice) => this.isNews() && outside.notify(notice),
    });
  }
}
