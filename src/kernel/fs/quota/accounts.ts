// What each user or group has on a volume, and may have. While quotas are on all of it is in memory, so that charging
// never sleeps.
import { QUOTA } from '../../../abi/quota';
import type { Inode } from '../inodes/inode';

/** In the order of USRQUOTA and GRPQUOTA. */
export const QUOTA_KINDS = ['user', 'group'] as const;
export const RESOURCES = ['space', 'inodes'] as const;

export type QuotaKind = (typeof QUOTA_KINDS)[number];
export type Resource = (typeof RESOURCES)[number];
/** Space is in bytes. */
export type Amounts = Readonly<Record<Resource, number>>;

export interface Owner {
  readonly uid: number;
  readonly gid: number;
}

/** A limit of 0 is none. */
export class Allowance {
  used = 0;
  soft = 0;
  hard = 0;
  /** The date from which the soft limit binds; 0 while no grace is running. */
  deadline = 0;

  isOverSoft(more = 0): boolean {
    return this.soft > 0 && this.used + more > this.soft;
  }

  /** Starts or stops the grace, after a change. */
  review(graceEnd: number): void {
    this.deadline = this.isOverSoft() ? this.deadline || graceEnd : 0;
  }
}

export class Account {
  readonly space = new Allowance();
  readonly inodes = new Allowance();

  constructor(readonly id: number) {}

  get isEmpty(): boolean {
    return [this.space, this.inodes].every(({ used, soft, hard }) => used + soft + hard === 0);
  }
}

/** The accounts of one kind on one volume. */
export class Ledger {
  readonly accounts = new Map<number, Account>();
  /** Those that differ from their records in the file. */
  readonly changed = new Set<Account>();
  /** In seconds. */
  readonly grace: Record<Resource, number> = { space: QUOTA.MAX_DQ_TIME, inodes: QUOTA.MAX_IQ_TIME };

  /** Takes over a reference to the quota file. */
  constructor(
    readonly kind: QuotaKind,
    readonly file: Inode,
  ) {}

  idOf({ uid, gid }: Owner): number {
    return this.kind === 'user' ? uid : gid;
  }

  account(id: number): Account {
    const account = this.accounts.get(id) ?? new Account(id);
    this.accounts.set(id, account);
    return account;
  }

  add(id: number, amounts: Amounts, sign: 1 | -1): void {
    const account = this.account(id);
    for (const resource of RESOURCES) {
      account[resource].used = Math.max(0, account[resource].used + sign * amounts[resource]);
    }
    this.review(account);
  }

  /** Call it after any change to an account. */
  review(account: Account): void {
    const { date } = this.file.fs.inodes.scheduler.clock;
    for (const resource of RESOURCES) account[resource].review(date + this.grace[resource]);
    this.changed.add(account);
  }
}
