// Spares `npm start` and `npm pack` the build when nothing has changed since the last one.

import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { BUILT_LAST, ROOT } from '../support/paths';
import { run } from '../support/processes';

const modified = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function inputs(): string[] {
  const folders = ['src', 'scripts', 'l10n', 'examples'].map((name) => path.join(ROOT, name));
  const within = (folder: string): string[] =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name));
  return [path.join(ROOT, 'package.json'), ...folders.flatMap(within)];
}

export function buildIfStale(): void {
  const built = modified(BUILT_LAST);
  if (inputs().every((file) => modified(file) < built)) return;
  console.error('Building.');
  // In another process, so that a start with nothing to build does not load the compiler and the kernel twice.
  run(process.execPath, ['scripts/bootstrap.mjs', 'scripts/build/main.ts']);
}
