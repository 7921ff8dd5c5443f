import { expect, test } from 'vitest';
import { STAT } from '../../../../src/abi/constants';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { contentOf } from '../tools/disks';
import { runOnExt2, smallDisk } from './guest';

const REFUSED = 'Operation not permitted';

test('not even root can change an immutable file or directory', async () => {
  const { lines } = await runOnExt2(`
    mkdir("d", 0755); append("d/f", 1); early = creat("f", 0644);
    chattr("f", FS_IMMUTABLE_FL); chattr("d", FS_IMMUTABLE_FL);
    TRY(write(early, "x", 1)); close(early);
    chdir("/"); umount("/mnt"); mount("/dev/dsk1", "/mnt", "ext2", 0, ""); chdir("/mnt");
    TRY(open("f", O_WRONLY | O_APPEND)); TRY(unlink("f")); TRY(link("f", "g")); TRY(chmod("f", 0)); TRY(chown("f", 1, 1));
    TRY(creat("d/g", 0644)); TRY(mkdir("d/g", 0755)); TRY(unlink("d/f"));
    TRY(open("f", O_RDONLY)); TRY(creat("d/f", 0644)); chattr("f", 0); TRY(unlink("f"));`);
  expect(lines).toEqual([...new Array(9).fill(REFUSED), 'ok', 'ok', 'ok']);
});

test('an append-only file or directory can only grow', async () => {
  const { lines } = await runOnExt2(`
    mkdir("d", 0755); append("f", 1); chattr("f", FS_APPEND_FL); chattr("d", FS_APPEND_FL);
    TRY(open("f", O_RDWR)); TRY(open("f", O_WRONLY | O_APPEND | O_TRUNC)); TRY(unlink("f"));
    printf("%d %d\\n", append("f", 1), append("d/g", 1)); TRY(unlink("d/g"));`);
  expect(lines).toEqual([REFUSED, REFUSED, REFUSED, '1 1', REFUSED]);
});

test('an owner may set only what does not bind root, and only on ext2', async () => {
  const { lines } = await runOnExt2(
    `append("f", 0); append("/tmp/f", 0);
    TRY(chattr("f", FS_NOATIME_FL)); TRY(chattr("f", FS_APPEND_FL)); TRY(chattr(".", FS_SYNC_FL));
    TRY(chattr("f", 0x80000)); TRY(chattr("/tmp/f", 0));
    int flags; ioctl(open("f", O_RDONLY), FS_IOC_GETFLAGS, &flags); printf("%#x\\n", flags);`,
    smallDisk([{ path: '/', mode: STAT.S_IFDIR | 0o777, uid: 0, gid: 0 }]),
    { machine: { uid: 100 } },
  );
  expect(lines).toEqual(['ok', REFUSED, REFUSED, 'Operation not supported', 'Inappropriate ioctl for device', '0x80']);
});

test('what is written in a synchronous directory survives a crash', async () => {
  const { disk } = await runOnExt2(`
    mkdir("safe", 0755); chattr("safe", FS_SYNC_FL);
    write(creat("safe/f", 0644), "kept", 4); write(creat("f", 0644), "lost", 4); crash();`);
  expect([contentOf(disk, '/safe/f')!.length, contentOf(disk, '/f')!.length]).toEqual([4, 0]);
});

test('secure deletion leaves nothing of a file on the disk', async () => {
  const { disk } = await runOnExt2(`
    a = creat("a", 0644); b = creat("b", 0644); chattr("a", FS_SECRM_FL);
    write(a, "wiped words", 11); write(b, "plain words", 11); close(a); close(b); sync();
    unlink("a"); unlink("b");`);
  const bytes = Buffer.from(readBytes(disk, 0, disk.size));
  expect([bytes.includes('wiped words'), bytes.includes('plain words')]).toEqual([false, true]);
});
