// `bachpoint run`. The guest's standard descriptors are the host's, and our own words go to stderr.
import { closeSync, openSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import {
  combineWatchers,
  describeEnding,
  describeNotice,
  eventOf,
  exitStatusOf,
  formatDiagnostic,
  InputLog,
  isEvent,
  isRefusal,
  Machine,
  prepareLaunch,
  REFUSED,
  Tracer,
  type Diagnostic,
  type Ending,
  type Library,
  type MachinePlan,
  type OutputStream,
  type Refusal,
  type Watcher,
} from '../engine';
import { HitReporter, Tally } from '../engine/debug';
import { checkReplay, directed, Follower, NO_TERMINALS, readReplay, type Replay } from '../engine/explore';
import { LaunchFiles } from '../host/launch-files';
import { loadLibrary } from '../host/library';
import { NODE_FILES } from '../host/node-files';
import { refusingOnError } from '../host/refusals';
import { openReplay } from '../host/replays';
import { drive } from './drive';
import { Output, print, STDERR, STDOUT } from './output';
import { describeCounters, placeBreakpoints } from './reports';
import { readRunFlags, type RunFlags, type RunOptions } from './run-flags';
import { statusLine } from './status-line';

const BROKEN_PIPE: Ending = { kind: 'signalled', signal: constants.signals.SIGPIPE };

export async function run(files: string[], args: string[], flags: RunFlags, isScript = false): Promise<number> {
  const given = readRunFlags(files, args, flags);
  const options = files.length > 0 || isRefusal(given) ? given : await withLaunchOf(flags.replay ?? '', given);
  if (isRefusal(options)) return refuse(options);
  const host = new LaunchFiles(NODE_FILES, NODE_FILES.uriOf('.'), options, statusLine());
  const terminals = flags.replay === undefined ? ([isatty(0), isatty(1), isatty(2)] as const) : NO_TERMINALS;
  const library = loadLibrary();
  const replay = flags.replay === undefined ? undefined : await readReplay(flags.replay, host);
  if (isRefusal(replay)) return refuse(replay);
  const launch = { ...options, isScript };
  const { plan, diagnostics } = await prepareLaunch(launch, { host, library, terminals });
  host.progress?.end();
  printDiagnostics(diagnostics, host);
  if (!plan) return REFUSED;
  const change = replay && (await checkReplay(replay, plan, launch, host));
  return change ? refuse(change) : runPlan(replay ? directed(plan) : plan, options, host, library, replay);
}

/** The launch that a replay file names, with the flags that only watch or save. */
async function withLaunchOf(path: string, given: RunOptions): Promise<RunOptions | Refusal> {
  const { args, env, defines, includeFolders, setup } = given;
  if ([args, env, defines, includeFolders, ...Object.values(setup)].some((some) => Object.keys(some).length > 0)) {
    return { refused: 'with no FILE, the replay gives the arguments, macros, settings and files, so no flag may' };
  }
  const opened = await openReplay(path, NODE_FILES, NODE_FILES.uriOf('.'));
  return isRefusal(opened) ? opened : { ...given, ...opened.options, save: given.save };
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], host: LaunchFiles): void {
  for (const diagnostic of diagnostics) {
    print(STDERR, (diagnostic.location ? '' : 'bachpoint: ') + formatDiagnostic(diagnostic, (uri) => host.nameOf(uri)));
  }
}

export function refuse({ refused }: Refusal): number {
  print(STDERR, `bachpoint: ${refused}`);
  return REFUSED;
}

async function runPlan(
  plan: MachinePlan,
  options: RunOptions,
  host: LaunchFiles,
  library: Library,
  replay?: Replay,
): Promise<number> {
  const output = new Output();
  const say = (text: string): void => output.line(STDERR, text);
  const nameOf = (uri: string): string => host.nameOf(uri);
  const unsavable = await host.checkSaves(plan, options.save);
  if (unsavable) return refuse(unsavable);
  const breakpoints = placeBreakpoints(options.breakpoints, plan, library);
  if (isRefusal(breakpoints)) return refuse(breakpoints);
  const booted = Machine.boot(plan, (notice) => print(STDERR, describeNotice(undefined, notice, nameOf)));
  if (isRefusal(booted)) return refuse(booted);
  const events = options.events === undefined ? undefined : openEvents(options.events, () => machine);
  if (isRefusal(events)) return refuse(events);
  const tracer = options.trace && new Tracer(() => machine, say, options.trace);
  const sayInOrder = (text: string): void => {
    tracer?.flush();
    say(text);
  };
  const reporter = options.breakpoints.length > 0 ? new HitReporter(breakpoints, sayInOrder, nameOf) : undefined;
  const tally = options.stats ? new Tally() : undefined;

  const input = replay ? InputLog.of(replay.input) : new InputLog('once');
  const follower = replay && new Follower(replay.schedule);
  const machine: Machine = Machine.restore(booted, {
    input,
    conductor: follower,
    watcher: combineWatchers([events, tracer, reporter, tally].filter((watcher) => watcher !== undefined)),
    now: () => performance.now(),
    write: (stream, bytes) => writeGuestOutput(output, plan, stream, bytes),
    notify: (notice) => sayInOrder(describeNotice(machine, notice, nameOf)),
  });
  reporter?.attach(machine);
  const ran = await drive(machine, {
    input,
    timeout: options.timeout,
    afterSlice(halt) {
      reporter?.halted(halt);
      if (halt.kind === 'waiting') tracer?.flush();
      output.flush();
      return output.failures.size > 0 ? BROKEN_PIPE : undefined;
    },
  });
  tracer?.flush();
  if (tally) say(describeCounters(tally, booted, machine));
  const ending = machine.shutDown() ?? ran;
  if (follower?.divergence) say(`bachpoint: ${follower.divergence}`);
  if (ending.kind !== 'exited' && ending.kind !== 'signalled') say(`bachpoint: ${describeEnding(ending)}`);
  output.flush();

  const failure = output.failures.get(STDOUT);
  const refusals = [
    ...(failure && failure.code !== 'EPIPE' ? [{ refused: `cannot write the output: ${failure.message}` }] : []),
    ...(events?.close() ?? []),
    ...(await host.save(machine, options.save)),
  ];
  return refusals.map(refuse).at(0) ?? exitStatusOf(ending);
}

function writeGuestOutput(output: Output, { terminals }: MachinePlan, stream: OutputStream, bytes: Uint8Array): void {
  if (stream !== 'terminal') return output.write(stream === 'stdout' ? STDOUT : STDERR, bytes);
  // The host's terminal puts a carriage return before each newline itself.
  const text = Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n');
  output.write(terminals[STDOUT] || !terminals[STDERR] ? STDOUT : STDERR, Buffer.from(text, 'latin1'));
}

function openEvents(path: string, machine: () => Machine): (Watcher & { close(): Refusal[] }) | Refusal {
  const descriptor = refusingOnError('write', path, () => openSync(path, 'w'));
  if (isRefusal(descriptor)) return descriptor;
  const file = new Output();
  return {
    reached(frame) {
      if (isEvent(frame)) file.line(descriptor, JSON.stringify(eventOf(machine(), frame)));
      return false;
    },
    close() {
      file.flush();
      closeSync(descriptor);
      return [...file.failures.values()].map(({ message }) => ({ refused: `cannot write ${path}: ${message}` }));
    },
  };
}
