// Runs guest programs for the tests. Every run is checked: the kernel's invariants as it goes, no leak at shutdown,
// no error that the ABI does not declare, and fsck on every disk afterwards.
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { SYSCALLS } from '../../src/abi/syscalls';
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
  type Ending,
  type KernelEvent,
  type LaunchHost,
  type Watcher,
} from '../../src/engine';
import { TABLES } from '../../src/engine/catalogue';
import { checkFileSystem, detectFileSystem } from '../../src/engine/disks';
import { sourceOf } from '../../src/hardware/storage';
import { loadLibrary } from '../../src/host/library';
import { coverage } from './coverage';

export const library = loadLibrary(resolve('dist'));

export interface GuestOptions {
  /** The main file's name; "test.guest", or "test.c" if the source has a main. */
  name?: string;
  /** More host files by name: headers, programs, data, and disk images. */
  files?: Record<string, string | Uint8Array>;
  /** More of `files` to link with the main one. */
  sources?: string[];
  args?: string[];
  env?: Record<string, string>;
  defines?: string[];
  /** The whole input, and then its end. With `terminal`, the keys that are typed. */
  stdin?: string | Uint8Array;
  terminal?: boolean;
  machine?: object;
  disks?: object[];
  /** Runs with no watcher, as `bachpoint run` does: faster, but with no events and no coverage. */
  unwatched?: boolean;
  /** Leaves `events` empty, for a long run. */
  noEvents?: boolean;
  /** The test has damaged a disk on purpose. */
  damaged?: boolean;
  /** Called at each event, with the machine standing at its mark. */
  onEvent?: (event: KernelEvent, machine: Machine) => void;
  watcher?: Watcher;
}

const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export function memoryHost(files: Record<string, string | Uint8Array>): LaunchHost {
  const nameOf = (uri) => decodeURIComponent(uri.replace('file:///test/', ''));
  const find = (uri) => bytesOf(files[nameOf(uri)]);
  const missing = (uri) => ({ refused: `cannot read ${nameOf(uri)}: no such file` });
  return {
    uriOf: (path) => `file:///test/${encodeURI(path)}`,
    nameOf,
    read: async (uri) => find(uri),
    readTree: async (uri, _, path, { uid, gid }) =>
      find(uri) ? [{ path, mode: 0o100644, uid, gid, content: find(uri) }] : missing(uri),
    openImage: async (uri) => (find(uri) ? Object.freeze(sourceOf(find(uri))) : missing(uri)),
  };
}

/** Compiles, and returns the plan of the machine or else the errors. */
export async function prepareGuest(source: string | Uint8Array, options: GuestOptions = {}) {
  const { name = /\bmain\s*\(/.test(String(source)) ? 'test.c' : 'test.guest', terminal = false } = options;
  const host = memoryHost({ ...options.files, [name]: source });
  const launch = {
    files: [name, ...(options.sources ?? [])],
    args: options.args ?? [],
    env: options.env ?? {},
    defines: options.defines ?? [],
    includeFolders: [],
    setup: { machine: { clock: 'virtual', ...options.machine }, disks: options.disks },
    save: [],
  };
  const prepared = await prepareLaunch(launch, { host, library, terminals: [terminal, terminal, terminal] });
  const messages = prepared.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, host.nameOf)).join('\n');
  return { ...prepared, messages, host };
}

export async function planOf(source: string | Uint8Array, options: GuestOptions = {}) {
  const { plan, messages } = await prepareGuest(source, options);
  if (!plan) throw new Error(messages);
  return plan;
}

export async function runGuest(source: string | Uint8Array, options: GuestOptions = {}) {
  return runPlan(await planOf(source, options), options);
}

/** The same program again with other settings, without compiling it again. */
export function withSettings(plan, settings) {
  return { ...plan, settings: Object.freeze({ ...plan.settings, ...settings }) };
}

const SLICE = 200_000;
const MAX_SLICES = 50_000;

export function runPlan(plan, options: GuestOptions = {}) {
  const chunks = { stdout: [], stderr: [] };
  const notices: string[] = [];
  const events: KernelEvent[] = [];
  const { nameOf } = memoryHost({});
  const booted = Machine.boot(plan, (notice) => notices.push(describeNotice(undefined, notice, nameOf)));
  if (isRefusal(booted)) throw new Error(booted.refused);

  const recorder: Watcher = {
    reached(frame) {
      if (frame.mark.label === 'error')
        expect(SYSCALLS[frame.routine.name].errors, frame.routine.name).toContain(frame.values.errno.name);
      if (options.noEvents || !isEvent(frame)) return false;
      events.push(eventOf(machine, frame));
      options.onEvent?.(events.at(-1), machine);
      return false;
    },
  };
  const input = new InputLog();
  input.give(bytesOf(options.stdin ?? ''));
  if (!options.terminal) input.end();
  const machine = Machine.restore(booted, {
    input,
    watcher: options.unwatched ? undefined : combineWatchers([coverage, recorder, options.watcher].filter(Boolean)),
    write: (stream, bytes) => chunks[stream === 'stderr' ? 'stderr' : 'stdout'].push(bytes),
    notify: (notice) => notices.push(describeNotice(machine, notice, nameOf)),
  });

  const ending = finish(machine, runToEnd(machine), options);
  return {
    stdout: Buffer.concat(chunks.stdout).toString(),
    stderr: Buffer.concat(chunks.stderr).toString(),
    status: exitStatusOf(ending),
    ending,
    notices,
    events,
    /** The values of each event that a name such as "getblk" or "getblk.hit" stands for. */
    seen: (name: string, kind = 'algorithm') =>
      events.filter((event) => event.kind === kind && nameOfEvent(event) === name).map((event) => event.values),
    /** Shut down, so only its disks are of use. */
    machine,
  };
}

export function nameOfEvent({ algorithm, situation }: KernelEvent) {
  return situation ? `${algorithm}.${situation}` : algorithm;
}

export function runToEnd(machine: Machine): Ending {
  for (let slice = 0; slice < MAX_SLICES; slice++) {
    const halt = machine.run(SLICE);
    if (halt.kind === 'ended') return halt.ending;
    if (halt.kind === 'waiting' && halt.timer === undefined)
      throw new Error(`no more input: ${machine.describeSleepers()}`);
    if (halt.kind === 'waiting') machine.passTime(halt.timer);
    if (machine.atRest && slice % 8 === 0) machine.checkInvariants();
  }
  throw new Error(`the program did not end: ${machine.describeSleepers()}`);
}

function finish(machine: Machine, ran: Ending, { damaged }: GuestOptions): Ending {
  const ending = machine.shutDown() ?? ran;
  if (ending.kind === 'panic') throw ending.cause instanceof Error ? ending.cause : new Error(describeEnding(ending));
  if (ending.kind === 'power-cut' || damaged) return ending;
  for (const { unit } of machine.plan.disks) {
    const storage = machine.storageOf(unit);
    if (isRefusal(detectFileSystem(storage))) continue;
    expect(
      checkFileSystem(storage, { repair: false }).map(({ text }) => text),
      `fsck of disk ${unit}`,
    ).toEqual([]);
  }
  return ending;
}

/** A table's rows, as `bachpoint/state` gives them. */
export function rowsOf(machine: Machine, name: string) {
  const table = TABLES.find((each) => each.name === name);
  return table
    .rows(machine.kernel)
    .map(({ cells }) =>
      Object.fromEntries(
        Object.entries(cells).map(([column, value]) => [column, table.columns[column][0].datum(value)]),
      ),
    );
}
