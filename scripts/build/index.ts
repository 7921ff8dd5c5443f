// Builds everything in dist/.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BUILT_LAST, DIST } from '../support/paths';
import { bundle, bundleCommandLine, bundleForEditor, FOR_A_PAGE, FOR_A_WEB_EDITOR, FOR_A_WORKER } from './bundles';
import { fillCodeCache } from './code-cache';
import { writeDocuments } from './documents';
import { noticesFor } from './notices';
import { writeTranslations } from './translations';
import { buildLibrary } from './userland';

export async function buildAll(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
  const bundled = await Promise.all([
    bundleCommandLine(),
    bundleForEditor('src/extension/platform/node.ts', path.join(DIST, 'extension.js')),
    bundle('src/extension/platform/web.ts', path.join(DIST, 'web-extension.js'), FOR_A_WEB_EDITOR),
    bundle('src/worker/main.ts', path.join(DIST, 'worker.js'), FOR_A_WORKER),
    bundle('src/webview/main.ts', path.join(DIST, 'diagrams-page.js'), FOR_A_PAGE),
    bundle('src/webview/image/main.ts', path.join(DIST, 'image-page.js'), FOR_A_PAGE),
  ]);
  buildLibrary();
  writeDocuments();
  writeTranslations();
  await fillCodeCache();
  writeFileSync(BUILT_LAST, noticesFor(bundled.flat()));
}
