// Turning a volume's quotas on and off, and reading and setting its limits.
import { STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct, encodeScalars, encodeStruct, type Fields } from '../../abi/layout';
import { DQBLK, DQINFO, NEXT_DQBLK, QUOTA, QUOTA_COMMANDS } from '../../abi/quota';
import { quoted } from '../../abi/text';
import { BlockFileSystem } from '../fs/blocks/block-file-system';
import { putting } from '../fs/inodes/iput';
import { findInode } from '../fs/names/namei';
import { inGroup, isRoot, type Credentials } from '../fs/permissions';
import { Account, Ledger, QUOTA_KINDS, type QuotaKind } from '../fs/quota/accounts';
import { countUsage } from '../fs/quota/census';
import { closeLedger, dqsync, hasRoomFor, MAX_LIMIT, readLedger } from '../fs/quota/quota-file';
import type { Kernel } from '../kernel';
import { integer, oneOf, words } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { systemCall, type TraceOf } from './system-call';

const { Q_SYNC, Q_QUOTAON, Q_QUOTAOFF, Q_GETFMT, Q_GETINFO, Q_SETINFO, Q_GETQUOTA, Q_SETQUOTA } = QUOTA_COMMANDS;
const FORMATS: readonly number[] = [QUOTA.QFMT_VFS_OLD, QUOTA.QFMT_VFS_V0, QUOTA.QFMT_VFS_V1];
const UNIT = QUOTA.QIF_DQBLKSIZE;

const CONTROLLING = {
  table: 'quotas',
  values: { operation: oneOf(QUOTA_COMMANDS), kind: words, dev: integer },
  listing: `
    check that the process is root, or asks about itself
    find the volume that is mounted from the device      @find
    to turn quotas on
        keep the quota file, and read it (namei, readi)  @on
        count what each owner has, in all the inodes     @count
    to turn them off
        write the file (dqsync), and release it (iput)   @off
    to sync them, write the file (dqsync)                @sync
    to set limits or the grace, change them in memory    @set
    to get them, copy them to the process                @get
  `,
  situations: {
    on: 'Limits are kept in an ordinary file of the volume, so they are there again when it is next mounted.',
    off: 'From now on nothing is charged, so the usage in the file grows stale until it is counted again.',
  },
} as const;

interface Request {
  readonly operation: number;
  readonly kind: QuotaKind;
  readonly special: string;
  readonly id: number;
  /** What the process passed: the name of the quota file, or a structure to set. */
  readonly given: string | Uint8Array;
}

type Answer = Uint8Array | Errno | undefined;

export const quotactl = systemCall('quotactl', CONTROLLING, function* (trace, kernel, process, args) {
  const { space, credentials } = process;
  const operation = args.command >>> QUOTA.SUBCMDSHIFT;
  const kind = QUOTA_KINDS.at(args.command & QUOTA.SUBCMDMASK);
  if (!kind || !Object.values<number>(QUOTA_COMMANDS).includes(operation)) return E.EINVAL;
  const size = operation === Q_SETQUOTA ? DQBLK.size : operation === Q_SETINFO ? DQINFO.size : 0;
  const given = yield* operation === Q_QUOTAON ? space.copyString(args.data) : space.copyIn(args.data, size);
  if (failed(given)) return given;
  const request = { operation, kind, special: args.special, id: args.id >>> 0, given };
  if (!mayAsk(credentials, request)) return E.EPERM;
  const answer = yield* kernel.mounts.lock.during(() => control(trace, kernel, process, request));
  return answer instanceof Uint8Array ? yield* space.copyOut(args.data, answer) : answer;
});

function mayAsk(credentials: Credentials, { operation, kind, id }: Request): boolean {
  if (isRoot(credentials) || operation === Q_SYNC || operation === Q_GETFMT || operation === Q_GETINFO) return true;
  return operation === Q_GETQUOTA && (kind === 'user' ? id === credentials.euid : inGroup(credentials, id));
}

function* control(
  trace: TraceOf<typeof CONTROLLING>,
  kernel: Kernel,
  process: Process,
  request: Request,
): Steps<Answer> {
  const { operation, kind, special, given } = request;
  if (trace?.at('find', { operation, kind })) yield;
  const fs = special === '' && operation === Q_SYNC ? undefined : yield* findVolume(kernel, process, special);
  if (failed(fs)) return fs;
  const volumes = fs ? [fs] : kernel.mounts.mounted;
  const ledgers = volumes.flatMap((volume) => volume.ledgers).filter((ledger) => ledger.kind === kind);
  if (!fs || operation === Q_SYNC) {
    if (trace?.at('sync')) yield;
    let error: Errno | undefined;
    for (const ledger of ledgers) error = (yield* dqsync(ledger.file.fs, ledger)) ?? error;
    return error;
  }

  const ledger = ledgers.at(0);
  if (typeof given === 'string') return ledger ? E.EBUSY : yield* turnOn(trace, kernel, process, fs, request, given);
  if (operation === Q_QUOTAOFF) {
    if (trace?.at('off', { dev: fs.dev })) yield;
    return ledger && (yield* closeLedger(fs, ledger));
  }
  if (!ledger) return E.ESRCH;
  if (trace?.at(given.length > 0 ? 'set' : 'get', { dev: fs.dev })) yield;
  if (given.length === 0) return report(ledger, request);
  if (fs.readOnly) return E.EROFS;
  return operation === Q_SETINFO ? setGrace(ledger, given) : setAccount(ledger, request.id, given);
}

