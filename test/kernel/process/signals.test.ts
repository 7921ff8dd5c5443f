// What the recorded programs cannot show: situations, stacks, virtual time and limits.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { forSeeds } from '../../support/fuzz';
import { planOf, rowsOf, runGuest, runPlan, withSettings } from '../../support/guest';

const HANDLER = 'void heard(int signal) { write(1, "heard ", 6); }';

test('a signal waits for a sleep on a buffer to end, but ends one on a pipe', async () => {
  const { seen, stdout } = await runGuest(`${HANDLER}
    int ends[2];
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = heard}, NULL);
    pipe(ends); bread(0, 9);
    process Buffer { dprintf(1, "%d ", bread(0, 9)); }
    process Pipe { dprintf(1, "%ld ", read(ends[0], ends, 1)); }
    sleep(1); kill(3, SIGUSR1); kill(4, SIGUSR1); sleep(1); brelse(0, 9);`);
  expect(seen('psignal.wake')).toMatchObject([{ target: 4 }]);
  expect(stdout).toBe('heard -1 heard 0 ');
});

test('under sysv a handler lasts for one signal', async () => {
  const script = `${HANDLER} signal(SIGINT, heard); raise(SIGINT); raise(SIGINT);`;
  expect(await runGuest(script)).toMatchObject({ stdout: 'heard heard ', status: 0 });
  expect(await runGuest(script, { machine: { personality: 'sysv' } })).toMatchObject({ stdout: 'heard ', status: 130 });
});

test('a handler that interrupts a computation leaves it as it was', async () => {
  const { stdout } = await runGuest(`
    volatile int ticks; char scratch[9000];
    void tick(int signal) { ticks++; memset(scratch, ticks, 99); }
    double work(void) { double sum = 0; char text[9000]; for (int i = 1; i < 3000; i++) { memset(text, i, 9000); sum += text[i] / 7.0; } return sum; }
    quiet = work();
    signal(SIGALRM, tick); setitimer(ITIMER_REAL, &(struct itimerval){{0, 101}, {0, 1}}, NULL);
    printf("%d ", work() == quiet); printf("%d", ticks > 3);`);
  expect(stdout).toBe('1 1');
});

test('the process table has the groups and the signals', async () => {
  let rows;
  await runGuest(
    `${HANDLER} signal(SIGINT, heard); sighold(SIGTERM); raise(SIGTERM);
     process Job { setpgid(0, 0); raise(SIGSTOP); } sleep(1); getppid(); kill(3, SIGKILL);`,
    {
      terminal: true,
      onEvent: ({ algorithm }, machine) => algorithm === 'getppid' && (rows = rowsOf(machine, 'processes')),
    },
  );
  expect(rows.filter(({ pid }) => pid === 2 || pid === 3)).toMatchObject([
    { pgid: 2, sid: 1, foreground: true, pending: ['SIGTERM'], blocked: ['SIGTERM'], caught: ['SIGINT'] },
    { pgid: 3, sid: 1, foreground: false, pending: [], state: 'stopped' },
  ]);
});

test('a lost wakeup and a stopped child are in the deadlock report', async () => {
  const { ending } = await runGuest('process B { raise(SIGSTOP); } pause();');
  expect(ending.sleepers).toEqual([
    'process 2 (test) waits for a signal',
    'process 3 (B) is stopped, and waits for SIGCONT',
  ]);
});

test('the first process goes on after SIGTSTP, as it has no shell', async () => {
  const { stdout, notices } = await runGuest('raise(SIGTSTP); puts("on");');
  expect([stdout, notices]).toEqual(['on\n', [expect.stringContaining('no shell')]]);
});

test('a program that execs its own name is told where its file is', async () => {
  const { notices } = await runGuest('execl(program_invocation_name, "again", NULL);');
  expect(notices).toEqual([expect.stringContaining('/run/program')]);
});

test('a daemon outlives its parent, with no terminal, and writes to the log', async () => {
  const { stdout } = await runGuest(`char text[99] = "";
    process Daemon { daemon(0, 0); openlog("d", LOG_PID, LOG_DAEMON); syslog(LOG_INFO, "%d %d", getppid(), open("/dev/tty", 0)); }
    sleep(1); read(open("/var/log/syslog", O_RDONLY), text, 98); printf("%s", text);`);
  expect(stdout).toBe('Jan  1 00:00:00 d[4]: 1 -1\n');
});

