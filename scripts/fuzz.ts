// npm run fuzz -- [--seed N] [--scale N] [NAME...]: a long round of the random tests, or of those with NAME in their path.
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './support/paths';
import { runScript, ScriptError, statusOf } from './support/processes';

/** A test that outlasts this many milliseconds for each unit of scale has hung. */
const PATIENCE = 30_000;

runScript(async () => {
  const { values, positionals: names } = parseArgs({
    options: { seed: { type: 'string' }, scale: { type: 'string' } },
    allowPositionals: true,
  });
  const { seed = String(randomInt(1_000_000)), scale = '20' } = values;
  if (!/^\d+$/.test(seed) || !/^[1-9]\d*$/.test(scale)) throw new ScriptError('--seed and --scale take whole numbers.');
  const files = readdirSync(path.join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
    .map((file) => path.posix.join('test', ...file.split(path.sep)))
    .filter((file) => file.endsWith('.test.ts') && (names.length === 0 || names.some((name) => file.includes(name))))
    .filter((file) => /\b(forSeeds|round)\b.*support\/fuzz/.test(readFileSync(path.join(ROOT, file), 'utf8')));
  if (files.length === 0) throw new ScriptError(`No random test has ${names.join(' or ')} in its path.`);

  console.log(`To repeat this round: npm run fuzz -- --seed ${seed} --scale ${scale} ${names.join(' ')}`);
  const vitest = [
    path.join(ROOT, 'node_modules/vitest/vitest.mjs'),
    'run',
    `--testTimeout=${PATIENCE * Number(scale)}`,
  ];
  const env = { ...process.env, FUZZ_SEED: seed, FUZZ_SCALE: scale };
  return statusOf(process.execPath, [...vitest, ...files], { env });
});
