// What the recorded programs cannot show: timers, lost datagrams, other users, and what the kernel tells of itself.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { transcriptOf } from '../../../scripts/programs/catalogue';
import { InputLog, Machine } from '../../../src/engine';
import { expectAnswers } from '../../support/calls';
import { coverage } from '../../support/coverage';
import { forSeeds } from '../../support/fuzz';
import { planOf, rowsOf, runGuest, runPlan, runToEnd, withSettings } from '../../support/guest';

const PRELUDE = `
  #define AT(port) (struct sockaddr *)&(struct sockaddr_in){AF_INET, htons(port)}, sizeof(struct sockaddr_in)
  #define PATH(path) (struct sockaddr *)&(struct sockaddr_un){AF_UNIX, path}, sizeof(struct sockaddr_un)
  #define SET(fd, option, value) setsockopt(fd, SOL_SOCKET, option, &(int){value}, sizeof(int))
  #define TCP socket(AF_INET, SOCK_STREAM, 0)
  #define UDP socket(AF_INET, SOCK_DGRAM, 0)
  char big[400000];
  int ends[2];
  server = TCP;`;
const JOINED = `${PRELUDE} bind(server, AT(80)); listen(server, 0);
  client = TCP; connect(client, AT(80)); served = accept(server, 0, 0);`;

test.each(['unix-sockets', 'internet-sockets'])("%s gives Linux's output under many seeds", async (name) => {
  const read = (file) => readFileSync(`test/programs/calls/${file}`, 'utf8');
  const plan = await planOf(read(`${name}.c`), { files: { 'show.h': read('show.h') } });
  for (let seed = 0; seed < 6; seed++) {
    const run = runPlan(withSettings(plan, { seed }), { noEvents: true });
    expect(transcriptOf(run), `seed ${seed}`).toBe(read(`${name}.expected`));
  }
});

describe('TCP', () => {
  test('the side that closes first goes through FIN_WAIT2 and TIME_WAIT', async () => {
    const states = [];
    const onEvent = ({ algorithm }, machine) =>
      algorithm === 'getpid' && states.push(rowsOf(machine, 'sockets').map(({ state }) => state));
    await runGuest(`${JOINED} getpid(); close(client); getpid(); close(served); getpid(); sleep(61); getpid();`, {
      onEvent,
    });
    expect(states).toEqual([
      ['LISTEN', 'ESTABLISHED', 'ESTABLISHED'],
      ['LISTEN', 'FIN_WAIT2', 'CLOSE_WAIT'],
      ['LISTEN', 'TIME_WAIT'],
      ['LISTEN'],
    ]);
  });

  test('TIME_WAIT holds a port for a minute, but not against SO_REUSEADDR', () =>
    expectAnswers([
      `${JOINED} SET(served, SO_REUSEADDR, 1); close(server); close(served); close(client); again = TCP; other = TCP;`,
      ['bind(again, AT(80))', 'EADDRINUSE'],
      'SET(other, SO_REUSEADDR, 1);',
      ['bind(other, AT(80))', 0],
      'close(other); sleep(61);',
      ['bind(again, AT(80))', 0],
    ]));

  test('a SYN that finds the backlog full is sent again, until it is heard or times out', () =>
    expectAnswers([
      `${JOINED} connect(TCP, AT(80)); start = time(0);`,
      ['connect(TCP, AT(80))', 'ETIMEDOUT'],
      ['time(0) - start', 127],
      'hasty = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);',
      ['connect(hasty, AT(80))', 'EINPROGRESS'],
      ['connect(hasty, AT(80))', 'EALREADY'],
      ['write(hasty, "x", 1)', 'EAGAIN'],
      'accept(server, 0, 0);',
      ['poll(&(struct pollfd){hasty, POLLOUT}, 1, -1)', 1],
      'close(server);',
      ['read(hasty, big, 1)', 'ECONNRESET'],
    ]));

  test('what was written before a close all arrives', () =>
    expectAnswers([
      JOINED,
      ['write(client, big, sizeof big)', 400_000],
      'close(client);',
      ['recv(served, big, sizeof big, MSG_WAITALL)', 400_000],
      ['read(served, big, 1)', 0],
    ]));
});

test('asynchronous requests wait for a socket', () =>
  expectAnswers([
    `${JOINED} struct aiocb reading = {.aio_fildes = served, .aio_buf = big, .aio_nbytes = 9};
    struct aiocb writing = {.aio_fildes = client, .aio_buf = "abc", .aio_nbytes = 3};
    aio_read(&reading); sleep(1);`,
    ['aio_error(&reading) == EINPROGRESS', 1],
    'aio_write(&writing); sleep(1);',
    ['aio_return(&reading)', 3],
    ['aio_return(&writing)', 3],
  ]));

