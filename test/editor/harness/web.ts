// Makes a window of the embedded editor like one of github.dev. No server stands behind it, so its only extension host
// is the browser's. Extensions come over HTTP, where no folder can be listed, and the workspace is virtual.

import * as fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { unzipSync, type Unzipped } from 'fflate';
import type { Page } from 'playwright-core';
import { VSIX } from '../../../scripts/support/paths';
import { SETTINGS, type Address } from '../../../scripts/workbench/server';

export const VIRTUAL_FOLDER = 'test-vfs://school/class/examples';

const CONTENT_TYPES: Record<string, string> = { js: 'text/javascript', css: 'text/css', svg: 'image/svg+xml' };
const REPOSITORY_MANIFEST = {
  ...{ name: 'repository', publisher: 'test', version: '1.0.0', engines: { vscode: '^1.100.0' } },
  ...{ browser: 'main.js', activationEvents: ['onFileSystem:test-vfs'] },
};

/** `VIRTUAL_FOLDER` will have the files of `folder`. */
export async function detachFromServer(page: Page, { host }: Address, folder: string): Promise<void> {
  const context = page.context();
  const home = `http://${host}/marketplace/`;
  const files = { ...unzipSync(fs.readFileSync(VSIX)), ...repositoryExtension() };
  await context.route(`${home}**`, (route) => {
    const name = decodeURIComponent(route.request().url().slice(home.length).replace(/\?.*/, ''));
    const contentType = CONTENT_TYPES[name.split('.').at(-1)!];
    return route.fulfill(files[name] ? { body: Buffer.from(files[name]), contentType } : { status: 404 });
  });
  await context.route(`${home}repository/files`, (route) =>
    answer(folder, route.request().postDataJSON()).then(
      (value) => route.fulfill({ body: JSON.stringify(value ?? null) }),
      () => route.fulfill({ status: 404 }),
    ),
  );

  const locationOf = (name: string) => ({ scheme: 'http', authority: host, path: `/marketplace/${name}` });
  const options = {
    additionalBuiltinExtensions: ['extension', 'repository'].map(locationOf),
    configurationDefaults: SETTINGS,
  };
  // code-server ties VS Code's page to its server in these two places.
  await context.route(`http://${host}/**/workbench.js`, async (route) => {
    const response = await route.fetch();
    const body = (await response.text())
      .replace('remoteAuthority:location.host', `remoteAuthority:undefined,...${JSON.stringify(options)}`)
      .replace(/(?<=\(this\.userDataPath\)\.with\(\{scheme:\w+\.)vscodeRemote/, 'vscodeUserData');
    await route.fulfill({ response, body });
  });
}

function repositoryExtension(): Unzipped {
  const entryPoints = [path.join(__dirname, 'repository.ts')];
  const { outputFiles } = buildSync({ entryPoints, format: 'cjs', write: false });
  return {
    'repository/package.json': Buffer.from(JSON.stringify(REPOSITORY_MANIFEST)),
    'repository/main.js': outputFiles[0].contents,
  };
}

async function answer(folder: string, [operation, name, given]: [string, string, string & number[]]) {
  const onDisk = (virtual: string) => {
    const within = path.posix.relative(new URL(VIRTUAL_FOLDER).pathname, virtual);
    if (within.startsWith('..')) throw new Error('It is outside the repository.');
    return path.join(folder, within);
  };
  const file = onDisk(name);
  const statusOf = (status: fs.Stats) => ({
    ...status,
    type: status.isFile() ? 1 : 2,
    mtime: status.mtimeMs,
    ctime: 0,
  });
  const operations: Record<string, () => unknown> = {
    stat: () => statusOf(fs.statSync(file)),
    list: () => fs.readdirSync(file).map((each) => [each, statusOf(fs.statSync(path.join(file, each))).type]),
    read: () => [...fs.readFileSync(file)],
    mkdir: () => fs.mkdirSync(file),
    write: () => fs.writeFileSync(file, Uint8Array.from(given)),
    delete: () => fs.rmSync(file, { recursive: true }),
    rename: () => fs.renameSync(file, onDisk(given)),
  };
  return operations[operation]();
}
