import { readFileSync } from 'node:fs';
import { isRefusal, Machine } from '../../../src/engine';
import { Breakpoints, requestByName } from '../../../src/engine/debug';
import { directed, Search } from '../../../src/engine/explore';
import { library, memoryHost, planOf } from '../../support/guest';

export const example = (name: string) => readFileSync(`examples/${name}.guest`, 'utf8');

export async function subjectOf(source: string, { until = undefined, ...options } = {}) {
  const plan = directed(await planOf(source, options));
  const booted = Machine.boot(plan, () => undefined);
  if (isRefusal(booted)) throw new Error(booted.refused);
  const breakpoints = until && new Breakpoints(library);
  breakpoints?.load(plan);
  breakpoints?.set('until', [requestByName(until)]);
  return { booted, until: breakpoints, nameOf: memoryHost({}).nameOf };
}

export function searched(subject, options = {}) {
  const search = new Search(subject, { maxRuns: 5000, ...options });
  while (search.step());
  return search.report();
}

export const printed = ({ outputs }) => outputs.map(({ stdout }) => stdout).sort();
