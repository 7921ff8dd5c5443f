// A machine under the debugger. Each way of moving it is a Motion, which its caller runs a slice at a time and may drop
// between slices for another.
import type { Refusal } from '../../kernel/fs/bytes';
import { INTERRUPTS, type Frame, type Watcher } from '../../kernel/observe/probe';
import { FIRST_PID } from '../../kernel/process/process-table';
import { TABLES } from '../catalogue';
import { describeEnding, type Ending } from '../ending';
import type { Machine, Snapshot, Surroundings } from '../machine';
import { NO_BREAKPOINTS, type BreakpointSource } from './breakpoints/breakpoints';
import { Sentry } from './breakpoints/sentry';
import { counterTable } from './counters';
import { explainMark } from './explain';
import { findLast } from './motion/backwards';
import { pursue, type Goal, type Motion } from './motion/goal';
import { innermostFrame, originOf, rootOf } from './motion/origin';
import { Answer, isAskedAt, questionAt, type Question } from './motion/predict';
import { Recording } from './motion/recording';
import { isSteppedIn, Statements } from './motion/statements';
import { Step, type StepKind } from './motion/step';
import { StepBack } from './motion/step-back';
import { Phase, phaseOf, positionAt, type Position, type Stop } from './stop';
import { Views } from './views';

export type Outcome = Stop | Ending;
export type FinalStop = 'deadlock' | 'panic' | 'end';

export interface DebugSurroundings extends Omit<Surroundings, 'watcher'> {
  /** A log point's message. */
  log(text: string): void;
}

/** How many steps Step Back can undo exactly. Beyond them it goes by lines. */
const MAX_TRAIL = 10_000;

export class Debugger {
  readonly views: Views;
  /** Absent while it moves. */
  stop: Stop | undefined;
  /** The endings at which it stops before the run is over, so that they can be looked at and stepped back from. */
  finalStops: ReadonlySet<FinalStop> = new Set();
  /** At any ending, whatever `finalStops` says: a replay's failure lies there. */
  stopsAtEnd = false;
  predicts = false;
  private readonly recording: Recording;
  private readonly statements: Statements;
  /** The stops from which the latest steps were made, oldest first. */
  private trail: Stop[] = [];

  /** Without `watched` it only runs, at full speed. */
  constructor(
    booted: Snapshot,
    private readonly outside: DebugSurroundings,
    private readonly breakpoints: BreakpointSource,
    watched = true,
  ) {
    this.recording = new Recording(booted, outside, watched);
    this.statements = new Statements([...booted.plan.programs.values()].map(({ debug }) => debug));
    const counters = counterTable(() => this.recording.tally, booted.kernel);
    this.views = new Views([...TABLES, counters], () => this.machine.kernel);
  }

  /** It is replaced on the way back, so do not keep it. */
  get machine(): Machine {
    return this.recording.machine;
  }

  get snapshots(): number {
    return this.recording.checkpoints.count;
  }

  /** What predict mode asks at this stop. */
  get question(): Question | undefined {
    const frame = this.predicts ? this.markedFrame : undefined;
    return frame && isAskedAt(frame) ? questionAt(frame) : undefined;
  }

  /** The observer hears of each mark and return once, when the run first gets there. */
  observe(observer: Watcher): void {
    this.recording.observers.push(observer);
  }

  enter(): Motion<Outcome> {
    return this.move(this.forwards(this.entry()));
  }

  resume(): Motion<Outcome> {
    const atMark: Goal['atMark'] = (frame) => (this.predicts && isAskedAt(frame) ? { reason: 'question' } : undefined);
    return this.move(this.forwards({ atMark }));
  }

  step(pid: number, kind: StepKind): Motion<Outcome> {
    const { machine, stop, trail } = this;
    const goal = new Step(machine, this.statements, originOf(machine, pid, stop), kind);
    // The line shown is the one before, so the step may end at this very instruction.
    if (stop?.top === 'after' && this.recording.current) this.recording.current.context.announced = false;
    if (trail.length >= MAX_TRAIL) trail.shift();
    return this.move(this.forwards(goal), stop && phaseOf(stop.position) !== Phase.Still ? [...trail, stop] : []);
  }

  /** Undoes the last step if that is what led here, and otherwise goes back a line. */
  stepBack(pid: number): Motion<Outcome> {
    const { machine, stop, trail } = this;
    const earlier = pid === stop?.pid ? trail.at(-1) : undefined;
    if (earlier)
      return this.move(this.windTo({ ...earlier, reason: 'step', breakpoints: undefined }), trail.slice(0, -1));
    const origin = originOf(machine, pid, stop);
    const goalFor = (replayed: Machine): Goal => new StepBack(replayed, this.statements, origin);
    return this.move(this.backwards(this.position, NO_BREAKPOINTS, goalFor));
  }

  reverse(): Motion<Outcome> {
    return this.move(this.backwards(this.position, this.breakpoints, () => ({})));
  }

  /** To a step that lies behind or ahead, past any breakpoints. */
  travel(step: number): Motion<Outcome> {
    return this.move(this.travelTo(step));
  }

  /** Takes the place of the motion that is under way, and stops at the first line or mark. */
  pause(): Motion<Outcome> {
    return this.move(this.pausing());
  }

  /** Gives the processor to a process that is ready, and stops at its next statement or in its system call. */
  handOver(pid: number): Motion<Outcome> | Refusal {
    const { ending, kernel } = this.machine;
    if (ending) return { refused: 'the run is over' };
    if (kernel.processes.get(pid)?.state !== 'ready') return { refused: `process ${pid} is not ready to run` };
    this.recording.handOver(pid);
    return this.move(this.forwards(this.firstMove(pid)));
  }

