// Every test that runs a guest program needs dist/library.bin. The build runs under tsx, which is much faster at it
// than Vitest's module loader.
import { execFileSync } from 'node:child_process';

export function setup() {
  const build = "require('./scripts/build/userland.ts').buildLibrary()";
  execFileSync(process.execPath, ['--require', 'tsx/cjs', '--eval', build], { stdio: 'inherit' });
}
