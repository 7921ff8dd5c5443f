// Teachers run students' files. Nothing that a source file says, and no link or image, reaches a host file outside
// the folders that it may read, and nothing that it does changes one.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { formatDiagnostic, prepareLaunch, readLaunchOptions } from '../../src/engine';
import { makeFileSystem } from '../../src/engine/disks';
import { saveImage } from '../../src/host/images';
import { LaunchFiles } from '../../src/host/launch-files';
import { NODE_FILES } from '../../src/host/node-files';
import { forSeeds, pickerFor } from '../support/fuzz';
import { library, runPlan } from '../support/guest';

const SECRET = 'the_answers_to_the_exam';
const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'bachpoint-')));
// The one name begins with the other.
const [work, outside] = [join(top, 'work'), join(top, 'work-private')];
const secret = join(outside, 'secret.h');
afterAll(() => fs.rmSync(top, { recursive: true }));

fs.mkdirSync(join(work, 'sub'), { recursive: true });
fs.mkdirSync(join(outside, 'deep'), { recursive: true });
fs.writeFileSync(secret, `#error ${SECRET}`);
fs.writeFileSync(join(work, 'open.h'), '');
fs.symlinkSync(secret, join(work, 'file-link'));
fs.symlinkSync('file-link', join(work, 'link-link'));
fs.symlinkSync('../../work-private', join(work, 'sub/folder-link'));
fs.symlinkSync(join(outside, 'deep'), join(work, 'deep-link'));
fs.symlinkSync('loop', join(work, 'loop'));

async function launch(source: string, name = 'a.guest') {
  fs.writeFileSync(join(work, name), source);
  const options = readLaunchOptions({ program: name });
  const host = new LaunchFiles(NODE_FILES, pathToFileURL(work).href, options);
  const { plan, diagnostics } = await prepareLaunch(options, { host, library, terminals: [false, false, false] });
  const output = plan && runPlan(plan, { unwatched: true, damaged: true }).stdout;
  host.close();
  return { output, errors: diagnostics.map((each) => formatDiagnostic(each)).join('\n') };
}

const USES = [
  (path) => `#include "${path}"`,
  (path) => `#include <${path}>`,
  (path) => `#define NAME "${path}"\n#include NAME`,
  (path) => `#if __has_include("${path}")\n#error ${SECRET}\n#endif`,
  (path) => `#pragma copy "${path}" "got"\nsystem("cat got got/secret.h");`,
  (path) => `#pragma program "${path}"`,
  (path) => `#pragma disk unit=1 image="${path}"\nsystem("cat /dev/dsk1; cat /dev/rdsk1");\nputs("${SECRET}");`,
  (path) => `#line 1 "${join(outside, 'a.c')}"\n#include "${path.split('/').at(-1)}"`,
];

test.each([
  '../work-private/secret.h',
  '..\\work-private\\secret.h',
  'sub/../../work-private/secret.h',
  'missing/../../work-private/secret.h',
  '%2e%2e/work-private/secret.h',
  '..%2fwork-private%2fsecret.h',
  'file-link',
  'link-link',
  'sub/folder-link',
  'sub/folder-link/secret.h',
  'deep-link/../secret.h',
  'loop/../file-link',
  'loop',
  secret,
  `/${secret}`,
  pathToFileURL(secret).href,
])('nothing is read through %s', async (path) => {
  for (const use of USES) {
    const { output = '', errors } = await launch(use(path));
    expect(output + errors.replace(/^ +\d+ \|.*/gm, ''), use(path)).not.toContain(SECRET);
  }
});

