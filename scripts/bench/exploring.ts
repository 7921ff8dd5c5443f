// Schedules a second: the difference between a long search and a short one, so that compiling and booting cancel out.

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/paths';
import { childSeconds, type Measure, outputOf, rounded, SCRATCH } from './measure';

const [FEW_RUNS, MANY_RUNS] = [1000, 6000];

/** It has more schedules than either search gets through. */
const SCRIPT = `
void say(const char *word) { while (*word) write(1, word++, 1); }
process A { say("abcd"); }
process B { say("efgh"); }
say("ijkl");
`;

export const exploring: Measure = {
  name: 'exploring',
  run() {
    const file = path.join(SCRATCH, 'schedules.guest');
    writeFileSync(file, SCRIPT);
    const [few, many] = [FEW_RUNS, MANY_RUNS].map((runs) => secondsFor(file, runs));
    return [{ what: 'schedules', value: `${rounded((MANY_RUNS - FEW_RUNS) / (many - few))} a second`, aim: '1,000' }];
  },
};

function secondsFor(file: string, runs: number): number {
  const before = childSeconds();
  outputOf(process.execPath, [CLI, 'explore', file, '--max-runs', String(runs)]);
  return childSeconds() - before;
}
