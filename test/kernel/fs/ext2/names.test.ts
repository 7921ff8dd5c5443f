import { expect, test } from 'vitest';
import { InputLog, Machine } from '../../../../src/engine';
import { openVolume } from '../../../../src/kernel/fs/tools';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { planOf, rowsOf, runGuest, runToEnd } from '../../../support/guest';
import { accepted, hashOf } from '../tools/disks';
import { runOnExt2, smallDisk } from './guest';

const LIST = `
  void list(char *path) {
    DIR *directory = opendir(path);
    for (struct dirent *entry; (entry = readdir(directory)); ) printf("%.3s:%d ", entry->d_name, entry->d_type);
    closedir(directory); puts("");
  }`;

test('entries split, merge and are reused, and a directory grows by blocks', async () => {
  const { lines, events } = await runOnExt2(`${LIST}
    mkdir("d", 0755); append("f", 0);
    for (int i = 0; i < 5; i++) link("f", named("d/%-255d", i));
    unlink(named("d/%-255d", 1)); unlink(named("d/%-255d", 3));
    list("d");
    link("f", named("d/%-255d", 5)); link("f", named("d/%-255d", 6)); symlink("f", "d/s");
    list("d");
    TRY(link("f", named("d/%-256d", 7)));`);
  expect(lines).toEqual([
    '.:4 ..:4 0  :8 2  :8 4  :8 ',
    '.:4 ..:4 0  :8 5  :8 2  :8 s:10 6  :8 4  :8 ',
    'File name too long',
  ]);
  const changes = events.filter(({ algorithm, situation }) => /(add|delete)_entry/.test(algorithm) && situation);
  expect(
    changes
      .map(({ situation }) => situation)
      .slice(2)
      .join(' '),
  ).toBe('split split split grow split merge first split reuse split');
});

test('a directory can be emptied while it is read', async () => {
  const { lines } = await runOnExt2(`
    mkdir("d", 0755); append("f", 0); chdir("d");
    for (int i = 0; i < 200; i++) link("../f", named("%-90d", i));
    DIR *directory = opendir(".");
    int removed = 0;
    for (struct dirent *entry; (entry = readdir(directory)); ) removed += unlink(entry->d_name) == 0;
    printf("%d\\n", removed); TRY(rmdir("../d"));`);
  expect(lines).toEqual(['200', 'ok']);
});

test('a link of 59 bytes is kept in its inode, and one of 60 in a block', async () => {
  const { lines, disk } = await runOnExt2(`
    struct stat status;
    symlink(named("%059d", 1), "fast"); symlink(named("%060d", 2), "slow"); symlink("x", "gone"); unlink("gone");
    mknod("device", S_IFCHR | 0600, makedev(1, 3)); chown("device", 70000, 80000);
    chdir("/"); umount("/mnt"); mount("/dev/dsk1", "/mnt", "ext2", 0, ""); chdir("/mnt");
    lstat("fast", &status); printf("%ld %ld\\n", readlink("fast", block, 99), status.st_blocks);
    lstat("slow", &status); printf("%ld %ld\\n", readlink("slow", block, 99), status.st_blocks);
    lstat("device", &status); printf("%lx %d %d\\n", status.st_rdev, status.st_uid, status.st_gid);
    memset(block, 'x', 1024); TRY(symlink(block, "long"));`);
  expect(lines).toEqual(['59 0', '60 2', '103 70000 80000', 'File name too long']);
  const volume = accepted(openVolume(disk));
  expect(volume.readLink(volume.lookup('/fast')!)).toBe('1'.padStart(59, '0'));
});

test.each([
  ['', 0],
  ['grpid', 50],
  ['grpid,nogrpid', 0],
])('with options "%s" a new file is of group %i', async (options, gid) => {
  const script = `struct stat status;
    chdir("/"); mount("/dev/dsk1", "/mnt", "ext2", 0, "${options}"); chown("/mnt", 0, 50);
    append("/mnt/f", 0); stat("/mnt/f", &status); printf("%d\\n", status.st_gid);`;
  expect((await runOnExt2(script, smallDisk(), { unmounted: true })).lines).toEqual([String(gid)]);
});

test('a snapshot with blocks set aside goes on as the original does', async () => {
  const plan = await planOf(`#pragma machine rootfs=ext2
    char block[1024];
    fd = creat("f", 0644);
    for (int i = 0; i < 20; i++) { write(fd, block, sizeof block); usleep(100000); }`);
  const surroundings = () => ({ input: new InputLog(), write: expect.unreachable, notify: expect.unreachable });
  const original = Machine.restore(accepted(Machine.boot(plan, expect.unreachable)), surroundings());
  let snapshot;
  while (!snapshot || rowsOf(original, 'groups').every(({ preallocated }) => preallocated.length === 0)) {
    expect(original.run(20).kind).not.toBe('ended');
    snapshot = original.snapshot();
  }
  const disks = [original, Machine.restore(snapshot, surroundings())].map((machine) => {
    runToEnd(machine);
    expect(machine.shutDown()).toBeUndefined();
    return hashOf(readBytes(machine.storageOf(0), 0, machine.storageOf(0).size));
  });
  expect(disks[1]).toBe(disks[0]);
});

test('it can be the root, with s5 and other block sizes beside it in a cache of two buffers', async () => {
  const { stdout } = await runGuest(`
    #pragma machine rootfs=ext2 buffers=2
    #pragma disk unit=1 fs=ext2 blocks=100 blockSize=4096 mount=/mnt
    #pragma disk unit=2 fs=s5 blocks=100 blockSize=512 mount=/usr
    char *paths[] = { "a name of more than fourteen bytes", "/mnt/f", "/usr/f" }, text[9000];
    int from = open("/etc/passwd", O_RDONLY);
    for (int i = 0; i < 3; i++) {
      int to = open(paths[i], O_RDWR | O_CREAT, 0644);
      read(from, text, sizeof text); write(to, text, sizeof text); lseek(to, 0, SEEK_SET);
      memset(text, 0, sizeof text); from = to;
    }
    printf("%ld %.10s", read(from, text, sizeof text), text);`);
  expect(stdout).toMatch(/^9000 root:x:0:0$/);
});