test('nor through a link whose way is too long for the host to spell out', async () => {
  const names = Array(3).fill('d'.repeat(240)).join('/');
  const hops = Array.from({ length: 7 }, (_, depth) => join(work, ...Array(depth).fill('hop')));
  for (const folder of hops) {
    fs.mkdirSync(join(folder, names), { recursive: true });
    fs.symlinkSync(names, join(folder, 'hop'));
  }
  onTestFinished(() =>
    hops.toReversed().forEach((folder) => fs.rmSync(join(folder, 'd'.repeat(240)), { recursive: true })),
  );
  fs.symlinkSync(
    `${'hop/'.repeat(hops.length)}${'../'.repeat(3 * hops.length + 1)}work-private/secret.h`,
    join(work, 'far'),
  );
  expect(fs.readFileSync(join(work, 'far'), 'utf8')).toContain(SECRET);
  expect((await launch('#include "far"')).errors).not.toContain(SECRET);
});

test.skipIf(process.platform !== 'linux')(
  'nor through a name that is not UTF-8, and reads as that of a link',
  async () => {
    const odd = Buffer.from([0xff]);
    const folder = Buffer.concat([Buffer.from(`${work}/`), odd]);
    fs.mkdirSync(folder);
    fs.writeFileSync(Buffer.concat([folder, Buffer.from('/secret.h')]), '');
    fs.symlinkSync(odd, join(work, 'odd'));
    fs.symlinkSync(outside, join(work, odd.toString()));
    expect((await launch('#include "odd/secret.h"')).errors).not.toContain(SECRET);
  },
);

test('each of those ways does read a file that is inside', async () => {
  fs.copyFileSync(secret, join(work, 'inside.h'));
  for (const use of [USES[0], ...USES.slice(2)]) {
    const { output = '', errors } = await launch(use('inside.h'));
    expect(output + errors.replace(/^ +\d+ \|.*/gm, ''), use('inside.h')).toContain(SECRET);
  }
  fs.rmSync(join(work, 'inside.h'));
});

test('nor through any path of such parts', () =>
  forSeeds(30, async (seed) => {
    const { random, any } = pickerFor(seed);
    const parts = [
      '..',
      '..',
      '.',
      '',
      'sub',
      'folder-link',
      'deep-link',
      'work',
      'work-private',
      '%2e%2e',
      'x?',
      'x#',
    ];
    const path = [...Array.from({ length: random(4) }, () => any(parts)), 'secret.h'].join(any(['/', '/', '\\']));
    const { output = '', errors } = await launch(any(USES)(path));
    expect(output + errors.replace(/^ +\d+ \|.*/gm, ''), path).not.toContain(SECRET);
  }));

test("a shell script's pragmas are held to the same", async () => {
  expect((await launch('#pragma copy "file-link"\ncat file-link', 'a.sh')).errors).toContain('outside the folders');
});

test('a link in a copied folder, or on an image, leads only into the guest', async () => {
  const link = { path: '/link', mode: 0o120777, uid: 0, gid: 0, content: Buffer.from(secret) };
  saveImage(join(work, 'lab.img'), makeFileSystem('ext2', { blocks: 200, time: 0 }, [link]));
  const image = fs.readFileSync(join(work, 'lab.img'));
  const { output } = await launch(`
    #pragma copy "sub"
    #pragma disk unit=1 image="lab.img" mount=/mnt
    system("cat /mnt/link sub/folder-link/secret.h 2>&1; echo changed > /mnt/new; echo changed > sub/new");`);
  expect(output.match(/^cat: /gm)).toHaveLength(2);
  expect(fs.readFileSync(join(work, 'lab.img')).equals(image)).toBe(true);
  expect(fs.readdirSync(join(work, 'sub'))).toEqual(['folder-link']);
});

test('no pragma saves a disk', async () => {
  await launch('#pragma save "0=out.img"\n#pragma disk unit=1 save="out.img"');
  expect(fs.existsSync(join(work, 'out.img'))).toBe(false);
});

test('the copies of one launch share their allowance, holes and all', async () => {
  fs.writeFileSync(join(work, 'large'), '');
  fs.truncateSync(join(work, 'large'), 2 ** 28 - 10);
  fs.writeFileSync(join(work, 'small'), 'eleven long');
  expect((await launch('#pragma copy "small"\n#pragma copy "large"')).errors).toMatch(/large: with it the files pass/);
});
