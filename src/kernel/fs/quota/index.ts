import { QUOTA } from '../../../abi/quota';
import { integer, optional, words } from '../../observe/formats';
import type { Invariant } from '../../observe/subsystem';
import { table } from '../../observe/table';
import type { MountTable } from '../mounts/mount-table';
import { RESOURCES, type Account, type Allowance, type Ledger } from './accounts';

type Subject = { mounts: MountTable };

const UNIT = QUOTA.QIF_DQBLKSIZE;

function accountsOf({ mounts }: Subject): { ledger: Ledger; account: Account; title: string }[] {
  return mounts.mounted
    .flatMap(({ ledgers }) => ledgers)
    .flatMap((ledger) =>
      [...ledger.accounts.values()]
        .sort((a, b) => a.id - b.id)
        .map((account) => ({ ledger, account, title: `${ledger.kind} ${account.id} on device ${ledger.file.dev}` })),
    );
}

function describe({ used, soft, hard, deadline }: Allowance, unit: number, noun: string, date: number): string {
  const grace = deadline > date ? `${deadline - date} s of grace` : 'grace over';
  const limits = [soft > 0 && `soft ${soft / unit}`, hard > 0 && `hard ${hard / unit}`, deadline !== 0 && grace];
  return `${used / unit} ${noun}${limits.some(Boolean) ? ` (${limits.filter(Boolean).join(', ')})` : ''}`;
}

export const quotaTable = table({
  name: 'quotas',
  title: 'Quotas',
  summary: 'What each user and group has, and may have, on the volumes whose quotas are on.',
  columns: {
    dev: [integer, 'its device'],
    kind: [words, 'user or group'],
    id: [integer, 'the uid or the gid'],
    blocks: [integer, 'what its files take, indirect blocks included, in KiB'],
    softBlocks: [integer, 'what they may take for longer than the grace; 0 for no limit'],
    hardBlocks: [integer, 'what they may ever take'],
    blockDeadline: [optional(integer), 'the date at which the grace for blocks ends; null if none is running'],
    inodes: [integer, 'how many files it has'],
    softInodes: [integer, 'how many it may have for longer than the grace'],
    hardInodes: [integer, 'how many it may ever have'],
    inodeDeadline: [optional(integer), 'the date at which the grace for inodes ends'],
  },
  rows: (subject: Subject) =>
    accountsOf(subject)
      .filter(({ account }) => !account.isEmpty)
      .map(({ ledger: { kind, file }, account: { id, space, inodes }, title }) => {
        const { date } = file.fs.inodes.scheduler.clock;
        return {
          id: `${file.dev}:${kind}:${id}`,
          label: title,
          description: `${describe(space, UNIT, 'KiB', date)}, ${describe(inodes, 1, inodes.used === 1 ? 'inode' : 'inodes', date)}`,
          icon: space.deadline || inodes.deadline ? 'warning' : kind === 'user' ? 'person' : 'organization',
          cells: {
            ...{ dev: file.dev, kind, id, blocks: Math.ceil(space.used / UNIT), inodes: inodes.used },
            ...{ softBlocks: space.soft / UNIT, hardBlocks: space.hard / UNIT, blockDeadline: space.deadline || null },
            ...{ softInodes: inodes.soft, hardInodes: inodes.hard, inodeDeadline: inodes.deadline || null },
          },
        };
      }),
});

export const GRACE_RUNS: Invariant<Subject> = {
  rule: 'A grace is running exactly while an account is over its soft limit.',
  violations: (subject) =>
    accountsOf(subject)
      .filter(({ account }) => RESOURCES.some((each) => account[each].isOverSoft() !== (account[each].deadline !== 0)))
      .map(({ title }) => title),
};
