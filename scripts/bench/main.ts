// `npm run bench -- [NAME...]`: measures the built product. A new measure is a file here and an entry below.

import { mkdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { buildIfStale } from '../build/stale';
import { runScript, ScriptError } from '../support/processes';
import { compiling } from './compiling';
import { debugging } from './debugging';
import { exploring } from './exploring';
import { type Measure, SCRATCH } from './measure';
import { workloads } from './workloads';

const MEASURES: readonly Measure[] = [...workloads, compiling, ...debugging, exploring];

function measureNamed(name: string): Measure {
  const measure = MEASURES.find((candidate) => candidate.name === name);
  if (measure) return measure;
  throw new ScriptError(`There is no measure "${name}". Choose from: ${MEASURES.map(({ name }) => name).join(', ')}.`);
}

runScript(async () => {
  const names = process.argv.slice(2);
  const chosen = names.length > 0 ? names.map(measureNamed) : MEASURES;
  await buildIfStale();
  mkdirSync(SCRATCH, { recursive: true });
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  for (const measure of chosen) {
    for (const { what, value, aim } of await measure.run()) {
      console.log(`${what.padEnd(28)}${value}${aim === undefined ? '' : ` (aim: ${aim})`}`);
    }
  }
});
