// npm run package

import { statSync } from 'node:fs';
import { buildAll } from './build';
import { packageExtension } from './build/vsix';
import { VSIX } from './support/paths';
import { runScript } from './support/processes';

runScript(async () => {
  await buildAll();
  packageExtension();
  console.log(`${VSIX} (${Math.ceil(statSync(VSIX).size / 1024)} KiB)`);
});
