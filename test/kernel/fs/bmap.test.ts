import { describe, expect, test } from 'vitest';
import { runGuest } from '../../support/guest';

const writeAt = (offset) => `
  struct stat status;
  fd = open("f", O_RDWR | O_CREAT, 0644);
  lseek(fd, ${offset}, SEEK_SET);
  write(fd, "x", 1);
  fstat(fd, &status);
  printf("%ld %ld", status.st_size, status.st_blocks / 2);`;

describe("the textbook's cases", () => {
  test('byte 9125 is byte 933 of direct block 8', async () => {
    const { seen } = await runGuest(writeAt(9125));
    expect(seen('bmap.direct').at(-1)).toMatchObject({ offset: 9125, logical: 8, byte: 933 });
  });

  test('byte 425000 is behind entries 0 and 149 of the double indirect block', async () => {
    const { seen } = await runGuest(writeAt(425000));
    expect(seen('bmap.double')).toMatchObject([{ logical: 415, entries: [0, 149], byte: 40 }]);
  });

  test.each([
    [2000, '2001 1'],
    [1048276, '1048277 3'],
    [67381248, '67381249 4'],
  ])('one byte at %i gives size and blocks %s', async (offset, expected) => {
    const { stdout, seen } = await runGuest(writeAt(offset));
    expect(stdout).toBe(expected);
    expect(seen('bmap.allocate')).toHaveLength(Number(expected.split(' ')[1]));
  });
});

test.each([
  [512, 5120, 70656, 8459264],
  [1024, 10240, 272384, 67381248],
  [2048, 20480, 1069056, 537939968],
])('with blocks of %i bytes the levels begin at %i, %i and %i', async (blockSize, ...starts) => {
  const { stdout, events } = await runGuest(`
    #pragma disk unit=1 fs=s5 blocks=200 blockSize=${blockSize} mount=/mnt
    long starts[] = {${starts}};
    char text[3] = "";
    fd = open("/mnt/f", O_RDWR | O_CREAT, 0644);
    for (int i = 0; i < 3; i++) { lseek(fd, starts[i] - 1, SEEK_SET); write(fd, "ab", 2); }
    close(fd); umount("/mnt"); mount("/dev/dsk1", "/mnt", "s5", 0, 0); getpid();
    fd = open("/mnt/f", O_RDONLY);
    for (int i = 0; i < 3; i++) { lseek(fd, starts[i] - 1, SEEK_SET); read(fd, text, 2); printf("%s ", text); }
    lseek(fd, 100, SEEK_SET); read(fd, text, 1); printf("%d", text[0]);
    close(fd); unlink("/mnt/f");`);
  expect(stdout).toBe('ab ab ab 0');
  const reads = events.slice(events.findIndex(({ algorithm }) => algorithm === 'getpid'));
  const levels = reads.filter((event) => event.algorithm === 'bmap' && event.situation && event.values.offset > 0);
  expect(
    levels
      .map(({ situation }) => situation)
      .slice(0, 8)
      .join(' '),
  ).toBe('direct single single double double triple direct hole');
});

test('a file cannot grow past what s5 can describe', async () => {
  const { stdout } = await runGuest(`
    fd = creat("f", 0644);
    lseek(fd, 2147483645, SEEK_SET);
    printf("%ld ", write(fd, "abcd", 4));
    printf("%ld %m, ", write(fd, "abcd", 4));
    printf("%ld %m", lseek(fd, 1, SEEK_CUR));`);
  expect(stdout).toBe('2 -1 File too large, -1 Invalid argument');
});

test('a sequential read fetches the next block ahead, and a seek stops that', async () => {
  const { seen } = await runGuest(`#pragma machine buffers=4
    char block[1024];
    fd = open("f", O_RDWR | O_CREAT, 0644);
    for (int i = 0; i < 9; i++) write(fd, block, 1024);
    sync();
    lseek(fd, 0, SEEK_SET); read(fd, block, 1024); read(fd, block, 1024);
    lseek(fd, 4096, SEEK_SET); read(fd, block, 1024);`);
  expect(seen('read.read-ahead', 'syscall').map(({ offset }) => offset)).toEqual([0, 1024]);
  expect(seen('breada.ahead-started')).toHaveLength(2);
});
