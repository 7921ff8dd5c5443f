// The embedded editor: the whole build of VS Code that the npm package code-server carries.

import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { findOnPath, ScriptError } from '../support/processes';
import { cachedPackage, npm } from './cache';

/** Holds VS Code 1.100.3, the oldest that we support and one that runs on Node 20. */
const CODE_SERVER_VERSION = '4.100.3';

/** Returns the script that starts the editor's server. */
export function installWorkbench(): string {
  const folder = cachedPackage('code-server', CODE_SERVER_VERSION, (home) => complete(path.join(home, 'lib/vscode')));
  return path.join(folder, 'lib/vscode/out/server-main.js');
}

/** Does the work of the package's own install script, less its downloads from outside the registry. */
function complete(editor: string): void {
  for (const folder of [editor, path.join(editor, 'extensions')]) {
    npm(folder, 'install', '--omit=dev', '--ignore-scripts');
  }
  symlinkSync('node_modules', path.join(editor, 'node_modules.asar'));
  buildNativeModules(editor);
  lendRipgrep(editor);
}

function buildNativeModules(editor: string): void {
  try {
    npm(editor, 'rebuild', '@vscode/spdlog', 'native-watchdog');
    npm(editor, 'explore', 'node-pty', '--', 'node-gyp', 'rebuild', '--silent');
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    console.error('The native modules did not build, so the embedded editor will have no log files and no host shell.');
  }
}

/** Only searching in files needs it. */
function lendRipgrep(editor: string): void {
  const ripgrep = findOnPath('rg');
  if (ripgrep === undefined) return;
  const folder = path.join(editor, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(folder, { recursive: true });
  symlinkSync(ripgrep, path.join(folder, 'rg'));
}
