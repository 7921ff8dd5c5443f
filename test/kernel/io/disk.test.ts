// The disk, its queue and its schedulers, in virtual time. docs/io.md has the figures that the examples print.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { IO_SCHEDULER_NAMES } from '../../../src/kernel/block/queue/io-scheduler';
import { planOf, rowsOf, runGuest, runPlan, withSettings } from '../../support/guest';

const example = (name) => readFileSync(`examples/${name}.guest`, 'utf8');
const numbersIn = (text) => text.split('\n', 2).map((line) => line.match(/\d+/g).map(Number));
const figuresOf = async (name) => {
  const { stdout } = await runGuest(example(name), { noEvents: true });
  const figures = numbersIn(stdout);
  const documented = numbersIn(
    readFileSync('docs/io.md', 'utf8').split(`\`${name}\`:`)[1].split('```text\n')[1],
  ).flat();
  // Where the platter stands at the start moves each by a turn or so.
  figures.flat().forEach((figure, at) => expect(Math.abs(figure - documented[at])).toBeLessThan(6 + figure / 10));
  return figures;
};
const blocks = (values) => values.filter(({ dev }) => dev === 1).map(({ block }) => block);

const DISK = `#pragma disk unit=1 fs=none blocks=1024
  void set(char *name, char *value) {
    char path[80];
    sprintf(path, "/sys/block/dsk1/queue/%s", name);
    int fd = open(path, O_WRONLY);
    if (write(fd, value, strlen(value)) < 0) printf("%s: %s\\n", name, strerror(errno));
    close(fd);
  }
  void dirty(int block) { bread(1, block); bdwrite(1, block); }
  char data[1024];
  disk = open("/dev/rdsk1", O_RDWR);\n`;

describe('the claims', () => {
  test.each([['noop', [52, 109, 7, 81]], ...IO_SCHEDULER_NAMES.slice(1).map((name) => [name, [7, 52, 81, 109]])])(
    '%s serves 52, 109, 7 and 81 as %j',
    async (ioScheduler, order) => {
      const { seen } = await runGuest(example('disk-order'), { machine: { ioScheduler } });
      expect(blocks(seen('iodone')).slice(4)).toEqual(order);
    },
  );

  test('writes starve a reader under the elevator, and not under deadline', async () => {
    const [[elevator], [deadline]] = await figuresOf('disk-starvation');
    expect(Math.floor(elevator / 100)).toBe(20);
    expect(Math.floor(deadline / 100)).toBe(5);
  });

  test('anticipation saves seeks for dependent reads', async () => {
    const [deadline, anticipatory] = await figuresOf('disk-anticipation');
    expect(anticipatory[0]).toBeLessThan(deadline[0] / 10);
    expect(anticipatory[1]).toBeLessThan(deadline[1] / 2);
  });

  test('CFQ shares the disk fairly', async () => {
    const [elevator, cfq] = (await figuresOf('disk-fairness')).map((all) => Math.min(...all) / Math.max(...all));
    expect(elevator).toBeLessThan(0.1);
    expect(cfq).toBeGreaterThan(0.8);
  });

  test.each([
    ['disk-file-order', 1.4],
    ['read-ahead-window', 8],
    ['aio-overlap', 1.7],
  ])('%s gains a factor of %d', async (name, factor) => {
    const [[slow], [fast]] = await figuresOf(name);
    expect(slow / fast).toBeGreaterThan(factor);
  });
});

test('a transfer costs a seek, a wait for its sector, and its length', async () => {
  const { events } = await runGuest(`${DISK} pread(disk, data, 1024, 0); pread(disk, data, 512, 1000 * 1024 + 512);`);
  const [start, done] = ['diskstart', 'iodone'].map((name) =>
    events.findLast(({ algorithm, values }) => algorithm === name && values.dev === 1),
  );
  expect(start.values).toMatchObject({ cylinder: 31, head: 0, sector: 17, seek: 7890, transfer: 125 });
  expect(done.time - start.time).toBe(7890 + Number(start.values.rotation) + 125);
  expect(done.time % 4000).toBe(18 * 125);
});

