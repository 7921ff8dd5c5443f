// Several processes move, make and remove the same few names at random, on a disk that is small, failing or being
// scribbled on. Every run must end, with no panic and no leak; on a sound disk it must also pass fsck.
import { describe, expect, test } from 'vitest';
import { checkFileSystem } from '../../../src/engine/disks';
import { round, SEED } from '../../support/fuzz';
import { planOf, runPlan, withSettings } from '../../support/guest';
import { e2fsckComplaints, testWithE2fsck } from './tools/e2fsck';

const CHURN = `
  char *paths[] = {"a", "b", "c", "a/a", "a/b", "b/a", "b/b", "a/a/a", "b/a/b", "../a", "../b/a"};
  char bytes[3000], trouble[16];
  int seed, blocks;
  #define ANY paths[rand() % (sizeof paths / sizeof *paths)]

  void use_names(void) {
    int fd = -1;
    switch (rand() % 16) {
    case 0: case 1: case 2: mkdir(ANY, 0755); break;
    case 3: case 4: rename(ANY, ANY); break;
    case 5: renameat(AT_FDCWD, ANY, AT_FDCWD, ANY); break;
    case 6: renameat2(AT_FDCWD, ANY, AT_FDCWD, ANY, 0); break;
    case 7: rmdir(ANY); break;
    case 8: unlink(ANY); break;
    case 9: link(ANY, ANY); break;
    case 10: symlink(rand() % 4 ? "a" : "./././././././././././././././././././././././././././././././b", ANY); break;
    case 11: truncate(ANY, rand() % 20000); break;
    case 12: pwrite(fd = open(ANY, O_WRONLY | O_CREAT | O_NONBLOCK, 0644), bytes, sizeof bytes, rand() % 16000); break;
    case 13: read(fd = open(ANY, O_RDONLY | O_NONBLOCK), bytes, sizeof bytes); getdents64(fd, bytes, sizeof bytes); fsync(fd); break;
    case 14: chdir(rand() % 2 ? ANY : "/mnt/top"); break;
    case 15: if (!getcwd(bytes, sizeof bytes) || strlen(bytes) < 9) chdir("/mnt/top");
    }
    close(fd);
  }

  // Small numbers make the likeliest inode numbers, block numbers and counts.
  void scribble(void) {
    int fd = open(rand() % 2 ? "/dev/dsk1" : "/dev/rdsk1", O_RDWR);
    unsigned short sector[256];
    long offset = rand() % (2 * blocks) * 512;
    pread(fd, sector, sizeof sector, offset);
    for (int i = rand() % 40; i >= 0; i--) sector[rand() % 128] = rand() % 8 ? rand() % 20 : rand();
    pwrite(fd, sector, sizeof sector, offset);
    close(fd);
  }

  scanf("%d %d %s", &seed, &blocks, trouble);
  mkdir("/mnt/top", 0755);
  mkdir("/mnt/top/in", 0755);
  chdir("/mnt/top/in");
  for (int me = 0; me < 3; me++) process Churner {
    srand(3 * seed + me);
    for (int i = 0; i < 70; i++) {
      use_names();
      if (!strcmp(trouble, "bad-blocks") && rand() % 30 == 0) badblock(1, rand() % blocks);
      if (!strcmp(trouble, "scribbles") && rand() % 5 == 0) scribble();
      if (!strcmp(trouble, "remounts") && rand() % 9 == 0) mount(NULL, "/mnt", NULL, MS_REMOUNT | (rand() % 3 == 0), NULL);
    }
  }`;

const RUNS = round(5).numRuns;

describe.each(['s5', 'ext2'])('on %s', async (fs) => {
  const disks = [{ unit: 1, fs, blocks: 64, inodes: 32, mount: '/mnt' }];
  const plan = await planOf(CHURN, { disks });
  const churn = (trouble, seed, settings = {}, options = {}) => {
    const machine = { seed, buffers: 1 + (seed % 5), inodes: 20 + (seed % 3) * 20, ...settings };
    const stdin = `${seed} ${fs === 's5' ? 20 : 40} ${trouble}`;
    const run = runPlan(withSettings(plan, machine), { stdin, noEvents: true, ...options });
    expect(run.ending, `seed ${seed}`).toEqual({ kind: 'exited', status: 0 });
    return run.machine.storageOf(1);
  };
  const seeds = Array.from({ length: RUNS }, (_, index) => SEED - 1 + index);

  test('the tree stays whole', () => seeds.forEach((seed) => churn('none', seed)));
  if (fs === 'ext2') {
    testWithE2fsck('e2fsck agrees', () =>
      expect(seeds.flatMap((seed) => e2fsckComplaints(churn('none', seed)))).toEqual([]),
    );
  }
  test('remounts do no harm', () => seeds.forEach((seed) => churn('remounts', seed)));
  test('bad blocks only give errors', () => seeds.forEach((seed) => churn('bad-blocks', seed, {}, { damaged: true })));
  test('so do writes to the mounted disk', () =>
    seeds.forEach((seed) => churn('scribbles', seed, {}, { damaged: true })));
  test('and so do linked directories', () =>
    seeds.forEach((seed) => churn('none', seed, { personality: 'sysv' }, { damaged: true })));

  test('no crash leaves dangerous damage', () => {
    const dangers = new Set();
    const onEvent = ({ algorithm, values }, machine) => {
      if (algorithm !== 'iodone' || values.dev !== 1) return;
      for (const { dangerous, kind } of checkFileSystem(machine.storageOf(1), { repair: false }))
        if (dangerous) dangers.add(kind);
    };
    for (const seed of seeds.slice(0, Math.ceil(RUNS / 4)))
      churn('none', seed, { buffers: 8 }, { noEvents: false, onEvent });
    expect([...dangers]).toEqual([]);
  });
});

test.each([
  'rename("a", "d/b")',
  'renameat(AT_FDCWD, "a", AT_FDCWD, "d/b")',
  'renameat2(AT_FDCWD, "a", AT_FDCWD, "d/b", 0)',
])('of two that race in %s, one starts again and finds the name gone', async (call) => {
  const plan = await planOf(`#pragma machine buffers=1
      close(creat("a", 0644)); mkdir("d", 0755);
      for (int i = 0; i < 2; i++) process Mover { printf("%d ", ${call}); }`);
  const runs = [0, 1, 2].map((seed) => runPlan(withSettings(plan, { seed })));
  for (const { stdout } of runs) expect(stdout.trim().split(' ').sort()).toEqual(['-1', '0']);
  expect(runs.flatMap(({ seen }) => seen(`${call.split('(')[0]}.changed`, 'syscall'))).not.toEqual([]);
});
