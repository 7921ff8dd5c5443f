// Where the tests note the marks that they reach.
import path from 'node:path';
import type { Mark, Routine } from '../../src/kernel/observe/listing';

export const COVERAGE_FOLDER = path.resolve('out/coverage');

export function markName(routine: Routine, mark: Mark): string {
  return `${routine.kind} ${routine.name} @${mark.label}`;
}
