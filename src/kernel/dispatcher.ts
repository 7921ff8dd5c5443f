// Runs a machine: guest instructions on the CPU, and kernel code as generators.
//
// Generators cannot be copied, so they live here, outside the machine's state. Nothing that the dispatcher decides
// may depend on where its caller cuts the run into pieces, or on whether it is watched.
import { MICROSECONDS } from '../hardware/clock';
import { Cpu, Trap } from '../hardware/cpu';
import { Access } from '../hardware/page-table';
import type { Kernel } from './kernel';
import { fenceShared } from './memory/fence';
import { assert } from './observe/panic';
import { INTERRUPTS, type Steps } from './observe/probe';
import type { Process } from './process/process';
import { psig } from './process/psig';
import type { Handover } from './sched/director';
import { swtch } from './sched/sleep';
import { Sleep, type Task } from './sched/task';
import { handleTrap, preempt, systemCall } from './traps';

export type Halt =
  /** It has done as much as it was asked to. */
  | { readonly kind: 'budget' }
  /** The watcher stopped it at a mark, or the CPU's watch did so in the running process. */
  | { readonly kind: 'mark' | 'statement' | 'watchpoint' }
  /** Only input or the passing of time can move it. `timer` is the microseconds until the next one expires. */
  | { readonly kind: 'waiting'; readonly forInput: boolean; readonly timer?: number }
  /** Nothing can ever move it. */
  | { readonly kind: 'stuck' }
  /** The first process has ended, and the others have had their time. */
  | { readonly kind: 'finished' }
  | { readonly kind: 'power-cut' };

const BUDGET: Halt = { kind: 'budget' };
const MARK: Halt = { kind: 'mark' };

/** What one stretch of kernel code takes from a budget, as so many instructions. */
const KERNEL_COST = 500;

export class Dispatcher {
  readonly cpu: Cpu;
  /** The kernel code that is running, and whose it is; an interrupt's is nobody's. */
  private running: Steps | undefined;
  private runningFor: Task | undefined;
  /** The kernel code of the processes that have slept in the middle of it. */
  private readonly suspended = new Map<Task, Steps>();

  /** Takes a kernel that is at rest, and puts its sleepers back where they were. */
  constructor(
    private readonly kernel: Kernel,
    private readonly handovers: readonly Handover[] = [],
  ) {
    this.cpu = new Cpu(kernel.frames.memory);
    for (const process of kernel.processes.all) if (process.state === 'sleeping') this.reenter(process);
  }

  /** Whether every process is in user mode or in a sleep that can be entered again, so that the state is all there is. */
  get atRest(): boolean {
    if (this.running) return false;
    for (const task of this.suspended.keys())
      if (task.state !== 'sleeping' || task.manner !== Sleep.Reenterable) return false;
    return true;
  }

  /** Runs for about `budget` instructions, and executes none past step `lastStep`. It ends early if it `isLate`. */
  run(budget: number, lastStep = Infinity, isLate?: () => boolean): Halt {
    const { kernel } = this;
    while (budget > 0) {
      if (this.running) {
        budget -= KERNEL_COST;
        if (this.resume(this.running)) return MARK;
        if (isLate?.()) break;
        continue;
      }
      if (!kernel.powered) return { kind: 'power-cut' };
      if (kernel.scheduler.clock.now >= this.deadline) return { kind: 'finished' };
      if (kernel.scheduler.livelocked.length > 0) return { kind: 'stuck' };
      const handover = this.handovers.at(kernel.scheduler.handovers);
      if (handover && handover.step <= kernel.probe.step) {
        this.handOver(handover);
        continue;
      }
      if (this.takeInput(false) || this.startKernelWork()) continue;

      const process = kernel.scheduler.current as Process | undefined;
      const allowed = Math.min(budget, Math.min(lastStep, handover?.step ?? Infinity) - kernel.probe.step);
      if (process && allowed <= 0) break;
      const halt = process ? this.runGuest(process, allowed) : this.idle();
      if (halt) return halt;
      if (process && kernel.probe.step >= lastStep) break;
      if (process) budget -= this.cpu.executed;
    }
    return BUDGET;
  }

