// Replay files: a schedule, what it led to, and enough of its program and settings to tell when those have changed.
// Users keep them, so every later release must read every version. A reader ignores the fields that it does not know.
import { textOfBytes, toHostText } from '../../abi/text';
import { baseNameOf } from '../../compiler';
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import { FIRST_PID } from '../../kernel/process/process-table';
import { requestByName, type BreakpointRequest } from '../debug';
import type { LaunchHost } from '../launch/host';
import type { LaunchOptions } from '../launch/schema';
import type { MachinePlan } from '../machine';
import { DEFAULT_SETTINGS } from '../settings';
import { digestOf } from './digest';
import type { Direction, Schedule } from './schedule';

const FORMAT = 'bachpoint-replay';
const VERSION = 1;

/** All that the user has said about a run. A default of ours is left out, since a later release may change it. */
type Conditions = Readonly<Record<string, string>>;

export interface Replay {
  readonly conditions: Conditions;
  readonly finding: { readonly kind: string; readonly text: string; readonly until?: string };
  readonly schedule: Schedule;
}

/** A directed run has no terminal, no input, and no use for a seed or a real clock. */
export const NO_TERMINALS = [false, false, false] as const;
const DIRECTED = { seed: 0, clock: 'virtual' } as const;

export function directed(plan: MachinePlan): MachinePlan {
  return { ...plan, settings: Object.freeze({ ...plan.settings, ...DIRECTED }) };
}

export function conditionsOf({ programs }: MachinePlan, { args, env, defines, setup }: LaunchOptions): Conditions {
  const sources = [...programs.values()].flatMap(({ debug }) => debug.sources);
  const digests = sources
    .filter(({ uri }) => !uri.startsWith('bachpoint:'))
    .map(({ uri, text }) => ({ name: baseNameOf(uri), digest: digestOf(text.replaceAll('\r\n', '\n')).toString(16) }));
  const digestsOf = (name: string): string[] => digests.flatMap((each) => (each.name === name ? each.digest : []));
  const lists = {
    arguments: args,
    environment: Object.entries(env)
      .map((pair) => pair.join('='))
      .sort(),
    macros: defines.toSorted(),
    disks: (setup.disks ?? []).map(({ unit, fs, blocks, mount }) => [unit, fs, blocks, mount].join()).sort(),
  };
  return Object.fromEntries([
    ...digests.map(({ name }) => [`source ${name}`, [...new Set(digestsOf(name))].sort().join()]),
    ...Object.entries(setup.machine ?? {}).flatMap(([key, value]) =>
      key in DIRECTED ? [] : [[`setting ${key}`, String(value)]],
    ),
    ...Object.entries(lists).flatMap(([key, list]) => (list.length > 0 ? [[key, JSON.stringify(list)]] : [])),
  ]) as Conditions;
}

export function encodeReplay({ conditions, finding, schedule }: Replay): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, conditions, finding, schedule }, undefined, 2)}\n`;
}

/** Reads the replay file that the user has named for a launch. */
export async function loadReplay(
  path: string,
  host: LaunchHost,
  plan: MachinePlan,
  options: LaunchOptions,
): Promise<Replay | Refusal> {
  const bytes = (await host.read(host.uriOf(path), 'user')) ?? { refused: 'there is no such file' };
  const replay = isRefusal(bytes) ? bytes : openReplay(toHostText(textOfBytes(bytes)), conditionsOf(plan, options));
  return isRefusal(replay) ? { refused: `cannot replay ${path}: ${replay.refused}` } : replay;
}

/** Refuses a replay that is damaged, or that was recorded under other conditions than `present`. */
function openReplay(text: string, present: Conditions): Replay | Refusal {
  const { format, version, conditions, finding, schedule } = fieldsOf(parsed(text));
  if (format !== FORMAT || !isCount(version)) return { refused: 'it is not a replay file' };
  if (version > VERSION) return { refused: `it has format version ${version}, which needs a later Bachpoint` };
  if (!isTexts(conditions)) return { refused: 'its "conditions" are damaged' };
  const { kind, text: found, until } = fieldsOf(finding);
  if (typeof kind !== 'string' || typeof found !== 'string') return { refused: 'its "finding" is damaged' };
  if (!Array.isArray(schedule) || !schedule.every(isDirection)) return { refused: 'its "schedule" is damaged' };
  const replay = { conditions, schedule, finding: { kind, text: found, ...(typeof until === 'string' && { until }) } };
  return changeBetween(conditions, present) ?? replay;
}

/** The breakpoints that stop a run at what was found. None if that is how the run ends. */
export function requestsFor({ finding: { kind, until } }: Replay): BreakpointRequest[] {
  if (until !== undefined) return [requestByName(until)];
  if (kind !== 'assertion' && kind !== 'signal') return [];
  const ofFirst = kind === 'signal' ? [requestByName(`psig.fatal if pid == ${FIRST_PID}`)] : [];
  return [{ where: { kind: 'fatal-signal' } }, ...ofFirst];
}

function changeBetween(recorded: Conditions, present: Conditions): Refusal | undefined {
  const defaults = new Map(Object.entries(DEFAULT_SETTINGS).map(([key, value]) => [`setting ${key}`, String(value)]));
  for (const key of Object.keys({ ...recorded, ...present })) {
    const [was, is] = [recorded, present].map((conditions) => conditions[key] ?? defaults.get(key) ?? 'none');
    if (was === is) continue;
    if (!key.startsWith('source ')) return { refused: `it was recorded with ${key} ${was}, and this run has ${is}` };
    if (is === 'none') return { refused: `it was recorded with the ${key}, which is no part of this program` };
    return { refused: `the ${key} has changed since it was recorded` };
  }
  return undefined;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === 'object' ? { ...value } : {};
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) > 0;
}

function isTexts(value: unknown): value is Conditions {
  return typeof value === 'object' && value !== null && Object.values(value).every((each) => typeof each === 'string');
}

function isDirection(value: unknown): value is Direction {
  const { who, does, nth, next } = fieldsOf(value);
  return isTexts({ who, does, next }) && isCount(nth);
}
