import { describe, expect, test } from 'vitest';
import { rowsOf } from '../../support/guest';
import { runWithHelpers as run } from '../../support/helpers';

const MISSING = 'No such file or directory';

test.each([
  ['s5', 'auto', false],
  ['s5', 'on', true],
  ['ext2', 'auto', true],
  ['ext2', 'off', false],
])('on %s with dentryCache=%s, a second search reads no block: %s', async (rootfs, dentryCache, cached) => {
  const { events } = await run(
    'for (int i = 0; i < 2; i++) { getpid(); access("/etc/passwd", 0); access("/etc/none", 0); }',
    { machine: { rootfs, dentryCache } },
  );
  const second = events.slice(events.findLastIndex(({ algorithm }) => algorithm === 'getpid'));
  expect(second.some(({ algorithm }) => algorithm === 'bread')).toBe(!cached);
});

test('a dentry is in use, unused or negative, and the oldest that is not in use gives way', async () => {
  const shown = [];
  const { seen } = await run(
    `fd = creat("open", 0644); put("closed", ""); put("gone", ""); unlink("gone"); getpid();
    access("closed", 0); access("new", 0); getpid();
    creat("a", 0644); creat("b", 0644); creat("c", 0644); getpid();`,
    {
      machine: { dentryCache: 'on', dentries: 3 },
      onEvent: ({ algorithm }, machine) =>
        algorithm === 'getpid' &&
        shown.push(
          rowsOf(machine, 'dentries').map(({ name, state, lruPosition }) => `${name} ${state} ${lruPosition}`),
        ),
    },
  );
  expect(shown).toEqual([
    ['open in-use null', 'closed unused 0', 'gone negative 1'],
    ['open in-use null', 'closed unused 0', 'new negative 1'],
    ['open in-use null', 'a in-use null', 'b in-use null'],
  ]);
  expect(seen('d_add.evict').map(({ victim }) => victim)).toEqual(['gone', 'closed', 'new']);
});

describe.each(['s5', 'ext2'])('on %s it gives no stale answer', (fs) => {
  const linesOf = async (script) => {
    const disks = [{ unit: 1, fs, blocks: 300, mount: '/mnt' }];
    return (await run(`chdir("/mnt"); ${script}`, { machine: { dentryCache: 'on' }, disks })).lines;
  };

  test('after a rename, or when a directory has been freed and its inode used again', async () => {
    const lines = await linesOf(`
      mkdir("a", 0755); mkdir("b", 0755); mkdir("a/d", 0755); put("a/f", "a\\n"); put("b/f", "b\\n");
      cat("a/d/../f"); cat("b/d/../f"); rename("a/d", "b/d"); cat("a/d/../f"); cat("b/d/../f");
      rename("a/f", "b/f"); cat("a/f"); cat("b/d/../f");
      rmdir("b/d"); mkdir("a/e", 0755); cat("a/e/../f");`);
    expect(lines).toEqual(['a', MISSING, MISSING, 'b', MISSING, 'a', MISSING]);
  });

  test.each(['/dev/dsk1', '/dev/rdsk1'])('after a write to %s, mounted or not', async (device) => {
    const lines = await linesOf(
      `static char disk[300 * 1024];
      void change(char *from, char *to) {
        int fd = open("${device}", O_RDWR);
        sync(); read(fd, disk, sizeof disk);
        memcpy(memmem(disk, sizeof disk, from, 5), to, 5);
        pwrite(fd, disk, sizeof disk, 0); close(fd);
      }
      put("first", "x\\n"); cat("first"); cat("other");
      change("first", "other");
      for (int i = 0; i < 40; i++) bread(0, i), brelse(0, i);
      cat("first"); cat("other");
      chdir("/"); umount("/mnt"); change("other", "first"); mount("/dev/dsk1", "/mnt", "${fs}", 0, NULL);
      cat("/mnt/other"); cat("/mnt/first");`,
    );
    expect(lines).toEqual(['x', MISSING, MISSING, 'x', MISSING, 'x']);
  });
});
