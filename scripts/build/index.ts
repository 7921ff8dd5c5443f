// Builds everything in dist/.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Catalogue } from '../../src/adapter/protocol';
import { catalogueEntries } from '../../src/engine/catalogue';
import { BUILT_LAST, DIST } from '../support/paths';
import { bundleCommandLine } from './bundles';
import { noticesFor } from './notices';

export async function buildAll(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
  const bundled = await Promise.all([bundleCommandLine()]);
  const catalogue: Catalogue = { entries: catalogueEntries() };
  writeFileSync(path.join(DIST, 'catalogue.json'), JSON.stringify(catalogue));
  writeFileSync(BUILT_LAST, noticesFor(bundled.flat()));
}
