// Setting the times when a file was last read and written. The third time, of the last change to its inode, is the
// kernel's alone.
import { ACCESS, INODE_FLAGS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { UTIME } from '../../abi/file-constants';
import { decodeStruct } from '../../abi/layout';
import { TIMESPEC, UTIMBUF } from '../../abi/structs';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { ownerRefusal, owns, refusalOf, type Credentials } from '../fs/permissions';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';
import { systemCall, type SystemCall } from './system-call';
import { findTarget, unfollowed } from './targets';

/** In seconds since 1970. */
type Time = number | 'now' | 'unchanged';
type Times = readonly [access: Time, modification: Time];
type TimesReader = (memory: UserMemory, address: number) => Steps<Times | Errno>;

/** Both formats keep a time in 32 bits. */
const EARLIEST = -(2 ** 31);
const LATEST = 2 ** 31 - 1;
const MICROSECONDS = 1_000_000;
const NANOSECONDS = 1_000_000_000;

function timesCall(
  name: 'utime' | 'utimes' | 'lutimes' | 'futimes' | 'utimensat' | 'futimens',
  readTimes: TimesReader,
): SystemCall {
  return systemCall(
    name,
    {
      table: 'inodes',
      values: { inode: inodeValue },
      listing: `
        copy the two times from the process
        find the inode, by its descriptor or path (namei)  @find
        check that the process may: a writer can say "now",
            but only the owner can name a time
        set them in the in-core inode, in whole seconds    @change
        release it (iput)                                  @release
      `,
    },
    function* (trace, _kernel, process, args) {
      const times: Times | Errno = args.times === 0 ? ['now', 'now'] : yield* readTimes(process.space, args.times);
      if (failed(times)) return times;
      if (times.every((time) => time === 'unchanged')) return 0;
      if (trace?.at('find')) yield;
      const inode = yield* findTarget(process, name === 'lutimes' && 'path' in args ? unfollowed(args) : args);
      if (failed(inode)) return inode;
      const refusal = timesRefusal(process.credentials, inode, times);
      if (refusal) return yield* putting(inode, refusal);
      if (trace?.at('change', { inode })) yield;
      inode.markChanged();
      inode.atime = secondsOf(times[0], inode.atime, inode.ctime);
      inode.mtime = secondsOf(times[1], inode.mtime, inode.ctime);
      if (trace?.at('release')) yield;
      return yield* putting(inode, 0);
    },
  );
}

export const utime = timesCall('utime', readSeconds);
export const utimes = timesCall('utimes', fractionReader(MICROSECONDS));
export const lutimes = timesCall('lutimes', fractionReader(MICROSECONDS));
export const futimes = timesCall('futimes', fractionReader(MICROSECONDS));
export const utimensat = timesCall('utimensat', fractionReader(NANOSECONDS));
export const futimens = timesCall('futimens', fractionReader(NANOSECONDS));

function* readSeconds(memory: UserMemory, address: number): Steps<Times | Errno> {
  const bytes = yield* memory.copyIn(address, UTIMBUF.size);
  if (failed(bytes)) return bytes;
  const { actime, modtime } = decodeStruct(UTIMBUF, bytes);
  return [actime, modtime];
}

/** A timeval is laid out as a timespec is. */
function fractionReader(perSecond: number): TimesReader {
  const timeIn = (bytes: Uint8Array): Time | undefined => {
    const { tv_sec: seconds, tv_nsec: fraction } = decodeStruct(TIMESPEC, bytes);
    if (perSecond === NANOSECONDS && fraction === UTIME.UTIME_NOW) return 'now';
    if (perSecond === NANOSECONDS && fraction === UTIME.UTIME_OMIT) return 'unchanged';
    return fraction >= 0 && fraction < perSecond ? seconds : undefined;
  };
  return function* (memory, address) {
    const bytes = yield* memory.copyIn(address, 2 * TIMESPEC.size);
    if (failed(bytes)) return bytes;
    const [access, modification] = [bytes, bytes.subarray(TIMESPEC.size)].map(timeIn);
    return access === undefined || modification === undefined ? E.EINVAL : [access, modification];
  };
}

function timesRefusal(credentials: Credentials, inode: Inode, times: Times): Errno | undefined {
  if (inode.fs.readOnly || times.some((time) => time !== 'now')) return ownerRefusal(credentials, inode);
  if (inode.flags & INODE_FLAGS.FS_IMMUTABLE_FL) return E.EPERM;
  return owns(credentials, inode) ? undefined : refusalOf(credentials, inode, ACCESS.W_OK);
}

function secondsOf(time: Time, before: number, now: number): number {
  return time === 'now' ? now : time === 'unchanged' ? before : Math.min(Math.max(time, EARLIEST), LATEST);
}
