// One run of a launched program: it moves the machine, and tells the client of each stop and of the end.
import { describeEnding, describeNotice, exitStatusOf, REFUSED, type Ending } from '../engine';
import {
  Debugger,
  focusOf,
  NO_BREAKPOINTS,
  type Motion,
  type Outcome,
  type StepKind,
  type Stop,
} from '../engine/debug';
import { Follower, requestsFor } from '../engine/explore';
import { pidOf, threadOf } from './client';
import { checkDisks, disksOf, reportDamage } from './disks';
import { Driver } from './driver';
import { FEATURES } from './features';
import { accepted, RequestFailure, type Handlers } from './handlers';
import { readsTerminal, relaunch, type Launched, type LaunchServices } from './launch';
import { INTERRUPT_THREAD, type Requests } from './protocol';
import { translateExplanation } from './translation';

export class Run {
  readonly debug: Debugger;
  readonly handlers: Handlers;
  private readonly driver: Driver;
  private readonly follower: Follower | undefined;
  private state: 'new' | 'started' | 'saving' | 'powerless' | 'over' = 'new';

  /** `onMove` is called whenever what was shown of the last stop has gone stale. */
  constructor(
    private readonly launched: Launched,
    private readonly services: LaunchServices,
    private readonly onMove: () => void,
  ) {
    const { booted, input, files, configuration, replay } = launched;
    const { console, breakpoints, host } = services;
    const watched = configuration.noDebug !== true;
    this.follower = replay && new Follower(replay.schedule);
    this.debug = new Debugger(
      booted,
      {
        input,
        conductor: this.follower,
        now: () => host.pacing.now(),
        write: (stream, bytes) => console.write(stream, bytes),
        notify: (notice) => console.say(describeNotice(this.debug.machine, notice, (uri) => files.nameOf(uri))),
        log: (text) => console.quote(text),
      },
      watched ? breakpoints : NO_BREAKPOINTS,
      watched,
    );
    this.debug.stopsAtEnd = watched && replay !== undefined && requestsFor(replay).length === 0;
    this.debug.predicts = configuration.predict === true;
    this.driver = new Driver(this.debug, console, host.pacing, services.progress, (cause) => this.fail(cause));
    const features = watched ? [this.motionRequests(), ...FEATURES.map((feature) => feature(this.debug))] : [];
    this.handlers = Object.assign(this.inputRequests(), ...features);
  }

  get isDebugged(): boolean {
    return this.launched.configuration.noDebug !== true;
  }

  start(): void {
    if (this.state !== 'new') return;
    this.state = 'started';
    this.go(this.isDebugged && this.launched.configuration.stopOnEntry ? this.debug.enter() : this.debug.resume());
  }

  /** Gives the run up. Its disks are saved only if it had reached its end. */
  abandon(): void {
    const { ending } = this.debug.machine;
    this.driver.halt();
    if (ending && this.state === 'started') void this.shutDown(ending);
    this.close();
  }

  /** After a power cut: a run of the same program on the disks that this one has left, which takes its place. */
  async reboot(repair: boolean): Promise<Run> {
    if (this.state !== 'powerless') throw new RequestFailure('the power has not been cut');
    const { machine } = this.debug;
    if (repair) checkDisks(machine, true);
    this.services.console.say(`bachpoint: booting again${repair ? ', after fsck has repaired the disks' : ''}`);
    const run = new Run(await relaunch(this.launched, disksOf(machine), this.services), this.services, this.onMove);
    run.debug.finalStops = this.debug.finalStops;
    run.debug.predicts = this.debug.predicts;
    return run;
  }

  private inputRequests(): Handlers {
    const { input, configuration, replay } = this.launched;
    const deliver = (give: () => void): Record<string, never> => {
      if (readsTerminal(configuration) && !replay) give();
      this.driver.wake();
      return {};
    };
    const size = (count: number): number => Math.min(0xffff, Math.max(0, Math.trunc(count) || 0));
    return {
      'bachpoint/input': ({ text }) => deliver(() => input.give(new TextEncoder().encode(text))),
      'bachpoint/cutPower': async () => {
        if (this.state !== 'started') throw new RequestFailure('the program is not running');
        this.driver.halt();
        this.debug.machine.cutPower();
        this.services.send('continued', { threadId: INTERRUPT_THREAD, allThreadsContinued: true });
        await this.end({ kind: 'power-cut' });
        return {};
      },
      'bachpoint/predict': ({ enabled }) => {
        this.debug.predicts = enabled;
        return {};
      },
      'bachpoint/resize': ({ rows, columns }) => deliver(() => input.resize(size(rows), size(columns))),
    };
  }