test.each([
  [
    'noop',
    '',
    [
      [11, 2],
      [10, 1],
      [13, 1],
    ],
  ],
  ['deadline', '', [[10, 4]]],
  [
    'cfq',
    'set("max_sectors_kb", "3");',
    [
      [10, 3],
      [13, 1],
    ],
  ],
  [
    'elevator',
    'set("nomerges", "2");',
    [
      [10, 1],
      [11, 1],
      [12, 1],
      [13, 1],
    ],
  ],
])('%s merges neighbours %s', async (ioScheduler, setting, expected) => {
  let rows;
  await runGuest(`${DISK} ${setting} dirty(11); dirty(12); dirty(10); dirty(13); sync();`, {
    machine: { ioScheduler },
    onEvent(_, machine) {
      const queued = rowsOf(machine, 'requests').filter(({ dev, direction }) => dev === 1 && direction === 'writing');
      if (queued.reduce((sum, row) => sum + row.blocks, 0) === 4) rows ??= queued;
    },
  });
  expect(rows.map((row) => [row.block, row.blocks])).toEqual(expected);
});

test('a read that came just after an expired one is served with it', async () => {
  const script = `${DISK} set("scheduler", "deadline"); set("iosched/read_expire", "60");
    for (int i = 0; i < 3; i++) process Writer { for (int n = 0; n < 40; n++) pwrite(disk, data, 1024, 4096 * i); }
    for (int i = 0; i < 2; i++) process Reader { usleep(10000 + 30000 * i); pread(disk, data, 1024, (900 + 9 * i) * 1024); }`;
  const { seen } = await runGuest(script);
  expect([blocks(seen('deadline.expired')), blocks(seen('deadline.batch'))]).toEqual([[900], [909]]);
});

test('a bad block fails alone in a merged transfer', async () => {
  const script = `#pragma disk unit=1 fs=s5 blocks=200 mount=/mnt
    char data[4096]; int second = 1;
    fd = open("/mnt/f", O_RDWR | O_CREAT, 0644); write(fd, data, 4096); fsync(fd);
    ioctl(fd, FIBMAP, &second); badblock(1, second);
    posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED); readahead(fd, 0, 4096);
    for (int i = 0; i < 4; i++) printf("%ld ", pread(fd, data, 1, 1024 * i));`;
  const { stdout, seen } = await runGuest(script);
  expect(stdout).toBe('1 -1 1 1 ');
  expect(seen('prefetch.queued')).toHaveLength(4);
});

test('/sys changes the scheduler and its tunables while requests wait', async () => {
  const script = `${DISK}
    void show(char *path) { int fd = open(path, O_RDONLY); write(1, data, read(fd, data, sizeof data)); }
    set("nomerges", "0"); sync();
    for (int i = 0; i < 12; i++) dirty(900 - 70 * i);
    process Flusher { sync(); }
    usleep(1000);
    set("scheduler", "deadline\\n"); set("iosched/write_expire", "20");
    show("/sys/block/dsk1/queue/scheduler"); show("/sys/block/dsk1/queue/iosched/read_expire");
    wait(NULL);
    show("/sys/block/dsk1/geometry");
    set("scheduler", "bfq"); set("max_sectors_kb", "0");
    setuid(5); printf("%d\\n", open("/sys/block/dsk1/queue/scheduler", O_WRONLY));`;
  const { stdout, seen } = await runGuest(script);
  expect(stdout.split('\n')).toEqual([
    ...['noop elevator [deadline] anticipatory cfq', '500', '32 2 32'],
    ...['scheduler: Invalid argument', 'max_sectors_kb: Invalid argument', '-1', ''],
  ]);
  expect(blocks(seen('deadline.sorted'))[0]).toBe(130);
  expect(seen('deadline.expired').length).toBeGreaterThan(0);
});

describe('the read-ahead window', async () => {
  const plan = await planOf(`char data[1024];
    fd = open("f", O_RDWR | O_CREAT, 0644);
    for (int i = 0; i < 70; i++) write(fd, memset(data, i, 1024), 1024);
    posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED); fsync(fd); posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
    for (int i = 0; i < 70; i++) if (pread(fd, data, 1024, 1024 * i) != 1024 || data[9] != i) puts("wrong");
    for (int i = 0; i < 5; i++) pread(fd, data, 1, 5000 * i);`);

  test('doubles in a run, up to a quarter of the cache, and halves at each jump', () => {
    const { seen, stdout } = runPlan(plan);
    expect(stdout).toBe('');
    expect(seen('rawindow.grow').map(({ window }) => window)).toEqual([1, 2, 4]);
    expect(seen('rawindow.shrink').map(({ window }) => window)).toEqual([8, 4, 2]);
    expect(seen('pread.read-ahead', 'syscall')).toHaveLength(69);
  });

  test.each(IO_SCHEDULER_NAMES)('gives the right bytes under %s, with any cache', (ioScheduler) => {
    for (const buffers of [1, 9]) {
      expect(runPlan(withSettings(plan, { ioScheduler, buffers, seed: buffers }), { unwatched: true }).stdout).toBe('');
    }
  });
});
