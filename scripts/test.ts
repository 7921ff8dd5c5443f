// npm test: builds, then runs every check and suite. `npm test -- NAME...` runs only the stages named.

import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { buildAll } from './build';
import { packageExtension } from './build/vsix';
import { COVERAGE_FOLDER } from './support/coverage';
import { OUT, ROOT } from './support/paths';
import { runScript, ScriptError, statusOf } from './support/processes';
import { runHostSuite } from './workbench/host-suite';

interface Tally {
  readonly passed: number;
  readonly failed: number;
}

const ONE_FAILURE: Tally = { passed: 0, failed: 1 };

function tool(name: string, ...args: string[]): number {
  return statusOf(path.join(ROOT, 'node_modules/.bin', name), args);
}

/** A check is not a test: it counts only if it fails. */
function check(name: string, ...args: string[]): Tally {
  return tool(name, ...args) === 0 ? { passed: 0, failed: 0 } : ONE_FAILURE;
}

function vitest(...args: string[]): Tally {
  const report = path.join(OUT, 'vitest-report.json');
  rmSync(report, { force: true });
  const status = tool('vitest', 'run', '--reporter=default', '--reporter=json', `--outputFile=${report}`, ...args);
  if (!existsSync(report)) return ONE_FAILURE;
  const { numPassedTests, numFailedTests } = JSON.parse(readFileSync(report, 'utf8'));
  // A file that does not load fails the run without failing a test.
  return { passed: numPassedTests, failed: Math.max(numFailedTests, status === 0 ? 0 : 1) };
}

const STAGES: Record<string, () => Tally | Promise<Tally>> = {
  lint: () => check('eslint', '.'),
  format: () => check('prettier', '--check', '--log-level=warn', '.'),
  types: () => check('tsc'),
  dependencies: () => check('depcruise', 'src'),
  unit: () => {
    rmSync(COVERAGE_FOLDER, { recursive: true, force: true });
    return vitest();
  },
  coverage: () => check('tsx', 'scripts/check-coverage.ts'),
  host: () => runHostSuite(),
  browser: () => {
    packageExtension();
    return vitest('--config', 'test/editor/vitest.config.mts');
  },
};

async function runStage(name: string): Promise<Tally> {
  console.log(`\n== ${name}`);
  const started = Date.now();
  let tally = ONE_FAILURE;
  try {
    tally = await STAGES[name]();
  } catch (error) {
    console.error(error instanceof ScriptError ? error.message : error);
  }
  console.log(`== ${name} ${tally.failed > 0 ? 'FAILED' : 'is good'} (${Math.round((Date.now() - started) / 1000)} s)`);
  return tally;
}

runScript(async () => {
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new ScriptError(`There is no stage "${unknown}". There are: ${Object.keys(STAGES).join(', ')}.`);

  mkdirSync(OUT, { recursive: true });
  await buildAll();
  let [passed, failed] = [0, 0];
  for (const name of named.length > 0 ? named : Object.keys(STAGES)) {
    const tally = await runStage(name);
    passed += tally.passed;
    failed += tally.failed;
  }
  console.log(`\n${passed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
});
