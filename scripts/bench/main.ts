// `npm run bench -- [--write] [NAME...]`: measures the built product, and prints a table in Markdown. `--write` puts it
// in docs/speed.md. A new measure is a file here and an entry below.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { buildIfStale } from '../build/stale';
import { ROOT } from '../support/paths';
import { findOnPath, runScript, ScriptError } from '../support/processes';
import { compiling } from './compiling';
import { debugging } from './debugging';
import { exploring } from './exploring';
import { type Figure, type Measure, outputOf, SCRATCH } from './measure';
import { memory } from './memory';
import { scaling } from './scaling';
import { workloads } from './workloads';

const MEASURES: readonly Measure[] = [...workloads, ...debugging, memory, ...scaling, compiling, exploring];
const PAGE = path.join(ROOT, 'docs', 'speed.md');
const FIGURES = /(?<=<!-- figures -->\n)[^]*(?=<!-- end of figures -->)/;

function measureNamed(name: string): Measure {
  const measure = MEASURES.find((candidate) => candidate.name === name);
  if (measure) return measure;
  throw new ScriptError(`There is no measure "${name}". Choose from: ${MEASURES.map(({ name }) => name).join(', ')}.`);
}

function describeHost(): string {
  const fileSystem = outputOf('df', ['--output=fstype', SCRATCH]).trim().split('\n').at(-1);
  return `On ${cpus().length} cores of ${cpus()[0].model}, with Node ${process.version}. Linux's files were on ${fileSystem}.`;
}

function rowOf({ what, value, target }: Figure): string {
  return `| ${what} | ${value} | ${target?.text ?? ''} | ${target ? (target.met ? 'yes' : '**no**') : ''} |`;
}

runScript(async () => {
  const writes = process.argv.includes('--write');
  const names = process.argv.slice(2).filter((word) => word !== '--write');
  const chosen = names.length > 0 ? names.map(measureNamed) : MEASURES;
  if (writes && names.length > 0) throw new ScriptError('--write replaces the whole table, so it takes no names.');
  if (process.platform !== 'linux') throw new ScriptError('The benchmark needs Linux, whose /proc it reads.');
  for (const { name, needs = [] } of chosen) {
    const missing = needs.find((program) => !findOnPath(program));
    if (missing) throw new ScriptError(`The measure "${name}" needs ${missing}. Install it, or name the others.`);
  }
  await buildIfStale();
  mkdirSync(SCRATCH, { recursive: true });

  let text = '';
  const say = (line: string): void => {
    console.log(line);
    text += `${line}\n`;
  };
  say(`${describeHost()}\n\n| Measure | Result | Target | Met |\n|---|---|---|---|`);
  for (const measure of chosen) for (const figure of await measure.run()) say(rowOf(figure));
  if (writes) writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(FIGURES, `\n${text}\n`));
});
