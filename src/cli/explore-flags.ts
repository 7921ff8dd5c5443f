import { isRefusal, type Refusal } from '../engine';
import type { Limits, Shard } from '../engine/explore';
import type { RunFlags } from './run-flags';

/** The flags of `explore`, as commander gives them. */
export interface ExploreFlags extends RunFlags {
  readonly until?: string;
  readonly crashes?: boolean;
  readonly check?: string;
  readonly stdin?: string;
  readonly maxRuns?: string;
  readonly preemptions?: string;
  readonly workers?: string;
  readonly shard?: string;
  readonly out?: string;
  readonly json?: boolean;
}

const MAX_WORKERS = 256;

export function readExploreFlags(flags: ExploreFlags): { limits: Limits; workers?: number } | Refusal {
  if (flags.check !== undefined && !flags.crashes) return { refused: '--check needs --crashes' };
  const forSchedules = (['until', 'preemptions'] as const).find((flag) => flags[flag] !== undefined);
  if (flags.crashes && forSchedules) return { refused: `--${forSchedules} does not go with --crashes` };
  const maxRuns = parseCount('--max-runs', flags.maxRuns, 1);
  if (isRefusal(maxRuns)) return maxRuns;
  const preemptions = parseCount('--preemptions', flags.preemptions, 0);
  if (isRefusal(preemptions)) return preemptions;
  const workers = parseCount('--workers', flags.workers, 1, MAX_WORKERS);
  if (isRefusal(workers)) return workers;
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  return isRefusal(shard) ? shard : { limits: { maxRuns, preemptions, shard }, workers };
}

function parseCount(
  flag: string,
  given: string | undefined,
  least: number,
  most?: number,
): number | Refusal | undefined {
  if (given === undefined) return undefined;
  if (/^\d{1,15}$/.test(given) && Number(given) >= least && Number(given) <= (most ?? Infinity)) return Number(given);
  return { refused: `${flag}: expected a whole number from ${least}${most ? ` to ${most}` : ''}, not "${given}"` };
}

function parseShard(given: string): Shard | Refusal {
  const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(given)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  return { refused: `--shard: expected I/N with I from 1 to N, not "${given}"` };
}
