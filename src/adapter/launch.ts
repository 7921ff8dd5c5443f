// From a launch configuration to a booted machine.
import {
  describeNotice,
  folderOf,
  formatDiagnostic,
  InputLog,
  isRefusal,
  Machine,
  prepareLaunch,
  readLaunchOptions,
  SHELL,
  type Diagnostic,
  type LaunchOptions,
  type MachinePlan,
  type Refusal,
  type Snapshot,
} from '../engine';
import { requestByName, type Breakpoints } from '../engine/debug';
import { directed, loadReplay, NO_TERMINALS, requestsFor, type Replay } from '../engine/explore';
import { LaunchFiles } from '../host/launch-files';
import type { Phrasebook } from '../l10n/phrasebook';
import type { GuestConsole } from './guest-console';
import { CompileFailure, RequestFailure, type Send } from './handlers';
import type { AdapterHost } from './host';
import type { ClientLaunchArguments, SourceDiagnostic } from './protocol';

export interface Configuration extends ClientLaunchArguments, Readonly<Record<string, unknown>> {
  readonly noDebug?: boolean;
  readonly stopOnEntry?: boolean;
}

export interface Launched {
  readonly configuration: Configuration;
  readonly options: LaunchOptions;
  readonly files: LaunchFiles;
  readonly input: InputLog;
  readonly booted: Snapshot;
  readonly replay?: Replay;
  /** The ids of the breakpoints that `#pragma break` and the replay have set. */
  readonly pragmas: readonly number[];
}

export interface LaunchServices {
  readonly host: AdapterHost;
  readonly breakpoints: Breakpoints;
  readonly console: GuestConsole;
  readonly send: Send;
  readonly words: Phrasebook;
}

/** Longer text than this is not taken for the name of a file. */
const MAX_PATH_LENGTH = 1024;

/** Places the breakpoints in the new programs. Throws a RequestFailure, and then leaves no file open. */
export async function launch(configuration: Configuration, services: LaunchServices): Promise<Launched> {
  const { files: hostFiles } = services.host;
  const given = accepted(readLaunchOptions(configuration));
  const folder = [configuration.workspaceFolder, configuration.cwd].find((each) => typeof each === 'string');
  // A program that gives the folder cannot itself be looked for from there.
  const [program, ...sources] = given.files;
  const isLoose = folder === undefined && program !== SHELL;
  const options = isLoose ? { ...given, files: [hostFiles.pathOf(hostFiles.uriOf(program)), ...sources] } : given;
  const home = folder === undefined ? folderOf(hostFiles.uriOf(program)) : hostFiles.uriOf(folder);
  const files = new LaunchFiles(hostFiles, home, options);
  try {
    const input = await openInput(configuration, files, services.console);
    return { configuration, options, files, input, ...(await boot(configuration, options, files, services)) };
  } catch (error) {
    files.close();
    throw error;
  }
}

/** The same program on other disks. It goes on using the files of the first launch. */
export async function relaunch(
  launched: Launched,
  disks: MachinePlan['disks'],
  { console }: LaunchServices,
): Promise<Launched> {
  const {
    configuration,
    files,
    booted: { plan },
  } = launched;
  const nameOf = (uri: string): string => files.nameOf(uri);
  const booted = accepted(
    Machine.boot({ ...plan, disks }, (notice) => console.say(describeNotice(undefined, notice, nameOf))),
  );
  return { ...launched, booted, replay: undefined, input: await openInput(configuration, files, console) };
}

/** Whether keys that the user types are the guest's standard input. */
export function readsTerminal({ hasTerminal, stdin, replay }: Configuration): boolean {
  return hasTerminal === true && (stdin ?? replay ?? undefined) === undefined;
}

function replayPathOf({ replay }: Configuration): string | undefined {
  if (typeof replay === 'string' || replay === undefined || replay === null) return replay ?? undefined;
  throw new RequestFailure('"replay" in the launch configuration: expected text', true);
}

function accepted<Value>(value: Value | Refusal): Value {
  if (isRefusal(value)) throw new RequestFailure(value.refused, true);
  return value;
}

async function openInput(configuration: Configuration, files: LaunchFiles, console: GuestConsole): Promise<InputLog> {
  const input = new InputLog();
  if (readsTerminal(configuration)) return input;
  const text = replayPathOf(configuration) === undefined ? (configuration.stdin ?? '') : '';
  if (typeof text !== 'string') throw new RequestFailure('"stdin" in the launch configuration: expected text', true);
  const mayBePath = text !== '' && text.length <= MAX_PATH_LENGTH && !/[\n\0]/.test(text);
  const file = mayBePath ? await files.read(files.uriOf(text), 'user') : undefined;
  if (file instanceof Uint8Array) console.say(`bachpoint: standard input is the file ${text}`);
  else if (file) console.say(`bachpoint: standard input is the text itself, not the file ${text}: ${file.refused}`);
  input.give(file instanceof Uint8Array ? Uint8Array.from(file) : new TextEncoder().encode(text));
  input.end();
  return input;
}

async function boot(
  configuration: Configuration,
  options: LaunchOptions,
  files: LaunchFiles,
  { host, breakpoints, console, send, words }: LaunchServices,
): Promise<Pick<Launched, 'booted' | 'pragmas' | 'replay'>> {
  const hasTerminal = configuration.hasTerminal === true;
  const path = replayPathOf(configuration);
  const terminals =
    path === undefined ? ([readsTerminal(configuration), hasTerminal, hasTerminal] as const) : NO_TERMINALS;
  const prepared = await prepareLaunch(options, { host: files, library: host.library, terminals });
  const { plan } = prepared;
  if (plan) breakpoints.load(plan);
  // A lesson's own breakpoints would stop a replay short of its failure.
  const asked = plan && path === undefined ? prepared.breakpoints : [];
  const placed = breakpoints.set(
    'pragmas',
    asked.map(({ text }) => requestByName(text)),
  );
  const warnings = placed.flatMap(({ site }, index): Diagnostic[] =>
    isRefusal(site) ? [{ severity: 'warning', message: site.refused, location: asked[index].location, notes: [] }] : [],
  );

  const diagnostics = [...prepared.diagnostics, ...warnings].map((each) => ({
    ...each,
    message: words.rephrase(each.message),
  }));
  const nameOf = (uri: string): string => files.nameOf(uri);
  const report = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, nameOf)).join('\n');
  const located = diagnostics.flatMap(locatedParts);
  send('bachpoint/diagnostics', { diagnostics: located });
  if (report !== '') console.quote(report);
  // Our own client shows the errors in their files.
  const areShown = hasTerminal && located.some(({ severity }) => severity === 'error');
  if (!plan) throw new CompileFailure(report, !areShown);
  accepted(await files.checkSaves(plan, options.save));
  const replay = path === undefined ? undefined : accepted(await loadReplay(path, files, plan, options));
  const atFailure = breakpoints.set('replay', replay ? requestsFor(replay) : []);
  const booted = accepted(
    Machine.boot(replay ? directed(plan) : plan, (notice) => console.say(describeNotice(undefined, notice, nameOf))),
  );
  return { booted, replay, pragmas: [...placed, ...atFailure].map(({ id }) => id) };
}

function locatedParts(diagnostic: Diagnostic): SourceDiagnostic[] {
  const parts = [diagnostic, ...diagnostic.notes.map((note) => ({ ...note, severity: 'note' as const }))];
  return parts.flatMap(({ severity, message, location }) => {
    if (!location) return [];
    const { source, line, column, length } = location;
    return [{ uri: source.uri, severity, message, line, column, length }];
  });
}
