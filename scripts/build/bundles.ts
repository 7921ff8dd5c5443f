// Bundles the command line and the extension with esbuild.

import { createHash } from 'node:crypto';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { CLI, DIST, ROOT } from '../support/paths';

const FOR_NODE: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // A lazy import() becomes a lazy require(), which also works in the launcher's vm.Script.
  supported: { 'dynamic-import': false },
};

/** These are downloaded, so their size counts for more than their stack traces. */
export const FOR_A_PAGE: BuildOptions = { platform: 'browser', format: 'iife', target: 'es2022', minify: true };
export const FOR_A_WORKER: BuildOptions = { ...FOR_A_PAGE, alias: { url: './scripts/build/browser-url.ts' } };
export const FOR_A_WEB_EDITOR: BuildOptions = { ...FOR_A_PAGE, format: 'cjs', external: ['vscode'] };

/** Returns the files that went into the bundle. */
export async function bundle(entry: string, outfile: string, options: BuildOptions = FOR_NODE): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile,
    bundle: true,
    // Inlines constants across files. Names and lines stay, so that a stack trace can be read.
    minifySyntax: true,
    logLevel: 'warning',
    ...options,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

export async function bundleCommandLine(): Promise<string[]> {
  const program = path.join(DIST, 'bachpoint.js');
  const inputs = await bundle('src/cli/main.ts', program);
  const hash = createHash('sha256').update(readFileSync(program)).digest('hex').slice(0, 16);
  await bundle('src/cli/launcher.ts', CLI, {
    ...FOR_NODE,
    banner: { js: '#!/usr/bin/env node' },
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  });
  chmodSync(CLI, 0o755);
  return inputs;
}

/** For code that runs in the extension host, which supplies the module `vscode`. */
export function bundleForEditor(entry: string, outfile: string, external: string[] = []): Promise<string[]> {
  return bundle(entry, outfile, { ...FOR_NODE, external: ['vscode', ...external] });
}
