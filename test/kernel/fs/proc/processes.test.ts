import { expect, test } from 'vitest';
import { runWithHelpers as run } from '../../../support/helpers';

const MISSING = 'No such file or directory';
const DENIED = 'Permission denied';

test('a process has a directory for as long as it has an entry', async () => {
  const { lines } = await run(`
    if ((child = fork()) == 0) exit(7);
    usleep(1000);
    where("/proc/self"); ls(of(child, "")); ls("/proc/self/fd");
    where(of(child, "cwd")); cat(of(child, "cmdline")); cat(of(child, "statm"));
    fd = open(of(child, "stat"), O_RDONLY);
    chdir(of(child, ""));
    wait(NULL);
    char byte;
    say(read(fd, &byte, 1)); cat("stat"); cat(of(child, "stat")); cat("/proc/02/stat"); cat("/proc/99999999999/stat");`);
  expect(lines).toEqual([
    '2',
    '. .. cmdline comm cwd environ exe fd fdinfo maps mem mounts root stat statm status ',
    '. .. 0 1 2 3 ',
    MISSING,
    '0 0 0 0 0 0 0',
    'No such process',
    ...Array(4).fill(MISSING),
  ]);
});

test('stat has 52 fields, and status the same facts by name', async () => {
  const { lines, stdout } = await run(`
    void caught(int number) {}
    signal(SIGUSR1, caught); signal(SIGINT, SIG_IGN); nice(5);
    if ((child = fork()) == 0) { setpgid(0, 0); setgid(20); setuid(10); pause(); }
    usleep(1000);
    cat(of(child, "stat")); cat("/proc/self/stat"); cat(of(child, "status"));
    kill(child, SIGKILL);`);
  const fields = lines[0].split(' ');
  expect(fields).toHaveLength(52);
  expect(fields.slice(0, 8).join(' ')).toBe('3 (test) S 2 3 1 0 -1');
  expect([fields[17], fields[18], fields[32], fields[33]]).toEqual(['25', '5', '2', '512']);
  expect(lines[1]).toMatch(/^2 \(test\) R 1 2 1 /);
  expect(stdout).toContain('Name:\ttest\nUmask:\t0022\nState:\tS (sleeping)\nTgid:\t3\n');
  expect(stdout).toContain('PPid:\t2\nTracerPid:\t0\nUid:\t10\t10\t10\t10\nGid:\t20\t20\t20\t20\n');
  expect(stdout).toContain(`VmRSS:\t${String(4 * Number(fields[23])).padStart(8)} kB\n`);
  expect(stdout).toContain('SigIgn:\t0000000000000002\nSigCgt:\t0000000000000200\n');
});

test("cmdline, environ and mem are the process's own memory, and maps says where that is", async () => {
  const { lines } = await run(
    `cat("/proc/self/cmdline"); puts("");
    environ[0][0] = 'B'; cat("/proc/self/environ"); puts("");
    fflush(stdout);
    int number = 1, seen = 0;
    if ((child = fork()) == 0) { sleep(1); exit(number); }
    fd = open(of(child, "mem"), O_RDWR);
    number = 42;
    pread(fd, &seen, 4, (long)&number); say(seen);
    lseek(fd, (long)&number, SEEK_SET); write(fd, &number, 4);
    say(pread(fd, &seen, 4, 0)); say(pwrite(fd, &seen, 4, (long)say));
    wait(&seen); say(WEXITSTATUS(seen));
    say((long)&number); cat("/proc/self/maps");`,
    { args: ['a b', ''] },
  );
  expect(lines[0]).toBe('./test\0a b\0\0');
  expect(lines[1]).toMatch(/^BATH=\/bin\0.*TERM=dumb\0$/);
  expect(lines.slice(2, 6)).toEqual(['1', 'Input/output error', 'Input/output error', '42']);
  const maps = lines.slice(7).map((line) => /^(\w+)-(\w+) (....) \w{8} \w\w:\w\w \d+ +(.*)$/.exec(line));
  const home = maps.find(([, start, end]) => parseInt(start, 16) <= +lines[6] && +lines[6] < parseInt(end, 16));
  expect(home.slice(3)).toEqual(['rw-p', '/run/program']);
  expect(maps.at(-1)[4]).toBe('[stack]');
});

