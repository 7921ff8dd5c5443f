// One directed run, to its end or its first failure.
import { signalNumbered } from '../../abi/signals';
import { textOfBytes, toHostText } from '../../abi/text';
import { isRefusal } from '../../kernel/fs/bytes';
import { checkFileSystem, detectFileSystem } from '../../kernel/fs/tools';
import type { Frame, Watcher } from '../../kernel/observe/probe';
import { FIRST_PID } from '../../kernel/process/process-table';
import { psig } from '../../kernel/process/psig';
import type { Breakpoints } from '../debug';
import { Sentry } from '../debug/breakpoints/sentry';
import { isFault } from '../debug/breakpoints/sites';
import { exitStatusOf, type Ending } from '../ending';
import { userPlaceOf } from '../guest-stack';
import { InputLog } from '../input';
import { Machine, type MachinePlan, type Snapshot } from '../machine';
import { Follower, type Prompter } from './follower';
import type { Schedule } from './schedule';

/** What is explored. */
export interface Subject {
  readonly booted: Snapshot;
  /** With it, reaching one of these is what is looked for, and a failure is only an end. */
  readonly until?: Breakpoints;
  /** A program that must exit with 0 on the disks of each crash, once they are repaired. */
  readonly check?: MachinePlan;
  /** All of the standard input. */
  readonly input?: Uint8Array;
  /** Of the random runs. */
  readonly seed: number;
  /** Tries every schedule, for the test that pruning loses nothing. */
  readonly bruteForce?: boolean;
  readonly nameOf: (uri: string) => string;
}

/** A line of the user's own. */
export interface Place {
  readonly uri: string;
  readonly line: number;
}

export interface Observer extends Watcher {
  wrote?(stream: 'stdout' | 'stderr', text: string): void;
}

export interface Discovery {
  readonly kind: 'assertion' | 'signal' | 'deadlock' | 'invariant' | 'damage' | 'reached' | 'endless';
  readonly text: string;
  readonly place?: Place;
  /** The same for discoveries that are worth telling only once. */
  readonly identity: string;
}

export interface Output {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

const SLICE = 200_000;
/** A run that goes beyond either may never end, and is given up. */
const MAX_STEPS = 200_000_000;
const MAX_DECISIONS = 50_000;
const MAX_OUTPUT_LENGTH = 1_000_000;
/** A short run takes about so many. */
const EFFORT = { steps: 300_000, decisions: 100 };

const FATAL = psig.routine.marks.get('fatal');

export class Trial implements Watcher {
  readonly machine: Machine;
  readonly follower: Follower;
  discovery: Discovery | undefined;
  /** Of a run that has ended with nothing discovered. */
  output: Output | undefined;
  isEndless = false;
  /** Hears the run too. */
  observer: Observer | undefined;
  readonly written = { stdout: '', stderr: '' };
  private isAbandoned = false;
  private readonly sentry: Sentry | undefined;

  constructor(
    private readonly subject: Subject,
    schedule: Schedule,
    prompter?: Prompter,
  ) {
    this.follower = new Follower(schedule, prompter);
    this.machine = Machine.restore(subject.booted, {
      input: InputLog.of(subject.input),
      watcher: this,
      conductor: this.follower,
      write: (stream, bytes) => this.write(stream === 'stderr' ? stream : 'stdout', bytes),
      notify: () => undefined,
    });
    this.sentry = subject.until && new Sentry(subject.until, this.machine, () => undefined);
    this.machine.cpu.watch = this.sentry?.watch();
  }

  /** What it has cost so far, in short runs. */
  get effort(): number {
    const { step, kernel } = this.machine;
    return step / EFFORT.steps + kernel.scheduler.decisions / EFFORT.decisions;
  }

  run(): this {
    while (this.advance());
    return this;
  }

  /** Runs one slice, and says whether there is more to run. */
  advance(): boolean {
    const { machine, sentry } = this;
    const halt = machine.run(SLICE);
    const process = machine.kernel.scheduler.current && machine.kernel.processes.caller;
    if (halt.kind === 'ended') {
      this.conclude(halt.ending);
      return false;
    }
    if (halt.kind === 'statement' && process && sentry?.beforeInstruction(process)) this.reach(process.pid);
    if (halt.kind === 'waiting' && halt.timer !== undefined) machine.passTime(halt.timer);
    this.isEndless = machine.step > MAX_STEPS || machine.kernel.scheduler.decisions > MAX_DECISIONS;
    return !this.discovery && !this.isAbandoned && !this.isEndless;
  }

