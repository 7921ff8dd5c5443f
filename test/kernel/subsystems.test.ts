import { describe, expect, test } from 'vitest';
import { SYSCALLS } from '../../src/abi/syscalls';
import { InputLog, Machine } from '../../src/engine';
import { ROUTINES, TABLES } from '../../src/engine/catalogue';
import { planOf, runGuest } from '../support/guest';

test('the kernel has every call that the ABI declares, each under a number of its own', () => {
  const names = ROUTINES.filter(({ kind }) => kind === 'syscall').map(({ name }) => name);
  expect(names.sort()).toEqual(Object.keys(SYSCALLS).sort());
  expect(new Set(Object.values(SYSCALLS).map(({ number }) => number)).size).toBe(names.length);
});

test('listings fit beside the views, and name tables that exist', () => {
  for (const { name, lines, table } of ROUTINES) {
    expect(lines.length, name).toBeLessThanOrEqual(30);
    expect(lines.slice(1).filter((line) => line.length > 72)).toEqual([]);
    if (table) expect(TABLES.map((each) => each.name)).toContain(table);
  }
});

describe('a broken invariant is a panic that names it', async () => {
  const plan = await planOf('int ends[2]; pipe(ends); bread(0, 5); bread(0, 6); bdwrite(0, 6); for (;;);');
  const heldBuffer = ({ cache }) => cache.find(0, 5);
  const cwd = ({ processes }) => processes.get(2).cwd;

  test.each([
    ['in one buffer at most', ({ cache }) => (cache.find(0, 6).block = 5)],
    ['exactly when it is not busy', (kernel) => kernel.cache.freeList.append(heldBuffer(kernel))],
    ['held by a process or queued', (kernel) => (heldBuffer(kernel).holder = undefined)],
    ['holds valid data', ({ cache }) => (cache.find(0, 6).valid = false)],
    ['took through <sys/lab.h>', ({ processes }) => processes.get(2).heldBuffers.pop()],
    ['in one entry of the table at most', (kernel) => (cwd(kernel).ino = 2)],
    ['exactly when its count is 0', (kernel) => (cwd(kernel).count = 0)],
    ['No inode stays locked', (kernel) => cwd(kernel).lock.take()],
    ["An inode's count", (kernel) => cwd(kernel).count++],
    ["An open file's count", ({ files }) => files.entries[0].count++],
    ['The superblock lists at most', ({ mounts }) => mounts.on(0).superblock.freeList.push(...Array(50).fill(999))],
    ['Neither list stays locked', ({ mounts }) => mounts.on(0).freeListLock.take()],
    ['more than its capacity', ({ files }) => files.entries.at(-1).channel.data.push(new Uint8Array(70_000))],
    ['The count of delayed writes', ({ cache }) => cache.dirt.count++],
    ['its timer is set', ({ writeBack }) => (writeBack.interval = 1)],
    ['A dentry belongs', ({ inodes, mounts }) => inodes.dentries.touch({ fs: mounts.on(0), parent: 2, name: 'a' })],
    ['kept only while the file is open', ({ mounts }) => mounts.on(256).readingsOf({ count: 0 })],
    ['on the run queue exactly', ({ scheduler, processes }) => scheduler.ready.push(processes.init)],
    ["A page frame's count", ({ frames }) => frames.share(0)],
  ])('%s', (rule, damage) => {
    const machine = Machine.restore(Machine.boot(plan, expect.unreachable), { input: new InputLog() });
    machine.run(100_000);
    machine.checkInvariants();
    damage(machine.kernel);
    expect(() => machine.checkInvariants()).toThrow(rule);
  });

  test('and so is a leak at shutdown', () => {
    const machine = Machine.restore(Machine.boot(plan, expect.unreachable), { input: new InputLog() });
    machine.run(100_000);
    cwd(machine.kernel).count++;
    expect(machine.shutDown()).toMatchObject({ kind: 'panic', message: expect.stringContaining('still in use') });
  });
});

describe('the tables', () => {
  const SCRIPT = `#pragma machine buffers=64
    char block[1024] = "hello";
    int ends[2];
    mkdir("d", 0755); fd = creat("d/f", 0644); lseek(fd, 20000, SEEK_SET); write(fd, block, 1024); pipe(ends);
    for (int i = 0; i < 60; i++) write(creat("g", 0644), block, 1);
    bread(0, 0); brelse(0, 0); bread(0, 2); brelse(0, 2); bread(0, 9000); brelse(0, 9000); sync(); getpid();`;

  const flatten = (details) =>
    details.flatMap(({ label, description, children }) => [
      `${label}: ${description ?? ''}`,
      ...flatten(children?.() ?? []),
    ]);
  const everythingIn = (machine) =>
    TABLES.flatMap((table) => table.rows(machine.kernel)).map((row) => [
      row.description,
      ...flatten(row.details?.() ?? []),
    ]);

  test('a buffer opens as what its block is', async () => {
    let shown;
    await runGuest(SCRIPT, {
      onEvent: ({ algorithm }, machine) => algorithm === 'getpid' && (shown = everythingIn(machine)),
    });
    const under = (description) => shown.find(([first]) => first === description);
    expect(under('directory /home/user/d')).toContainEqual(expect.stringMatching(/^f: inode \d+$/));
    expect(under('indirect block of /home/user/d/f')).toContainEqual(expect.stringMatching(/^entry 9: block \d+$/));
    expect(under('inodes 1 to 16')).toContainEqual(expect.stringMatching(/^inode 2: drwxr-xr-x, \d+ links/));
    expect(under('superblock')).toContain('State: in use');
    expect(shown.flat()).toContain('No file has this block: ');
    expect(shown.flat()).toContainEqual(expect.stringMatching(/^220 {2}hello·+: 68 65 6c 6c 6f 00/));
  });

  test('looking at them changes nothing', async () => {
    let count = 0;
    const looked = await runGuest(SCRIPT, { onEvent: (_, machine) => count++ % 150 === 0 && everythingIn(machine) });
    expect(looked.events).toEqual((await runGuest(SCRIPT)).events);
  });
});
