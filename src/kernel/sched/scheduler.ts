// The run queue. The kernel is not preemptive: a process loses the processor only when it sleeps or is in user mode,
// and interrupts are taken only then. So kernel code that does not sleep needs no lock.
import type { Choices } from '../../hardware/choices';
import type { Clock } from '../../hardware/clock';
import { assert } from '../observe/panic';
import type { Probe, Steps } from '../observe/probe';
import { Load } from './load';
import type { Task } from './task';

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

  /** Niceness shortens the slice, from twice the plain one at -20 to a twentieth at 19. */
  startSlice({ nice }: Task): void {
    const slice = TIME_SLICES[this.choices.choose('time-slice', TIME_SLICES.length)];
    this.sliceEnd = this.clock.now + Math.ceil((slice * (20 - nice)) / 20);
  }
}