  /** Lets an idle machine's time pass, up to its next timer. */
  passTime(microseconds: number): void {
    const { clock } = this.kernel.scheduler;
    clock.advanceTo(Math.min(clock.now + microseconds, clock.nextDue, this.deadline));
  }

  /**
   * Makes a task that holds no lock do `work` in place of whatever it was doing, for boot and shutdown. Other processes
   * run while it sleeps. Returns nothing if it would sleep for good, or if the power is cut.
   */
  perform<Result>(task: Task, work: Steps<Result>): { result: Result } | undefined {
    const { scheduler } = this.kernel;
    let outcome: { result: Result } | undefined;
    if (this.running) this.resume(this.running);
    this.suspended.set(
      task,
      keeping(work, (result) => (outcome = { result })),
    );
    if (task.state === 'sleeping') scheduler.makeReady(task);
    while (!outcome) {
      if (this.running) this.resume(this.running);
      else if (!this.kernel.powered) return undefined;
      else if (this.startKernelWork()) continue;
      else if (scheduler.ready.length > 0) scheduler.sliceEnd = scheduler.clock.now;
      else if (this.awaits('device')) scheduler.clock.advanceTo(scheduler.clock.nextDue);
      else return undefined;
    }
    return outcome;
  }

  /** Runs the kernel's own processes until they have all gone to sleep. */
  settle(): void {
    while (this.running || this.startKernelWork()) if (this.running) this.resume(this.running);
  }

  /** When the run ends if other processes outlive the first. */
  private get deadline(): number {
    const { processes, settings } = this.kernel;
    return processes.firstEnding ? processes.firstEnding.time + settings.linger * MICROSECONDS : Infinity;
  }

  private start(steps: Steps, task?: Task): true {
    this.kernel.turn++;
    // A process can change nothing that has to be written but by running in the kernel.
    if (task && !(task as Process).kernelProgram) this.kernel.writeBack.setTimer();
    this.running = steps;
    this.runningFor = task;
    return true;
  }

  /** Returns whether it stopped at a mark, rather than end, sleep or take a breath. */
  private resume(steps: Steps): boolean {
    const { probe } = this.kernel;
    const task = this.runningFor;
    probe.pid = task?.pid ?? INTERRUPTS;
    probe.stopped = probe.breathing = false;
    const { done } = steps.next();
    if (!done && (probe.stopped || probe.breathing)) return probe.stopped;
    this.running = undefined;
    if (!done) {
      assert(task, 'an interrupt went to sleep');
      this.suspended.set(task, steps);
    }
    return false;
  }

  private handOver({ pid }: Handover): void {
    const { kernel } = this;
    const { scheduler } = kernel;
    const current = scheduler.current as Process | undefined;
    scheduler.handovers++;
    scheduler.chosen = scheduler.ready.find((task) => task.pid === pid);
    if (current && scheduler.chosen) this.start(preempt(kernel, current), current);
  }

  private takeInput(idle: boolean): boolean {
    const { kernel } = this;
    if (kernel.polledTurn === kernel.turn && !idle) return false;
    kernel.polledTurn = kernel.turn;
    const { clock } = kernel.scheduler;
    const input = kernel.line.receive(kernel.turn, clock.now, idle);
    if (!input) return false;
    clock.advanceTo(input.time);
    kernel.scheduler.interrupts.input++;
    return this.start(kernel.inputDevice.receive(input));
  }

