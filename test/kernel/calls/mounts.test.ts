import { describe, expect, test } from 'vitest';
import { checkFileSystem } from '../../../src/engine/disks';
import { expectAnswers } from '../../support/calls';
import { rowsOf, runGuest } from '../../support/guest';

describe.each(['s5', 'ext2'])('on %s', (fs) => {
  const disks = [{ unit: 1, fs, blocks: 300, mount: '/mnt' }];
  const remount = (flags, options = 'NULL') => `mount(NULL, "/mnt", NULL, MS_REMOUNT | ${flags}, ${options})`;

  test('a read-only mount refuses every change, and a remount allows them again', async () => {
    const changes = [
      ...['open("f", O_WRONLY)', 'open("f", O_RDONLY | O_TRUNC)', 'creat("g", 0644)', 'truncate("f", 0)'],
      ...['mkdir("g", 0755)', 'rmdir("d")', 'symlink("f", "g")', 'mkfifo("g", 0644)', 'link("f", "g")', 'unlink("f")'],
      ...['rename("f", "g")', 'chmod("f", 0)', 'fchown(fd, 1, 1)', 'utime("f", NULL)', 'access("f", W_OK)'],
    ];
    await expectAnswers(
      [
        'chdir("/mnt"); close(creat("f", 0644)); mkdir("d", 0755); fd = open("f", O_RDONLY);',
        [remount('MS_RDONLY'), 0],
        ...changes.map((call) => [call, 'EROFS']),
        [remount('0'), 0],
        ['rename("f", "d/g")', 0],
      ],
      { disks },
    );
  });

  test('it cannot be made read-only while a file is being written, or waits to be freed', async () => {
    await expectAnswers(
      [
        'fd = creat("/mnt/f", 0644); reader = open("/mnt/f", O_RDONLY);',
        [remount('MS_RDONLY'), 'EBUSY'],
        'close(fd); unlink("/mnt/f");',
        [remount('MS_RDONLY'), 'EBUSY'],
        'close(reader);',
        [remount('MS_RDONLY', '"nonsense"'), 'EINVAL'],
        ['mkdir("/mnt/d", 0755)', 0],
        ['mount(NULL, "/etc", NULL, MS_REMOUNT, NULL)', 'EINVAL'],
        [remount('4096'), 'EINVAL'],
      ],
      { disks },
    );
  });

  test.each([
    ['MS_RDONLY', true],
    ['0', false],
  ])('after a remount with %s, a crash leaves it clean: %s', async (flags, clean) => {
    const { machine } = await expectAnswers(
      [
        'fd = creat("/mnt/f", 0644); write(fd, "data", 4); close(fd);',
        'process B { mkdir("/mnt/d", 0755); } usleep(1000);',
        [remount('MS_RDONLY'), 0],
        [remount(flags), 0],
        'crash();',
      ],
      { disks },
    );
    expect(checkFileSystem(machine.storageOf(1), { repair: false }).length === 0).toBe(clean);
  });

  test('the flags of a mount take effect, and show in statvfs and the table', async () => {
    let row;
    const { seen } = await expectAnswers(
      [
        'struct statvfs volume; umount("/mnt");',
        [`mount("/dev/dsk1", "/mnt", "${fs}", MS_NOSUID | MS_NODEV | MS_NOEXEC | MS_NOATIME | MS_SYNCHRONOUS, "")`, 0],
        [
          'statvfs("/mnt", &volume) + (volume.f_flag == (ST_NOSUID | ST_NODEV | ST_NOEXEC | ST_NOATIME | ST_SYNCHRONOUS))',
          1,
        ],
        'mknod("/mnt/null", S_IFCHR | 0666, makedev(1, 3)); fd = open("/mnt/f", O_RDWR | O_CREAT, 0755);',
        'write(fd, "x", 1); utime("/mnt/f", &(struct utimbuf){5, 5}); pread(fd, &status, 1, 0);',
        ['fstat(fd, &status) + status.st_atime', 5],
        ['open("/mnt/null", O_RDONLY)', 'EACCES'],
        ['access("/mnt/f", X_OK)', 'EACCES'],
        ['access("/mnt", X_OK)', 0],
        [remount('0'), 0],
        ['access("/mnt/f", X_OK)', 0],
      ],
      { disks, onEvent: ({ algorithm }, machine) => algorithm === 'statfs' && (row = rowsOf(machine, 'mounts')[1]) },
    );
    expect(row.flags).toEqual(['nosuid', 'nodev', 'noexec', 'sync', 'noatime']);
    expect(seen('write.synchronous', 'syscall')).toHaveLength(1);
  });

  test('no name crosses a mount, but getcwd does', async () => {
    await expectAnswers(
      [
        'char path[32]; mkdir("/mnt/d", 0755); mkdir("/other", 0755); symlink("/mnt", "way");',
        ['rename("/mnt/d", "/d")', 'EXDEV'],
        ['rename("/mnt", "/moved")', 'EBUSY'],
        ['rename("/other", "/mnt")', 'EBUSY'],
        ['umount2("way", UMOUNT_NOFOLLOW)', 'EINVAL'],
        ['umount("/dev/dsk1")', 'EINVAL'],
        'chdir("/mnt/d");',
        ['strcmp(getcwd(path, sizeof path), "/mnt/d")', 0],
        ['umount2("/mnt", MNT_DETACH)', 'EBUSY'],
        ['umount2("/mnt", 64)', 'EINVAL'],
        'chdir("/");',
        ['umount2("/mnt", MNT_FORCE)', 0],
        'chroot("/other");',
        ['getcwd(path, sizeof path) ? 0 : -1', 'ENOENT'],
      ],
      { disks },
    );
  });

  test('statfs, pathconf and FIBMAP tell of this file system', async () => {
    await expectAnswers(
      [
        'struct statfs before, after; char text[4] = ""; int block = 20;',
        'fd = creat("/mnt/f", 0644); fstatfs(fd, &before); pwrite(fd, "abc", 3, 20 * 1024); statfs("/mnt", &after);',
        [`after.f_type == ${fs === 's5' ? 'SYSV4' : 'EXT2'}_SUPER_MAGIC`, 1],
        ['before.f_bfree - after.f_bfree', 2],
        ['after.f_bfree - after.f_bavail', fs === 's5' ? 0 : 15],
        ['pathconf("/mnt", _PC_NAME_MAX)', fs === 's5' ? 14 : 255],
        ['ioctl(fd, FIBMAP, &block)', 0],
        'pread(open("/dev/dsk1", O_RDONLY), text, 3, block * 1024L); block = 19;',
        ['strcmp(text, "abc")', 0],
        ['ioctl(fd, FIBMAP, &block) + block', 0],
        ['ioctl(fd, FIGETBSZ, &block) + block', 1024],
        'chmod("/mnt", 0777); setuid(70000);',
        ['ioctl(fd, FIBMAP, &block)', 'EPERM'],
        ['mkdir("/mnt/d", 0755)', fs === 's5' ? 'EOVERFLOW' : 0],
      ],
      { disks },
    );
  });
});

