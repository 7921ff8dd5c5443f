// What a guest can make the host hold is bounded: past a limit the guest gets an error, and the user a hint.
import { expect, test } from 'vitest';
import { MACHINE_LIMITS } from '../../src/abi/limits';
import { InputLog, Machine } from '../../src/engine';
import { PIECE_SIZE } from '../../src/kernel/calls/pieces';
import { planOf, runGuest, runToEnd } from '../support/guest';
import { runWithHelpers } from '../support/helpers';

test.each([
  [
    'sockets that nobody accepts',
    `static char bytes[1 << 18];
    struct sockaddr_un name = {AF_UNIX, "s"};
    listener = socket(AF_UNIX, SOCK_STREAM, 0);
    bind(listener, (void *)&name, sizeof name);
    listen(listener, 4096);
    while ((fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0)) >= 0) {
      connect(fd, (void *)&name, sizeof name);
      write(fd, bytes, sizeof bytes);
      close(fd);
    }
    say(-1);
    close(listener);
    say(socket(AF_UNIX, SOCK_STREAM, 0));`,
    ['No buffer space available', '3'],
    'All sockets together can hold 128 MiB',
  ],
  [
    'messages',
    `struct { long type; char bytes[8192]; } message = {1};
    struct msqid_ds status;
    int id;
    do {
      msgctl(id = msgget(IPC_PRIVATE, 0600), IPC_STAT, &status);
      status.msg_qbytes = 1 << 20;
      msgctl(id, IPC_SET, &status);
      while (msgsnd(id, &message, 8192, IPC_NOWAIT) == 0);
    } while (errno == EAGAIN);
    say(-1);
    msgctl(0, IPC_RMID, 0);
    say(msgsnd(id, &message, 8192, 0));`,
    ['Cannot allocate memory', '0'],
    'All message queues together can hold 64 MiB',
  ],
  [
    'semaphores',
    'for (count = 0; semget(IPC_PRIVATE, 25000, 0600) >= 0; count++); say(-1); say(count);',
    ['No space left on device', '40'],
    'All sets together can have 1000000 semaphores',
  ],
  [
    'streams',
    'for (count = 0; open("/dev/loop", O_RDWR) >= 0; count++); say(-1); say(count);',
    ['Out of streams resources', '256'],
    'There can be 256 open streams',
  ],
  [
    'locks',
    `int lock(short type, long start, long length) { return fcntl(3, F_SETLK, &(struct flock){type, 0, start, length}); }
    creat("f", 0644);
    for (count = 0; lock(F_WRLCK, 4 * count, 3) == 0; count++);
    say(count); say(lock(F_UNLCK, 1, 1)); say(lock(F_UNLCK, 0, 3)); say(lock(F_WRLCK, 0, 1));`,
    ['4096', 'No locks available', '0', '0'],
    'There can be 4096 locks',
  ],
  [
    'interests of epolls',
    `int ends[2], count = 0, epoll;
    struct epoll_event event = {EPOLLIN};
    for (int i = 0; i < 256; i++) pipe(ends);
    for (errno = 0; !errno;) {
      epoll = epoll_create1(0);
      for (int fd = 3; fd < 515; fd++) count += epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event) == 0;
    }
    say(-1); say(count); close(3); say(epoll_ctl(epoll, EPOLL_CTL_ADD, 4, &event));`,
    ['No space left on device', '65536', '0'],
    'All epolls together can watch 65536 descriptors',
  ],
])('%s', async (_, script, expected, hint) => {
  const { lines, notices } = await runWithHelpers(script, { unwatched: true });
  expect(lines).toEqual(expected);
  expect(notices).toEqual([expect.stringContaining(hint)]);
});

test('the page tables', async () => {
  let isFilled = false;
  const { lines } = await runWithHelpers(
    `int child(void) { int pid = fork(); if (!pid) pause(); return pid; }
    first = child(); say(child()); kill(first, SIGKILL); wait(0); say(kill(child(), SIGKILL));`,
    {
      onEvent({ algorithm }, { kernel: { pager } }) {
        if (algorithm === 'fork' && !isFilled) pager.inherited += MACHINE_LIMITS.pageTableEntries - 1;
        isFilled ||= algorithm === 'fork';
      },
    },
  );
  expect(lines).toEqual(['Cannot allocate memory', '0']);
});

