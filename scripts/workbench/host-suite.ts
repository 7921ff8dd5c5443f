// Runs test/editor/host inside an extension host: desktop VS Code's where that can be had, else the embedded editor's.

import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { bundleForEditor } from '../build/bundles';
import { CACHE, OUT, ROOT } from '../support/paths';
import { ScriptError } from '../support/processes';
import { findBrowser } from './browser';
import { installWorkbench } from './install';

const DESKTOP_VERSION = '1.100.3';

async function desktopEditor(): Promise<string | undefined> {
  const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  if (!hasScreen || process.env.BACHPOINT_EDITOR === 'embedded') return undefined;
  try {
    return await downloadAndUnzipVSCode({ version: DESKTOP_VERSION, cachePath: path.join(CACHE, 'desktop') });
  } catch {
    console.log('Desktop VS Code cannot be downloaded, so the suite runs in the embedded editor.');
    return undefined;
  }
}

/** An executable that takes the desktop editor's arguments. */
function embeddedEditor(): string {
  // Now, so that installing does not count against the suite's time.
  installWorkbench();
  findBrowser();
  const executable = path.join(OUT, 'embedded-code.cjs');
  const load = (file: string): string => `require(${JSON.stringify(file)});\n`;
  writeFileSync(executable, `#!/usr/bin/env node\n${load('tsx/cjs')}${load(path.join(__dirname, 'code.ts'))}`);
  chmodSync(executable, 0o755);
  return executable;
}

export async function runHostSuite(): Promise<{ passed: number; failed: number }> {
  const suite = path.join(OUT, 'host-suite.js');
  await bundleForEditor('test/editor/host/index.ts', suite, ['mocha']);
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'bachpoint-host-')));
  // A space and an accent, as in many a student's home folder.
  const [workspace, result] = [path.join(scratch, 'práctica 1'), path.join(scratch, 'result.json')];
  mkdirSync(workspace);
  try {
    await runTests({
      vscodeExecutablePath: (await desktopEditor()) ?? embeddedEditor(),
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: suite,
      extensionTestsEnv: { BACHPOINT_RESULT_FILE: result },
      launchArgs: [workspace, `--user-data-dir=${scratch}/data`, `--extensions-dir=${scratch}/extensions`],
    });
    // An extension host that crashes exits with 0, so only the suite's own word counts.
    if (!existsSync(result)) throw new ScriptError('The suite in the extension host did not finish.');
    return JSON.parse(readFileSync(result, 'utf8'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
