import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputLog, Machine } from '../../../../src/engine';
import { expectAnswers, TRY } from '../../../support/calls';
import { round } from '../../../support/fuzz';
import { planOf, rowsOf, runGuest, runPlan, runToEnd } from '../../../support/guest';

const LOCK = `
  int lock(int fd, int command, int type, long start, long length) {
    return fcntl(fd, command, &(struct flock){.l_type = type, .l_start = start, .l_len = length});
  }
  fd = open("f", O_RDWR | O_CREAT, 02644);
`;

test("one owner's locks are always the runs of a row of bytes", async () => {
  const plan = await planOf(
    `${LOCK} for (int type, start, length; scanf("%d %d %d", &type, &start, &length) == 3;) lock(fd, F_SETLK, type, start, length);
     sync();`,
  );
  const request = fc.tuple(fc.nat(2), fc.nat(15), fc.integer({ min: 1, max: 8 }));
  const property = fc.property(fc.array(request, { maxLength: 12 }), (requests) => {
    const bytes = Array(24).fill('-');
    for (const [type, start, length] of requests) bytes.fill('rw-'[type], start, start + length);
    const runs = [...bytes.join('').matchAll(/r+|w+/g)].map((run) => [
      run[0][0],
      run.index,
      run.index + run[0].length - 1,
    ]);
    let rows;
    const onEvent = ({ algorithm }, machine) => algorithm === 'sync' && (rows = rowsOf(machine, 'locks'));
    runPlan(plan, { stdin: requests.flat().join(' '), onEvent });
    expect(rows.map(({ type, start, end }) => [type[0], start, end])).toEqual(runs);
  });
  fc.assert(property, round(40));
});

test('a ring of three is a deadlock, though it runs through the second of two readers', async () => {
  const { stdout } = await runGuest(`${TRY} ${LOCK}
    lock(fd, F_SETLK, F_WRLCK, 0, 1);
    process Bystander { lock(fd, F_SETLK, F_RDLCK, 2, 1); sleep(5); }
    process B { lock(fd, F_SETLK, F_WRLCK, 1, 1); sleep(1); TRY(lock(fd, F_SETLKW, F_WRLCK, 0, 1)); }
    process C { lock(fd, F_SETLK, F_RDLCK, 2, 1); sleep(2); TRY(lock(fd, F_SETLKW, F_WRLCK, 1, 1)); }
    sleep(3);
    TRY(lock(fd, F_SETLKW, F_WRLCK, 2, 1));
    close(fd);`);
  expect(stdout).toBe('EDEADLK\n0\n0\n');
});

test('a wait that cannot end is reported with the holder, and shown in the table', async () => {
  let rows;
  const { ending } = await runGuest(
    `${LOCK} lock(fd, F_SETLK, F_WRLCK, 5, 10); flock(fd, LOCK_EX);
     process Ranger { lock(fd, F_SETLKW, F_RDLCK, 7, 0); }
     process Whole { close(fd); flock(open("f", O_RDONLY), LOCK_SH); }
     sleep(1); sync();`,
    { onEvent: ({ algorithm }, machine) => algorithm === 'sync' && (rows = rowsOf(machine, 'locks')) },
  );
  const report = JSON.stringify(ending);
  expect(report).toMatch(/\(Ranger\) waits for a read lock on bytes 7 to the end of inode .*?\/f\), held by process 2/);
  expect(report).toMatch(/\(Whole\) waits for a read lock on all of .*?, held by process 2 \S+ and process 3/);
  expect(rows).toMatchObject([
    { family: 'flock', type: 'write', pid: null, end: null, waiting: false },
    { family: 'fcntl', type: 'write', pid: 2, start: 5, end: 14, mandatory: false },
    { family: 'fcntl', pid: 3, waiting: true },
    { family: 'flock', pid: 4, waiting: true },
  ]);
});

test.each([
  ['0', 'EINTR'],
  ['SA_RESTART', '0'],
])('a signal with the flags %s leaves a wait with %s', async (flags, answer) => {
  const { stdout } = await runGuest(`${TRY} ${LOCK} void notice(int number) {}
    lock(fd, F_SETLK, F_WRLCK, 0, 0);
    process B {
      sigaction(SIGALRM, &(struct sigaction){.sa_handler = notice, .sa_flags = ${flags}}, NULL);
      alarm(1);
      TRY(lock(fd, F_SETLKW, F_WRLCK, 0, 0));
    }
    sleep(2); close(fd);`);
  expect(stdout).toBe(`${answer}\n`);
});

test('a snapshot can be taken during a wait, even if the offset that gave its bytes has moved', async () => {
  const plan = await planOf(`${LOCK} lockf(fd, F_LOCK, 1);
    process B { lockf(fd, F_LOCK, 1); puts("granted"); }
    sleep(1); lseek(fd, 100, SEEK_SET); for (int i = 0; i < 99999; i++); close(fd);`);
  const output = [];
  const surroundings = {
    input: new InputLog(),
    write: (_, bytes) => output.push(Buffer.from(bytes).toString()),
    notify() {},
  };
  const machine = Machine.restore(Machine.boot(plan, expect.unreachable), surroundings);
  while (machine.time < 1_001_000 || !machine.atRest || rowsOf(machine, 'files').at(-1).offset !== 100)
    machine.run(1000);
  const restored = Machine.restore(machine.snapshot(), surroundings);
  expect(rowsOf(restored, 'locks')).toMatchObject([{ pid: 2 }, { pid: 3, start: 0, waiting: true }]);
  runToEnd(restored);
  expect(output).toEqual(['granted\n']);
});

test.each([
  ['sysv', 'EAGAIN'],
  ['linux', 1],
])('under %s, a write to locked bytes of a set-group-id file gives %s', async (personality, answer) => {
  const refused = answer === 1 ? 0 : answer;
  await expectAnswers(
    [
      `${LOCK} write(fd, "0123456789", 10);`,
      'process Holder { lock(fd, F_SETLK, F_WRLCK, 2, 2); lock(fd, F_SETLK, F_RDLCK, 6, 2); sleep(2); }',
      'sleep(1); fcntl(fd, F_SETFL, O_NDELAY);',
      ['pwrite(fd, "x", 1, 4)', 1],
      ['pread(fd, &status, 1, 6)', 1],
      ['pread(fd, &status, 1, 3)', answer],
      ['pwrite(fd, "x", 1, 6)', answer],
      ['ftruncate(fd, 8)', 0],
      ['ftruncate(fd, 7)', refused],
      ['creat("f", 0) < 0 ? -1 : 0', refused],
    ],
    { machine: { personality } },
  );
});

test('a mandatory lock makes a reader wait, and can make a plain write fail with EDEADLK', async () => {
  const { stdout } = await runGuest(
    `${TRY} ${LOCK} char text[4] = "";
     lock(fd, F_SETLK, F_WRLCK, 0, 3);
     process Reader { lock(fd, F_SETLK, F_WRLCK, 9, 1); pread(fd, text, 3, 0); puts(text); }
     sleep(1); pwrite(fd, "new", 3, 0);
     TRY(pwrite(fd, "x", 1, 9));
     close(fd);`,
    { machine: { personality: 'sysv' } },
  );
  expect(stdout).toBe('EDEADLK\nnew\n');
});
