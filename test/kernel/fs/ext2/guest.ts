// Runs a script in an ext2 disk that is mounted on /mnt.
import type { Storage } from '../../../../src/hardware/storage';
import { readBytes } from '../../../../src/kernel/fs/tools/raw-volume';
import { type GuestOptions, runGuest } from '../../../support/guest';
import { makeDisk } from '../tools/disks';

const HELPERS = `
  char block[4096];
  #define TRY(call) puts((call) < 0 ? strerror(errno) : "ok")
  /* Adds so many blocks of 1 KiB to a file, and says how many it could. */
  int append(char *path, int blocks) {
    int fd = open(path, O_WRONLY | O_CREAT | O_APPEND, 0666), done = 0;
    while (done < blocks && write(fd, block, 1024) == 1024) done++;
    if (fd >= 0) close(fd);
    return done;
  }
  int chattr(char *path, int flags) {
    int fd = open(path, O_RDONLY), result = ioctl(fd, FS_IOC_SETFLAGS, &flags);
    return close(fd), result;
  }
  char *named(char *format, int number) { static char name[300]; sprintf(name, format, number); return name; }`;

/** Three groups, of 256 blocks and 16 inodes. */
export const smallDisk = (tree = []) => makeDisk('ext2', { blocks: 769, blocksPerGroup: 256, inodes: 48 }, tree);

export async function runOnExt2(
  script: string,
  disk: Storage = smallDisk(),
  options: GuestOptions & { unmounted?: boolean } = {},
) {
  const result = await runGuest(`${HELPERS}\nchdir("/mnt");\n${script}`, {
    files: { 'disk.img': readBytes(disk, 0, disk.size) },
    disks: [{ unit: 1, image: 'disk.img', ...(!options.unmounted && { mount: '/mnt' }) }],
    ...options,
  });
  return { ...result, lines: result.stdout.split('\n').slice(0, -1), disk: result.machine.storageOf(1) };
}
