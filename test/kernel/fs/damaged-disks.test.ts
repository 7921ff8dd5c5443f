// The drivers on damaged disks: a call may fail, but the kernel never panics or hangs.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deepCopy } from '../../../src/hardware/copyable';
import { round } from '../../support/fuzz';
import { planOf, runPlan } from '../../support/guest';
import { DAMAGES, vandal } from './tools/damage';
import { fixtureDisk, makeDisk, mutations } from './tools/disks';

const USE_EVERYTHING = `
  char data[9000], path[300];
  void visit(char *name, int depth) {
    struct stat status;
    if (lstat(name, &status) < 0) return;
    if (S_ISDIR(status.st_mode) && depth < 3 && chdir(name) == 0) {
      DIR *directory = opendir(".");
      struct dirent *entry;
      for (int n = 0; directory && n < 14 && (entry = readdir(directory)); n++)
        if (entry->d_name[0] != '.') visit(entry->d_name, depth + 1);
      if (directory) closedir(directory);
      mkdir("new", 0755); symlink("new", "link"); chdir(".."); rmdir(name);
    } else if (S_ISREG(status.st_mode)) {
      int fd = open(name, O_RDWR);
      read(fd, data, sizeof data); lseek(fd, 0, SEEK_END); write(fd, data, 2000); close(fd);
    }
    readlink(name, path, sizeof path); unlink(name);
  }
  char type[9] = "", options[30] = "";
  scanf("%s %s", type, options);
  if (mount("/dev/dsk1", "/mnt", type, 0, options) == 0) visit("/mnt", 0);`;

describe.each([
  ['s5', () => makeDisk('s5', { inodes: 128 }), ['']],
  ['ext2', () => fixtureDisk('mke2fs.ext2'), ['errors=continue', 'errors=remount-ro']],
] as const)('%s', async (type, soundDisk, options) => {
  const plan = await planOf(USE_EVERYTHING, { disks: [{ unit: 1, fs: 'none' }] });

  function use(storage, option) {
    const disks = [plan.disks[0], { unit: 1, storage }];
    const { status, notices } = runPlan(
      { ...plan, disks },
      { stdin: `${type} ${option}`, unwatched: true, damaged: true },
    );
    expect(status).toBe(0);
    return notices;
  }

  test('with each kind of damage that fsck knows', () => {
    const sound = makeDisk(type, { blocksPerGroup: 512 });
    for (const { harm } of DAMAGES.filter(({ only = type }) => only === type)) {
      const disk = deepCopy(sound);
      harm(vandal(disk));
      use(disk, options[0]);
    }
  });

  test('mutated', () => {
    let noticed = 0;
    const property = fc.property(mutations(soundDisk()), fc.constantFrom(...options), (mutate, option) => {
      if (use(mutate(), option).length > 0) noticed++;
    });
    fc.assert(property, round(40));
    // Most mutations land where the program never looks.
    expect(noticed).toBeGreaterThan(round(40).numRuns / 20);
  });
});
