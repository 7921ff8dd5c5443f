// From a launch configuration to a booted machine.
import {
  describeNotice,
  formatDiagnostic,
  InputLog,
  isRefusal,
  Machine,
  prepareLaunch,
  type Diagnostic,
  type LaunchOptions,
  type MachinePlan,
  type Snapshot,
} from '../engine';
import { listingsChangedBy } from '../engine/catalogue';
import { documentAt, requestByName, type Breakpoints } from '../engine/debug';
import { checkReplay, directed, NO_TERMINALS, requestsFor, type Replay } from '../engine/explore';
import { LaunchFiles } from '../host/launch-files';
import type { LongWork } from '../host/progress';
import type { Phrasebook } from '../l10n/phrasebook';
import type { GuestConsole } from './guest-console';
import { accepted, CompileFailure, RequestFailure, type Send } from './handlers';
import type { AdapterHost } from './host';
import { locate, type Located } from './location';
import { URI_SCHEME, type ClientLaunchArguments, type SourceDiagnostic } from './protocol';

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
  readonly progress: LongWork;
}

/** Longer text than this is not taken for the name of a file. */
const MAX_PATH_LENGTH = 1024;

/** Places the breakpoints in the new programs. Throws a RequestFailure, and then leaves no file open. */
export async function launch(configuration: Configuration, services: LaunchServices): Promise<Launched> {
  const located = await locate(configuration, services.host.files);
  const { options, folder, replay } = located;
  const files = new LaunchFiles(services.host.files, folder, options, services.progress);
  try {
    const input = replay ? InputLog.of(replay.input) : await openInput(configuration, files, services.console);
    return { configuration, options, files, input, replay, ...(await boot(configuration, located, files, services)) };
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
export function readsTerminal({ hasTerminal, stdin }: Configuration): boolean {
  return hasTerminal === true && (stdin ?? undefined) === undefined;
}

/** What `stdin` gives. */
export async function readInput(
  { stdin }: Configuration,
  files: LaunchFiles,
  console: GuestConsole,
): Promise<Uint8Array | undefined> {
  if (stdin === undefined || stdin === null) return undefined;
  if (typeof stdin !== 'string') throw new RequestFailure('"stdin" in the launch configuration: expected text', true);
  const mayBePath = stdin !== '' && stdin.length <= MAX_PATH_LENGTH && !/[\n\0]/.test(stdin);
  const file = mayBePath ? await files.read(files.uriOf(stdin), 'user') : undefined;
  if (file instanceof Uint8Array) console.say(`bachpoint: standard input is the file ${stdin}`);
  else if (file) console.say(`bachpoint: standard input is the text itself, not the file ${stdin}: ${file.refused}`);
  return file instanceof Uint8Array ? Uint8Array.from(file) : new TextEncoder().encode(stdin);
}

/** Returns what to throw if they leave nothing to run. */
export function reportDiagnostics(
  english: readonly Diagnostic[],
  { hasTerminal }: Configuration,
  files: LaunchFiles,
  { console, send, words }: LaunchServices,
): CompileFailure {
  const diagnostics = english.map((each) => ({ ...each, message: words.rephrase(each.message) }));
  const report = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, (uri) => files.nameOf(uri))).join('\n');
  const located = diagnostics.flatMap(locatedParts);
  send('bachpoint/diagnostics', { diagnostics: located });
  if (report !== '') console.quote(report);
  // Our own client shows the errors in their files.
  const areShown = hasTerminal === true && located.some(({ severity }) => severity === 'error');
  return new CompileFailure(report, !areShown);
}

async function openInput(configuration: Configuration, files: LaunchFiles, console: GuestConsole): Promise<InputLog> {
  return readsTerminal(configuration) ? new InputLog() : InputLog.of(await readInput(configuration, files, console));
}

async function boot(
  configuration: Configuration,
  { options, replay }: Located,
  files: LaunchFiles,
  services: LaunchServices,
): Promise<Pick<Launched, 'booted' | 'pragmas'>> {
  const { host, breakpoints, console } = services;
  const hasTerminal = configuration.hasTerminal === true;
  const terminals = replay ? NO_TERMINALS : ([readsTerminal(configuration), hasTerminal, hasTerminal] as const);
  const prepared = await prepareLaunch(options, { host: files, library: host.library, terminals });
  const { plan } = prepared;
  if (plan) breakpoints.load(plan);
  // A lesson's own breakpoints would stop a replay short of its failure.
  const asked = plan && !replay ? prepared.breakpoints : [];
  const placed = breakpoints.set(
    'pragmas',
    asked.map(({ text }) => requestByName(text)),
  );
  const warnings = placed.flatMap(({ site }, index): Diagnostic[] =>
    isRefusal(site) ? [{ severity: 'warning', message: site.refused, location: asked[index].location, notes: [] }] : [],
  );

  const failure = reportDiagnostics([...prepared.diagnostics, ...warnings], configuration, files, services);
  if (!plan) throw failure;
  accepted(await files.checkSaves(plan, options.save));
  if (replay) accepted(await checkReplay(replay, plan, options, files));
  const atFailure = breakpoints.set('replay', replay ? requestsFor(replay) : []);
  const nameOf = (uri: string): string => files.nameOf(uri);
  const booted = accepted(
    Machine.boot(replay ? directed(plan) : plan, (notice) => console.say(describeNotice(undefined, notice, nameOf))),
  );
  if (replay) console.say(`bachpoint: this replay leads to: ${replay.finding.text}`);
  sendStruckListings(plan, services);
  return { booted, pragmas: [...placed, ...atFailure].map(({ id }) => id) };
}

function sendStruckListings({ settings: { without } }: MachinePlan, { host, send, words }: LaunchServices): void {
  const textAt = (path: string): string => documentAt(`${URI_SCHEME}:${path}`, host.library, without, words) ?? '';
  const paths = listingsChangedBy(without);
  send('bachpoint/listings', { texts: Object.fromEntries(paths.map((path) => [path, textAt(path)])) });
}

function locatedParts(diagnostic: Diagnostic): SourceDiagnostic[] {
  const parts = [diagnostic, ...diagnostic.notes.map((note) => ({ ...note, severity: 'note' as const }))];
  return parts.flatMap(({ severity, message, location }) => {
    if (!location) return [];
    const { source, line, column, length } = location;
    return [{ uri: source.uri, severity, message, line, column, length }];
  });
}
