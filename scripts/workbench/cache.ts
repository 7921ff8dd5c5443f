// Installs large packages once for all clones, apart from the project's own dependencies.

import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE } from '../support/paths';
import { run } from '../support/processes';

/** Runs npm in `folder`. What it prints goes to stderr, with the rest of our own words. */
export function npm(folder: string, ...args: string[]): void {
  // `npm test` hands its own settings down, and they would point this npm at the project.
  const env = { ...process.env, npm_config_local_prefix: undefined, JOBS: 'max' };
  run('npm', ['--loglevel=error', '--no-audit', '--no-fund', ...args], { cwd: folder, env, stdio: ['ignore', 2, 2] });
}

/**
 * Returns the folder of a package, and installs it first if need be; `finish` then completes the installation.
 * The folder appears whole or not at all, so an interrupted or a simultaneous run does no harm.
 */
export function cachedPackage(name: string, version: string, finish?: (folder: string) => void): string {
  // Native modules are built for one version of Node.
  const home = path.join(CACHE, `${path.basename(name)}-${version}-abi${process.versions.modules}`);
  const inside = path.join('node_modules', name);
  if (existsSync(home)) return path.join(home, inside);

  console.error(`Installing ${name} ${version} in ${CACHE}. This is done once, and may take a few minutes.`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${home}-draft-`);
  try {
    writeFileSync(path.join(draft, 'package.json'), '{ "private": true }\n');
    npm(draft, 'install', '--save-exact', '--ignore-scripts', `${name}@${version}`);
    finish?.(path.join(draft, inside));
    if (!existsSync(home)) renameSync(draft, home);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return path.join(home, inside);
}
