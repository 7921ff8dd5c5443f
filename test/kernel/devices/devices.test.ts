import { expect, test } from 'vitest';
import { expectAnswers } from '../../support/calls';
import { planOf, rowsOf, runPlan, withSettings } from '../../support/guest';

const disks = [{ unit: 1, fs: 'none', blocks: 200 }];
const OPEN = 'char bytes[150000]; dsk = open("/dev/dsk1", O_RDWR); raw = open("/dev/rdsk1", O_RDWR);';

test('the block device goes through the cache, and the raw device around it', async () => {
  await expectAnswers(
    [
      OPEN,
      ['pwrite(dsk, "cached", 6, 1021)', 6],
      ['pread(raw, bytes, 1024, 512) + bytes[512]', 1024],
      ['fsync(dsk)', 0],
      ['pread(raw, bytes, 1024, 512) + strcmp(bytes + 509, "cached")', 1024],
      'memset(bytes, 7, 512);',
      ['pwrite(raw, bytes, 512, 1024)', 512],
      ['fdatasync(raw)', 0],
      ['pread(dsk, bytes, 1, 1024) * bytes[0]', 'h'.charCodeAt(0)],
      'close(dsk); dsk = open("/dev/dsk1", O_RDWR | O_SYNC);',
      ['pread(dsk, bytes, 1, 1024) * bytes[0]', 7],
      ['pwrite(dsk, "\\11", 1, 0) + pread(raw, bytes, 512, 0) + bytes[0]', 522],
    ],
    { disks },
  );
});

test('a disk has a size and an offset, and a raw one only whole sectors', async () => {
  const { seen, machine } = await expectAnswers(
    [
      `${OPEN} unsigned long size; int sector;`,
      ['ioctl(dsk, BLKGETSIZE64, &size) + size', 204800],
      ['ioctl(raw, BLKSSZGET, &sector) + sector', 512],
      ['ioctl(dsk, FIONREAD, &sector)', 'ENOTTY'],
      ['lseek(dsk, -1030, SEEK_END)', 203770],
      ['write(dsk, memset(bytes, 5, 2000), 2000)', 1030],
      ['write(dsk, bytes, 1)', 'ENOSPC'],
      ['read(dsk, bytes, 1)', 0],
      ['lseek(dsk, 1, SEEK_END)', 'EINVAL'],
      ['read(raw, bytes, 100)', 'EINVAL'],
      ['pwrite(raw, bytes, 512, 1)', 'EINVAL'],
      ['read(raw, bytes, 140 * 1024)', 143360],
      ['read(raw, bytes, 140 * 1024)', 61440],
    ],
    { disks },
  );
  expect(seen('physio.transfer').map(({ sector }) => sector)).toEqual([0, 128, 256, 280]);
  const last = new Uint8Array(1);
  machine.storageOf(1).read(204799, last);
  expect(last[0]).toBe(5);
});

test('a file system that is copied through the block devices can be mounted', async () => {
  await expectAnswers(
    [
      'char bytes[3000]; mkdir("/mnt/kept", 0755); umount("/mnt");',
      'from = open("/dev/dsk2", O_RDONLY); to = open("/dev/dsk1", O_WRONLY);',
      'for (long count; (count = read(from, bytes, sizeof bytes)) > 0;) write(to, bytes, count);',
      ['mount("/dev/dsk1", "/mnt", "s5", 0, NULL)', 0],
      ['access("/mnt/kept", F_OK)', 0],
    ],
    { disks: [...disks, { unit: 2, blocks: 90, blockSize: 2048, mount: '/mnt' }] },
  );
});

test('the switches choose a driver by type and major, which may refuse the minor', async () => {
  let rows;
  const node = (type, major, minor) =>
    `(unlink("n"), mknod("n", ${type} | 0600, makedev(${major}, ${minor})), open("n", O_RDONLY))`;
  await expectAnswers(
    [
      [node('S_IFCHR', 1, 5), 3],
      [node('S_IFBLK', 1, 5), 'ENXIO'],
      [node('S_IFCHR', 1, 99), 'ENXIO'],
      [node('S_IFBLK', 0, 9), 'ENXIO'],
      [node('S_IFCHR', 162, 9), 'ENXIO'],
      [node('S_IFBLK', 0, 1), 4],
      'sync();',
    ],
    { disks, onEvent: ({ algorithm }, machine) => algorithm === 'sync' && (rows = rowsOf(machine, 'devices')) },
  );
  expect(rows.filter(({ driver }) => ['dsk', 'mem', 'rdsk'].includes(driver))).toMatchObject([
    { type: 'block', major: 0, minors: [1] },
    { type: 'character', major: 1, minors: [5] },
    { type: 'character', major: 162, minors: [] },
  ]);
});

test('urandom follows the seed', async () => {
  const plan = await planOf('long number; read(open("/dev/urandom", O_RDONLY), &number, 8); printf("%lx", number);');
  const [first, again, other] = [0, 0, 1].map((seed) => runPlan(withSettings(plan, { seed })).stdout);
  expect(first).toMatch(/^[0-9a-f]{12,}$/);
  expect([again === first, other === first]).toEqual([true, false]);
});
