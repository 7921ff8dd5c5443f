// Runs a TypeScript script on a fresh clone: installs the dependencies first if they are missing or stale.
// Plain JavaScript, because nothing that runs TypeScript is there yet.

import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
const readManifest = (...folder) => JSON.parse(readFileSync(path.join(root, ...folder, 'package.json'), 'utf8'));

function isInstalled([name, version]) {
  const folder = ['node_modules', name];
  return existsSync(path.join(root, ...folder, 'package.json')) && readManifest(...folder).version === version;
}

function mustInstall() {
  // A linked folder is shared with other checkouts, and `npm ci` would empty it.
  if (lstatSync(path.join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  return !Object.entries(readManifest().devDependencies).every(isInstalled);
}

if (mustInstall()) {
  console.error('Installing the dependencies.');
  // No package of ours needs its install script, and some of those scripts download from outside the registry.
  // An npm that has called us hands its own settings down, so those that would mislead this one are undone.
  const here = '--prefix=. --global=false --location=project --dry-run=false';
  const command = `npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error`;
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// The script runs in this process, so that signals reach it, and sees only its own arguments.
const [script] = process.argv.splice(2, 1);
const require = createRequire(import.meta.url);
require('tsx/cjs');
require(path.join(root, script));
