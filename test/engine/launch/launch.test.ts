import { describe, expect, test } from 'vitest';
import { readLaunchOptions } from '../../../src/engine';
import { prepareGuest, runGuest } from '../../support/guest';

describe('a bad pragma is an error at its line, and names the right values', () => {
  test.each([
    ['machine bufers=3', 'there is no setting "bufers". Did you mean "buffers"? The settings are buffers, hashQueues,'],
    ['machine buffers=0', 'buffers takes a whole number from 1 to 65536, or auto, not "0"'],
    ['machine buffers=1e3', 'buffers takes a whole number'],
    ['machine clock=fast', 'clock takes virtual or real, not "fast"'],
    ['machine buffers', 'expected key=value, not "buffers"'],
    ['machine constructor=1', 'there is no setting "constructor"'],
    ['disk fs=s5', 'a disk needs unit=N'],
    ['disk unit=1 fs=fat', 'fs takes s5, ext2 or none, not "fat"'],
    ['disk unit=1 mount=mnt', 'mount takes an absolute path'],
    ['disk unit=1 fs=none mount=/mnt', 'nothing to mount'],
    ['disk unit=1 mount=/', 'only disk 0 can be mounted on /'],
    ['disk unit=1 blocks=2', 'disk 1: '],
    ['disk unit=1 image="absent.img"', 'cannot read absent.img'],
    ['disk unit=1 image="data" blocks=9', 'an image has its own size'],
    ['disk unit=1 image="data" mount=/mnt', 'data cannot be mounted: '],
    ['copy data', '#pragma copy takes text in double quotes'],
    ['copy "absent"', 'cannot read absent'],
    ['program "absent.c"', 'cannot read absent.c'],
    ['break getblk', '#pragma break takes text in double quotes'],
  ])('#pragma %s', async (pragma, words) => {
    const { plan, messages } = await prepareGuest(`\n#pragma ${pragma}\n`, { files: { data: 'text' } });
    expect(plan).toBeUndefined();
    expect(messages).toMatch(/^test.guest:2:\d+: error: /);
    expect(messages).toContain(words);
  });
});

test("the user's settings and disks override the pragmas", async () => {
  const { plan } = await prepareGuest('#pragma machine buffers=7 seed=3\n#pragma disk unit=1 mount=/mnt', {
    machine: { buffers: 9 },
    disks: [{ unit: 1, mount: '/usr' }],
  });
  expect(plan.settings).toMatchObject({ buffers: 9, seed: 3, hashQueues: 4 });
  expect(plan.disks.map(({ mount }) => mount.path)).toEqual(['/', '/usr']);
});

test('files and programs land where they are sent, on whichever disk is there', async () => {
  const { stdout } = await runGuest(
    `#pragma disk unit=2 mount=/mnt/inner/most
     #pragma disk unit=1 mount=/mnt
     #pragma copy "año.txt"
     #pragma copy "año.txt=/tmp"
     #pragma copy "año.txt" "/mnt/inner/most/a b"
     #pragma program "child.c"
     void show(char *path) { struct stat s; stat(path, &s); printf("%ld %o %d, ", s.st_dev, s.st_mode, s.st_uid); }
     show("año.txt"); show("/tmp/año.txt"); show("/mnt/inner/most/a b"); show("/mnt/inner"); show("child"); show(".");`,
    { files: { 'año.txt': 'text', 'child.c': 'int main() {}' }, machine: { uid: 5 } },
  );
  expect(stdout).toBe('0 100644 5, 0 100644 5, 2 100644 5, 1 40755 0, 0 100755 5, 0 40755 5, ');
});

test('a program starts with its arguments, its environment and its macros, in an empty directory', async () => {
  const { stdout } = await runGuest(
    `#include <dirent.h>
     #include <stdio.h>
     #include <stdlib.h>
     int main(int argc, char **argv) {
       int entries = 0;
       for (DIR *here = opendir("."); readdir(here);) entries++;
       printf("%d %s %s %s %s %d %d %d", argc, argv[0], argv[2], getenv("HOME"), getenv("N"), ONE, TWO, entries);
     }`,
    { args: ['', 'ñ'], env: { N: '=' }, defines: ['ONE', 'TWO=2'] },
  );
  expect(stdout).toBe('3 ./test ñ /home/user = 1 2 2');
});

describe('launch.json', () => {
  test('disks, copies and saves may be objects or the text of their flags', () => {
    const disks = [{ unit: 1, fs: 's5' }, 'unit=2,image=my lab.img'];
    expect(
      readLaunchOptions({ program: 'a.c', disks, copy: ['a=/b'], save: { 1: 'out.img' }, args: [1] }),
    ).toMatchObject({
      args: ['1'],
      setup: { disks: [disks[0], { unit: 2, image: 'my lab.img' }], copy: [{ from: 'a', to: '/b' }] },
      save: [{ unit: 1, path: 'out.img' }],
    });
  });

  test.each([
    [{ program: undefined }, 'names no "program"'],
    [{ machine: { buffers: 'many' } }, '"machine" in the launch configuration: buffers takes a whole number'],
    [{ machine: [] }, 'expected an object'],
    [{ args: [{}] }, '"args" in the launch configuration: expected text'],
    [{ save: ['out.img'] }, 'expected UNIT=PATH'],
  ])('%j is refused', (json, words) => {
    expect(readLaunchOptions({ program: 'a.c', ...json }).refused).toContain(words);
  });
});
