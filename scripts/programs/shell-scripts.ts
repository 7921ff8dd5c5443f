// The shell scripts under test/userland/scripts. Beside each NAME.sh stands NAME.expected, what it printed on Linux.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';

const FOLDER = join(ROOT, 'test/userland/scripts');

export interface ShellScript {
  readonly name: string;
  /** For the shell. Errors go with the output, so that their order counts too. */
  readonly args: readonly string[];
  readonly expectedFile: string;
}

export function findShellScripts(): ShellScript[] {
  const names = readdirSync(FOLDER).flatMap((file) => (file.endsWith('.sh') ? [file.slice(0, -'.sh'.length)] : []));
  return names.map((name) => ({
    name,
    args: ['-c', `exec 2>&1; ${readFileSync(join(FOLDER, `${name}.sh`), 'utf8')}`, 'sh'],
    expectedFile: join(FOLDER, `${name}.expected`),
  }));
}
