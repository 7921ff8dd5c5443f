// Questions about the file system that a file is on, and about the types of file system.
import { LIMITS, MOUNT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { PATHCONF, SYSFS } from '../../abi/file-constants';
import { encodeStruct } from '../../abi/layout';
import { STATFS } from '../../abi/structs';
import { bytesOfText } from '../../abi/text';
import type { FileSystem } from '../fs/file-system';
import { putting } from '../fs/inodes/iput';
import type { Kernel } from '../kernel';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Outcome, type TraceOf } from './system-call';
import { findTarget, type Target } from './targets';

const ASKING = {
  table: 'mounts',
  values: { dev: integer },
  listing: `
    find the inode, by its descriptor or path (namei)    @find
    ask its file system, which needs no disk to answer   @ask
    release the inode (iput), and give the answer
  `,
} as const;

type AskingTrace = TraceOf<typeof ASKING>;

export const statfs = systemCall('statfs', ASKING, describeVolume);
export const fstatfs = systemCall('fstatfs', ASKING, describeVolume);
export const pathconf = systemCall('pathconf', ASKING, giveLimit);
export const fpathconf = systemCall('fpathconf', ASKING, giveLimit);

function* describeVolume(
  trace: AskingTrace,
  _kernel: Kernel,
  process: Process,
  args: Target & { readonly status: number },
): Steps<Outcome> {
  const bytes = yield* ask(trace, process, args, statusOf);
  return failed(bytes) ? bytes : yield* process.space.copyOut(args.status, bytes);
}

function giveLimit(
  trace: AskingTrace,
  _kernel: Kernel,
  process: Process,
  args: Target & { readonly limit: number },
): Steps<Outcome> {
  return ask(trace, process, args, (fs) => limitsOf(fs)[args.limit] ?? E.EINVAL);
}

function* ask<Answer>(
  trace: AskingTrace,
  process: Process,
  target: Target,
  question: (fs: FileSystem) => Answer,
): Steps<Answer | Errno> {
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, target);
  if (failed(inode)) return inode;
  if (trace?.at('ask', { dev: inode.dev })) yield;
  return yield* putting(inode, question(inode.fs));
}

function statusOf(fs: FileSystem): Uint8Array {
  const { blocks, freeBlocks, inodes, freeInodes } = fs.usage();
  return encodeStruct(STATFS, {
    f_type: fs.magic,
    f_bsize: fs.blockSize,
    f_blocks: blocks,
    f_bfree: freeBlocks,
    f_bavail: Math.max(0, freeBlocks - fs.reservedBlocks),
    f_files: inodes,
    f_ffree: freeInodes,
    f_fsid: { __val: [fs.dev, 0] },
    f_namelen: fs.limits.nameLength,
    f_frsize: fs.blockSize,
    f_flags: fs.mountFlags | (fs.readOnly ? MOUNT.MS_RDONLY : 0),
  });
}

function limitsOf({ limits, inodes }: FileSystem): Partial<Record<number, number>> {
  return {
    [PATHCONF._PC_LINK_MAX]: limits.links,
    [PATHCONF._PC_MAX_CANON]: LIMITS.MAX_CANON,
    [PATHCONF._PC_MAX_INPUT]: LIMITS.MAX_INPUT,
    [PATHCONF._PC_NAME_MAX]: limits.nameLength,
    [PATHCONF._PC_PATH_MAX]: LIMITS.PATH_MAX,
    [PATHCONF._PC_PIPE_BUF]: LIMITS.PIPE_BUF,
    [PATHCONF._PC_CHOWN_RESTRICTED]: 1,
    [PATHCONF._PC_NO_TRUNC]: Number(inodes.personality !== 'sysv'),
    [PATHCONF._PC_VDISABLE]: 0,
    [PATHCONF._PC_FILESIZEBITS]: limits.fileSize < 2 ** 31 ? 32 : 64,
    [PATHCONF._PC_SYMLINK_MAX]: limits.symlinkLength,
    [PATHCONF._PC_2_SYMLINKS]: 1,
  };
}

export const sysfs = systemCall(
  'sysfs',
  {
    table: 'mounts',
    listing: `
      look in the list of registered types                 @look
      return a name's place in it, or the name at a place,
          or the length of the list
    `,
  },
  function* (trace, { mounts: { types } }, { space }, { question, subject, buffer }) {
    if (trace?.at('look')) yield;
    if (question === SYSFS.GETNFSTYP) return types.length;
    if (question === SYSFS.GETFSTYP && subject in types) {
      return yield* space.copyOut(buffer, bytesOfText(`${types[subject].names[0]}\0`));
    }
    const name = question === SYSFS.GETFSIND ? yield* space.copyString(subject) : E.EINVAL;
    if (failed(name)) return name;
    const index = types.findIndex(({ names }) => names.includes(name));
    return index < 0 ? E.EINVAL : index;
  },
);
