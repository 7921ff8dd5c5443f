import { expect, test } from 'vitest';
import { rowsOf } from '../../../support/guest';
import { runWithHelpers as run } from '../../../support/helpers';

const REFUSED = 'Operation not permitted';
const INVALID = 'Invalid argument';

test('the lists of mounts, types, devices and disks', async () => {
  const { stdout } = await run(`
    #pragma disk unit=3 fs=ext2 blocks=2048
    mkdir("/tmp/a b", 0755); mount("/dev/dsk3", "/tmp/a b", "ext2", MS_RDONLY | MS_NOSUID, NULL);
    cat("/etc/mtab"); cat("/proc/filesystems"); cat("/proc/devices"); cat("/proc/partitions");`);
  expect(stdout).toContain('/dev/dsk0 / s5 rw 0 0\nproc /proc proc rw 0 0\n');
  expect(stdout).toContain('/dev/dsk3 /tmp/a\\040b ext2 ro,nosuid 0 0\n\ts5\n\text2\nnodev\tproc\n');
  expect(stdout).toMatch(/Character devices:\n {2}1 mem\n[^]*\n\nBlock devices:\n {2}0 dsk\n/);
  expect(stdout).toContain('   0       3       2048 dsk3\n');
});

test('locks, with those who wait for them', async () => {
  const { lines } = await run(`
    fd = creat("f", 0644); lseek(fd, 10, SEEK_SET); lockf(fd, F_LOCK, 5); flock(fd, LOCK_SH);
    process Waiter { lockf(fd, F_LOCK, 0); }
    sleep(1); cat("/proc/locks"); close(fd);`);
  expect(lines.map((line) => line.replace(/00:00:\d+/, 'FILE'))).toEqual([
    '1: FLOCK  ADVISORY  READ 2 FILE 0 EOF',
    '2: POSIX  ADVISORY  WRITE 2 FILE 10 14',
    '2: -> POSIX  ADVISORY  WRITE 3 FILE 10 EOF',
  ]);
});

test('times and counts follow the run', async () => {
  const { stdout } = await run(`
    struct timespec booted; clock_gettime(CLOCK_MONOTONIC, &booted);
    usleep(4950000 - booted.tv_nsec / 1000);
    process Spinner { while (clock() < 60000) for (int i = 0; i < 1000; i++); }
    while (clock() < 60000) for (int i = 0; i < 1000; i++);
    wait(NULL);
    cat("/proc/loadavg"); cat("/proc/uptime"); cat("/proc/stat"); cat("/proc/interrupts"); cat("/proc/meminfo");
    cat("/proc/version"); cat("/proc/cpuinfo");
    sleep(3600); cat("/proc/loadavg");`);
  expect(stdout).toMatch(/^0\.16 0\.03 0\.01 1\/\d 3\n5\.\d\d [45]\.\d\d\ncpu {2}1[0-2] 0 [0-2] 49\d 0/);
  expect(stdout).toMatch(/\nctxt \d\d\nbtime 1767225600\nprocesses \d\nprocs_running 1\nprocs_blocked 0\n/);
  expect(stdout).toMatch(/\n 14: +[1-9]\d* {2}disk\nMemTotal: {9}262144 kB\n/);
  expect(stdout).toContain('\nBachpoint version 1 System V\nprocessor\t: 0\n');
  expect(stdout).toMatch(/0\.00 0\.00 0\.00 1\/\d 3\n$/);
});

test('a reader keeps the text that it began, until it starts again', async () => {
  let shown;
  const { lines } = await run(
    `char text[20] = "";
    fd = open("/proc/uptime", O_RDONLY);
    read(fd, text, 1); sleep(100); getpid(); read(fd, text + 1, 3); puts(text);
    pread(fd, text, 4, 0); puts(text);`,
    { onEvent: ({ algorithm }, machine) => algorithm === 'getpid' && (shown = rowsOf(machine, 'readings')) },
  );
  expect(lines).toEqual([expect.stringMatching(/^0\.\d\d$/), '100.']);
  expect(shown).toMatchObject([{ path: '/proc/uptime', pid: 2, text: expect.stringMatching(/^0\./) }]);
});

test('tunables have their effect, and refuse nonsense', async () => {
  const { lines } = await run(`
    struct utsname names;
    put("/proc/sys/kernel/hostname", "bach\\n"); uname(&names); puts(names.nodename);
    say(put("/proc/sys/kernel/threads-max", "-1")); say(put("/proc/sys/kernel/threads-max", "lots"));
    put("/proc/sys/kernel/threads-max", "2\\n"); say(fork());
    say(put("/proc/version", "mine"));
    cat("/proc/sys/fs/file-nr");
    put("/proc/sys/fs/file-max", "3"); say(open("/", O_RDONLY));`);
  expect(lines).toEqual([
    ...['bach', INVALID, INVALID, 'Resource temporarily unavailable', 'Input/output error', '4\t0\t4096'],
    'Too many open files in system',
  ]);
});

test('nothing in it can be made, removed or given away', async () => {
  const { lines } = await run(`
    say(mkdir("/proc/d", 0755)); say(put("/proc/f", "")); say(unlink("/proc/stat")); say(chmod("/proc/stat", 0));
    say(chown("/proc/stat", 1, 1)); say(rename("/proc/stat", "/proc/uptime")); say(link("/proc/stat", "/tmp/stat"));
    setuid(1000); say(put("/proc/sys/fs/file-max", "9"));`);
  expect(lines).toEqual([
    ...Array(2).fill('No such file or directory'),
    ...Array(4).fill(REFUSED),
    ...['Invalid cross-device link', 'Permission denied'],
  ]);
});

test('it can be unmounted, and mounted anywhere', async () => {
  const { lines } = await run(`
    say(mount("none", "/mnt", "proc", 0, "hidepid=2")); say(mount(NULL, "/mnt", "proc", 0, NULL));
    say(umount("/proc")); ls("/proc"); cat("/mnt/mounts");
    struct statfs status; statfs("/mnt", &status); say(status.f_type);
    chdir("/mnt/self"); say(umount("/mnt"));`);
  expect(lines).toEqual([
    ...[INVALID, '0', '0', '. .. ', '/dev/dsk0 / s5 rw 0 0', 'sysfs /sys sysfs rw 0 0', 'proc /mnt proc rw 0 0'],
    String(0x9fa0),
    'Device or resource busy',
  ]);
});

test('it takes no room in the views, nor from the inodes setting', async () => {
  let shown;
  const { lines } = await run(
    `#pragma machine inodes=4
    getpid(); say(open("/tmp", O_RDONLY)); say(open("/usr", O_RDONLY));`,
    {
      onEvent: ({ algorithm }, machine) =>
        algorithm === 'getpid' && (shown = ['inodes', 'mounts', 'types'].map((name) => rowsOf(machine, name))),
    },
  );
  expect(lines).toEqual(['3', 'Too many open files in system']);
  expect(shown[0].map(({ path }) => path).sort()).toEqual(['/', '/dev/console', '/home/user']);
  expect(shown[1].map(({ type }) => type)).toEqual(['s5', 'proc', 'sysfs']);
  expect(shown[2]).toContainEqual({ index: 0, name: 's5', aliases: ['sysv'], needsDevice: true, mounted: [0] });
});
