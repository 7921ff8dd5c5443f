import { describe, expect, test } from 'vitest';
import { nameOfEvent, rowsOf, runGuest } from '../../support/guest';

/** Runs a script, and reads the tables wherever it calls getpid. */
async function inspect(script, options = {}) {
  const tables = [];
  const read = (machine) =>
    Object.fromEntries(['files', 'inodes', 'mounts'].map((name) => [name, rowsOf(machine, name)]));
  const run = await runGuest(script, {
    ...options,
    onEvent: (event, machine) => event.algorithm === 'getpid' && tables.push(read(machine)),
  });
  const named = (rows) => rows.filter(({ path }) => path === '/etc/passwd');
  return { ...run, tables, passwd: { files: named(tables[0].files), inodes: named(tables[0].inodes) } };
}

describe('the file table', () => {
  test('three opens by two processes make three entries for one inode', async () => {
    const { passwd } = await inspect(`
      process B { open("/etc/passwd", O_RDONLY); sleep(2); }
      open("/etc/passwd", O_RDONLY); open("/etc/passwd", O_RDWR); sleep(1); getpid();`);
    expect(passwd.files.map(({ count }) => count)).toEqual([1, 1, 1]);
    expect(passwd.inodes).toMatchObject([{ count: 3, links: 1 }]);
  });

  test.each([
    ['dup', 'read(dup(fd), text, 3);'],
    ['fork', 'process B { read(fd, text, 3); sleep(2); } sleep(1);'],
  ])('%s shares one entry, and its offset', async (_, share) => {
    const { passwd } = await inspect(
      `char text[8]; fd = open("/etc/passwd", O_RDONLY); read(fd, text, 2); ${share} getpid();`,
    );
    expect(passwd.files).toMatchObject([{ count: 2, offset: 5 }]);
    expect(passwd.inodes).toMatchObject([{ count: 1 }]);
  });

  test('a full one refuses an open before the file is created', async () => {
    const { stdout } = await runGuest(`#pragma machine files=4
      struct stat status; int ends[2];
      open("/etc/passwd", O_RDONLY);
      printf("%d %m, ", creat("f", 0644)); printf("%d %m, ", stat("f", &status)); printf("%d", pipe(ends));`);
    expect(stdout).toBe('-1 Too many open files in system, -1 No such file or directory, -1');
  });
});

test('an unlinked file keeps its block until its last close', async () => {
  const { tables } = await inspect(`
    getpid(); fd = creat("f", 0644); write(fd, "x", 1); unlink("f"); getpid(); close(fd); getpid();`);
  const [before, open, closed] = tables.map(({ mounts: [root] }) => [root.freeBlocks, root.freeInodes]);
  expect(before[0]).toBeGreaterThanOrEqual(16 * 1024);
  expect([open, closed]).toEqual([[before[0] - 1, before[1] - 1], before]);
});

test('a name over 14 bytes is refused, with one hint', async () => {
  const { stdout, notices } = await runGuest(`creat("fourteen_bytes", 0644);
    printf("%d %m, ", creat("fifteen_bytes__", 0644)); printf("%d %m", mkdir("fourteen_bytes_and_more", 0755));`);
  expect(stdout).toBe('-1 File name too long, -1 File name too long');
  expect(notices).toEqual([
    expect.stringMatching(/^test.guest:2:\d+: hint: The name "fifteen_bytes__" has 15 bytes, and s5 allows 14/),
  ]);
});

test('namei says which component was denied, missing or a link', async () => {
  const { seen } = await runGuest(
    `struct stat status;
     mkdir("shut", 0600); symlink("/etc", "config");
     stat("shut/f", &status); stat("config/absent", &status);`,
    { machine: { uid: 1000 } },
  );
  expect(seen('namei.denied')).toMatchObject([{ path: 'shut/f', name: 'f' }]);
  expect(seen('namei.symlink')).toMatchObject([{ name: 'config' }]);
  expect(seen('namei.not-found')).toMatchObject([{ name: 'absent' }]);
});

test('two processes that want one inode meet at its lock', async () => {
  const { seen } = await runGuest('struct stat status; process B { stat("/etc", &status); } stat("/etc", &status);');
  expect(seen('iget.locked')[0]).toMatchObject({ pid: 3, ino: 2 });
});

test('a changed inode is written back by its last iput', async () => {
  const { seen } = await runGuest('chmod("/etc/passwd", 0600);');
  expect(seen('iput.write-back')).toHaveLength(1);
});