  private motionRequests(): Handlers {
    const { debug } = this;
    const fromStop = (motion: () => Motion<Outcome>, replays = false): undefined => {
      if (!debug.stop)
        throw new RequestFailure(this.state === 'over' ? 'the run is over' : 'the program is not stopped');
      this.go(motion(), replays);
    };
    const step =
      (kind: StepKind) =>
      ({ threadId }: { threadId: number }) =>
        fromStop(() => debug.step(this.pidOf(threadId), kind));
    return {
      continue: () => {
        if (debug.stop) this.go(debug.resume());
        return { allThreadsContinued: true };
      },
      next: step('over'),
      stepIn: step('into'),
      stepOut: step('out'),
      stepBack: ({ threadId }) => fromStop(() => debug.stepBack(this.pidOf(threadId)), true),
      reverseContinue: () => fromStop(() => debug.reverse(), true),
      pause: () => {
        if (!this.driver.isMoving) return;
        this.driver.halt();
        this.go(debug.pause());
      },
      'bachpoint/travel': ({ step }) => {
        if (!Number.isSafeInteger(step) || step < 0) throw new RequestFailure('a step is a whole number from 0');
        if (this.state !== 'started') throw new RequestFailure('the program is not running');
        this.driver.halt();
        this.go(debug.travel(step), true);
        return {};
      },
      'bachpoint/runNext': ({ pid }) => {
        fromStop(() => accepted(debug.handOver(pid)));
        return {};
      },
      'bachpoint/answer': ({ situation }) => this.answer(situation),
    };
  }

  private pidOf(thread: number): number {
    const pid = pidOf(thread);
    if (pid !== thread || this.debug.machine.kernel.processes.get(pid)) return pid;
    throw new RequestFailure(`there is no process ${thread}`);
  }

  private answer(guess: string): Promise<Requests['bachpoint/answer']['body']> {
    const asked = this.debug.answer();
    if (!asked) throw new RequestFailure('no question has been asked');
    this.onMove();
    return new Promise((resolve) =>
      this.driver.start(asked.motion, (outcome) => {
        const { name = 'none', why = 'It returned without reaching any of its situations.' } =
          asked.answer.situation ?? {};
        resolve({ correct: name === guess, situation: name, why });
        this.services.host.pacing.soon(() => this.arrive(outcome));
      }),
    );
  }

  private go(motion: Motion<Outcome>, replays = false): void {
    this.onMove();
    this.driver.start(motion, (outcome) => this.arrive(outcome), replays);
  }

  private arrive(outcome: Outcome): void {
    if (this.state === 'over') return;
    if ('position' in outcome) this.announce(outcome);
    else this.end(outcome).catch((cause: unknown) => this.fail(cause));
  }

  private async end(ending: Ending): Promise<void> {
    this.state = 'saving';
    this.debug.stop = undefined;
    this.onMove();
    const status = await this.shutDown(ending);
    // The client may have given the run up meanwhile.
    if (this.state !== 'saving') return;
    if (ending.kind === 'power-cut' && this.launched.configuration.offersReboot) this.awaitReboot();
    else this.finish(status);
  }

  private awaitReboot(): void {
    const { console, send } = this.services;
    this.state = 'powerless';
    const faults = reportDamage(this.debug.machine, console);
    console.flush();
    send('bachpoint/powerCut', { faults });
  }

  private announce(stop: Stop): void {
    const { console, send, words } = this.services;
    const { machine, question } = this.debug;
    const { reason, pid, breakpoints } = stop;
    const explanation = stop.explanation && translateExplanation(stop.explanation, words);
    const { place, kernel } = (explanation || breakpoints ? focusOf(machine, stop) : undefined) ?? {};
    if (explanation && !place) console.quote(`bachpoint: ${explanation.title}: ${explanation.text}`);
    console.flush();
    if (explanation && place) send('bachpoint/explanation', { uri: place.uri, line: place.line, ...explanation });
    if (breakpoints && kernel?.routine.table) send('bachpoint/subject', { table: kernel.routine.table });
    if (question) send('bachpoint/question', question);
    send('stopped', {
      reason,
      threadId: threadOf(pid),
      allThreadsStopped: true,
      hitBreakpointIds: breakpoints && this.withoutPragmas(breakpoints),
      description: reason === 'step' ? undefined : explanation?.title,
      text: explanation && `${explanation.title}: ${explanation.text}`,
    });
  }

  /** The client knows nothing of a pragma's breakpoint, so that is named only where it is the sole cause. */
  private withoutPragmas(ids: readonly number[]): number[] {
    const own = ids.filter((id) => !this.launched.pragmas.includes(id));
    return own.length > 0 ? own : [...ids];
  }

  /** Gives the exit status, once the disks are saved. */
  private async shutDown(ran: Ending): Promise<number> {
    const { console } = this.services;
    const { files, options } = this.launched;
    const { machine } = this.debug;
    const ending = machine.shutDown() ?? ran;
    const divergence = this.follower?.divergence;
    if (divergence) console.say(`bachpoint: ${divergence}`);
    console.end();
    const words = `bachpoint: ${describeEnding(ending)}`;
    if (ending.kind === 'exited') console.tellTerminal(words);
    else console.say(words);
    const refusals = await files.save(machine, options.save);
    for (const { refused } of refusals) console.say(`bachpoint: ${refused}`);
    console.flush();
    return refusals.length > 0 ? REFUSED : exitStatusOf(ending);
  }

  private fail(cause: unknown): void {
    const message = cause instanceof Error ? cause.message : String(cause);
    this.services.console.say(`bachpoint: the debugger has failed, by a fault of its own: ${message}`);
    this.finish(exitStatusOf({ kind: 'panic', message, cause }));
  }

  private finish(exitCode: number): void {
    this.close();
    this.services.send('exited', { exitCode });
    this.services.send('terminated', undefined);
  }

  private close(): void {
    this.state = 'over';
    this.debug.stop = undefined;
    this.onMove();
    this.services.console.flush();
    this.launched.files.close();
  }
}
