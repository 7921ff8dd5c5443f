// The one schema behind `#pragma machine`, "machine" in launch.json, and --set.
import { IO_SCHEDULER_NAMES } from '../kernel/block/queue/io-scheduler';
import type { Refusal } from '../kernel/fs/bytes';
import { choice, orWord, parseFields, wholeNumber, type ValuesOf } from './launch/fields';
import { SAFEGUARDS, type Safeguard } from '../kernel/observe/safeguards';

export const SETTINGS = {
  buffers: orWord('auto', wholeNumber(1, 65_536, 'Buffers in the buffer cache. With auto it grows into free memory.')),
  hashQueues: wholeNumber(1, 65_536, 'Hash queues of the buffer cache.'),
  inodes: wholeNumber(
    4,
    65_536,
    'Entries in the inode table. Three are in use from the start, and /proc has two more of its own.',
  ),
  dentryCache: choice(['auto', 'on', 'off'], 'Whether namei remembers names. auto is on for ext2, and off for s5.'),
  dentries: wholeNumber(1, 65_536, 'Entries in the dentry cache.'),
  writeback: choice(
    ['auto', 'on', 'off'],
    'Whether the update and bdflush daemons write. auto is on, but for a program that calls <sys/lab.h>.',
  ),
  files: wholeNumber(3, 65_536, 'Entries in the file table. Up to three are in use from the start.'),
  processes: wholeNumber(2, 4096, 'Entries in the process table, counting init and the first process.'),
  memory: wholeNumber(16, 262_144, 'Pages of memory, of 4 KiB each.'),
  swap: wholeNumber(0, 262_144, 'Pages on the swap device. With 0, only pages of files can be stolen.'),
  uid: wholeNumber(0, 65_535, 'The user id of the first process, which also owns /home/user.'),
  gid: wholeNumber(0, 65_535, 'The group id of the first process.'),
  seed: wholeNumber(
    0,
    2 ** 32 - 1,
    '0 is plain round robin; any other value varies scheduling and disk timing, repeatably.',
  ),
  rootfs: choice(['s5', 'ext2'], 'The file system of the root disk.'),
  ioScheduler: choice(IO_SCHEDULER_NAMES, 'The order in which each disk serves its requests.'),
  personality: choice(
    ['linux', 'sysv'],
    "linux gives the results of POSIX and Linux; sysv gives System V's, where the two differ.",
  ),
  clock: choice(['virtual', 'real'], "virtual skips all idle time; real waits out the guest's own timers."),
  linger: wholeNumber(0, 1_000_000, 'Virtual seconds that other processes may run on after the first has ended.'),
  datagramLoss: wholeNumber(0, 100, 'The percentage of UDP datagrams that are lost. The seed decides which.'),
  datagramReorder: wholeNumber(0, 100, 'The percentage of UDP datagrams that are held up, so that others pass them.'),
  without: choice(
    ['none', ...(Object.keys(SAFEGUARDS) as Safeguard[])],
    'A safeguard to take out of the kernel, to see what it prevents.',
  ),
};

export type Settings = Required<ValuesOf<typeof SETTINGS>>;

/** `clock` is real instead where the input is a terminal. */
export const DEFAULT_SETTINGS: Settings = {
  buffers: 32,
  hashQueues: 4,
  inodes: 2048,
  dentryCache: 'auto',
  dentries: 512,
  writeback: 'auto',
  files: 4096,
  processes: 512,
  memory: 65_536,
  swap: 16_384,
  uid: 0,
  gid: 0,
  seed: 0,
  rootfs: 's5',
  ioScheduler: 'noop',
  personality: 'linux',
  clock: 'virtual',
  linger: 60,
  datagramLoss: 0,
  datagramReorder: 0,
  without: 'none',
};

export function parseSettings(pairs: Iterable<readonly [string, unknown]>): Partial<Settings> | Refusal {
  return parseFields(SETTINGS, 'setting', pairs);
}
