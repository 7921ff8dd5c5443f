// Waiting on many files, and for asynchronous requests. test/programs/calls has what can be compared with Linux.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeEnding, InputLog, Machine } from '../../../src/engine';
import { planOf, rowsOf, runGuest, runToEnd } from '../../support/guest';

const WATCH = `int watch(int fd) {
  int epoll = epoll_create1(0);
  epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &(struct epoll_event){EPOLLIN});
  return epoll;
}
struct epoll_event event; int ends[2]; char data[8]; pipe(ends);\n`;

test('the table has the interest list and the ready list', async () => {
  let rows;
  const { stdout } = await runGuest(readFileSync('examples/epoll-triggers.guest', 'utf8'), {
    onEvent: ({ algorithm }, machine) => algorithm === 'epoll_wait' && (rows = rowsOf(machine, 'epolls')),
  });
  expect(stdout).toBe(
    'after a write: level edge one-shot\nonce more: level\nafter a write: level edge\nonce more: level\n',
  );
  expect(rows.map(({ trigger, wanted, readyPosition }) => [trigger, wanted > 0, readyPosition])).toEqual([
    ['level', true, 0],
    ['edge', true, null],
    ['one-shot', false, null],
  ]);
});

test.each([false, true])('input from the host ends a wait in epoll (terminal: %s)', async (terminal) => {
  const script = `${WATCH} count = epoll_wait(watch(0), &event, 1, -1); exit(10 * count + read(0, data, 8));`;
  expect((await runGuest(script, { stdin: 'ab\n', terminal })).status).toBe(13);
});

test('a deadlock in epoll says what it watches', async () => {
  const { ending } = await runGuest(`${WATCH} epoll_wait(watch(ends[0]), &event, 1, -1);`);
  expect(describeEnding(ending)).toMatch(
    /an event on epoll 1 \(data in pipe 1\), whose write end is held by process 2/,
  );
});

test('a snapshot can be taken in poll, select, epoll_wait and aio_suspend', async () => {
  const plan = await planOf(`${WATCH} int other[2]; pipe(other);
    process Poll { printf("poll %d\\n", poll(&(struct pollfd){ends[0], POLLIN}, 1, 5000)); }
    process Select { printf("select %d\\n", select(0, 0, 0, 0, &(struct timeval){2, 0})); }
    process Epoll { printf("epoll %d\\n", epoll_wait(watch(ends[0]), &event, 1, -1)); }
    process Aio {
      struct aiocb request = {.aio_fildes = other[0], .aio_buf = data, .aio_nbytes = 8};
      aio_read(&request); aio_suspend((const struct aiocb *[]){&request}, 1, NULL);
      printf("aio %ld\\n", aio_return(&request));
    }
    usleep(1000); for (volatile int i = 0; i < 300000; i++);
    write(ends[1], "x", 1); write(other[1], "xyz", 3);`);
  const lines = [];
  const start = (snapshot) =>
    Machine.restore(snapshot, {
      input: new InputLog(),
      write: (_, bytes) => lines.push(Buffer.from(bytes).toString()),
    });
  const machine = start(Machine.boot(plan, expect.unreachable));
  while (machine.step < 200_000) machine.run(10_000);
  expect(rowsOf(machine, 'aio')).toMatchObject([{ operation: 'read', state: 'blocked' }]);
  machine.checkInvariants();
  runToEnd(start(machine.snapshot()));
  expect(lines.sort()).toEqual(['aio 3\n', 'epoll 1\n', 'poll 1\n', 'select 0\n']);
});

test.each([0, 1, 2, 3])('with seed %i, a process may exit or exec with requests in every state', async (seed) => {
  const script = `char data[6][20000]; struct aiocb requests[6]; int ends[2]; pipe(ends);
    void start(void) {
      for (int i = 0; i < 6; i++) {
        int fd = i < 4 ? open(i % 2 ? "a" : "b", O_RDWR | O_CREAT, 0644) : ends[i - 4];
        requests[i] = (struct aiocb){.aio_fildes = fd, .aio_buf = data[i], .aio_nbytes = 20000};
        requests[i].aio_sigevent.sigev_signo = SIGUSR1;
        (i == 4 ? aio_read : aio_write)(&requests[i]);
        close(fd);
      }
      usleep(500);
    }
    if (getenv("AGAIN")) { usleep(200000); exit(7); }
    sighold(SIGUSR1);
    process Leaver { start(); }
    start(); setenv("AGAIN", "1", 1); execl("/proc/self/exe", "again", NULL);`;
  expect((await runGuest(script, { machine: { seed, buffers: 4 }, noEvents: true })).status).toBe(7);
});

test.each([
  ['only files that are open', ({ files }) => files.entries.at(-1).channel.interests.clear()],
  ['is on the ready list', ({ files }) => files.entries.at(-1).channel.ready.clear()],
  ['blocked exactly when', ({ aio }) => aio.requests[0].watch([])],
  ['at least one', ({ files }) => (files.entries[0].readAhead.window = 0)],
  ['side by side', ({ cache }) => (cache.device(0).queue.active.length += 512)],
  ['an interrupt to come', ({ cache, scheduler }) => scheduler.clock.cancel(cache.device(0))],
])('breaking "%s" is a panic', async (rule, damage) => {
  const plan = await planOf(`${WATCH} int other[2]; pipe(other); write(ends[1], "x", 1); watch(ends[0]);
    aio_read(&(struct aiocb){.aio_fildes = other[0], .aio_buf = data, .aio_nbytes = 8});
    fd = open("/bin/sh", O_RDONLY); readahead(fd, 0, 2048); readahead(fd, 4096, 2048); close(fd); getpid(); for (;;);`);
  const machine = Machine.restore(Machine.boot(plan, expect.unreachable), { input: new InputLog() });
  while (machine.step < 50_000 || !machine.atRest) machine.run(10_000);
  machine.checkInvariants();
  damage(machine.kernel);
  expect(() => machine.checkInvariants()).toThrow(rule);
});

test('SIGEV_THREAD is refused by name', async () => {
  const script = 'struct aiocb request = {.aio_sigevent.sigev_notify = SIGEV_THREAD}; aio_read(&request); exit(errno);';
  const { status, notices } = await runGuest(script);
  expect([status, notices.join()]).toEqual([22, expect.stringContaining('SIGEV_THREAD')]);
});
