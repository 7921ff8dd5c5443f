// The run queue. The kernel is not preemptive: a process loses the processor only when it sleeps or is in user mode,
// and interrupts are taken only then. So kernel code that does not sleep needs no lock.
import type { Choices } from '../../hardware/choices';
import type { Clock } from '../../hardware/clock';
import { assert } from '../observe/panic';
import type { Probe, Steps } from '../observe/probe';
import type { Director, Mover, Occasion } from './director';
import { Load } from './load';
import { Task } from './task';

export interface Interrupt {
  /** An idle machine skips ahead to a device; waits for a timer if the clock is real; and is not kept on by a daemon. */
  readonly source: 'device' | 'timer' | 'daemon';
  handle(): Steps;
}

/** In microseconds; the first is the plain one. */
const TIME_SLICES = [10_000, 10, 100, 1000];
/** The longest that the running process goes on once an urgent task is ready. */
const URGENT_DELAY = 100;

export class Scheduler {
  /** Absent while the processor is idle. */
  current: Task | undefined = undefined;
  readonly ready: Task[] = [];
  sliceEnd = 0;
  /** Since boot, like the next. */
  switches = 0;
  readonly interrupts = { device: 0, timer: 0, daemon: 0, input: 0 };
  director: Director | undefined = undefined;
  /** How often the director has been asked. */
  decisions = 0;
  /** The director's word that these only spin, each waiting for a store that nobody is left to make. */
  livelocked: readonly Task[] = [];
  /** How many of the user's handovers have been made. */
  handovers = 0;
  /** Whom the director or the user has chosen, until it moves. */
  chosen: Mover | undefined = undefined;
  private readonly load = new Load();

  constructor(
    readonly probe: Probe,
    readonly clock: Clock<Interrupt>,
    readonly choices: Choices,
  ) {}

  /** The process on whose behalf the kernel is working. Not for interrupts. */
  get caller(): Task {
    assert(this.current, 'kernel code asked for its process while none was running');
    return this.current;
  }

  get runnable(): number {
    return this.ready.length + (this.current ? 1 : 0);
  }

  /** The load averages. Call it before `runnable` changes. */
  sampleLoad(): readonly number[] {
    this.load.catchUp(this.clock.now, this.runnable);
    return this.load.averages;
  }

  /** Puts a task on the run queue, at its tail unless it is urgent, taking it off whatever it was sleeping on. */
  makeReady(task: Task): void {
    this.sampleLoad();
    for (const event of task.events) {
      if (event.awaited) event.sleepers = event.sleepers.filter((sleeper) => sleeper !== task);
    }
    task.events = [];
    task.state = 'ready';
    if (!task.urgent) return void this.ready.push(task);
    this.ready.unshift(task);
    this.sliceEnd = Math.min(this.sliceEnd, this.clock.now + URGENT_DELAY);
  }

  /** The place in the run queue of the process to run next. It lies past the end if an interrupt is to come first. */
  nextTurn(): number {
    if (!this.director && !this.chosen) return this.choices.choose('who-runs', this.ready.length);
    const chosen = (this.chosen ??= this.director?.choose('free'));
    if (!(chosen instanceof Task)) return this.ready.length;
    this.chosen = undefined;
    return this.ready.indexOf(chosen);
  }

  /** The interrupt to take now, if there is one. */
  takeInterrupt(): Interrupt | undefined {
    const { clock, director } = this;
    if (!director) return clock.takeDue();
    if (this.current) return undefined;
    const chosen = (this.chosen ??= director.choose('free'));
    if (!chosen || chosen instanceof Task) return undefined;
    this.chosen = undefined;
    clock.hasten(chosen);
    return chosen;
  }

  /** Whether the running process has to give up the processor. */
  givesWay(occasion: Exclude<Occasion, 'free'>): boolean {
    if (!this.director) return occasion === 'slice' && this.ready.length > 0;
    const chosen = this.director.choose(occasion);
    this.chosen = chosen === this.current ? undefined : chosen;
    return this.chosen !== undefined;
  }

  /** Niceness shortens the slice, from twice the plain one at -20 to a twentieth at 19. */
  startSlice({ nice }: Task): void {
    const slice = TIME_SLICES[this.choices.choose('time-slice', TIME_SLICES.length)];
    this.sliceEnd = this.clock.now + Math.ceil((slice * (20 - nice)) / 20);
  }
}
