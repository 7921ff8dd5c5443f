// Vitest's global set-up: one server, with the packaged extension installed, for every file of scenarios.

import { existsSync } from 'node:fs';
import type { TestProject } from 'vitest/node';
import { VSIX } from '../../../scripts/support/paths';
import { findBrowser } from '../../../scripts/workbench/browser';
import { startServer, type Address } from '../../../scripts/workbench/server';

declare module 'vitest' {
  interface ProvidedContext {
    server: Address;
  }
}

export default async function setUp(project: TestProject): Promise<() => void> {
  if (!existsSync(VSIX)) throw new Error('There is no .vsix to test. Run `npm run package` first.');
  findBrowser();
  const { host, token, stop } = await startServer({ vsix: VSIX });
  project.provide('server', { host, token });
  return stop;
}
