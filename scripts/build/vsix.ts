// Packs what the build has left into the .vsix. The `files` of package.json say what goes in.

import { ROOT, VSIX } from '../support/paths';
import { run } from '../support/processes';

export function packageExtension(): void {
  const options = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  const vsce = require.resolve('@vscode/vsce/vsce');
  // Its list of every file is of no use to anyone; its errors go to stderr.
  run(process.execPath, [vsce, 'package', ...options, '--out', VSIX], { cwd: ROOT, stdio: ['ignore', 'ignore', 2] });
}
