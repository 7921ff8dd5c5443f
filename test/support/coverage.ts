// Notes which marks of the kernel's listings the tests reach. scripts/check-coverage.ts reads the notes afterwards.
import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { COVERAGE_FOLDER, markName } from '../../scripts/support/coverage';
import type { Watcher } from '../../src/engine';

const reached = new Set();

export const coverage: Watcher = {
  reached({ routine, mark }) {
    if (reached.has(mark)) return false;
    reached.add(mark);
    mkdirSync(COVERAGE_FOLDER, { recursive: true });
    appendFileSync(join(COVERAGE_FOLDER, `${process.pid}.txt`), `${markName(routine, mark)}\n`);
    return false;
  },
};
