// Starts the embedded editor's server: on loopback, behind a token, and with nothing that calls out.

import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { run, ScriptError } from '../support/processes';
import { installWorkbench } from './install';

export const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoUpdate': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'chat.commandCenter.enabled': false,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  // The terminal is then text in the page, which tests and screen readers can read.
  'terminal.integrated.gpuAcceleration': 'off',
};

/** How a browser reaches the server. */
export interface Address {
  readonly host: string;
  readonly token: string;
}

export interface Server extends Address {
  stop(): void;
}

/** The editor's own options for one window, such as `openFile`. */
export type Payload = Record<string, string>;

export function remoteUri({ host }: Address, file: string): string {
  return `vscode-remote://${host}${encodeURI(file)}`;
}

export function windowUrl({ host, token }: Address, folder: string, payload: Payload = {}): string {
  const query = new URLSearchParams({ tkn: token, folder, payload: JSON.stringify(Object.entries(payload)) });
  return `http://${host}/?${query}`;
}

/** The server has a new profile, with `vsix` installed in it, and ends when this process does. */
export async function startServer({ vsix, port = 0 }: { vsix?: string; port?: number } = {}): Promise<Server> {
  const main = installWorkbench();
  const profile = mkdtempSync(path.join(tmpdir(), 'bachpoint-editor-'));
  const token = randomUUID();
  mkdirSync(path.join(profile, 'data/User'), { recursive: true });
  writeFileSync(path.join(profile, 'data/User/settings.json'), JSON.stringify(SETTINGS));
  // In a file, because every user of the computer can read a command line.
  writeFileSync(path.join(profile, 'token'), token);

  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', CODE_SERVER_PARENT_PID: undefined };
  const common = [
    ...[main, '--server-data-dir', profile, '--user-data-dir', path.join(profile, 'data')],
    ...['--extensions-dir', path.join(profile, 'extensions'), '--telemetry-level', 'off'],
  ];
  if (vsix) run(process.execPath, [...common, '--install-extension', vsix], { env, stdio: ['ignore', 'ignore', 2] });
  const serving = [
    ...['--host', '127.0.0.1', '--port', String(port), '--connection-token-file', path.join(profile, 'token')],
    ...['--accept-server-license-terms', '--disable-workspace-trust', '--disable-telemetry', '--disable-update-check'],
  ];
  // A process group of its own, so that the extension hosts and their adapters end with it.
  const child = spawn(process.execPath, [...common, ...serving], { env, detached: true, stdio: 'pipe' });
  const stop = (): void => {
    process.off('exit', stop);
    endGroup(child);
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(130));
  return { host: `127.0.0.1:${await portOf(child)}`, token, stop };
}

function endGroup({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}

function portOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log: string | undefined = '';
    const read = (data: Buffer): void => {
      if (log === undefined) return;
      log += data.toString();
      const port = /listening on (\d+)\s/.exec(log)?.[1];
      if (port === undefined) return;
      log = undefined;
      resolve(port);
    };
    child.stdout?.on('data', read);
    child.stderr?.on('data', read);
    child.once('exit', () => reject(new ScriptError(`The embedded editor did not start:\n${log}`)));
  });
}
