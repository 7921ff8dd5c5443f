// Builds everything in dist/.

import { mkdirSync, rmSync } from 'node:fs';
import { DIST } from '../support/paths';

export async function buildAll(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
}