test('a remount passes its options to the file system, which keeps the others', async () => {
  await expectAnswers(
    [
      'chown("/mnt", 0, 7);',
      ['mount(NULL, "/mnt", NULL, MS_REMOUNT, "grpid")', 0],
      ['mount(NULL, "/mnt", NULL, MS_REMOUNT, "errors=continue")', 0],
      ['fstat(creat("/mnt/f", 0644), &status) + status.st_gid', 7],
    ],
    { disks: [{ unit: 1, fs: 'ext2', mount: '/mnt' }] },
  );
});

test.each([
  ['0', '7'],
  ['MS_NOSUID', '0'],
  ['MS_NOEXEC', 'Permission denied'],
])('with the flags %s, running a set-user-id program gives %s', async (flags, output) => {
  const { stdout } = await runGuest(
    `#pragma program "who.c"
     chown("who", 7, 7); chmod("who", 04755); mount(NULL, "/", NULL, MS_REMOUNT | ${flags}, NULL);
     execl("who", "who", NULL); printf("%m");`,
    { files: { 'who.c': '#include <stdio.h>\n#include <unistd.h>\nint main(void) { printf("%d", geteuid()); }' } },
  );
  expect(stdout).toBe(output);
});

test('an append-only file cannot be cut, renamed or backdated', async () => {
  await expectAnswers(
    [
      'fd = open("f", O_WRONLY | O_CREAT | O_APPEND, 0644); ioctl(fd, FS_IOC_SETFLAGS, &(int){FS_APPEND_FL});',
      ...['ftruncate(fd, 0)', 'truncate("f", 0)', 'fcntl(fd, F_SETFL, 0)', 'rename("f", "g")', 'fchmod(fd, 0)'].map(
        (call) => [call, 'EPERM'],
      ),
      ['utime("f", &(struct utimbuf){1, 1})', 'EPERM'],
      ['utime("f", NULL)', 0],
    ],
    { machine: { rootfs: 'ext2' } },
  );
});

test('sysfs lists the types', async () => {
  await expectAnswers([
    'char name[16];',
    ['sysfs(GETNFSTYP) >= 2', 1],
    ['sysfs(GETFSTYP, sysfs(GETFSIND, "ext2"), name) + strcmp(name, "ext2")', 0],
    ['sysfs(GETFSIND, "fat")', 'EINVAL'],
    ['sysfs(GETFSTYP, 99, name)', 'EINVAL'],
    ['sysfs(9)', 'EINVAL'],
  ]);
});
