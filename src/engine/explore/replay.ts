// Replay files: a schedule, what it led to, and the launch that it belongs to.
// Users keep them, so every later release must read every version. A reader ignores the fields that it does not know.
import { bytesOfText, textOfBytes } from '../../abi/text';
import { decodeSource } from '../../compiler';
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import { FIRST_PID } from '../../kernel/process/process-table';
import { requestByName, type BreakpointRequest } from '../debug';
import type { LaunchHost } from '../launch/host';
import type { LaunchOptions } from '../launch/schema';
import type { MachinePlan } from '../machine';
import { changeBetween, conditionsOf, type Conditions } from './conditions';
import { launchFrom, type PortableLaunch } from './portable-launch';
import type { Direction, Schedule } from './schedule';
import type { Subject } from './trial';

const FORMAT = 'bachpoint-replay';
const VERSION = 1;

export interface Replay {
  /** With it the file can be opened on its own. */
  readonly launch?: PortableLaunch;
  readonly conditions: Conditions;
  /** The standard input. */
  readonly input?: Uint8Array;
  readonly finding: { readonly kind: string; readonly text: string; readonly until?: string };
  readonly schedule: Schedule;
}

/** The text of a file that is to stand at `uri`. */
export async function encodeReplay(
  { finding, schedule }: Pick<Replay, 'finding' | 'schedule'>,
  { booted, input }: Subject,
  options: LaunchOptions,
  host: LaunchHost,
  uri: string,
): Promise<string> {
  const fields = {
    ...{ format: FORMAT, version: VERSION, launch: launchFrom(options, host, uri) },
    conditions: await conditionsOf(booted.plan, options, host),
    ...{ input: input && textOfBytes(input), finding, schedule },
  };
  return `${JSON.stringify(fields, undefined, 2)}\n`;
}

export function decodeReplay(text: string): Replay | Refusal {
  const json = parsed(text);
  if (json instanceof SyntaxError && text.includes(FORMAT)) return { refused: `its JSON is damaged: ${json.message}` };
  const { format, version, launch, conditions, input, finding, schedule } = fieldsOf(json);
  if (format !== FORMAT || !isCount(version)) return { refused: 'it is not a replay file' };
  if (version > VERSION) return { refused: `it has format version ${version}, which needs a later Bachpoint` };
  if (!isTexts(conditions)) return { refused: 'its "conditions" are damaged' };
  if (input !== undefined && (typeof input !== 'string' || /[^\0-\xff]/.test(input)))
    return { refused: 'its "input" is damaged' };
  const { kind, text: found, until } = fieldsOf(finding);
  if (typeof kind !== 'string' || typeof found !== 'string' || (until !== undefined && typeof until !== 'string')) {
    return { refused: 'its "finding" is damaged' };
  }
  if (!Array.isArray(schedule) || !schedule.every(isDirection)) return { refused: 'its "schedule" is damaged' };
  return {
    ...{ conditions, schedule, finding: { kind, text: found, until } },
    launch: launch === undefined ? undefined : fieldsOf(launch),
    input: input === undefined ? undefined : bytesOfText(input),
  };
}

export async function readReplay(path: string, host: LaunchHost): Promise<Replay | Refusal> {
  const bytes = (await host.read(host.uriOf(path), 'user')) ?? { refused: 'there is no such file' };
  const replay = isRefusal(bytes) ? bytes : decodeReplay(decodeSource(bytes));
  return isRefusal(replay) ? { refused: `cannot replay ${path}: ${replay.refused}` } : replay;
}

/** Refuses a replay that was recorded with another program, or other settings. */
export async function checkReplay(
  { conditions }: Replay,
  plan: MachinePlan,
  options: LaunchOptions,
  host: LaunchHost,
): Promise<Refusal | undefined> {
  const change = changeBetween(conditions, await conditionsOf(plan, options, host));
  return change && { refused: `cannot follow the replay: ${change.refused}` };
}

/** The breakpoints that stop a run at what was found. None if that is how the run ends. */
export function requestsFor({ finding: { kind, until } }: Replay): BreakpointRequest[] {
  if (kind === 'reached' && until !== undefined) return [requestByName(until)];
  if (kind !== 'assertion' && kind !== 'signal') return [];
  const ofFirst = kind === 'signal' ? [requestByName(`psig.fatal if pid == ${FIRST_PID}`)] : [];
  return [{ where: { kind: 'fatal-signal' } }, ...ofFirst];
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return error;
  }
}

function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === 'object' ? { ...value } : {};
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) > 0;
}

function isTexts(value: unknown): value is Conditions {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject && Object.values(value).every((each) => typeof each === 'string');
}

function isDirection(value: unknown): value is Direction {
  const { who, does, nth, next } = fieldsOf(value);
  return isTexts({ who, does, next }) && isCount(nth);
}
