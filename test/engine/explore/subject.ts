import { readFileSync } from 'node:fs';
import { explore, prepareSubject } from '../../../src/engine/explore';
import { library, memoryHost } from '../../support/guest';

export const example = (name: string) => readFileSync(`examples/${name}.guest`, 'utf8');

export const ALONE = { helpers: [], pause: async () => true };

export async function subjectOf(
  source: string,
  { until = undefined, check = undefined, input = undefined, defines = [], machine = {} } = {},
) {
  const host = memoryHost({ 'test.guest': source, 'check.guest': check });
  const launch = {
    files: ['test.guest'],
    args: [],
    env: {},
    defines,
    includeFolders: [],
    setup: { machine },
    save: [],
  };
  const assignment = { launch, until, check: check && 'check.guest', input, limits: {} };
  const { subject, diagnostics } = await prepareSubject(assignment, host, library);
  if (!subject) throw new Error(diagnostics[0].message);
  return subject;
}

export async function searched(subject, limits = {}, crew = ALONE) {
  return (await explore(subject, { limits: { maxRuns: 5000, ...limits } }, crew)).report;
}

export const printed = ({ outputs }) => outputs.map(({ stdout }) => stdout).sort();
export const storyOf = ({ story }) => story.map(({ text, place }) => `${place?.line} ${text}`).join('\n');
