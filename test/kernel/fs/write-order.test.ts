// The order in which metadata reaches the disk, judged by fsck after every single write.
import { expect, test } from 'vitest';
import { checkFileSystem } from '../../../src/engine/disks';
import { runGuest } from '../../support/guest';

const WORKLOAD = `
  char block[BLOCK_SIZE], name[16];
  void fill(char *path, int blocks) {
    int fd = creat(path, 0644);
    while (blocks--) write(fd, block, sizeof block);
    close(fd);
  }
  chdir("/mnt");
  memset(block, 7, sizeof block);
  process B { for (int i = 0; i < 3; i++) { fill("b", 15); link("b", "b2"); unlink("b"); unlink("b2"); } }
  mkdir("d", 0755); mkdir("d/e", 0755); symlink("d/e", "s");
  fill("big", 70); fill("big", 12); unlink("big");
  for (int i = 0; i < 34; i++) { sprintf(name, "d/%d", i); fill(name, i % 2); }
  rmdir("d/e"); unlink("s"); mkdir("again", 0755); fill("again/f", 60);`;

test.each([
  ['s5', 512, 2, 0, 'noop'],
  ['s5', 512, 5, 1, 'elevator'],
  ['s5', 512, 64, 2, 'cfq'],
  ['ext2', 1024, 2, 0, 'noop'],
  ['ext2', 1024, 64, 2, 'anticipatory'],
])(
  'on %s of %i, with %i buffers, seed %i and %s, no crash leaves dangerous damage',
  async (fs, blockSize, buffers, seed, ioScheduler) => {
    let writes = 0;
    const dangers = new Set();
    await runGuest(WORKLOAD, {
      machine: { buffers, seed, ioScheduler },
      defines: [`BLOCK_SIZE=${blockSize}`],
      disks: [{ unit: 1, fs, blocks: 400, blockSize, mount: '/mnt' }],
      onEvent({ algorithm }, machine) {
        const { disk } = machine.kernel.cache.device(1);
        if (algorithm !== 'iodone' || disk.writes === writes) return;
        writes = disk.writes;
        for (const { dangerous, text } of checkFileSystem(disk.storage, { repair: false }))
          if (dangerous) dangers.add(text);
      },
    });
    expect([...dangers]).toEqual([]);
    expect(writes).toBeGreaterThan(100);
  },
);
