// Runs the first example once, so that the launcher leaves V8's compiled code in dist/.

import path from 'node:path';
import { CLI, DIST, EXAMPLES, FIRST_EXAMPLE } from '../support/paths';
import { statusOf } from '../support/processes';

export function fillCodeCache(): void {
  const env = { ...process.env, BACHPOINT_CODE_CACHE: DIST };
  const args = [CLI, 'run', '--timeout', '60', path.join(EXAMPLES, FIRST_EXAMPLE)];
  const status = statusOf(process.execPath, args, { env, stdio: ['ignore', 'ignore', 2] });
  // The build is left in place, since it is what one needs to find the fault.
  if (status !== 0) console.error(`Warning: ${FIRST_EXAMPLE} ended with status ${status} on this build.`);
}
