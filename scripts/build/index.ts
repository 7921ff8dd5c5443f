// Builds everything in dist/.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BUILT_LAST, DIST } from '../support/paths';
import { bundle, bundleCommandLine, bundleForEditor } from './bundles';
import { fillCodeCache } from './code-cache';
import { writeDocuments } from './documents';
import { noticesFor } from './notices';
import { writeTranslations } from './translations';
import { buildLibrary } from './userland';

const FOR_A_PAGE = { platform: 'browser', format: 'iife', target: 'es2022' } as const;

export async function buildAll(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
  const bundled = await Promise.all([
    bundleCommandLine(),
    bundleForEditor('src/extension/main.ts', path.join(DIST, 'extension.js')),
    bundle('src/webview/main.ts', path.join(DIST, 'diagrams-page.js'), FOR_A_PAGE),
    bundle('src/webview/image/main.ts', path.join(DIST, 'image-page.js'), FOR_A_PAGE),
  ]);
  buildLibrary();
  writeDocuments();
  writeTranslations();
  await fillCodeCache();
  writeFileSync(BUILT_LAST, noticesFor(bundled.flat()));
}
