// `npm run record:shell`: runs the scripts under test/userland/scripts with dash and GNU's utilities, and keeps what
// they print. Each runs as root in an empty folder, as it does on our machine.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transcriptOf } from './programs/catalogue';
import { findShellScripts } from './programs/shell-scripts';

const TIME_LIMIT_MS = 60_000;

if (process.platform !== 'linux' || process.getuid?.() !== 0) {
  console.error('Shell scripts are recorded as root on Linux, with dash as sh.');
  process.exit(1);
}
process.umask(0o022);
for (const { name, args, expectedFile } of findShellScripts()) {
  const home = mkdtempSync(join(tmpdir(), 'bachpoint-record-'));
  const env = { PATH: '/bin', HOME: home, TZ: 'UTC' };
  const run = spawnSync('dash', args, { cwd: home, env, input: '', encoding: 'utf8', timeout: TIME_LIMIT_MS });
  rmSync(home, { recursive: true, force: true });
  if (run.error) throw run.error;
  writeFileSync(expectedFile, transcriptOf({ ...run, status: Number(run.status) }));
  console.log(`${name}: status ${run.status}`);
}
