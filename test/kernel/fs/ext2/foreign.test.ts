// The driver on disks that others made, and e2fsck's opinion of what it leaves.
import { describe, expect, test } from 'vitest';
import { TABLES } from '../../../../src/engine/catalogue';
import { deepCopy } from '../../../../src/hardware/copyable';
import { checkFileSystem } from '../../../../src/kernel/fs/tools';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { nameOfEvent, planOf, runPlan } from '../../../support/guest';
import { vandal } from '../tools/damage';
import { contentOf, FILLED_EXT2, fixtureDisk, hashOf, kindsFound, makeDisk, pattern, file } from '../tools/disks';
import { e2fsckComplaints, testWithE2fsck } from '../tools/e2fsck';
import { runOnExt2 } from './guest';

const CHANGES = `
  for (int i = 1; i <= 150; i += 2) unlink(named("many/a-name-long-enough-to-fill-blocks-%d", i));
  mkdir("many", 0755);
  for (int i = 0; i < 30; i++) append(named("many/new-%d", i), i % 3);
  append("usr/b", 20); unlink("usr/a"); unlink("fast"); unlink("slow"); close(creat("usr/src/holes", 0));
  mkdir("d", 0755); symlink("many", "d/link"); mknod("d/null", S_IFCHR | 0666, makedev(1, 3));
  fd = creat("huge", 0644); lseek(fd, 3L << 30, SEEK_SET); write(fd, "x", 1);
  from = open("usr/src/big", O_RDONLY); to = creat("copy", 0644);
  for (long count; (count = read(from, block, 3000)) > 0; ) write(to, block, count);`;

describe.each([...FILLED_EXT2, 'busybox.ext2'])('%s', (name) => {
  let changed;
  const change = () => (changed ??= runOnExt2(CHANGES, fixtureDisk(name), { noEvents: true }));

  test('is read and written', async () => {
    const { disk, notices } = await change();
    expect(notices).toEqual([]);
    expect(hashOf(contentOf(disk, '/copy')!)).toBe(
      hashOf(contentOf(fixtureDisk(name), '/usr/src/big') ?? new Uint8Array()),
    );
  });

  testWithE2fsck('then passes e2fsck', async () => {
    expect(e2fsckComplaints((await change()).disk)).toEqual([]);
  });
});

test('a block of attributes is freed with its last user, and attributes in an inode are kept', async () => {
  const before = fixtureDisk('mke2fs.ext2');
  const { raw, ino, set } = vandal(before);
  const { attributeBlock } = raw.readInode(ino('/usr/a')) as { attributeBlock?: number };
  set('/empty', { attributeBlock, sectors: 2 });
  kindsFound(before, true);
  const { disk, seen } = await runOnExt2('append("usr/b", 1); unlink("empty"); sync(); unlink("usr/a");', before);
  expect(seen('ext2_free_inode.attributes')).toHaveLength(2);
  expect(seen('ext2_free_blocks').filter(({ block }) => block === attributeBlock)).toMatchObject([
    { ino: ino('/usr/a') },
  ]);
  expect(Buffer.from(readBytes(disk, 0, disk.size)).includes('small')).toBe(true);
});

testWithE2fsck('a disk that fills up at any point of any call passes e2fsck', async () => {
  const plan = await planOf(
    `char name[256], target[100], data[3000];
    chdir("/mnt"); memset(name, 'n', 255); memset(target, 't', 99);
    link("f", "again");
    fd = open("f", O_WRONLY); lseek(fd, 70000000, SEEK_SET); write(fd, data, sizeof data);
    mkdir("d", 0755); symlink(target, "slow");
    for (name[0] = 'a'; name[0] < 'e'; name[0]++) { chdir("full"); mkdir(name, 0755); chdir("/mnt"); }
    lseek(fd, 12 * 1024 - 100, SEEK_SET);
    printf("%ld", write(fd, data, sizeof data));`,
    { disks: [{ unit: 1, fs: 'ext2', mount: '/mnt' }] },
  );
  // Twelve blocks of entries, so that the next name needs an indirect block too.
  const names = Array.from({ length: 36 }, (_, index) => ({
    path: `/full/${String(index).padEnd(255, '-')}`,
    linkTo: '/f',
  }));
  const outcomes = new Set();
  for (let blocks = 24; blocks <= 45; blocks++) {
    const storage = makeDisk('ext2', { blocks, inodes: 24 }, [file('/f', pattern(10)), ...names]);
    const { machine, stdout } = runPlan(
      { ...plan, disks: [plan.disks[0], { ...plan.disks[1], storage }] },
      { noEvents: true },
    );
    expect(e2fsckComplaints(machine.storageOf(1)), `${blocks} blocks`).toEqual([]);
    outcomes.add(stdout);
  }
  expect([...outcomes]).toEqual(['-1', '100', '1124', '2148', '3000']);
});

testWithE2fsck('whenever the power is cut, the disk passes e2fsck after our repair', async () => {
  const crashes = [];
  let transfers = 0;
  await runOnExt2(CHANGES, fixtureDisk('mke2fs.ext2'), {
    machine: { buffers: 6 },
    onEvent({ algorithm }, machine) {
      if (algorithm === 'iodone' && ++transfers % 97 === 0) crashes.push(deepCopy(machine.storageOf(1)));
    },
  });
  expect(crashes.length).toBeGreaterThan(10);
  for (const disk of crashes) {
    expect(checkFileSystem(disk, { repair: true }).filter(({ dangerous }) => dangerous)).toEqual([]);
    expect(e2fsckComplaints(disk)).toEqual([]);
  }
});

test('the views explain every block, without touching the cache', async () => {
  const lines = new Set<string>();
  const gather = (details) => {
    for (const { label, description, children } of details) {
      lines.add(`${label}: ${description}`);
      gather(children?.() ?? []);
    }
  };
  const script = `chattr("usr/a", FS_APPEND_FL); readlink("fast", block, 9); write(creat("new", 0644), "x", 1); sync(); getpid();`;
  await runOnExt2(script, fixtureDisk('mke2fs.ext2'), {
    machine: { buffers: 64 },
    onEvent(event, { kernel }) {
      if (nameOfEvent(event) !== 'getpid') return;
      const { explainer, disk } = kernel.cache.device(1);
      const { reads } = disk;
      for (const row of TABLES.flatMap((table) => table.rows(kernel))) gather(row.details?.() ?? []);
      for (const block of [0, 1, 2, 3, 1025, 1026, 3071]) {
        gather([{ label: block, description: explainer.quickRoles()(block) }]);
        gather(explainer.explainBlock(block, kernel.cache.peek(1, block)));
      }
      expect(disk.reads).toBe(reads);
    },
  });
  const text = [...lines].join('\n');
  for (const expected of [
    /^Groups: 3 of 1024 blocks$/m,
    /^group 0: \d+ blocks and \d+ inodes? free, \d+ directories$/m,
    /^Set aside: blocks \d+ to \d+, for inode \d+ of device 1 \(\/mnt\/new\)$/m,
    /^blocks 1 to \d+: in use$/m,
    /^Attributes: append-only$/m,
    /^Target, in the inode: "x{59}"$/m,
    /^inode 2: drwxr-xr-x, \d+ links, 1024 bytes$/m,
    /^lost\+found: inode 11, 20 bytes from 24$/m,
    /^1025: backup of the superblock$/m,
    /^3: kept for more descriptors$/m,
    /^No file has this block/m,
  ]) {
    expect(text).toMatch(expected);
  }
});
