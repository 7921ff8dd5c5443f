import { expect, test } from 'vitest';
import { describeEnding } from '../../../../src/engine';
import { RequestedPanic } from '../../../../src/kernel/observe/panic';
import { checkFileSystem } from '../../../../src/kernel/fs/tools';
import { readUint16 } from '../../../../src/kernel/fs/bytes';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { vandal } from '../tools/damage';
import { file, hashOf, kindsFound, makeDisk, poke } from '../tools/disks';
import { runOnExt2, smallDisk } from './guest';

const FIELD = {
  mounts: 1024 + 52,
  maxMounts: 1024 + 54,
  state: 1024 + 58,
  onError: 1024 + 60,
  readCompatible: 1024 + 100,
};
const fieldOf = (disk, name) => readUint16(readBytes(disk, FIELD[name], 2), 0);
const mountWith = (options, flags = '0') =>
  `chdir("/"); TRY(mount("/dev/dsk1", "/mnt", "ext2", ${flags}, "${options}")); chdir("/mnt");`;
const byHand = { unmounted: true, damaged: true };

test('a mount is counted, and a crash leaves the disk marked until fsck has seen it', async () => {
  const { disk } = await runOnExt2('crash();');
  expect([fieldOf(disk, 'mounts'), fieldOf(disk, 'state')]).toEqual([1, 0]);
  const again = await runOnExt2(mountWith(''), disk, byHand);
  expect(again.notices).toEqual([expect.stringContaining('was not unmounted cleanly')]);
  expect([fieldOf(again.disk, 'mounts'), kindsFound(again.disk, true), fieldOf(again.disk, 'mounts')]).toEqual([
    2,
    ['not-clean'],
    0,
  ]);
});

test('the superblock can ask for a check after so many mounts', async () => {
  const { notices, seen } = await runOnExt2(
    `${mountWith('')} chdir("/"); umount("/mnt"); ${mountWith('')}`,
    poke(smallDisk(), FIELD.maxMounts, 1, 2),
    { unmounted: true },
  );
  expect(seen('ext2_read_super.check-due')).toMatchObject([{ mounts: 1 }]);
  expect(notices).toEqual([expect.stringContaining('due for a check')]);
});

test.each([
  ['by request', smallDisk, 'MS_RDONLY'],
  ['for a later feature', () => poke(smallDisk(), FIELD.readCompatible, 0x403), '0'],
])('a disk that is read-only %s is not changed by a byte', async (_why, make, flags) => {
  const { lines, disk } = await runOnExt2(
    `${mountWith('', flags)} TRY(mkdir("d", 0755)); readdir(opendir(".")); sync();`,
    make(),
    byHand,
  );
  expect(lines).toEqual(['ok', 'Read-only file system']);
  expect(hashOf(readBytes(disk, 0, disk.size))).toBe(hashOf(readBytes(make(), 0, disk.size)));
});

test.each([
  [smallDisk, 'errors=never', /no option "errors=never"; it has errors=continue/],
  [() => poke(smallDisk(), 1024 + 96, 0x2c2), '', /it is ext4/],
  [() => poke(smallDisk(), 2048, 0), '', /group 0 is damaged/],
  [() => makeDisk('s5'), '', /no ext2 superblock/],
])('a refused mount gives EINVAL and the reason (%#)', async (make, options, reason) => {
  const { lines, notices } = await runOnExt2(mountWith(options), make(), byHand);
  expect([lines, notices]).toEqual([['Invalid argument'], [expect.stringMatching(reason)]]);
});

function diskWithSharedBlock() {
  const disk = smallDisk([file('/a', 'a'), file('/b', 'b')]);
  const { point, block } = vandal(disk);
  point('/b', 0, block('/a'));
  return disk;
}

const MEET_DAMAGE =
  'held = creat("held", 0644); unlink("a"); unlink("b"); TRY(mkdir("d", 0755)); TRY(write(held, "x", 1));';

test.each([
  ['errors=continue', 'ok'],
  ['errors=remount-ro', 'Read-only file system'],
])('damage is noted in the superblock, and with %s a later change is: %s', async (options, outcome) => {
  const { lines, disk, notices, seen } = await runOnExt2(
    mountWith(options) + MEET_DAMAGE,
    diskWithSharedBlock(),
    byHand,
  );
  expect(lines).toEqual(['ok', outcome, outcome]);
  expect(notices[0]).toMatch(/is damaged: inode 13 had block \d+, which was free/);
  expect([seen('ext2_free_blocks.already-free').length, fieldOf(disk, 'state')]).toEqual([1, 3]);
  checkFileSystem(disk, { repair: true });
  expect(kindsFound(disk)).toEqual([]);
});

test("errors=panic, here the superblock's own choice, stops the machine and does not blame us", async () => {
  const failure = await runOnExt2(MEET_DAMAGE, poke(diskWithSharedBlock(), FIELD.onError, 3, 2)).catch(
    (error) => error,
  );
  expect(failure).toBeInstanceOf(RequestedPanic);
  expect(describeEnding({ kind: 'panic', message: failure.message, cause: failure })).toMatch(
    /^kernel panic: ext2 on device 1/,
  );
});
