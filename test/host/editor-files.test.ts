// The adapter on an editor's virtual files, as it runs in a browser.
import { expect, test } from 'vitest';
import { nodeHost } from '../../src/adapter/node-host';
import { Session } from '../../src/adapter/session';
import { EditorFiles, MAX_IMAGE_BYTES, type EditorFileSystem } from '../../src/host/editor-files';
import { Client } from '../adapter/client';
import { library } from '../support/guest';

const ORIGIN = 'vfs://school';
const FOLDER = '/class/año 1';
const pathOf = (uri: string) => decodeURIComponent(uri.slice(ORIGIN.length)).replace(/\/$/, '');

/** A name with "link" in it is a symbolic link, one with "locked" is read-only, and one with "huge" says that it is. */
class Workspace implements EditorFileSystem {
  readonly files = new Map(
    Object.entries({
      '/class/secret.h': '',
      '/class/año 10/secret.h': '',
      [`${FOLDER}/common.h`]: '#define WORD "hola"',
      [`${FOLDER}/data/say`]: '#!/bin/sh\ncat data/deep/*',
      [`${FOLDER}/data/deep/ñ 100%`]: 'copied ',
      [`${FOLDER}/linked/a.h`]: '',
      [`${FOLDER}/mixed/link.h`]: '',
      [`${FOLDER}/locked.img`]: '',
      [`${FOLDER}/huge.img`]: '',
    }).map(([path, text]): [string, Uint8Array] => [path, new TextEncoder().encode(text)]),
  );
  readonly opened: string[] = [];

  async stat(uri: string) {
    const [path, name] = [pathOf(uri), uri.replace(/.*\//, '')];
    const bytes = this.files.get(path);
    if (!bytes && (await this.list(uri)).length === 0) return undefined;
    const size = name.includes('huge') ? MAX_IMAGE_BYTES + 1 : (bytes?.length ?? 0);
    const kind = bytes ? ('file' as const) : ('folder' as const);
    return { kind, size, isLink: name.includes('link'), isReadOnly: name.includes('locked') };
  }

  async list(uri: string) {
    const below = [...this.files.keys()].filter((path) => path.startsWith(`${pathOf(uri)}/`));
    return [...new Set(below.map((path) => path.slice(pathOf(uri).length).split('/')[1]))];
  }

  async read(uri: string) {
    this.opened.push(pathOf(uri));
    return this.files.get(pathOf(uri))!;
  }

  async replace(uri: string, bytes: Uint8Array) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    return uri.includes('full') ? { refused: 'no room' } : void this.files.set(pathOf(uri), bytes);
  }
}

async function launch(source: string, configuration = {}, workspace = new Workspace()) {
  workspace.files.set(`${FOLDER}/lab/a b.guest`, new TextEncoder().encode(source));
  const client = new Client((requests, replies) => {
    const host = { ...nodeHost(library, replies, () => undefined), files: new EditorFiles(workspace) };
    new Session(host).start(requests, replies);
  });
  const workspaceFolder = ORIGIN + encodeURI(FOLDER);
  client.program = `${workspaceFolder}/lab/a%20b.guest`;
  await client.initializeRequest();
  await client.ask('launch', { program: client.program, workspaceFolder, ...configuration });
  return client;
}

test('headers and folders are read, and a script among them can be executed', async () => {
  const client = await launch('#include "../common.h"\n#pragma copy "../data"\nsystem("data/say");\nputs(WORD);');
  await client.breakAt(4);
  expect(await client.go('configurationDone')).toBe('breakpoint in 2 at main a b.guest:4');
  expect((await client.focus()).source.path).toBe(client.program);
  await client.go('continue');
  expect(client.output()).toBe('copied hola\n');
});

test.each([
  ['relative', 'lab/a b.guest'],
  ['what ${workspaceFolder} becomes', `${FOLDER}/lab/a b.guest`],
  ['what it becomes on Windows', `${FOLDER}/lab/a b.guest`.replaceAll('/', '\\')],
])('a path may be %s', async (_name, program) => {
  const client = await launch('puts("");', { program });
  expect(await client.breakAt(1)).toMatchObject([{ verified: true }]);
});

test('a disk is saved before the run is said to be over, and can be mounted again', async () => {
  const workspace = new Workspace();
  const [disk, save] = ['#pragma disk unit=1 mount=/mnt', { save: { 1: 'a.img' } }];
  await (await launch(`${disk}\nmkdir("/mnt/kept", 0755);`, save, workspace)).go('configurationDone');
  const second = await launch(`${disk} image="../a.img"\nsystem("ls /mnt");`, {}, workspace);
  await second.go('configurationDone');
  expect(second.output()).toContain('kept');
});

test('a write that fails is reported, and fails the run', async () => {
  const client = await launch('#pragma disk unit=1', { save: { 1: 'full.img' } });
  expect(await client.go('configurationDone')).toBe('exit 125');
  expect(client.output('console')).toContain(`cannot write ${ORIGIN}${FOLDER}/full.img: no room`);
});

test.each([
  ['#include "../../secret.h"', 'it is outside the folders'],
  ['#include "../../año 10/secret.h"', 'it is outside the folders'],
  ['#include "..\\..\\secret.h"', 'it is outside the folders'],
  ['#include "/class/secret.h"', 'it is outside the folders'],
  ['#include "%2e%2e/%2e%2e/secret.h"', 'No such file'],
  ['#include "vfs://school/class/secret.h"', 'No such file'],
  ['#pragma copy "../.."', 'it is outside the folders'],
  ['#pragma program "../../secret.h"', 'it is outside the folders'],
  ['#pragma disk unit=1 image="../../secret.h"', 'it is outside the folders'],
  ['#include "../linked/a.h"', 'symbolic link'],
  ['#pragma copy "../mixed"', 'mixed/link.h: the editor cannot tell where a symbolic link'],
  ['#pragma copy "none"', 'no such file or directory'],
  ['#pragma disk unit=1 image="../huge.img"', 'at most 64 MiB'],
])('%s is refused, and nothing is read for it', async (source, cause) => {
  const workspace = new Workspace();
  await expect(launch(source, {}, workspace)).rejects.toThrow(cause);
  expect(workspace.opened).toEqual([`${FOLDER}/lab/a b.guest`]);
});

test('but the user may name any file', async () => {
  const client = await launch('system("ls");', { copy: ['../secret.h', 'linked'] });
  await client.go('configurationDone');
  expect(client.output()).toBe('linked\nsecret.h\n');
});

test.each([
  ['big.img', 70_000, 'an image may have at most 64 MiB in a browser or a virtual workspace'],
  ['locked.img', 64, 'it is read-only'],
  ['data', 64, 'it is a folder'],
  ['none/a.img', 64, 'no such file or directory'],
])('saving to %s is refused before the run', async (path, blocks, cause) => {
  const launched = launch(`#pragma disk unit=1 fs=none blocks=${blocks}`, { save: { 1: path } });
  await expect(launched).rejects.toThrow(`cannot write ${path}: ${cause}`);
});
