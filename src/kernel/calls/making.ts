// Making the files that open does not: directories, symbolic links, devices and named pipes.
import { ACCESS, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { MAX_DEVICE } from '../fs/files/devices';
import type { Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import { maknode, type NewFile } from '../fs/names/maknode';
import { findNewPlace } from '../fs/names/namei';
import { isRoot, PERMISSION_BITS, refusalOf } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Arguments, type Outcome, type TraceOf } from './system-call';
import { startOf, type Path } from './targets';

const MAKING = {
  table: 'inodes',
  values: {},
  listing: `
    find the directory; the name must be new (namei)     @find
    make the inode and its entry (maknode)               @make
    release both inodes (iput)
  `,
} as const;

type MakingTrace = TraceOf<typeof MAKING>;

export const mkdir = systemCall('mkdir', MAKING, makeDirectory);
export const mkdirat = systemCall('mkdirat', MAKING, makeDirectory);
export const symlink = systemCall('symlink', MAKING, makeLink);
export const symlinkat = systemCall('symlinkat', MAKING, makeLink);
export const mknod = systemCall('mknod', MAKING, makeNode);
export const mknodat = systemCall('mknodat', MAKING, makeNode);

function makeDirectory(
  trace: MakingTrace,
  _kernel: Kernel,
  process: Process,
  args: Arguments<'mkdir'>,
): Steps<Outcome> {
  return makePath(trace, process, args, { mode: STAT.S_IFDIR | (args.mode & (STAT.S_ISVTX | 0o777)) });
}

function* makeLink(trace: MakingTrace, _kernel: Kernel, process: Process, args: Arguments<'symlink'>): Steps<Outcome> {
  const { target } = args;
  if (target === '') return E.ENOENT;
  return yield* makePath(trace, process, args, { mode: STAT.S_IFLNK | 0o777, target }, ({ fs }) =>
    target.length > fs.limits.symlinkLength ? E.ENAMETOOLONG : undefined,
  );
}

function* makeNode(trace: MakingTrace, _kernel: Kernel, process: Process, args: Arguments<'mknod'>): Steps<Outcome> {
  const { mode, dev } = args;
  const type = mode & STAT.S_IFMT || STAT.S_IFREG;
  const isDevice = type === STAT.S_IFCHR || type === STAT.S_IFBLK;
  if (type === STAT.S_IFDIR) return E.EPERM;
  if (isDevice ? dev > MAX_DEVICE : type !== STAT.S_IFREG && type !== STAT.S_IFIFO) return E.EINVAL;
  const file = { mode: type | (mode & PERMISSION_BITS), rdev: isDevice ? dev : 0 };
  return yield* makePath(trace, process, args, file, () =>
    isDevice && !isRoot(process.credentials) ? E.EPERM : undefined,
  );
}

/** `refuse` has its say once the name is known to be new. */
function* makePath(
  trace: MakingTrace,
  process: Process,
  path: Path,
  file: NewFile,
  refuse?: (directory: Inode) => Errno | undefined,
): Steps<Errno | undefined> {
  const start = startOf(process, path);
  if (failed(start)) return start;
  if (trace?.at('find')) yield;
  const place = yield* findNewPlace(start, path.path, (file.mode & STAT.S_IFMT) === STAT.S_IFDIR);
  if (failed(place)) return place;
  const { directory } = place;
  const refusal = refusalOf(process.credentials, directory, ACCESS.W_OK) ?? refuse?.(directory);
  if (refusal) return yield* putting(directory, refusal);
  if (trace?.at('make')) yield;
  const inode = yield* putting(directory, yield* maknode(directory.fs, process, place, file));
  return failed(inode) ? inode : yield* putting(inode, undefined);
}
