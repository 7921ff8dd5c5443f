import { ACCESS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { RESOURCES } from '../../abi/process-constants';
import { protectionRefusal } from '../fs/inodes/flags';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { chklock, type Extent } from '../fs/locks/chklock';
import { dropSetIdBits, refusalOf } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { refuseSize } from './resources';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { findTarget } from './targets';

type Resizing = Arguments<'truncate'> | Arguments<'ftruncate'>;

const RESIZING = {
  table: 'inodes',
  values: { inode: inodeValue },
  listing: `
    find the inode, by its descriptor or path (namei)    @find
    check that it is a regular file that may be written
    set its size, and free what lies beyond (itrunc)     @resize
    release it (iput)                                    @release
  `,
} as const;

export const truncate = systemCall('truncate', RESIZING, resize);
export const ftruncate = systemCall('ftruncate', RESIZING, resize);

function* resize(
  trace: TraceOf<typeof RESIZING>,
  { locks, processes }: Kernel,
  process: Process,
  args: Resizing,
): Steps<Outcome> {
  const { length } = args;
  if (length < 0) return E.EINVAL;
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, args);
  if (failed(inode)) return inode;
  let error = accessRefusal(process, inode, args) ?? protectionRefusal(inode);
  const tooLarge = length > Math.max(inode.size, process.limits.soft(RESOURCES.RLIMIT_FSIZE));
  if (tooLarge) error ??= yield* refuseSize(processes, process);
  if (length > inode.fs.limits.fileSize) error ??= E.EFBIG;
  if (!error && locks.areMandatory(inode)) {
    const waits = !('fd' in args && process.descriptors.get(args.fd)?.nonBlocking);
    const changed: Extent = () => ({ start: Math.min(length, inode.size), end: Math.max(length, inode.size) });
    error = yield* chklock(locks, inode, 'write', changed, waits);
  }
  if (error) return yield* putting(inode, error);

  if (trace?.at('resize', { inode })) yield;
  dropSetIdBits(process.credentials, inode);
  error = yield* inode.fs.truncate(inode, length);
  if (trace?.at('release')) yield;
  return yield* putting(inode, error);
}

/** For an open file, it is how it was opened that counts, and not what its permissions are now. */
function accessRefusal({ descriptors, credentials }: Process, inode: Inode, args: Resizing): Errno | undefined {
  if ('fd' in args) return inode.isRegular && descriptors.get(args.fd)?.writable ? undefined : E.EINVAL;
  if (!inode.isRegular) return inode.isDirectory ? E.EISDIR : E.EINVAL;
  return refusalOf(credentials, inode, ACCESS.W_OK) ?? (inode.pages?.isText ? E.ETXTBSY : undefined);
}
