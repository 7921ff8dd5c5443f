// The command installs outside the checkout, and runs there. No registry is asked for anything.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { OUT, ROOT } from '../../scripts/support/paths';

const outside = mkdtempSync(join(tmpdir(), 'bachpoint-'));
/** npm clones into its cache. A clone in this one finds the checkout's packages above it. */
const cache = mkdtempSync(join(OUT, 'npm-cache-'));
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
afterAll(() => [outside, cache].forEach((folder) => rmSync(folder, { recursive: true, force: true })));

const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout;
const npm = (cwd: string, ...args: string[]) => run(cwd, 'npm', '--offline', `--cache=${cache}`, ...args);

async function installAndRun(name: string, spec: string): Promise<string> {
  const prefix = join(outside, name);
  await npm(outside, 'install', '--global', `--prefix=${prefix}`, spec);
  return run(outside, join(prefix, 'bin/bachpoint'), 'run', join(prefix, 'lib/node_modules/bachpoint/examples/pipe.c'));
}

/** To save a minute, it has the compiled userland, and one empty package stands for all that it would download. */
async function makeRepository(): Promise<string> {
  const folder = join(outside, 'repository');
  const listed = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard', ':!test');
  const names = [...listed.split('\0'), 'out/library.bin', 'out/library.hash'];
  for (const name of names.filter((each) => each && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, name), join(folder, name));
  }
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, devDependencies: { tool: 'file:tool' } }));
  mkdirSync(join(folder, 'tool'));
  writeFileSync(join(folder, 'tool/package.json'), '{}');
  rmSync(join(folder, 'package-lock.json'));
  await npm(folder, 'install');
  expect(existsSync(join(folder, 'dist')), "installing a checkout's dependencies builds nothing").toBe(false);

  rmSync(join(folder, 'node_modules'), { recursive: true });
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '--force', '.');
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
  await run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Test');
  return folder;
}

const PRINTED = 'through the pipe\nend of file\n';

test('from npm pack', async () => {
  const [{ filename }] = JSON.parse(await npm(ROOT, 'pack', '--json', `--pack-destination=${outside}`));
  expect(await installAndRun('packed', join(outside, filename))).toBe(PRINTED);
});

test('from a git URL', async () => {
  expect(await installAndRun('cloned', `git+${pathToFileURL(await makeRepository())}`)).toBe(PRINTED);
});
