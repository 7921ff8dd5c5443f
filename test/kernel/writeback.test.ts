import { expect, test } from 'vitest';
import { InputLog, Machine } from '../../src/engine';
import { planOf, rowsOf, runPlan, withSettings } from '../support/guest';
import { runWithHelpers as run } from '../support/helpers';

const DIRTY = `char block[1024] = "precious"; fd = creat("f", 0644); write(fd, block, sizeof block);`;
const SECOND = 1_000_000;

const eventsOf = ({ events }, name) => events.filter(({ algorithm }) => algorithm === name);

function holds(machine, text) {
  const disk = Buffer.alloc(machine.storageOf(0).size);
  machine.storageOf(0).read(0, disk);
  return disk.includes(text);
}

test.each(['s5', 'ext2'])('on %s update writes what is thirty seconds old, and then costs nothing', async (rootfs) => {
  let daemons;
  const ran = await run(`${DIRTY} sleep(10 * 365 * 24 * 3600); getpid();`, {
    machine: { rootfs },
    onEvent: ({ algorithm }, machine) => algorithm === 'getpid' && (daemons = rowsOf(machine, 'daemons')),
  });
  const events = eventsOf(ran, 'update');
  const expired = events.filter(({ situation }) => situation === 'expired');
  expect(new Set(events.map(({ pid }) => pid))).toEqual(new Set([30000]));
  expect(expired.every(({ values }) => values.age >= 30 * SECOND && values.age <= 35 * SECOND)).toBe(true);
  expect(events.at(-1).time).toBeLessThan(41 * SECOND);
  expect(daemons[0]).toMatchObject({ name: 'update', on: true, dirty: 0, written: expired.length });
});

test.each([
  ['nothing, in a program that calls <sys/lab.h>', {}, '', false],
  ['all, with writeback=on', { writeback: 'on' }, '', true],
  ['all, once /proc/sys has asked', {}, 'put("/proc/sys/vm/dirty_writeback_centisecs", "100");', true],
  ['nothing that is too young', { writeback: 'on' }, 'put("/proc/sys/vm/dirty_expire_centisecs", "9000");', false],
])('a power cut after a minute finds written: %s', async (_, machine, asking, written) => {
  const ran = await run(`${asking} ${DIRTY} memset(block, 'Q', 99); write(fd, block, 99); sleep(60); crash();`, {
    machine,
  });
  expect(holds(ran.machine, 'Q'.repeat(99))).toBe(written);
});

test('bdflush brings the delayed writes down to half its limit, a batch at a time', async () => {
  const ran = await run(`
    put("/proc/sys/vm/dirty_background_ratio", "25"); put("/proc/sys/vm/dirty_batch", "2");
    ${DIRTY} for (int i = 0; i < 9; i++) write(fd, block, sizeof block);
    sleep(1);`);
  expect(ran.seen('bdflush')).toMatchObject([10, 8, 6, 4].map((dirty) => ({ dirty, limit: 8 })));
  expect(ran.seen('bdflush.enough')).toMatchObject([{ dirty: 4 }]);
  expect(ran.seen('bdflush.flush').length).toBe(ran.seen('bdflush')[0].dirty - 4);
});

test('they are asleep when a run starts, and count neither for a deadlock nor for the size of the table', async () => {
  const plan = await planOf(`${DIRTY} if (fork() < 0) exit(1); pause();`, {
    machine: { processes: 3 },
  });
  const machine = Machine.restore(Machine.boot(plan, expect.unreachable), { input: new InputLog() });
  expect(rowsOf(machine, 'processes').filter(({ pid }) => pid >= 30000)).toMatchObject([
    { pid: 30000, name: 'update', state: 'sleeping' },
    { pid: 30001, name: 'bdflush', state: 'sleeping' },
  ]);
  const { status, ending } = runPlan(plan);
  expect([status, ending.sleepers.length]).toEqual([124, 2]);
});

test('a run may end, and a disk be unmounted, while they are at work', async () => {
  const plan = await planOf(`
    #pragma disk unit=1 fs=ext2 blocks=2048
    write(open("/proc/sys/vm/dirty_writeback_centisecs", O_WRONLY), "1", 1);
    write(open("/proc/sys/vm/dirty_expire_centisecs", O_WRONLY), "0", 1);
    char block[3000];
    if (fork() == 0) for (fd = creat("g", 0644);; usleep(3000)) pwrite(fd, block, sizeof block, rand() % 50000);
    for (int i = 0; i < 4; i++) {
      if (mount("/dev/dsk1", "/mnt", "ext2", 0, NULL)) exit(1);
      fd = creat("/mnt/f", 0644); write(fd, block, sizeof block); usleep(9000); close(fd);
      if (umount("/mnt")) exit(2);
    }
    exit(0);`);
  for (let seed = 0; seed < 8; seed++) {
    expect(runPlan(withSettings(plan, { seed, buffers: 2 + seed, linger: 0 }), { noEvents: true }).status).toBe(0);
  }
});

test('drop_caches forgets what is clean, and keeps what is not', async () => {
  const ran = await run(`
    ${DIRTY} cat("/etc/group"); put("/proc/sys/vm/drop_caches", "3");
    getpid(); pread(fd = open("f", O_RDONLY), block, 8, 0); puts(block); cat("/etc/group");`);
  const after = ran.events.slice(ran.events.findIndex(({ algorithm }) => algorithm === 'getpid'));
  expect(ran.lines).toContain('precious');
  expect(after.filter(({ algorithm, situation }) => algorithm === 'iget' && situation === 'read')).toHaveLength(2);
});