test("another user's process shows its state, and none of its secrets", async () => {
  const { lines } = await run(`
    mem = open("/proc/2/mem", O_RDWR);
    process Other {
      setuid(1000);
      cat("/proc/2/comm"); cat("/proc/2/environ"); cat("/proc/2/maps"); cat("/proc/2/fd/0");
      where("/proc/2/cwd"); say(chdir("/proc/2/root"));
      say(pread(mem, &mem, 4, (long)&mem)); say(pwrite(mem, &mem, 4, (long)&mem));
      where("/proc/self/cwd");
    }`);
  expect(lines).toEqual(['test', ...Array(7).fill(DENIED), '/home/user']);
});

test('links say where a file is now, and lead to it even when that is nowhere', async () => {
  const { lines } = await run(`
    mkdir("a", 0755); mkdir("a/b", 0755); chdir("a/b"); put("f", "data\\n");
    fd = open("f", O_RDONLY | O_CLOEXEC); lseek(fd, 2, SEEK_SET);
    rename("/home/user/a", "/tmp/c");
    where("/proc/self/cwd"); where("/dev/fd/3"); cat("/proc/self/cwd/f");
    unlink("f");
    where("/dev/fd/3"); cat("/dev/fd/3"); cat("/dev/fd/3/"); cat("/dev/fd/9"); cat("/proc/self/fdinfo/3");
    chdir("/proc/self/root/home/user/.."); where("/proc/self/cwd");
    chdir("/proc/self/fd/../../sys"); puts(getcwd(NULL, 0));`);
  expect(lines.filter((line) => !line.startsWith('ino:'))).toEqual([
    ...['/tmp/c/b', '/tmp/c/b/f', 'data', '/tmp/c/b/f (deleted)', 'data', 'Not a directory', MISSING],
    ...['pos:\t2', 'flags:\t02000000', 'mnt_id:\t0', '/home', '/proc/sys'],
  ]);
});

test.each(['linux', 'sysv'])('a pipe is opened again without waiting, with personality=%s', async (personality) => {
  const { lines } = await run(
    `int ends[2]; pipe(ends); put("/dev/fd/4", "through\\n"); close(ends[1]); cat("/dev/fd/3"); where("/dev/fd/3");`,
    { machine: { personality } },
  );
  expect(lines).toEqual(['through', expect.stringMatching(/^pipe:\[\d+\]$/)]);
});

test("/dev/stdin, /dev/stdout and /dev/stderr are the host's three streams", async () => {
  const ran = await run('put("/dev/stdout", "out\\n"); put("/dev/stderr", "err\\n"); cat("/dev/stdin");', {
    stdin: 'in\n',
  });
  expect([ran.stdout, ran.stderr]).toEqual(['out\nin\n', 'err\n']);
});

test('exe keeps its disk busy only while a process runs the program', async () => {
  const { lines } = await run(
    `#pragma disk unit=1 fs=s5 blocks=2048 mount=/mnt
    #pragma program "child.c" 
    where("/proc/self/exe"); where("/proc/1/exe"); say(access("/proc/self/exe", X_OK));
    static char bytes[200000];
    fd = creat("/mnt/child", 0755); write(fd, bytes, read(open("child", O_RDONLY), bytes, sizeof bytes)); close(fd);
    fflush(stdout);
    if ((child = fork()) == 0) execl("/mnt/child", "child", NULL);
    sleep(1); unlink("/mnt/child");
    where(of(child, "exe")); say(umount("/mnt"));
    wait(&fd); say(WEXITSTATUS(fd)); say(umount("/mnt"));`,
    {
      files: {
        'child.c': `#include <unistd.h>
          int main(int count, char **args) { sleep(2); if (count == 1) execl("/proc/self/exe", "a", "b", NULL); return 9; }`,
      },
    },
  );
  expect(lines).toEqual(['/run/program', MISSING, '0', '/mnt/child (deleted)', 'Device or resource busy', '9', '0']);
});
