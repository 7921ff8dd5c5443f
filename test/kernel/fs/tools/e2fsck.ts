// e2fsck, the outside judge of our ext2.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'vitest';
import type { BlockSource } from '../../../../src/hardware/storage';
import { saveImage } from '../../../../src/host/images';

const env = { PATH: `${process.env.PATH}:/sbin:/usr/sbin`, LC_ALL: 'C' };
const isInstalled = spawnSync('e2fsck', ['-V'], { env }).status === 0;

/** Without e2fsck it is skipped, and listed as such; in CI it fails instead. */
export const testWithE2fsck = test.skipIf(!isInstalled && !process.env.CI);

/** All that `e2fsck -fn` has to say. Its status is not enough: some damage is printed and then passed. */
export function e2fsckComplaints(disk: BlockSource) {
  const folder = mkdtempSync(join(tmpdir(), 'bachpoint-e2fsck-'));
  const image = join(folder, 'disk.img');
  try {
    saveImage(image, disk);
    const { stdout, stderr, status, error } = spawnSync('e2fsck', ['-fn', image], { env, encoding: 'utf8' });
    if (error) throw error;
    const lines = `${stdout}${stderr}`
      .split('\n')
      .filter((line) => !/^$|^Pass \d|^e2fsck \d|\d+\/\d+ files /.test(line));
    return status === 0 ? lines : [...lines, `exit status ${status}`];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
