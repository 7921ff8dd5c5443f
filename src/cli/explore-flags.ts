import { isRefusal, type Refusal } from '../engine';
import type { SearchOptions, Shard } from '../engine/explore';
import type { RunFlags } from './run-flags';

/** The flags of `explore`, as commander gives them. */
export interface ExploreFlags extends RunFlags {
  readonly until?: string;
  readonly crashes?: boolean;
  readonly check?: string;
  readonly maxRuns: string;
  readonly preemptions?: string;
  readonly shard?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export function readExploreFlags(flags: ExploreFlags): SearchOptions | Refusal {
  if (flags.check !== undefined && !flags.crashes) return { refused: '--check needs --crashes' };
  const forSchedules = (['until', 'preemptions', 'timeout'] as const).find((flag) => flags[flag] !== undefined);
  if (flags.crashes && forSchedules) return { refused: `--${forSchedules} does not go with --crashes` };
  const maxRuns = parseCount('--max-runs', flags.maxRuns, 1);
  if (isRefusal(maxRuns)) return maxRuns;
  const preemptions = flags.preemptions === undefined ? undefined : parseCount('--preemptions', flags.preemptions, 0);
  if (isRefusal(preemptions)) return preemptions;
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  return isRefusal(shard) ? shard : { maxRuns, preemptions, shard };
}

function parseCount(flag: string, given: string, least: number): number | Refusal {
  if (/^\d+$/.test(given) && Number(given) >= least) return Number(given);
  return { refused: `${flag}: expected a whole number from ${least}, not "${given}"` };
}

function parseShard(given: string): Shard | Refusal {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(given)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  return { refused: `--shard: expected I/N with I from 1 to N, not "${given}"` };
}