describe('mounts', () => {
  const DISK = '#pragma disk unit=1 fs=s5 blocks=300\nstruct stat status;\n';
  const show = (...calls) =>
    calls.map((call) => `errno = 0; ${call}; printf("%s\\n", errno ? strerror(errno) : "ok");`).join('\n');

  test('a path crosses down in iget, and back up in namei', async () => {
    const { events, stdout, tables } = await inspect(`${DISK}
      mount("/dev/dsk1", "/usr", "s5", 0, NULL); mkdir("/usr/src", 0755); mkdir("/usr/src/uts", 0755); getpid();
      chdir("/usr/src/uts"); chdir("../../.."); stat(".", &status); printf("%ld:%ld", status.st_dev, status.st_ino);`);
    const names = events.map(nameOfEvent);
    expect(names.slice(names.indexOf('getpid')).filter((name) => /chdir|mount-/.test(name))).toEqual([
      ...['chdir', 'iget.mount-point', 'chdir', 'namei.mount-up'],
    ]);
    expect(stdout).toBe('0:2');
    expect(tables[0].mounts).toMatchObject([
      { dev: 0, path: '/', type: 's5' },
      { dev: 1, path: '/usr', type: 's5' },
      { path: '/proc', type: 'proc' },
      { path: '/sys', type: 'sysfs' },
    ]);
  });

  test('mount and umount refuse as Linux does', async () => {
    const { stdout, notices } = await runGuest(`${DISK}#pragma disk unit=2 fs=none blocks=64
      mknod("absent", S_IFBLK | 0600, 9);
      ${show(
        'mount("/dev/dsk1", "/mnt", "fat", 0, 0)',
        'mount("/dev/null", "/mnt", "s5", 0, 0)',
        'mount("absent", "/mnt", "s5", 0, 0)',
        'mount("/dev/dsk1", "/etc/passwd", "s5", 0, 0)',
        'mount("/dev/dsk2", "/mnt", "s5", 0, 0)',
        'umount("/mnt")',
        'mount("/dev/dsk1", "/mnt", "sysv", 0, 0)',
        'mount("/dev/dsk1", "/usr", "s5", 0, 0)',
        'rmdir("/mnt")',
        'link("/etc/passwd", "/mnt/passwd")',
        'fd = creat("/mnt/f", 0644); umount("/mnt")',
        'close(fd); umount("/")',
        'umount("/mnt")',
      )}`);
    expect(stdout.trim().split('\n')).toEqual([
      ...['No such device', 'Block device required', 'No such device or address', 'Not a directory'],
      ...['Invalid argument', 'Invalid argument', 'ok', 'Device or resource busy', 'Device or resource busy'],
      ...['Invalid cross-device link', 'Device or resource busy', 'Device or resource busy', 'ok'],
    ]);
    expect(notices).toEqual([expect.stringContaining('"/dev/dsk2" cannot be mounted: it has no s5 superblock')]);
  });

  test('a mount covers what was there, and keeps its own files across umount', async () => {
    const { stdout } = await runGuest(`${DISK} creat("/mnt/under", 0644);
      ${show(
        'mount("/dev/dsk1", "/mnt", "s5", 0, 0); close(creat("/mnt/over", 0644)); stat("/mnt/under", &status)',
        'umount("/mnt"); stat("/mnt/under", &status)',
        'mount("/dev/dsk1", "/usr", "s5", MS_RDONLY, 0); stat("/usr/over", &status)',
        ...['creat("/usr/over", 0644)', 'unlink("/usr/over")', 'mkdir("/usr/d", 0755)', 'chmod("/usr/over", 0)'],
      )}`);
    expect(stdout).toBe(`No such file or directory\nok\nok\n${'Read-only file system\n'.repeat(4)}`);
  });

  test('".." climbs through two mounts on one directory, but not out of a chroot', async () => {
    const { stdout } = await runGuest(`${DISK}#pragma disk unit=2 fs=s5 blocks=300
      mount("/dev/dsk1", "/mnt", "s5", 0, 0); mount("/dev/dsk2", "/mnt", "s5", 0, 0);
      stat("/mnt", &status); printf("%ld ", status.st_dev);
      stat("/mnt/..", &status); printf("%ld ", status.st_dev);
      chroot("/mnt"); stat("/../..", &status); printf("%ld", status.st_dev);`);
    expect(stdout).toBe('2 0 2');
  });
});