  /** Runs to the situation that the question was about; `answer.situation` then has it. */
  answer(): { readonly motion: Motion<Outcome>; readonly answer: Answer } | undefined {
    const { stop, trail, markedFrame } = this;
    if (!stop || !markedFrame || !isAskedAt(markedFrame)) return undefined;
    const answer = new Answer(markedFrame);
    return { answer, motion: this.move(this.forwards(answer, NO_BREAKPOINTS), [...trail, stop]) };
  }

  private get position(): Position {
    return this.stop?.position ?? positionAt(this.machine.step, Phase.Still);
  }

  /** The frame at whose mark the machine stands. */
  private get markedFrame(): Frame | undefined {
    const { probe } = this.machine.kernel;
    return probe.stopped && !this.machine.ending ? probe.innermost(probe.pid) : undefined;
  }

  private move(motion: Motion<Outcome>, trail: Stop[] = []): Motion<Outcome> {
    this.views.leave();
    this.stop = undefined;
    this.trail = trail;
    return this.arriving(motion);
  }

  private *arriving(motion: Motion<Outcome>): Motion<Outcome> {
    const outcome = yield* motion;
    if ('position' in outcome) {
      this.stop = outcome;
      this.views.arrive();
    }
    return outcome;
  }

  private *forwards(goal: Goal, breakpoints = this.breakpoints): Motion<Outcome> {
    const { machine, recording } = this;
    if (machine.ending) return machine.ending;
    const sentry = new Sentry(breakpoints, machine, (text) => this.outside.log(text));
    const outcome = (yield* pursue(recording, goal, sentry)) ?? this.standStill('pause');
    return 'position' in outcome ? outcome : (this.finalStop(outcome) ?? outcome);
  }

  /** With nowhere else to go, it goes to the start of the program. */
  private *backwards(
    before: Position,
    breakpoints: BreakpointSource,
    goalFor: (machine: Machine) => Goal,
  ): Motion<Outcome> {
    const { recording } = this;
    const found = yield* findLast(recording, before, breakpoints, goalFor);
    if (found) return yield* this.windTo(found);
    yield* recording.windTo(0);
    const explanation = { title: 'start of the run', text: 'There is nothing further back to stop at.' };
    const isBack = (): boolean => positionAt(this.machine.step, Phase.After) >= before;
    const goal: Goal = { ...this.entry(), atMark: () => (isBack() ? { reason: 'entry' } : undefined) };
    const outcome = yield* this.forwards(goal, NO_BREAKPOINTS);
    return 'position' in outcome ? { ...outcome, explanation } : outcome;
  }

  private *windTo(stop: Stop): Motion<Outcome> {
    yield* this.recording.windTo(stop.position);
    return stop;
  }

  private *travelTo(step: number): Motion<Outcome> {
    yield* this.recording.windTo(positionAt(step, Phase.After));
    const { machine, markedFrame } = this;
    if (machine.step < step) return this.standStill('goto');
    const pid = markedFrame?.pid ?? this.recording.current?.pid ?? FIRST_PID;
    return {
      reason: 'goto',
      position: positionAt(step, Phase.After),
      pid,
      explanation: markedFrame && explainMark(markedFrame),
    };
  }

  private *pausing(): Motion<Outcome> {
    const motion = this.forwards(this.firstPlace());
    for (;;) {
      const { done, value } = motion.next();
      if (done) return value;
      if (value) return this.standStill('pause');
      yield;
    }
  }

  private firstPlace(): Goal {
    return {
      addresses: 'all',
      atMark: () => ({ reason: 'pause' }),
      beforeInstruction: ({ pid }) => {
        const symbol = innermostFrame(this.machine, pid)?.symbol;
        return !symbol || isSteppedIn(symbol, true) ? { reason: 'pause' } : undefined;
      },
    };
  }

  /** As in a step, libc and page faults are passed over. A daemon has nothing but marks. */
  private firstMove(pid: number): Goal {
    const isDaemon = !innermostFrame(this.machine, pid);
    return {
      pid,
      addresses: this.statements.users,
      atMark: (frame) =>
        frame.pid === pid && (isDaemon || rootOf(frame).routine.kind === 'syscall') ? { reason: 'step' } : undefined,
      beforeInstruction: () =>
        isSteppedIn(innermostFrame(this.machine, pid)?.symbol, false) ? { reason: 'step', top: 'line' } : undefined,
    };
  }

  private entry(): Goal {
    return {
      addresses: new Set(this.statements.entries),
      beforeInstruction: ({ pid }) =>
        innermostFrame(this.machine, pid)?.symbol?.name === 'main' ? { reason: 'entry', top: 'line' } : undefined,
    };
  }

  /** A stop of a machine in which nothing runs. It is shown in the oldest process that is left. */
  private standStill(reason: Stop['reason']): Stop {
    const { step, kernel } = this.machine;
    const pid = kernel.processes.all.find((process) => process.isLiveGuest)?.pid ?? INTERRUPTS;
    return { reason, pid, position: positionAt(step, Phase.Still) };
  }

  private finalStop(ending: Ending): Stop | undefined {
    const title = ending.kind === 'deadlock' || ending.kind === 'panic' ? ending.kind : 'end';
    if (!this.stopsAtEnd && !this.finalStops.has(title) && !this.finalStops.has('end')) return undefined;
    const text = ending.kind === 'deadlock' ? ending.sleepers.join(';\n') : describeEnding(ending);
    const stop = {
      ...this.standStill('exception'),
      explanation: { title: title === 'end' ? 'end of the run' : title, text },
    };
    return ending.kind === 'panic' ? { ...stop, pid: this.machine.kernel.probe.pid } : stop;
  }
}
