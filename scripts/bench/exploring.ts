// Schedules a second: the difference between a long search and a short one, so that compiling and booting cancel out.

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { CLI } from '../support/paths';
import { type Measure, outputOf, rounded, SCRATCH, secondsOf } from './measure';

const [FEW_RUNS, MANY_RUNS] = [1000, 6000];
const TARGET = 1000;

/** It has more schedules than either search gets through. */
const SCRIPT = `
void say(const char *word) { while (*word) write(1, word++, 1); }
process A { say("abcd"); }
process B { say("efgh"); }
say("ijkl");
`;

export const exploring: Measure = {
  name: 'exploring',
  async run() {
    const file = path.join(SCRATCH, 'schedules.guest');
    writeFileSync(file, SCRIPT);
    const [few, many] = [await secondsFor(file, FEW_RUNS), await secondsFor(file, MANY_RUNS)];
    const rate = (MANY_RUNS - FEW_RUNS) / (many - few);
    const target = { text: rounded(TARGET), met: rate >= TARGET };
    return [{ what: 'Exploring', value: `${rounded(rate)} schedules a second`, target }];
  },
};

function secondsFor(file: string, runs: number): Promise<number> {
  return secondsOf(() =>
    outputOf(process.execPath, [CLI, 'explore', file, '--max-runs', String(runs), '--workers', '1']),
  );
}
