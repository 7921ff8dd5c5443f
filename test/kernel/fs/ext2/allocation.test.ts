import { expect, test } from 'vitest';
import { STAT } from '../../../../src/abi/constants';
import { openVolume } from '../../../../src/kernel/fs/tools';
import { nameOfEvent, rowsOf } from '../../../support/guest';
import { accepted, makeDisk } from '../tools/disks';
import { runOnExt2, smallDisk } from './guest';

const choices = (events) =>
  events
    .filter(({ algorithm, situation }) => algorithm === 'ext2_new_block' && situation)
    .map(({ situation }) => situation);

function runsOf(disk, path) {
  const volume = accepted(openVolume(disk));
  return volume
    .diskMap()
    .filter(({ ino }) => ino === volume.lookup(path))
    .map(({ count }) => count);
}

const TWO_WRITERS = `
  a = creat("/mnt/a", 0644); b = creat("/mnt/b", 0644);
  for (int i = 0; i < 10; i++) { write(a, block, 1024); write(b, block, 1024); }`;

test('two files that grow by turns each get runs of eight blocks', async () => {
  let groups;
  const { disk, events } = await runOnExt2(`${TWO_WRITERS} sync();`, smallDisk(), {
    onEvent: (event, machine) => (groups = nameOfEvent(event) === 'sync' ? rowsOf(machine, 'groups') : groups),
  });
  expect([runsOf(disk, '/a'), runsOf(disk, '/b')]).toEqual([
    [8, 2],
    [8, 2],
  ]);
  expect(choices(events).slice(0, 6)).toEqual([
    'near',
    'preallocate',
    'near',
    'preallocate',
    'preallocated',
    'preallocated',
  ]);
  expect(groups[0]).toMatchObject({ dev: 1, group: 0, firstBlock: 1, freeBlocks: 256 - 6 - 2 - 20, freeInodes: 3 });
  expect(groups[0].preallocated).toHaveLength(12);
});

test('without preallocation they are woven together', async () => {
  const script = `chdir("/"); mount("/dev/dsk1", "/mnt", "ext2", 0, "noreservation"); ${TWO_WRITERS}`;
  const { disk } = await runOnExt2(script, smallDisk(), { unmounted: true });
  expect(runsOf(disk, '/a')).toEqual(new Array(10).fill(1));
});

test('what was set aside goes back at the last close, and a file goes on where it ended', async () => {
  const { disk, events } = await runOnExt2(`append("a", 2); append("a", 2); append("b", 1);`);
  const volume = accepted(openVolume(disk));
  const [a, b] = ['/a', '/b'].map((path) => volume.stat(volume.lookup(path)!).addresses);
  expect([a[1], a[2], a[3], b[0]]).toEqual([1, 2, 3, 4].map((step) => a[0] + step));
  expect(choices(events)).toContain('goal');
});

test('the search widens: a run, another group, scraps, and what others have set aside', async () => {
  const { lines, events } = await runOnExt2(`
    append("long", 80); append("scrap", 1); append("wall", 1);
    held = creat("held", 0644); write(held, block, 1);
    unlink("scrap");
    printf("%d\\n", append("rest", 1000));
    TRY(write(held, block, 2000) < 2000 ? write(held, block, 1) : 0);`);
  const widening = ['run', 'other-group', 'any', 'taken-back', 'no-space'];
  expect([...new Set(choices(events))].filter((choice) => widening.includes(choice))).toEqual(widening);
  // 768 blocks, less 16 for tables, 2 for directories, 83 for the other files and 4 indirect ones.
  expect(lines).toEqual(['663', 'No space left on device']);
});

test('the last twentieth is for root, and for whom the mount says', async () => {
  const open = [{ path: '/', mode: STAT.S_IFDIR | 0o777, uid: 0, gid: 0 }];
  const freeAfter = async (disk, uid) => {
    const result = await runOnExt2('append("f", 1000);', disk, { machine: { uid, gid: uid } });
    return [accepted(openVolume(result.disk)).summary().freeBlocks, choices(result.events).at(-1)];
  };
  const reservedFor = (at) => {
    const disk = smallDisk(open);
    disk.write(1024 + at, Uint8Array.of(100));
    return disk;
  };
  expect(await freeAfter(smallDisk(open), 100)).toEqual([38, 'reserved']);
  expect(await freeAfter(smallDisk(open), 0)).toEqual([0, 'no-space']);
  expect(await freeAfter(reservedFor(80), 100)).toEqual([0, 'no-space']);
  expect(await freeAfter(reservedFor(82), 100)).toEqual([0, 'no-space']);
});

test('directories spread over the groups, and files stay with theirs while it has inodes', async () => {
  const { lines, seen } = await runOnExt2(`
    struct stat status;
    void group(char *path) { stat(path, &status); printf("%ld\\n", (status.st_ino - 1) / 16); }
    mkdir("one", 0755); mkdir("two", 0755); append("one/f", 1); append("two/f", 1);
    group("one"); group("one/f"); group("two"); group("two/f");
    int made = 0;
    while (mknod(named("f%d", made), S_IFIFO, 0) == 0) made++;
    printf("%d %s\\n", made, strerror(errno));`);
  expect(lines).toEqual(['1', '1', '2', '2', '33 No space left on device']);
  expect(seen('ext2_new_inode.other-group')).toHaveLength(28);
  expect(seen('ext2_new_inode.no-inodes')).toHaveLength(1);
});

test.each([1024, 2048, 4096])(
  'with blocks of %i, a byte beyond 4 GiB takes a block at each level',
  async (blockSize) => {
    const { lines } = await runOnExt2(
      `struct stat status; char back[3] = "";
    fd = open("far", O_RDWR | O_CREAT, 0644);
    lseek(fd, 5L << 30, SEEK_SET); write(fd, "hi", 2); close(fd);
    chdir("/"); umount("/mnt"); mount("/dev/dsk1", "/mnt", "ext2", 0, NULL);
    fd = open("/mnt/far", O_RDONLY); fstat(fd, &status); lseek(fd, -2, SEEK_END); read(fd, back, 2);
    printf("%ld %ld %ld %s\\n", status.st_size, status.st_blocks, status.st_blksize, back);`,
      makeDisk('ext2', { blocks: 100, blockSize }, []),
    );
    expect(lines).toEqual([`${5 * 2 ** 30 + 2} ${(4 * blockSize) / 512} ${blockSize} hi`]);
  },
);
