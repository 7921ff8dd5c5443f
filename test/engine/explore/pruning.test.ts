// The pruned search against brute force, on small programs that are put together at random.
import { expect, test } from 'vitest';
import { forSeeds, pickerFor } from '../../support/fuzz';
import { searched, subjectOf } from './subject';

const NOTE = `int seen; void note(int value) { seen = 10 * seen + value + 2; }`;
const PAGE = 'PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0';

/** What is set up, and what a process may then do. `other` is the pid of the other. */
const KITS = {
  mmap: [
    `volatile int *m = mmap(0, 8, ${PAGE});`,
    'm[0] = me;',
    'note(m[0]);',
    'm[1]++;',
    'note(m[1]);',
    'write(1, (void *)m, 1);',
  ],
  shmat: ['volatile int *m = shmat(shmget(IPC_PRIVATE, 8, 0600), 0, 0);', 'm[0] += me;', 'note(m[0]);', 'getpid();'],
  sem_t: [
    `sem_t *s = mmap(0, 64, ${PAGE}); sem_init(s, 1, 1);`,
    'sem_wait(s);',
    'sem_post(s);',
    'note(sem_trywait(s));',
  ],
  semop: [
    'int s = semget(IPC_PRIVATE, 1, 0600); int op(int by, int how) { return semop(s, &(struct sembuf){0, by, how}, 1); }',
    ...[
      'op(1, 0);',
      'op(1, SEM_UNDO);',
      'op(-1, 0);',
      'note(op(-1, IPC_NOWAIT));',
      'note(semctl(s, 0, GETVAL));',
      'note(semctl(s, 0, GETPID));',
    ],
  ],
  pipe: [
    'int p[2]; pipe(p); char c;',
    ...[
      'write(p[1], &me, 1);',
      'note(read(p[0], &c, 1) + c);',
      'close(p[1]);',
      'close(p[0]);',
      'fcntl(p[0], F_SETFL, O_NONBLOCK);',
    ],
  ],
  socket: [
    'int p[2]; socketpair(AF_UNIX, SOCK_STREAM, 0, p); char c;',
    'write(p[1], &me, 1);',
    'note(recv(p[0], &c, 1, MSG_DONTWAIT) + c);',
    'close(p[1]);',
  ],
  message: [
    'int q = msgget(IPC_PRIVATE, 0600); struct { long type; char c; } m = {1};',
    ...['msgsnd(q, (m.c = me, &m), 1, 0);', 'note(msgrcv(q, &m, 1, 0, IPC_NOWAIT) + m.c);'],
  ],
  file: [
    'int fd = open("f", O_RDWR | O_CREAT, 0644); write(fd, "", 1); char c;',
    ...[
      'write(fd, &me, 1);',
      'note(lseek(fd, 0, SEEK_CUR));',
      'note(pread(fd, &c, 1, 1) + c);',
      'note(lockf(fd, F_TLOCK, 0));',
      'close(fd);',
    ],
  ],
  signal: [
    'void ring(int n) { note(5); } sigset_t all; sigfillset(&all); signal(SIGUSR1, ring);',
    ...[
      'kill(other, SIGUSR1);',
      'getpid();',
      'note(0);',
      'pause();',
      'sigprocmask(SIG_BLOCK, &all, 0);',
      'signal(SIGUSR1, SIG_IGN);',
      'signal(SIGCHLD, ring);',
    ],
  ],
  family: [
    '',
    'note(waitpid(-1, 0, WNOHANG));',
    'note(getppid());',
    'note(kill(other, 0));',
    'if (me == 1) kill(other, SIGKILL);',
    'usleep(100);',
    'write(1, "x", 1);',
  ],
};

function programOf(seed, [setUp, ...deeds]) {
  const { any } = pickerFor(seed);
  const body = () => `${any(deeds)} ${any(deeds)}`;
  return `${NOTE} int me = 1, other, status; ${setUp}
    if ((other = fork()) == 0) { me = 2; other = 2; ${body()} _exit(seen % 251); }
    ${body()} waitpid(other, &status, 0); _exit((seen + 7 * WEXITSTATUS(status) + WTERMSIG(status)) % 251);`;
}

const outcomesOf = ({ outputs, findings }) =>
  [...outputs.map((output) => JSON.stringify(output)), ...new Set(findings.map(({ kind }) => kind))].sort();

test.each(Object.entries(KITS))('pruning loses no outcome of brute force: %s', (_, kit) =>
  forSeeds(2, async (seed) => {
    const source = programOf(seed, kit);
    const subject = await subjectOf(source);
    // A bound that is never met keeps the random runs away.
    const limits = { preemptions: 1000, maxRuns: 100_000 };
    const [pruned, brute] = [await searched(subject, limits), await searched({ ...subject, bruteForce: true }, limits)];
    expect([pruned.search, brute.search], source).toEqual(['complete', 'complete']);
    expect(outcomesOf(pruned), source).toEqual(outcomesOf(brute));
    expect(pruned.runs).toBeLessThanOrEqual(brute.runs);
  }),
);

test('pruning saves most runs', async () => {
  const subject = await subjectOf(`int *m = mmap(0, 8, ${PAGE}); if (fork()) m++; ++*m; ++*m; _exit(0);`);
  const [pruned, brute] = [await searched(subject), await searched({ ...subject, bruteForce: true })];
  expect(5 * pruned.runs).toBeLessThan(brute.runs);
});
