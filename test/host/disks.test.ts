import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Storage } from '../../src/hardware/storage';
import { allowance } from '../../src/host/files';
import { readTree } from '../../src/host/folder';
import { openImage, saveImage } from '../../src/host/images';
import { accepted, pattern } from '../kernel/fs/tools/disks';

let folder: string;
const at = (name: string) => join(folder, name);
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), 'bachpoint-host-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('an image is saved sparsely, and can be saved over while it is open', () => {
  const disk = new Storage(8 * 2 ** 20 + 100);
  for (const offset of [5, 2 ** 20 - 3000, disk.size - 9000]) disk.write(offset, pattern(9000));
  expect(saveImage(at('a.img'), disk)).toBeUndefined();
  expect(fs.statSync(at('a.img')).blocks * 512).toBeLessThan(2 ** 20);

  const image = accepted(openImage(at('a.img')));
  const changed = Storage.over(image);
  for (const each of [disk, changed]) each.write(70_000, pattern(10));
  fs.symlinkSync('a.img', at('link'));
  fs.chmodSync(at('a.img'), 0o600);
  saveImage(at('link'), changed);
  image.close();
  const expected = Buffer.alloc(disk.size);
  disk.read(0, expected);
  expect(fs.readFileSync(at('a.img')).equals(expected)).toBe(true);
  expect(fs.statSync(at('a.img')).mode & 0o777).toBe(0o600);
  expect(fs.readdirSync(folder)).toEqual(['a.img', 'link']);
});

test('a save that fails halfway leaves the old image, and nothing else', () => {
  fs.writeFileSync(at('a.img'), 'old');
  const read = (offset: number) => void (offset > 0 && fs.readFileSync(at('gone')));
  expect(saveImage(at('a.img'), { size: 2 ** 22, read })).toEqual({
    refused: `cannot write ${at('a.img')}: no such file or directory`,
  });
  expect(fs.readFileSync(at('a.img'), 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['a.img']);
});

test('only a regular file is an image', () => {
  execFileSync('mkfifo', [at('pipe')]);
  for (const path of [folder, at('pipe')]) {
    expect(openImage(path)).toEqual({ refused: `cannot read ${path}: it is not a regular file` });
    expect(saveImage(path, new Storage(1))).toEqual({ refused: `cannot write ${path}: it is not a regular file` });
  }
  expect(openImage(at('gone'))['refused']).toMatch(/no such file/);
});

test('a folder is read with its links as links, in order of name', () => {
  fs.mkdirSync(at('top/sub'), { recursive: true });
  fs.writeFileSync(at('outside'), 'not to be copied');
  fs.writeFileSync(at('top/año'), 'text', { mode: 0o640 });
  fs.linkSync(at('top/año'), at('top/sub/again'));
  fs.symlinkSync('..', at('top/out'));
  fs.utimesSync(at('top/año'), 1000, 1000);
  expect(readTree(at('top'), '/g', { uid: 7, keepTimes: true })).toMatchObject([
    { path: '/g' },
    { path: '/g/a\xc3\xb1o', mode: 0o100640, uid: 7, gid: 0, mtime: 1000, content: Buffer.from('text') },
    { path: '/g/out', content: Buffer.from('..') },
    { path: '/g/sub' },
    { path: '/g/sub/again', linkTo: '/g/a\xc3\xb1o' },
  ]);
  expect(readTree(at('top'), '/g', { admit: allowance(3, 100) })['refused']).toMatch(
    /año: with it the files pass 3 bytes/,
  );
  expect(readTree(at('gone'), '/g')['refused']).toMatch(/^cannot read .*gone: no such file/);
});
