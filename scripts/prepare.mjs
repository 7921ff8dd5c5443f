// npm's `prepare`: builds dist/ for `npm pack`, and for an installation from a git URL.
// npm also runs it after installing a checkout's own dependencies, and then there is nothing to do.

import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';

const { env, platform } = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
const isHere = (folder) => existsSync(folder) && realpathSync(folder) === realpathSync('.');

/**
 * To install from git, npm makes a temporary clone and runs a second npm in it. That one inherits --global, and so puts
 * a link to the clone where the package is to go. The package would be unpacked through it, and deleted with the clone.
 */
function removeLinkToClone() {
  const place = path.join(env.npm_config_global_prefix, platform === 'win32' ? '' : 'lib', 'node_modules/bachpoint');
  if (!isHere(place)) return;
  unlinkSync(place);
  mkdirSync(place);
}

const isWanted = ['pack', 'publish', 'link'].includes(env.npm_command);

if (isGlobal && env._PACOTE_NO_PREPARE_) removeLinkToClone();
else if (isWanted || isGlobal || !isHere(env.npm_config_local_prefix ?? '.')) {
  process.argv.push('scripts/build/if-stale.ts');
  await import('./bootstrap.mjs');
}