test.each([
  ['a file', '/mnt/f', 'mount=/mnt'],
  ['a block device', '/dev/dsk1', 'fs=none'],
  ['a raw device', '/dev/rdsk1', 'fs=none'],
])('writing %s ends before the host is full, and the disk is sound', async (_, path, mount) => {
  const { lines, notices } = await runWithHelpers(
    `#pragma disk unit=1 blocks=100000 ${mount}
    static char bytes[8192];
    fd = creat("${path}", 0644);
    for (count = 0; pwrite(fd, bytes, 8192, 8192L * (count + 4000)) > 0; count++);
    say(-1); say(count > 10 && count < 30);`,
    {
      onEvent({ algorithm }, { kernel }) {
        if (algorithm === 'creat') kernel.cache.written = MACHINE_LIMITS.writtenBytes - 100_000;
      },
    },
  );
  expect(lines).toEqual(['No space left on device', '1']);
  expect(notices).toEqual([expect.stringContaining('One run can write to 1024 MiB')]);
});

test('hints and faults are reported only so often', async () => {
  const { notices } = await runGuest(
    'for (int i = 0; i < 300; i++) { syscall(5000 + i); if (!fork()) *(int *)0 = 1; wait(0); }',
    { unwatched: true },
  );
  expect(notices).toHaveLength(202);
  expect(notices.slice(-2).join()).toMatch(/After 100 hints, no more.*After 100 faults, no more/s);
});

const LONG = 2 * PIECE_SIZE + 1000;
const LONG_TRANSFERS = `
  long *out = malloc(${LONG}), *in = calloc(${LONG}, 1);
  for (int i = 0; i < ${LONG} / 8; i += 100) out[i] = i;
  int ends[2];
  void drain(void) {
    long done = 0;
    for (long count; (count = read(ends[0], (char *)in + done, ${LONG} - done)) > 0; usleep(1)) done += count;
    printf("%ld %d\\n", done, memcmp(in, out, ${LONG}));
  }`;

test.each([
  ['a pipe', 'pipe(ends)', `write(ends[1], out, ${LONG})`],
  ['a socket', 'socketpair(AF_UNIX, SOCK_STREAM, 0, ends)', `send(ends[1], out, ${LONG}, 0)`],
])('a long write to %s is whole, also across snapshots', async (_, make, write) => {
  const plan = await planOf(`${LONG_TRANSFERS} ${make};
    process Reader { close(ends[1]); drain(); }
    count = ${write}; close(ends[1]); wait(0); printf("%ld\\n", count);`);
  let text = '';
  const surroundings = { input: new InputLog(), write: (_, bytes) => (text += Buffer.from(bytes)), notify() {} };
  let machine = Machine.restore(
    Machine.boot(plan, () => {}),
    surroundings,
  );
  let restored = 0;
  while (machine.run(400).kind !== 'ended') {
    const snapshot = machine.kernel.processes.get(2)?.piecesDone > 0 && restored < 3 && machine.snapshot();
    if (snapshot) [machine, restored] = [Machine.restore(snapshot, surroundings), restored + 1];
  }
  expect([text, restored]).toEqual([`${LONG} 0\n${LONG}\n`, 3]);
});

test('long transfers on files and devices are whole, and a long record is refused', async () => {
  const { lines } = await runWithHelpers(
    `${LONG_TRANSFERS}
    fd = open("f", O_RDWR | O_CREAT, 0644);
    struct iovec halves[] = {{out, 3000000}, {(char *)out + 3000000, ${LONG} - 3000000}};
    say(writev(fd, halves, 2)); say(pread(fd, in, ${LONG}, 0)); say(memcmp(in, out, ${LONG}));
    say(pread(fd, in, ${LONG}, 2000)); say(lseek(fd, 0, SEEK_CUR));
    say(read(open("/dev/zero", O_RDONLY), in, ${LONG}));
    socketpair(AF_UNIX, SOCK_DGRAM, 0, ends);
    say(writev(ends[0], halves, 2)); say(send(ends[0], out, ${LONG}, 0));`,
    { unwatched: true },
  );
  expect(lines).toEqual([LONG, LONG, 0, LONG - 2000, LONG, LONG, 'Message too long', 'Message too long'].map(String));
});

test("a slice of slow calls ends by the host's clock, even inside a call, and the run is the same", async () => {
  const plan = await planOf('p = malloc(5 << 20); fd = open("/dev/zero", O_RDONLY); read(fd, p, 5 << 20);');
  const start = (now?) =>
    Machine.restore(
      Machine.boot(plan, () => {}),
      { input: new InputLog(), now, write() {}, notify() {} },
    );
  let clock = 0;
  const [sliced, whole] = [start(() => (clock += 100)), start()];
  const seen = new Set();
  while (sliced.runSlice(1e9).kind !== 'ended') seen.add(sliced.kernel.processes.get(2)?.piecesDone ?? 0);
  runToEnd(whole);
  expect([...seen]).toEqual([0, PIECE_SIZE, 2 * PIECE_SIZE]);
  expect([sliced.step, sliced.time]).toEqual([whole.step, whole.time]);
});