describe('limits', () => {
  const limit = (resource, soft, hard = 'RLIM_INFINITY') =>
    `setrlimit(${resource}, &(struct rlimit){${soft}, ${hard}});`;

  test('a core file is written only within RLIMIT_CORE', async () => {
    const crash =
      'process B { abort(); } wait(&status); printf("%d %d ", !!WCOREDUMP(status), stat("core", &core) ?: core.st_size <= 9000);';
    const { stdout } = await runGuest(
      `int status; struct stat core; ${crash} ${limit('RLIMIT_CORE', 9000)} ${crash} ${crash}`,
    );
    expect(stdout).toBe('0 -1 1 1 1 1 ');
  });

  test('RLIMIT_FSIZE cuts a write short, and then raises SIGXFSZ', async () => {
    const { stdout, status } = await runGuest(`${HANDLER} ${limit('RLIMIT_FSIZE', 3)}
      fd = creat("f", 0644); dprintf(1, "%ld ", write(fd, "abcd", 4));
      signal(SIGXFSZ, heard); dprintf(1, "%d %m", ftruncate(fd, 4)); signal(SIGXFSZ, SIG_DFL); write(fd, "d", 1);`);
    expect([stdout, status]).toEqual(['3 heard -1 File too large', 128 + 25]);
  });

  test('RLIMIT_CPU warns, and then kills', async () => {
    const { stdout, status } = await runGuest(
      `${HANDLER} signal(SIGXCPU, heard); ${limit('RLIMIT_CPU', 0, 1)} for (;;) getppid();`,
      {
        unwatched: true,
      },
    );
    expect([stdout, status]).toEqual(['heard ', 137]);
  });

  test('RLIMIT_NPROC, RLIMIT_DATA and RLIMIT_STACK hold, and only root raises a hard limit', async () => {
    const { stdout, notices } = await runGuest(
      `int deep(int n) { return deep(n + 1) + 1; }
       ${limit('RLIMIT_NPROC', 1, 1)} ${limit('RLIMIT_DATA', 1 << 20)} ${limit('RLIMIT_STACK', 65536, 65536)}
       dprintf(1, "%d %d %ld %p ", fork(), vfork(), syscall(SYS_abort, 0), malloc(2 << 20)); ${limit('RLIMIT_NPROC', 2, 2)} dprintf(1, "%m ");
       dprintf(1, "%d %m", nice(-1)); deep(0);`,
      { machine: { uid: 7 } },
    );
    expect(stdout).toBe('-1 -1 -1 (nil) Operation not permitted -1 Operation not permitted');
    expect(notices).toEqual([expect.stringContaining('the stack has used its 64 KiB')]);
  });

  test('a nicer process gets less of the processor', async () => {
    const { stdout } = await runGuest(
      `
      void spin(int signal) { dprintf(1, "%ld ", clock() / 10000); _exit(0); }
      signal(SIGTERM, spin);
      process Plain { for (;;) getppid(); }
      process Nice { nice(15); for (;;) getppid(); }
      usleep(130000); kill(3, SIGTERM); wait(NULL); kill(4, SIGTERM);`,
      { noEvents: true },
    );
    const [plain, nice] = stdout.split(' ').map(Number);
    expect(plain).toBeGreaterThan(2 * nice);
  });
});

test.each(['signals', 'interruptions', 'children', 'exec', 'terminals', 'jobs', 'fork-wait', 'pipes'])(
  'calls/%s prints what it does on Linux under other seeds too',
  async (name) => {
    const read = (file) => readFileSync(`test/programs/calls/${file}`, 'utf8');
    const plan = await planOf(read(`${name}.c`), { name: `${name}.c`, files: { 'show.h': read('show.h') } });
    await forSeeds(4, (seed) => {
      expect(runPlan(withSettings(plan, { seed }), { unwatched: true }).stdout).toBe(read(`${name}.expected`));
    });
  },
);