test('what the machine does not offer fails by name', () =>
  expectAnswers(
    [
      `${PRELUDE} struct sockaddr_in away = {AF_INET, 99, {inet_addr("192.0.2.1")}};`,
      ['socket(AF_INET, SOCK_RAW, IPPROTO_ICMP)', 'EPROTONOSUPPORT'],
      ['socket(AF_INET6, SOCK_STREAM, 0)', 'EAFNOSUPPORT'],
      ['socketpair(AF_INET, SOCK_STREAM, 0, ends)', 'EOPNOTSUPP'],
      ['connect(server, (struct sockaddr *)&away, sizeof away)', 'ENETUNREACH'],
      ['bind(server, (struct sockaddr *)&away, sizeof away)', 'EADDRNOTAVAIL'],
      ['bind(server, AT(80))', 'EACCES'],
      ['fcntl(0, F_SETFL, O_ASYNC)', 'EINVAL'],
      'bind(socket(AF_UNIX, SOCK_DGRAM, 0), PATH("box")); chmod("box", 0500);',
      ['sendto(socket(AF_UNIX, SOCK_DGRAM, 0), "x", 1, 0, PATH("box"))', 'EACCES'],
      ['accept4(server, 0, 0, 1)', 'EINVAL'],
      'listen(server, 1); fcntl(server, F_SETFL, O_NONBLOCK);',
      ['accept(server, 0, 0)', 'EAGAIN'],
      ['accept4(server, 0, 0, 0)', 'EAGAIN'],
    ],
    { machine: { uid: 100 } },
  ));

test('UDP drops what a full queue cannot take, and the seed decides what the network loses', async () => {
  const { seen } = await runGuest(`${PRELUDE} box = UDP; bind(box, AT(9));
    for (int i = 0; i < 6; i++) sendto(box, big, 60000, 0, AT(9));`);
  expect(seen('udpinput.overflow')).toHaveLength(2);

  const plan = await planOf(readFileSync('examples/udp-loss.guest'));
  const letters = (settings) => runPlan(withSettings(plan, settings), { noEvents: true }).stdout.trim();
  const sorted = (text) => [...text].sort().join('');
  const all = letters({ datagramLoss: 0, datagramReorder: 0 });
  expect(all).toBe('abcdefghijklmnopqrstuvwxyz');
  expect(letters({ datagramLoss: 0 })).not.toBe(all);
  expect(sorted(letters({ datagramLoss: 0 }))).toBe(all);
  expect(letters({ seed: 1 }).length).toBeLessThan(all.length);
  expect(letters({ seed: 1 })).toBe(letters({ seed: 1 }));
  expect(letters({ seed: 1 })).not.toBe(letters({ seed: 2 }));
});

test('the resolver reads /etc, and netstat reads /proc/net', async () => {
  const { stdout } = await runGuest(`${JOINED}
    struct hostent *self = gethostbyname("GUEST");
    printf("%s %s\\n", self->h_name, inet_ntoa(*(struct in_addr *)self->h_addr));
    puts(gethostbyaddr("\\177\\0\\0\\1", 4, AF_INET)->h_name);
    puts(gethostbyname("nowhere") ? "found" : hstrerror(h_errno));
    printf("%d %d\\n", ntohs(getservbyname("www", "tcp")->s_port), getprotobyname("udp")->p_proto);
    puts(getservbyport(htons(69), NULL)->s_proto);
    write(client, "abc", 3);
    door = socket(AF_UNIX, SOCK_STREAM, 0); bind(door, PATH("door")); listen(door, 1);
    fflush(stdout);
    system("netstat -a");`);
  expect(stdout.replace(/ +/g, ' ').split('\n')).toEqual([
    ...['guest 127.0.1.1', 'localhost', 'Unknown host', '80 17', 'udp'],
    'Active Internet connections (servers and established)',
    'Proto Recv-Q Send-Q Local Address Foreign Address State',
    'tcp 0 0 0.0.0.0:http 0.0.0.0:* LISTEN',
    'tcp 0 0 localhost:32768 localhost:http ESTABLISHED',
    'tcp 3 0 localhost:http localhost:32768 ESTABLISHED',
    'Active UNIX domain sockets (servers and established)',
    'Proto RefCnt Flags Type State I-Node Path',
    expect.stringMatching(/^unix \d \[ ACC \] STREAM LISTENING 4 door$/),
    '',
  ]);
});

