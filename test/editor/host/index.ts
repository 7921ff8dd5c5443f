// The entry point of the suite that runs inside the extension host.

import { writeFileSync } from 'node:fs';
import { format } from 'node:util';
import Mocha from 'mocha';

const SUITES = [
  () => import('./documents.suite'),
  () => import('./launching.suite'),
  () => import('./breakpoints.suite'),
  () => import('./language.suite'),
  () => import('./virtual.suite'),
];

export async function run(): Promise<void> {
  // The editor forwards the console's arguments as they are, so Mocha's formats are filled in here.
  Mocha.reporters.Base.consoleLog = (...words: unknown[]) => console.log(format(...words));
  const mocha = new Mocha({ ui: 'tdd', timeout: 120_000, slow: 10_000, color: false });
  // The suites are in this bundle, not in files for Mocha to load, so it is asked for its globals.
  mocha.suite.emit('pre-require', globalThis, __filename, mocha);
  for (const load of SUITES) await load();

  const { stats } = await new Promise<Mocha.Runner>((resolve) => {
    const runner = mocha.run(() => resolve(runner));
  });
  writeFileSync(process.env.BACHPOINT_RESULT_FILE!, JSON.stringify({ passed: stats!.passes, failed: stats!.failures }));
}