  /** The rest of this run has been seen before. */
  abandon(): void {
    this.isAbandoned = true;
  }

  reached(frame: Frame): boolean {
    this.observer?.reached(frame);
    if (this.sentry?.atMark(frame)) this.reach(frame.pid);
    else if (frame.mark === FATAL && !this.sentry) this.discovery ??= this.deathAt(frame);
    return this.isAbandoned || this.discovery !== undefined;
  }

  returned(frame: Frame, result: unknown): void {
    this.observer?.returned?.(frame, result);
    this.sentry?.afterReturn(frame);
  }

  placeOf(pid: number): Place | undefined {
    const process = this.machine.kernel.processes.get(pid);
    const place = process && userPlaceOf(this.machine, process);
    return place && { uri: place.uri, line: place.line };
  }

  /** A process and its line. */
  describe(pid: number): string {
    const place = this.nameOfPlace(pid);
    return (this.machine.kernel.processes.get(pid)?.title ?? 'an interrupt') + (place ? ` at ${place}` : '');
  }

  private nameOfPlace(pid: number): string | undefined {
    const place = this.placeOf(pid);
    return place && `${this.subject.nameOf(place.uri)}:${place.line}`;
  }

  private write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    if (this.written[stream].length >= MAX_OUTPUT_LENGTH) return;
    const text = textOfBytes(bytes);
    this.written[stream] += text;
    this.observer?.wrote?.(stream, text);
  }

  private reach(pid: number): void {
    const names = this.subject.until?.all.flatMap(({ request: { where } }) => ('name' in where ? where.name : []));
    this.discovery ??= {
      kind: 'reached',
      text: `${this.describe(pid)} reaches ${names?.join(' or ')}`,
      place: this.placeOf(pid),
      identity: '',
    };
  }

  private deathAt(frame: Frame): Discovery | undefined {
    const { pid, values } = frame;
    if (pid !== FIRST_PID && !isFault(this.machine, frame)) return undefined;
    const signal = signalNumbered(Number(values.signal))?.name;
    const identity = `${signal} ${this.nameOfPlace(pid)}`;
    const place = this.placeOf(pid);
    const assertion = signal === 'SIGABRT' && /Assertion (.*) failed\.?\n$/.exec(toHostText(this.written.stderr));
    if (assertion) return { kind: 'assertion', text: `${this.describe(pid)} fails ${assertion[1]}`, place, identity };
    return {
      kind: 'signal',
      text: `${this.describe(pid)} is ended by ${signal}: ${String(values.reason)}`,
      place,
      identity,
    };
  }

  private conclude(ran: Ending): void {
    if (this.sentry?.overdue()) this.reach(this.machine.kernel.probe.pid);
    if (this.sentry || this.discovery) return;
    this.discovery = this.failureOf(ran) ?? this.damageAfter(ran);
    const { stdout, stderr } = this.written;
    if (!this.discovery)
      this.output = { stdout: toHostText(stdout), stderr: toHostText(stderr), status: exitStatusOf(ran) };
  }

  private failureOf(ending: Ending | undefined): Discovery | undefined {
    if (ending?.kind === 'panic') {
      return { kind: 'invariant', text: ending.message, identity: ending.message.replace(/Not so.*|\d+/gs, '') };
    }
    if (ending?.kind !== 'deadlock') return undefined;
    const places = this.machine.kernel.processes.all.map(({ pid }) => this.nameOfPlace(pid));
    return { kind: 'deadlock', text: ending.sleepers.join('\n'), identity: [...new Set(places)].sort().join() };
  }

  /** Only a kernel that lacks a safeguard is worth the time that fsck takes. */
  private damageAfter(ending: Ending): Discovery | undefined {
    const { machine } = this;
    if (machine.plan.settings.without === 'none' || ending.kind === 'power-cut') return undefined;
    const leak = this.failureOf(machine.shutDown());
    if (leak) return leak;
    for (const { unit } of machine.plan.disks) {
      const storage = machine.storageOf(unit);
      const [damage] = storage && !isRefusal(detectFileSystem(storage)) ? checkFileSystem(storage) : [];
      if (damage)
        return { kind: 'damage', text: `disk ${unit}, cleanly unmounted: ${damage.text}`, identity: damage.kind };
    }
    return undefined;
  }
}