test('a deadlock names who holds the other end', async () => {
  const { ending } = await runGuest(`${JOINED}
    process Server { close(client); read(served, big, 1); }
    close(served); read(client, big, 1);`);
  expect(JSON.stringify(ending)).toMatch(
    /data on socket 2 \(tcp 127.0.0.1:32768\), whose other end is held by [^"]*Server/,
  );
});

test('a socket that holds only itself is freed at shutdown', async () => {
  const { status } = await runGuest(`${PRELUDE} self = socket(AF_UNIX, SOCK_DGRAM, 0);
    bind(self, PATH("self")); connect(self, PATH("self"));
    struct { struct cmsghdr header; int fd; } control = {{CMSG_LEN(4), SOL_SOCKET, SCM_RIGHTS}, self};
    exit(sendmsg(self, &(struct msghdr){0, 0, 0, 0, &control, sizeof control}, 0));`);
  expect(status).toBe(0);
});

test('a machine goes on from a snapshot of any wait on a socket', async () => {
  const plan = await planOf(`${JOINED} socketpair(AF_UNIX, SOCK_STREAM, 0, ends); connect(TCP, AT(80));
    process Connects { printf("connect %d\\n", connect(TCP, AT(80))); }
    process Writes { printf("write %ld\\n", write(ends[0], big, sizeof big)); }
    process Reads { printf("recv %ld\\n", recv(served, big, 6, MSG_WAITALL)); }
    for (int i = 0; i < 2; i++) {
      usleep(300000);
      for (int j = 0; j < 500; j++);
      write(client, "abc", 3);
      recv(ends[1], big, sizeof big / 2, MSG_WAITALL);
      accept(server, 0, 0);
    }`);
  const start = (snapshot) => {
    const output = [];
    const write = (_, bytes) => output.push(Buffer.from(bytes).toString());
    return { output, machine: Machine.restore(snapshot, { input: new InputLog(), watcher: coverage, write }) };
  };
  const { machine, output } = start(Machine.boot(plan, expect.unreachable));
  const taken = [];
  while (machine.run(1500).kind !== 'ended') taken.push({ snapshot: machine.snapshot(), told: output.length });
  expect(output.toSorted()).toEqual(['connect 0\n', 'recv 6\n', 'write 400000\n']);
  const usable = taken.filter(({ snapshot }) => snapshot);
  expect(usable.length).toBeGreaterThan(4);
  for (const { snapshot, told } of usable) {
    const copy = start(snapshot);
    runToEnd(copy.machine);
    expect([copy.output, copy.machine.step]).toEqual([output.slice(told), machine.step]);
  }
});

test.each([
  ['A socket is open', (socket) => (socket.listener = socket.peer) && (socket.file.channel = undefined)],
  ["each other's partners", (socket) => (socket.peer = socket)],
  ['the sum of the messages', (socket) => socket.incoming.bytes++],
  ['holds its port', (socket) => socket.ports.remove(socket)],
])('an invariant notices: %s', async (rule, damage) => {
  const booted = Machine.boot(await planOf(`${JOINED} for (;;);`), expect.unreachable);
  const machine = Machine.restore(booted, { input: new InputLog() });
  machine.run(100_000);
  machine.checkInvariants();
  damage([...machine.kernel.network.sockets].at(-1));
  expect(() => machine.checkInvariants()).toThrow(rule);
});

test('calls in any order, from several processes, do the kernel no harm', async () => {
  const plan = await planOf(`${PRELUDE}
    #define ANY (3 + rand() % 8)
    #define EITHER(call, ...) (rand() % 2 ? call(__VA_ARGS__, AT(1 + rand() % 2)) : call(__VA_ARGS__, (struct sockaddr *)&path, 4))
    void flail(int seed) {
      srand(seed);
      for (int i = 0; i < 400; i++) {
        int fd = ANY, flags = rand() & (MSG_PEEK | MSG_WAITALL) | (rand() % 6 == 0), size = rand() % 3 ? rand() % 9 : 150000;
        struct sockaddr_un path = {AF_UNIX, {'a' + rand() % 3, 'a' + seed % 2}};
        struct { struct cmsghdr header; int fd; } control = {{CMSG_LEN(4), SOL_SOCKET, SCM_RIGHTS}, ANY};
        struct msghdr message = {0, 0, &(struct iovec){big, size}, 1, &control, sizeof control};
        setitimer(ITIMER_REAL, &(struct itimerval){{1, 0}, {0, 1000}}, 0);
        switch (rand() % 16) {
          case 0: close(fd); socket(1 + seed / 4 % 2, (int[]){1, 1, 1, 2, 5}[rand() % 5], 0); break;
          case 1: SET(fd, SO_REUSEADDR, 1); unlink(path.sun_path); case 2: EITHER(bind, fd); case 3: listen(fd, 1); break;
          case 4: case 5: case 6: EITHER(connect, fd); break;
          case 7: case 8: close(ANY); accept(fd, 0, 0); break;
          case 9: send(fd, big, size, flags); break;
          case 10: EITHER(sendto, fd, big, size, flags); break;
          case 11: sendmsg(fd, &message, 0); break;
          case 12: recvmsg(fd, &message, flags); break;
          case 13: read(fd, big, size); break;
          case 14: if (rand() % 3 == 0) shutdown(fd, rand() % 3); break;
          default: socket(1 + seed / 4 % 2, 1, 0);
        }
      }
    }
    void nothing(int signal) {}
    int seed;
    scanf("%d", &seed);
    signal(SIGPIPE, SIG_IGN);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = nothing}, 0);
    for (int i = 0; i < 6; i++) socket(1 + seed % 2, 1, 0);
    for (int i = 0; i < 3; i++) process Wild { flail(4 * seed + i); }`);
  await forSeeds(6, (seed) => {
    const { status, notices } = runPlan(withSettings(plan, { seed }), { stdin: String(seed), noEvents: true });
    expect([status, notices]).toEqual([0, []]);
  });
});
