// How far the effects of a move reach into the parts of the kernel that a fingerprint does not look at. A call that is
// not listed here reaches everything, so a new one costs speed and never an outcome.
import type { OpenFile } from '../../kernel/fs/files/open-file';
import { ByteQueue } from '../../kernel/ipc/byte-queue';
import { SemaphoreSet } from '../../kernel/ipc/keyed/semaphores';
import { Pipe } from '../../kernel/ipc/pipe';
import type { Kernel } from '../../kernel/kernel';
import type { Process } from '../../kernel/process/process';
import { HostOutput } from '../../kernel/tty/streams';

/** Each takes in those before it. */
export const enum Reach {
  /** It changes only what a fingerprint looks at, if anything. */
  Seen,
  /** It changes what the kernel keeps for this process alone. */
  Own,
  /** The file systems, the cache and the disks. */
  Files,
  Everything,
}

const named = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));

/** No other process can tell whether these have been made, nor change what they give. */
export const PRIVATE_CALLS = named('getpid getuid geteuid getgid getegid getgroups umask uname brk');

const SEEN_CALLS = named(`
  getpid getppid getuid geteuid getgid getegid getgroups getpgid getsid getrlimit getrusage uname times clock_gettime
  fstat sched_yield sleep nanosleep pause wait wait4 waitpid waitid sem_wait sem_trywait sem_post semop`);
const OWN_CALLS = named('umask brk fork spawn dup signal sigaction sigprocmask sigsuspend');
const FILE_CALLS = named(`
  access chdir chmod chown getcwd link lstat mkdir readlink rename rmdir stat symlink sync truncate unlink pipe pipe2
  getblk bread breada brelse bwrite bdwrite iget iput`);
export const OPENING_CALLS = named('open openat creat');
const TRANSFERS = named('read readv write writev');
const DESCRIPTOR_CALLS = named('fcntl fdatasync flock fsync ftruncate getdents lseek pread pwrite');

/** As far as can be told before the call is made. Without one, the process runs only its own code. */
export function reachOf(kernel: Kernel, process: Process, call: string | undefined): Reach {
  if (process.kernelProgram || process.signalled || process.borrowsSpace) return Reach.Everything;
  if (call === undefined || SEEN_CALLS.has(call)) return Reach.Seen;
  if (OWN_CALLS.has(call)) return Reach.Own;
  if (FILE_CALLS.has(call) || OPENING_CALLS.has(call)) return Reach.Files;
  if (call === 'exit') return reachOfExit(kernel, process);
  const file = process.descriptors.get(process.context.argumentLow(call === 'dup2' ? 1 : 0));
  if (call === 'close' || call === 'dup2') return reachOfClose(kernel, file);
  if (call === 'ioctl' && file?.channel instanceof HostOutput) return Reach.Own;
  if (TRANSFERS.has(call) && (file?.channel instanceof HostOutput || seenPipeOf(file))) return Reach.Seen;
  return TRANSFERS.has(call) || DESCRIPTOR_CALLS.has(call) ? reachOfFile(kernel, file) : Reach.Everything;
}

/** A terminal can send signals, a socket can carry descriptors, and /proc shows what every process is doing. */
export function reachOfFile({ anonymous }: Kernel, file: OpenFile | undefined): Reach {
  if (!file) return Reach.Files;
  const { inode, channel } = file;
  const isPlain = !channel && !inode.isDevice && inode.fs !== anonymous && inode.fs.type !== 'proc';
  return isPlain ? Reach.Files : Reach.Everything;
}

/** The bytes of a pipe, unless they lie on a disk or an epoll keeps notes on them. */
export function seenPipeOf(file: OpenFile | undefined): ByteQueue | undefined {
  const pipe = file?.channel;
  if (!(pipe instanceof Pipe) || pipe.readable.watchers.length + pipe.writable.watchers.length > 0) return undefined;
  return pipe.data instanceof ByteQueue ? pipe.data : undefined;
}

function reachOfClose(kernel: Kernel, file: OpenFile | undefined): Reach {
  const isNameless = file?.channel?.nameless || (seenPipeOf(file) && file?.inode.path === undefined);
  return isNameless && file?.watchers.length === 0 ? Reach.Own : reachOfFile(kernel, file);
}

function reachOfExit(
  kernel: Kernel,
  { parent, debts, descriptors, heldBuffers, heldInodes, executable }: Process,
): Reach {
  const isHeard = parent && (parent.signals.actions.size > 0 || parent.signals.blocked !== 0n);
  if (isHeard || [...debts].some((debt) => !(debt instanceof SemaphoreSet))) return Reach.Everything;
  const holdsFiles = heldBuffers.length + heldInodes.length > 0 || executable !== undefined;
  const closes = descriptors.entries().map(({ file }) => reachOfClose(kernel, file));
  return Math.max(holdsFiles ? Reach.Files : Reach.Seen, ...closes);
}
