import { expect, test } from 'vitest';
import { expectAnswers } from '../../support/calls';
import { prepareGuest } from '../../support/guest';

test('a bad block gives EIO through the cache, around it and by hand, and a long transfer stops short of it', async () => {
  await expectAnswers([
    '#pragma disk unit=1 fs=none blocks=50 bad=17+30-31',
    'char bytes[4096]; dsk = open("/dev/dsk1", O_RDWR); raw = open("/dev/rdsk1", O_RDWR);',
    ['pread(dsk, bytes, 4096, 16 * 1024)', 1024],
    ['pread(dsk, bytes, 1, 17 * 1024)', 'EIO'],
    ['pread(raw, bytes, 512, 31 * 1024 + 512)', 'EIO'],
    ['pwrite(raw, bytes, 2048, 29 * 1024)', 'EIO'],
    ['pread(raw, bytes, 512, 32 * 1024)', 512],
    ['bread(1, 30)', 'EIO'],
    ['pwrite(dsk, bytes, 1024, 17 * 1024)', 1024],
    ['fsync(dsk)', 'EIO'],
    ['fsync(dsk)', 0],
    ['badblock(1, 50)', 'EINVAL'],
    ['badblock(2, 0)', 'EINVAL'],
    ['setuid(1) + badblock(1, 0)', 'EPERM'],
  ]);
});

test.each(['s5', 'ext2'])("on %s, a file's bad block fails a read at once, and a write at its fsync", async (fs) => {
  await expectAnswers(
    [
      'char bytes[3072]; int block = 1; fd = open("/mnt/f", O_RDWR | O_CREAT, 0644); write(fd, bytes, 3072);',
      'ioctl(fd, FIBMAP, &block); badblock(1, block);',
      ['fsync(fd)', 'EIO'],
      ['pread(fd, bytes, 3072, 0)', 1024],
      ['pread(fd, bytes, 1, 1024)', 'EIO'],
      ['pwrite(fd, bytes, 1, 1024)', 'EIO'],
      ['ftruncate(fd, 1030)', 'EIO'],
      ['pwrite(open("/mnt/f", O_WRONLY | O_SYNC), bytes, 1024, 1024)', 'EIO'],
      ['pread(fd, bytes, 3072, 2048)', 1024],
    ],
    { disks: [{ unit: 1, fs, mount: '/mnt' }] },
  );
});

test.each([
  ['bad=50', 'block 50 cannot be bad, as the last block is 49'],
  ['bad=9-3', 'bad takes numbers and ranges joined by +'],
  ['bad=x', 'bad takes numbers and ranges joined by +'],
])('%s is refused', async (key, reason) => {
  expect((await prepareGuest(`#pragma disk unit=1 fs=none blocks=50 ${key}\n`)).messages).toContain(reason);
});
