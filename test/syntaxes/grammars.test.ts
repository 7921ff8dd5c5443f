// Each sample says, in its comments, which scopes the line above must and must not have.

import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/support/paths';

test.each([
  ['guest', 'script.guest'],
  ['listing', 'algorithm.listing'],
])('the %s grammar colours %s as its comments say', (grammar, sample) => {
  const tester = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const args = [tester, '--grammar', `syntaxes/${grammar}.tmLanguage.json`, `test/syntaxes/${sample}`];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  expect(stdout + stderr).toContain('run successfuly');
  expect(status).toBe(0);
});
