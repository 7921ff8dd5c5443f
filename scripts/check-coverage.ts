// Fails if a line or a situation that a listing declares was reached by no test. Run it after Vitest.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROUTINES } from '../src/engine/catalogue';
import { COVERAGE_FOLDER, markName } from './support/coverage';

const files = existsSync(COVERAGE_FOLDER) ? readdirSync(COVERAGE_FOLDER) : [];
const reached = new Set(files.flatMap((file) => readFileSync(path.join(COVERAGE_FOLDER, file), 'utf8').split('\n')));
const declared = ROUTINES.flatMap((routine) => [...routine.marks.values()].map((mark) => markName(routine, mark)));
const missed = declared.filter((name) => !reached.has(name));

for (const name of missed) console.error(`no test reaches ${name}`);
console.log(
  `The tests reach ${declared.length - missed.length} of the ${declared.length} marks in the kernel's listings.`,
);
process.exitCode = missed.length > 0 ? 1 : 0;
