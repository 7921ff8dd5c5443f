// personality=sysv: the results that the textbook describes.
import { expect, test } from 'vitest';
import { expectAnswers } from '../../support/calls';
import { planOf, runPlan, withSettings } from '../../support/guest';

const machine = { personality: 'sysv' };

test('a directory can be read, and a long name is cut short', async () => {
  await expectAnswers(
    [
      'struct s5_direct entries[4]; close(creat("fourteen-bytes-and-more", 0644)); fd = open(".", O_RDONLY);',
      ['read(fd, entries, sizeof entries)', 48],
      ['strncmp(entries[2].d_name, "fourteen-bytes", 14)', 0],
      ['rename("fourteen-bytes-are-kept", "short")', 0],
      ['pathconf(".", _PC_NO_TRUNC)', 0],
      ['open(".", O_WRONLY)', 'EISDIR'],
    ],
    { machine },
  );
});

test('O_NDELAY reads 0 from an empty pipe', async () => {
  await expectAnswers(['int ends[2]; pipe2(ends, O_NDELAY);', ['read(ends[0], &status, 1)', 0]], { machine });
});

test('only root may link and unlink a directory', async () => {
  await expectAnswers(
    [
      'chmod(".", 0777); mkdir("d", 0777);',
      ['link("d", "e")', 0],
      ['stat("e", &status) + status.st_nlink', 3],
      ['rmdir("d")', 'ENOTEMPTY'],
      ['link("d", "d/self")', 0],
      ['unlink("e/self")', 0],
      ['unlink("d/.")', 'EISDIR'],
      ['unlink("/mnt")', 'EBUSY'],
      'seteuid(1000);',
      ['link("d", "f")', 'EPERM'],
      ['unlink("e")', 'EPERM'],
      'seteuid(0);',
      ['unlink("e")', 0],
      ['rmdir("d")', 0],
      ['umount("/dev/dsk1")', 0],
    ],
    { machine, disks: [{ unit: 1, blocks: 100, mount: '/mnt' }] },
  );
});

test('the two links of the worked case never deadlock, nor does taking their ring apart', async () => {
  const plan = await planOf(
    `char *paths[] = {"a", "a/b", "a/b/c", "a/b/c/d", "e", "e/f"};
     for (int i = 0; i < 6; i++) mkdir(paths[i], 0755);
     process A { printf("%d ", link("a/b/c/d", "e/f/g")); }
     process B { printf("%d ", link("e/f", "a/b/c/d/ee")); }
     while (wait(NULL) > 0);
     process C { printf("%d ", unlink("e/f/g")); }
     process D { printf("%d ", unlink("a/b/c/d/ee")); }`,
    { machine },
  );
  let meetings = 0;
  for (let seed = 0; seed < 24; seed++) {
    const { stdout, status, seen } = runPlan(withSettings(plan, { seed, buffers: 1 + (seed % 3) }));
    expect([stdout, status], `seed ${seed}`).toEqual(['0 0 0 0 ', 0]);
    meetings += seen('iget.locked').length;
  }
  expect(meetings).toBeGreaterThan(0);
});
