import { describe, expect, test } from 'vitest';
import { planOf, runGuest, runPlan, withSettings } from '../../../support/guest';

const disk = (keys) => `#pragma disk unit=1 fs=s5 mount=/mnt ${keys}
  char block[1024], name[16];
  int fill(char *path, int blocks) {
    int fd = creat(path, 0644), done = 0;
    while (done < blocks && write(fd, block, 1024) == 1024) done++;
    close(fd);
    return done;
  }
  char *numbered(int n) { sprintf(name, "f%d", n); return name; }
  chdir("/mnt");`;

describe('alloc and free', () => {
  test('blocks come in rising order, and the link block is given out after its list is read', async () => {
    const { events } = await runGuest(`${disk('blocks=300')} fill("f", 120);`);
    const taken = events.filter(({ algorithm, situation }) => algorithm === 'alloc' && situation);
    const blocks = taken.map(({ values }) => values.block);
    expect(blocks).toEqual(blocks.map((_, index) => blocks[0] + index));
    const refills = taken.filter(({ situation }) => situation === 'refill').map(({ values }) => values.block);
    expect(refills[1] - refills[0]).toBe(50);
  });

  test('a full disk gives ENOSPC, and as much again once the file is removed', async () => {
    const { stdout, seen } = await runGuest(`${disk('blocks=200')}
      first = fill("f", 999); printf("%m, "); printf("%d %m, ", mkdir("d", 0755)); printf("%d %m, ", symlink("f", "s"));
      unlink("f"); printf("%d", fill("g", 999) == first);`);
    expect(stdout).toBe(`No space left on device, ${'-1 No space left on device, '.repeat(2)}1`);
    expect(seen('alloc.no-space')).toHaveLength(4);
    expect(seen('free.new-link-block').length).toBeGreaterThanOrEqual(3);
    expect(seen('free.to-list').length).toBeGreaterThan(150);
  });

  test('processes wait while the list is on its way to or from the disk', async () => {
    const { seen } = await runGuest(`${disk('blocks=900')}
      mkdir("a", 0755); mkdir("b", 0755);
      process A { for (int i = 0; i < 3; i++) fill("a/f", 160); }
      process B { for (int i = 0; i < 3; i++) fill("b/f", 160); }`);
    expect(seen('alloc.locked')).not.toEqual([]);
    expect(seen('free.locked')).not.toEqual([]);
  });
});

describe('ialloc and ifree', () => {
  test('a scan lists a hundred inodes, and the next starts at the remembered one', async () => {
    const { seen } = await runGuest(
      `${disk('blocks=100 inodes=256')} for (int i = 0; i < 101; i++) fill(numbered(i), 0);`,
    );
    expect(seen('ialloc.scan').map(({ remembered }) => remembered)).toEqual([2, 102]);
    expect(seen('ialloc.from-list').map(({ ino }) => ino)).toEqual(
      Array.from({ length: 101 }, (_, index) => 3 + index),
    );
  });

  test('with the list full, a lower inode is remembered and a higher one dropped, and both are found again', async () => {
    const { seen, stdout } = await runGuest(`${disk('blocks=100 inodes=256')}
      for (int i = 0; i < 101; i++) fill(numbered(i), 0);
      unlink("f50"); unlink("f10"); unlink("f20");
      int made = 0;
      while (close(creat(numbered(1000 + made), 0644)) == 0) made++;
      printf("%d", made);`);
    expect(seen('ifree.to-list')).toMatchObject([{ ino: 53 }]);
    expect(seen('ifree.remembered')).toMatchObject([{ ino: 13 }]);
    expect(seen('ifree.dropped')).toMatchObject([{ ino: 23, remembered: 13 }]);
    expect(seen('ialloc.no-inodes')).toHaveLength(1);
    expect(Number(stdout)).toBe(254 - 98);
  });

  test('during a scan, ialloc waits and ifree does not', async () => {
    const { seen } = await runGuest(`${disk('blocks=100 inodes=256')}
      mkdir("a", 0755); mkdir("b", 0755); fill("f", 0);
      chdir("/"); umount("/mnt"); mount("/dev/dsk1", "/mnt", "s5", 0, 0);
      bread(1, 5);
      process A { fill("/mnt/a/f", 0); }
      process B { sleep(1); fill("/mnt/b/f", 0); }
      sleep(2); unlink("/mnt/f"); brelse(1, 5);`);
    expect(seen('ialloc.locked')).toMatchObject([{ pid: 4 }]);
    expect(seen('ifree.locked')).toMatchObject([{ pid: 2 }]);
  });

  test('a scan can list an inode that another process has already taken, and only one of them gets it', async () => {
    const plan = await planOf(`${disk('blocks=100 inodes=32')}
      mkdir("a", 0755); mkdir("b", 0755);
      for (int i = 0; i < 27; i++) fill(numbered(i), 0);
      bread(1, 3);
      process A { printf("%d ", creat("a/f", 0644)); }
      process B { sleep(1); printf("%d ", creat("b/f", 0644)); }
      sleep(2); brelse(1, 3);`);
    const runs = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => runPlan(withSettings(plan, { seed })));
    for (const { stdout } of runs) expect(stdout.trim().split(' ').sort()).toEqual(['-1', '3']);
    expect(runs.flatMap(({ seen }) => seen('ialloc.race'))).not.toEqual([]);
  });
});
