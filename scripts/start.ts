// npm start: opens the examples in an editor that has the extension. With arguments, runs the command line instead.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { buildIfStale } from './build/stale';
import { packageExtension } from './build/vsix';
import { CLI, EXAMPLES, FIRST_EXAMPLE, ROOT, VSIX } from './support/paths';
import { findOnPath, run, runScript, ScriptError, statusOf } from './support/processes';
import { remoteUri, startServer, windowUrl } from './workbench/server';

const CODE_ON_MACOS = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
const FIRST_FILE = path.join(EXAMPLES, FIRST_EXAMPLE);

function usersEditor(): string | undefined {
  if (process.env.BACHPOINT_EDITOR === 'embedded') return undefined;
  return findOnPath('code', 'code-insiders', 'codium') ?? [CODE_ON_MACOS].find((file) => existsSync(file));
}

/** The `code` of a remote window (SSH, WSL, a container) cannot load an extension from a folder, only install one. */
function openInUsersEditor(editor: string): void {
  const isRemote = process.env.VSCODE_IPC_HOOK_CLI !== undefined || process.env.WSL_DISTRO_NAME !== undefined;
  if (isRemote) {
    packageExtension();
    run(editor, ['--install-extension', VSIX, '--force']);
  }
  run(editor, [isRemote ? '--new-window' : `--extensionDevelopmentPath=${ROOT}`, EXAMPLES, FIRST_FILE]);
  console.log('The examples are open in your editor. Press F5 there.');
}

async function serveEmbeddedEditor(): Promise<void> {
  packageExtension();
  const server = await startServer({ vsix: VSIX, port: Number(process.env.BACHPOINT_PORT ?? 0) });
  const url = windowUrl(server, EXAMPLES, { openFile: remoteUri(server, FIRST_FILE) });
  console.log(`Open this address in a browser, and press F5 in the example:\n\n  ${url}\n\nCtrl+C stops the editor.`);
}

runScript(async () => {
  buildIfStale();
  const args = process.argv.slice(2);
  // npm has moved to the project's folder, but the user's paths start from where they were.
  if (args.length > 0) return statusOf(process.execPath, [CLI, ...args], { cwd: process.env.INIT_CWD });

  const editor = usersEditor();
  try {
    if (editor !== undefined) return void openInUsersEditor(editor);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    console.error(`${error.message} Using the embedded editor instead.`);
  }
  return void (await serveEmbeddedEditor());
});
