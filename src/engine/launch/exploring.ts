// What `explore` may say in launch.json.
import type { Refusal } from '../../kernel/fs/bytes';
import { choice, parseFields, text, wholeNumber, type ValuesOf } from './fields';

export const EXPLORE_FIELDS = {
  crashes: choice([true, false], 'Cut the power after each disk write, in place of searching the schedules.'),
  check: text('a path', /./, 'With crashes: a program that must exit with 0 on the repaired disks.'),
  until: text('a breakpoint', /\S/, 'Look for a schedule that reaches this breakpoint, such as ialloc.race.'),
  maxRuns: wholeNumber(1, 1_000_000_000, 'Give up after so many runs.'),
  preemptions: wholeNumber(0, 1_000_000, 'Try only the schedules with at most so many preemptions.'),
};

type Given = ValuesOf<typeof EXPLORE_FIELDS>;

export function readExploring(json: unknown): (Omit<Given, 'maxRuns' | 'preemptions'> & { limits: Given }) | Refusal {
  const isObject = typeof json === 'object' && json !== null && !Array.isArray(json);
  const given = isObject
    ? parseFields(EXPLORE_FIELDS, 'key', Object.entries(json))
    : { refused: `expected an object, not ${JSON.stringify(json)}` };
  if ('refused' in given) return { refused: `"explore" in the launch configuration: ${given.refused}` };
  const { crashes, check, until, maxRuns, preemptions } = given;
  return crashes ? { crashes, check, limits: { maxRuns } } : { until, limits: { maxRuns, preemptions } };
}
