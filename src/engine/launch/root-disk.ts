// Disk 0, made fresh for each run.
import { STAT } from '../../abi/constants';
import { bytesOfText } from '../../abi/text';
import type { Library, Program } from '../../compiler';
import { BOOT_DATE } from '../../hardware/clock';
import { sourceOf, type Storage } from '../../hardware/storage';
import { HOME } from '../../kernel/boot';
import { DISK_MAJOR } from '../../kernel/devices/disk';
import { MEMORY_MAJOR, MEMORY_MINORS } from '../../kernel/devices/memory';
import { RAW_DISK_MAJOR } from '../../kernel/devices/raw';
import { CONSOLE_DEVICE, makeDevice } from '../../kernel/fs/files/devices';
import { makeFileSystem, type Refusal, type Tree, type TreeFile } from '../../kernel/fs/tools';
import { LOOP_DEVICE } from '../../kernel/streams/drivers';
import { MAX_PTYS, PTMX_DEVICE, TTY_DEVICE } from '../../kernel/tty/drivers';
import { PTY_MAJOR } from '../../kernel/tty/pty';
import type { Settings } from '../settings';
import { NETWORK_FILES } from './network-files';

const BLOCK_SIZE = 1024;
/** Leaves more than 16 MiB free, after the inodes and whatever is copied in. */
const SPARE_BLOCKS = 18_000;
const SPARE_INODES = 4096;
const USER_ID = 1000;

export const SYSTEM_DIRECTORIES = ['/bin', '/dev', '/etc', '/home', '/mnt', '/proc', '/sys', '/tmp', '/usr'];

const entry = (path: string, mode: number, more: Partial<TreeFile> = {}): TreeFile => ({
  path,
  mode,
  uid: 0,
  gid: 0,
  ...more,
});
const directory = (path: string, permissions = 0o755): TreeFile => entry(path, STAT.S_IFDIR | permissions);
const symlink = (path: string, target: string): TreeFile =>
  entry(path, STAT.S_IFLNK | 0o777, { content: bytesOfText(target) });
const textFile = (path: string, lines: readonly string[]): TreeFile =>
  entry(path, STAT.S_IFREG | 0o644, { content: bytesOfText(lines.map((line) => `${line}\n`).join('')) });

export function executableFile(path: string, { executable }: Program): TreeFile {
  return entry(path, STAT.S_IFREG | 0o755, { content: executable });
}

export function commandFiles({ commands }: Library): Tree {
  const files = [...commands].map(([name, program]) => {
    const read = (offset: number, target: Uint8Array): void => sourceOf(program.executable).read(offset, target);
    return entry(`/bin/${name}`, STAT.S_IFREG | 0o755, { lent: { size: program.size, read } });
  });
  return [...files, ...(commands.has('test') ? [{ path: '/bin/[', linkTo: '/bin/test' }] : [])];
}

export function makeRootDisk(settings: Settings, units: readonly number[], added: Tree): Storage | Refusal {
  const tree = [...systemFiles(settings, units), ...added];
  const blocksOf = (file: Tree[number]): number =>
    'mode' in file ? (file.content?.length ?? file.lent?.size ?? 0) / BLOCK_SIZE : 0;
  // Each file may leave a block partly empty, and a hundredth more goes to indirect blocks.
  const used = tree.reduce((sum, file) => sum + 2 + Math.ceil(1.01 * blocksOf(file)), 0);
  const options = {
    blocks: SPARE_BLOCKS + used,
    blockSize: BLOCK_SIZE,
    inodes: SPARE_INODES + tree.length,
    time: BOOT_DATE,
  };
  return makeFileSystem(settings.rootfs, options, tree);
}

function systemFiles({ uid, gid }: Settings, units: readonly number[]): TreeFile[] {
  const user = { uid: uid || USER_ID, gid: gid || USER_ID };
  return [
    ...SYSTEM_DIRECTORIES.map((path) => directory(path, path === '/tmp' ? 0o1777 : 0o755)),
    { ...directory(HOME), uid, gid },
    entry('/dev/console', STAT.S_IFCHR | 0o620, { rdev: CONSOLE_DEVICE, uid, gid }),
    directory('/dev/shm', 0o1777),
    entry('/dev/loop', STAT.S_IFCHR | 0o666, { rdev: LOOP_DEVICE }),
    entry('/dev/tty', STAT.S_IFCHR | 0o666, { rdev: TTY_DEVICE }),
    entry('/dev/ptmx', STAT.S_IFCHR | 0o666, { rdev: PTMX_DEVICE }),
    ...Array.from({ length: MAX_PTYS }, (_, number) =>
      entry(`/dev/pts/${number}`, STAT.S_IFCHR | 0o666, { rdev: makeDevice(PTY_MAJOR, number) }),
    ),
    entry('/var/log/syslog', STAT.S_IFREG | 0o666),
    ...Object.entries(MEMORY_MINORS).map(([name, minor]) =>
      entry(`/dev/${name}`, STAT.S_IFCHR | 0o666, { rdev: makeDevice(MEMORY_MAJOR, minor) }),
    ),
    ...units.flatMap((unit) => [
      entry(`/dev/dsk${unit}`, STAT.S_IFBLK | 0o660, { rdev: makeDevice(DISK_MAJOR, unit) }),
      entry(`/dev/rdsk${unit}`, STAT.S_IFCHR | 0o660, { rdev: makeDevice(RAW_DISK_MAJOR, unit) }),
    ]),
    symlink('/dev/fd', '/proc/self/fd'),
    ...['stdin', 'stdout', 'stderr'].map((name, fd) => symlink(`/dev/${name}`, `/proc/self/fd/${fd}`)),
    symlink('/etc/mtab', '../proc/self/mounts'),
    symlink('/usr/bin', '../bin'),
    textFile('/etc/passwd', [
      `root:x:0:0:root:${HOME}:/bin/sh`,
      `user:x:${user.uid}:${user.gid}:user:${HOME}:/bin/sh`,
      'nobody:x:65534:65534:nobody:/:/bin/false',
    ]),
    textFile('/etc/group', ['root:x:0:', `user:x:${user.gid}:`, 'nogroup:x:65534:']),
    ...Object.entries(NETWORK_FILES).map(([path, lines]) => textFile(path, lines)),
  ];
}
