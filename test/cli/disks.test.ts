// `bachpoint mkfs` and `fsck`, as the built command.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'bachpoint-disks-'));
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, 'folder/sub'), { recursive: true });
writeFileSync(join(cwd, 'folder/sub/text'), 'from the host');
writeFileSync(
  join(cwd, 'crash.guest'),
  `char text[20];
  fd = open("/mnt/sub/text", O_RDONLY); write(1, text, read(fd, text, sizeof text));
  unlink("/mnt/sub/text"); crash();`,
);

const bachpoint = (line) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...line.split(' ')], { cwd, encoding: 'utf8' });

test.each(['s5', 'ext2'])('%s is made from a folder, crashes, and is repaired', (type) => {
  const made = bachpoint(`mkfs a.img --fs ${type} --blocks 100 --block-size 2048 --from folder`);
  expect(made).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(`^a.img: ${type}, \\d+ of 100 blocks of 2048`),
  });
  const ran = bachpoint('run crash.guest --disk unit=1,image=a.img,mount=/mnt --save 1=a.img');
  expect(ran).toMatchObject({ status: 123, stdout: 'from the host' });

  const crashed = readFileSync(join(cwd, 'a.img'));
  expect(bachpoint('fsck a.img')).toMatchObject({
    status: 4,
    stdout: expect.stringMatching(/holds 13 bytes, but no path/),
  });
  expect(readFileSync(join(cwd, 'a.img')).equals(crashed)).toBe(true);
  const repair = JSON.parse(bachpoint('fsck a.img --repair --json').stdout);
  expect(repair).toMatchObject({ status: 1, findings: [{ kind: 'not-clean' }, { kind: 'orphan' }] });
  expect(bachpoint('fsck a.img')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^a.img: no damage/) });
});

test.each([
  ['mkfs b.img --fs fat --blocks 99', 125, /--fs is s5 or ext2, not "fat"/],
  ['mkfs b.img --blocks 1e3', 125, /--blocks takes a whole number/],
  ['mkfs b.img --blocks 5 --from folder', 125, /cannot store "\/sub\/text": all 5 blocks/],
  ['mkfs b.img --blocks 99 --from crash.guest', 125, /--from takes a folder/],
  ['fsck b.img', 8, /cannot read b.img: no such file/],
  ['fsck crash.guest --repair', 8, /too few for a file system/],
])('%s is refused, and writes nothing', (line, status, message) => {
  expect(bachpoint(line)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd).filter((name) => name.includes('b.img'))).toEqual([]);
});
