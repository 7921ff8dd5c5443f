// Changing whose a file is, and who may use it.
import { STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { protectionRefusal } from '../fs/inodes/flags';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { putting } from '../fs/inodes/iput';
import {
  inGroup,
  isRoot,
  ownerRefusal,
  PERMISSION_BITS,
  setIdBits,
  UNCHANGED,
  type Credentials,
} from '../fs/permissions';
import { dqtransfer } from '../fs/quota/charge';
import type { Kernel } from '../kernel';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type Outcome, type TraceOf } from './system-call';
import { findTarget, unfollowed, type Target } from './targets';

const values = { inode: inodeValue };

const CHANGING_MODE = {
  table: 'inodes',
  values,
  listing: `
    find the inode, by its descriptor or path (namei)    @find
    check that the process is its owner, or root
    change the permissions in the in-core inode          @change
    release it (iput)                                    @release
  `,
} as const;

export const chmod = systemCall('chmod', CHANGING_MODE, changeMode);
export const fchmod = systemCall('fchmod', CHANGING_MODE, changeMode);
export const fchmodat = systemCall('fchmodat', CHANGING_MODE, changeMode);

function* changeMode(
  trace: TraceOf<typeof CHANGING_MODE>,
  _kernel: Kernel,
  process: Process,
  args: Target & { readonly mode: number },
): Steps<Outcome> {
  const { credentials } = process;
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, args);
  if (failed(inode)) return inode;
  const refusal = inode.isSymlink ? E.EOPNOTSUPP : ownerRefusal(credentials, inode);
  if (refusal) return yield* putting(inode, refusal);
  if (trace?.at('change', { inode })) yield;
  inode.mode = inode.type | (args.mode & PERMISSION_BITS);
  if (!isRoot(credentials) && !inGroup(credentials, inode.gid)) inode.mode &= ~STAT.S_ISGID;
  inode.markChanged();
  if (trace?.at('release')) yield;
  return yield* putting(inode, 0);
}

const CHANGING_OWNER = {
  table: 'inodes',
  values,
  listing: `
    find the inode, by its descriptor or path (namei)    @find
    check that the process may: only root gives files away
    change the ids, and clear the set-id bits            @change
    release it (iput)                                    @release
  `,
} as const;

export const chown = systemCall('chown', CHANGING_OWNER, changeOwner);
export const fchown = systemCall('fchown', CHANGING_OWNER, changeOwner);
export const fchownat = systemCall('fchownat', CHANGING_OWNER, changeOwner);
export const lchown = systemCall('lchown', CHANGING_OWNER, (trace, kernel, process, args) =>
  changeOwner(trace, kernel, process, unfollowed(args)),
);

function* changeOwner(
  trace: TraceOf<typeof CHANGING_OWNER>,
  _kernel: Kernel,
  process: Process,
  args: Target & { readonly uid: number; readonly gid: number },
): Steps<Outcome> {
  const { uid, gid } = args;
  if (trace?.at('find')) yield;
  const inode = yield* findTarget(process, args);
  if (failed(inode)) return inode;
  const refusal = chownRefusal(process.credentials, inode, uid, gid);
  if (refusal) return yield* putting(inode, refusal);
  if (trace?.at('change', { inode })) yield;
  const owner = { uid: uid === UNCHANGED ? inode.uid : uid, gid: gid === UNCHANGED ? inode.gid : gid };
  const overQuota = inode.fs.ledgers.length > 0 && (yield* dqtransfer(inode.fs, inode, owner));
  if (overQuota) return yield* putting(inode, overQuota);
  if (!inode.isDirectory) inode.mode &= ~setIdBits(process.credentials, inode);
  Object.assign(inode, owner);
  inode.markChanged();
  if (trace?.at('release')) yield;
  return yield* putting(inode, 0);
}

function chownRefusal(credentials: Credentials, inode: Inode, uid: number, gid: number): Errno | undefined {
  if (inode.fs.readOnly) return E.EROFS;
  if (protectionRefusal(inode) || !inode.fs.keepsAttributes) return E.EPERM;
  if ([uid, gid].some((id) => id !== UNCHANGED && id > inode.fs.limits.id)) return E.EINVAL;
  if (isRoot(credentials)) return undefined;
  const owner = credentials.euid === inode.uid;
  const keepsOwner = uid === UNCHANGED || (owner && uid === inode.uid);
  const ownGroup = gid === UNCHANGED || (owner && (gid === inode.gid || inGroup(credentials, gid)));
  return keepsOwner && ownGroup && (owner || inode.isDirectory || setIdBits(credentials, inode) === 0)
    ? undefined
    : E.EPERM;
}

export const umask = systemCall(
  'umask',
  {
    listing: `
      keep the new mask, and return the old one            @swap
    `,
  },
  function* (trace, _kernel, process, { mask }) {
    if (trace?.at('swap')) yield;
    const before = process.umask;
    process.umask = mask & 0o777;
    return before;
  },
);