  /** Starts whatever has to come before guest instructions, and says whether there was anything. */
  private startKernelWork(): boolean {
    const { kernel } = this;
    const { scheduler } = kernel;
    const interrupt = scheduler.takeInterrupt();
    if (interrupt) {
      scheduler.interrupts[interrupt.source]++;
      return this.start(interrupt.handle());
    }
    const task = scheduler.current;
    if (!task) return scheduler.ready.length > 0 && this.start(swtch(scheduler));

    const steps = this.suspended.get(task);
    if (steps) return this.suspended.delete(task) && this.start(steps, task);
    const process = task as Process;
    if (process.kernelProgram) return this.start(process.kernelProgram.main(process), process);
    if (process.signalled) return this.start(psig(kernel.processes, process), process);
    if (scheduler.clock.now < scheduler.sliceEnd) return false;
    if (process.timers.processorTimerIsDue) return this.start(process.timers.expireProcessorTimers(), process);
    if (scheduler.givesWay('slice')) return this.start(preempt(kernel, process), process);
    scheduler.startSlice(process);
    kernel.turn++;
    return true;
  }

  private runGuest(process: Process, budget: number): Halt | undefined {
    const { kernel, cpu } = this;
    const { clock, sliceEnd, director } = kernel.scheduler;
    const untilInterrupt = clock.instructionsUntil(
      Math.min(sliceEnd, director ? Infinity : clock.nextDue, this.deadline),
    );
    const { space, admitted } = process;
    const fenced = director && !admitted && kernel.processes.hasForked ? fenceShared(space) : undefined;
    const trap = cpu.run(process.context, fenced ?? space.pageTable, admitted ? 1 : Math.min(budget, untilInterrupt));
    if (cpu.executed > 0) process.admitted = false;
    clock.countInstructions(cpu.executed);
    process.usage.user += cpu.executed;
    kernel.probe.step += cpu.executed;
    if (trap === Trap.Statement) return { kind: 'statement' };
    if (trap === Trap.Watchpoint) return { kind: 'watchpoint' };
    if (trap === Trap.PageFault && fenced?.fences(cpu.faultAddress)) this.admit(process);
    else if (trap !== Trap.Budget) this.start(handleTrap(kernel, process, trap, cpu), process);
    return undefined;
  }

  /** Lets a process past the fence for one instruction: now, or when it next runs. */
  private admit(process: Process): void {
    const { kernel, cpu } = this;
    process.admitted = true;
    const occasion = cpu.faultAccess === Access.Write ? 'store' : 'load';
    if (kernel.scheduler.givesWay(occasion)) this.start(preempt(kernel, process), process);
  }

  /** With no process to run: moves time on if that needs nobody's leave, or says what it is waiting for. */
  private idle(): Halt | undefined {
    const { scheduler, processes, inputDevice, terminals, settings } = this.kernel;
    const { clock } = scheduler;
    if (!this.kernel.powered || this.takeInput(true)) return undefined;
    if (!this.awaits('device')) {
      // Once the first process has gone, nobody is at the terminal for the others.
      const forInput = inputDevice.awaited && !(terminals[0] && processes.firstEnding);
      if (!this.awaits('timer')) {
        return forInput ? { kind: 'waiting', forInput } : { kind: processes.firstEnding ? 'finished' : 'stuck' };
      }
      // Input from a file or a pipe takes no virtual time, so the host is asked for it before a timer may expire.
      if (settings.clock === 'real' || (forInput && !terminals[0])) {
        return { kind: 'waiting', forInput, timer: Math.min(clock.nextDue, this.deadline) - clock.now };
      }
    }
    this.passTime(Infinity);
    return undefined;
  }

  private awaits(source: 'device' | 'timer'): boolean {
    return this.kernel.scheduler.clock.pending.some(({ interrupt }) => interrupt.source === source);
  }

  private reenter(process: Process): void {
    const { kernel } = this;
    const { scheduler, probe } = kernel;
    const { current } = scheduler;
    scheduler.current = process;
    probe.muted = process.reentering = true;
    this.runningFor = process;
    this.resume(process.kernelProgram?.main(process) ?? systemCall(kernel, process));
    assert(!process.reentering, `${process.title} did not come back to its sleep in a restored snapshot`);
    probe.muted = false;
    scheduler.current = current;
  }
}

function* keeping<Result>(work: Steps<Result>, keep: (result: Result) => void): Steps {
  keep(yield* work);
}