function* findVolume({ mounts }: Kernel, process: Process, special: string): Steps<BlockFileSystem | Errno> {
  const node = yield* findInode(process, special);
  if (failed(node)) return node;
  const fs = mounts.on(node.rdev);
  return yield* putting(node, node.type !== STAT.S_IFBLK ? E.ENOTBLK : fs instanceof BlockFileSystem ? fs : E.ENODEV);
}

function* turnOn(
  trace: TraceOf<typeof CONTROLLING>,
  { mounts, notices }: Kernel,
  process: Process,
  fs: BlockFileSystem,
  { kind, id: format }: Request,
  path: string,
): Steps<Errno | undefined> {
  if (!FORMATS.includes(format)) return E.ESRCH;
  if (trace?.at('on', { dev: fs.dev })) yield;
  const file = yield* findInode(process, path);
  if (failed(file)) return file;
  const isTaken = fs.ledgers.some((other) => other.file === file);
  const refusal = file.fs !== fs ? E.EXDEV : !file.isRegular ? E.EACCES : fs.readOnly ? E.EROFS : undefined;
  if (refusal || isTaken) return yield* putting(file, refusal ?? E.EBUSY);
  const ledger = new Ledger(kind, file);
  const error = yield* readLedger(fs, ledger);
  if (error === E.EINVAL) notices.hint('quota-file', `${quoted(path)} is neither empty nor a QFMT_VFS_OLD quota file.`);
  if (error) return yield* putting(file, error);
  yield* file.lock.release();

  yield* mounts.settle(fs);
  if (trace?.at('count')) yield;
  if (!countUsage(fs, ledger)) return yield* putting(file, fs.damaged('its superblock can no longer be read'));
  fs.ledgers = [...fs.ledgers, ledger];
  return undefined;
}

function report({ accounts, grace }: Ledger, { operation, id }: Request): Answer {
  if (operation === Q_GETFMT) return encodeScalars('int', QUOTA.QFMT_VFS_OLD);
  if (operation === Q_GETINFO) {
    return encodeStruct(DQINFO, { dqi_bgrace: grace.space, dqi_igrace: grace.inodes, dqi_valid: QUOTA.IIF_ALL });
  }
  if (operation === Q_GETQUOTA) return encodeStruct(DQBLK, fieldsOf(accounts.get(id) ?? new Account(id)));
  const later = [...accounts.values()].filter((account) => account.id >= id && !account.isEmpty);
  const next = later.sort((a, b) => a.id - b.id).at(0);
  return next ? encodeStruct(NEXT_DQBLK, { ...fieldsOf(next), dqb_id: next.id }) : E.ENOENT;
}

function fieldsOf({ space, inodes }: Account): Fields<typeof DQBLK.members> {
  return {
    ...{ dqb_bhardlimit: space.hard / UNIT, dqb_bsoftlimit: space.soft / UNIT, dqb_curspace: space.used },
    ...{ dqb_ihardlimit: inodes.hard, dqb_isoftlimit: inodes.soft, dqb_curinodes: inodes.used },
    ...{ dqb_btime: space.deadline, dqb_itime: inodes.deadline, dqb_valid: QUOTA.QIF_ALL },
  };
}

function setAccount(ledger: Ledger, id: number, bytes: Uint8Array): Errno | undefined {
  const given = decodeStruct(DQBLK, bytes);
  const has = (part: number): boolean => (given.dqb_valid & part) !== 0;
  const limits = [
    ...(has(QUOTA.QIF_BLIMITS) ? [given.dqb_bhardlimit, given.dqb_bsoftlimit] : []),
    ...(has(QUOTA.QIF_ILIMITS) ? [given.dqb_ihardlimit, given.dqb_isoftlimit] : []),
  ];
  if (!hasRoomFor(ledger.file.fs, id)) return E.EINVAL;
  if (limits.some((limit) => limit > MAX_LIMIT)) return E.ERANGE;
  const account = ledger.account(id);
  const { space, inodes } = account;
  // New limits come with a new grace, unless its end is given too.
  if (has(QUOTA.QIF_BLIMITS)) {
    Object.assign(space, { hard: given.dqb_bhardlimit * UNIT, soft: given.dqb_bsoftlimit * UNIT, deadline: 0 });
  }
  if (has(QUOTA.QIF_ILIMITS))
    Object.assign(inodes, { hard: given.dqb_ihardlimit, soft: given.dqb_isoftlimit, deadline: 0 });
  if (has(QUOTA.QIF_SPACE)) space.used = given.dqb_curspace;
  if (has(QUOTA.QIF_INODES)) inodes.used = given.dqb_curinodes;
  if (has(QUOTA.QIF_BTIME)) space.deadline = given.dqb_btime;
  if (has(QUOTA.QIF_ITIME)) inodes.deadline = given.dqb_itime;
  ledger.review(account);
  return undefined;
}

function setGrace(ledger: Ledger, bytes: Uint8Array): Errno | undefined {
  const { dqi_bgrace, dqi_igrace, dqi_flags, dqi_valid } = decodeStruct(DQINFO, bytes);
  if (dqi_valid & ~QUOTA.IIF_ALL || (dqi_valid & QUOTA.IIF_FLAGS && dqi_flags !== 0)) return E.EINVAL;
  if (dqi_valid & QUOTA.IIF_BGRACE) ledger.grace.space = dqi_bgrace;
  if (dqi_valid & QUOTA.IIF_IGRACE) ledger.grace.inodes = dqi_igrace;
  ledger.changed.add(ledger.account(0));
  return undefined;
}
