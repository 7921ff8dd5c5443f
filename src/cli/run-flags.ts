import { checkTraceNames, isRefusal, type LaunchOptions, type Refusal } from '../engine';
import { splitPairs } from '../engine/launch/fields';
import { chain } from '../engine/launch/pragmas';
import { parseDisk, parseFileRequest, parseSave } from '../engine/launch/setup';
import { parseSettings } from '../engine/settings';

/** The flags of `run`, as commander gives them. */
export interface RunFlags {
  readonly break?: string[];
  readonly stats?: boolean;
  readonly trace?: string;
  readonly events?: string;
  readonly timeout?: string;
  readonly replay?: string;
  readonly D?: string[];
  readonly I?: string[];
  readonly set?: string[];
  readonly env?: string[];
  readonly disk?: string[];
  readonly copy?: string[];
  readonly program?: string[];
  readonly save?: string[];
}

export interface RunOptions extends LaunchOptions {
  readonly breakpoints: readonly string[];
  readonly stats: boolean;
  readonly trace?: readonly string[];
  readonly events?: string;
  readonly timeout?: number;
}

export function readRunFlags(files: string[], args: string[], flags: RunFlags): RunOptions | Refusal {
  const refusals: Refusal[] = [];
  function each<Value>(flag: Exclude<keyof RunFlags, 'stats'>, parse: (given: string) => Value | Refusal): Value[] {
    return [flags[flag] ?? []].flat().flatMap((given) => {
      const value = parse(given);
      if (isRefusal(value)) refusals.push({ refused: `--${flag}: ${value.refused}` });
      return isRefusal(value) ? [] : [value];
    });
  }
  const settings = each('set', (given) => chain(splitPairs(given, 'pragma'), parseSettings));
  const options: RunOptions = {
    files,
    args,
    env: Object.fromEntries(each('env', parseVariable)),
    defines: flags.D ?? [],
    includeFolders: flags.I ?? [],
    setup: {
      machine: settings.reduce((all, some) => ({ ...all, ...some }), {}),
      disks: each('disk', (given) => chain(splitPairs(given, 'flag'), parseDisk)),
      copy: each('copy', parseFileRequest),
      programs: each('program', parseFileRequest),
    },
    save: each('save', parseSave),
    breakpoints: flags.break ?? [],
    stats: flags.stats ?? false,
    trace: each('trace', parseTrace).at(0),
    events: flags.events,
    timeout: each('timeout', parseSeconds).at(0),
  };
  return refusals.at(0) ?? options;
}

function parseVariable(given: string): [string, string] | Refusal {
  const at = given.indexOf('=');
  return at > 0 ? [given.slice(0, at), given.slice(at + 1)] : { refused: `expected NAME=VALUE, not "${given}"` };
}

function parseTrace(given: string): string[] | Refusal {
  const names = given.split(/[\s,]+/).filter((name) => name !== '');
  return checkTraceNames(names) ?? names;
}

function parseSeconds(given: string): number | Refusal {
  return Number(given) > 0 ? Number(given) : { refused: `expected a number of seconds above 0, not "${given}"` };
}
