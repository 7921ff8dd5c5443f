// Charging files to their owners. None of this sleeps, and callers skip it on a volume that has no quotas.
import { E } from '../../../abi/errors';
import { algorithm } from '../../observe/algorithm';
import { integer, words } from '../../observe/formats';
import type { FileSystem } from '../file-system';
import { inodeValue, type Inode } from '../inodes/inode';
import { credentialsOfCaller, isRoot } from '../permissions';
import { RESOURCES, type Allowance, type Amounts, type Ledger, type Owner } from './accounts';

export const ONE_INODE: Amounts = { space: 0, inodes: 1 };
export const oneBlock = ({ blockSize }: FileSystem): Amounts => ({ space: blockSize, inodes: 0 });

const values = { dev: integer, uid: integer, gid: integer, space: integer, inodes: integer };
const accountValues = { ...values, kind: words, id: integer, resource: words };

function verdictOn(allowance: Allowance, more: number, date: number): 'hard-limit' | 'grace-over' | undefined {
  const { used, hard, deadline } = allowance;
  if (hard > 0 && used + more > hard) return 'hard-limit';
  return allowance.isOverSoft(more) && deadline !== 0 && date >= deadline ? 'grace-over' : undefined;
}

export const dqalloc = algorithm(
  {
    name: 'dqalloc',
    summary: "Charges blocks or an inode to a file's user and group, before they are allocated.",
    table: 'quotas',
    values: accountValues,
    listing: `
      algorithm dqalloc(owner, amount)
          for the account of the user, and that of the group
              if a limit is in the way, but the process is root
                  let it pass                                @privileged
              else if it would go over its hard limit
                  fail with EDQUOT                           @hard-limit
              else if it would be over its soft limit
                  if its grace has run out
                      fail with EDQUOT                       @grace-over
                  if no grace is running, start it           @soft-limit
          add the amount to both accounts                    @charge
    `,
    situations: {
      privileged: 'No limit binds root, though what it writes is still counted against the owner of the file.',
      'hard-limit': 'The hard limit can never be passed, however much room the disk has.',
      'soft-limit': 'The soft limit may be passed for a while, as a compiler does with its temporary files.',
      'grace-over': 'The owner has stayed over the soft limit for too long, and now it binds like the hard one.',
    },
  },
  function* (trace, fs: FileSystem, owner: Owner, amounts: Amounts, ledgers: readonly Ledger[] = fs.ledgers) {
    const { scheduler } = fs.inodes;
    if (trace?.enter({ dev: fs.dev, uid: owner.uid, gid: owner.gid, ...amounts })) yield;
    // The quota files themselves must be written, whoever calls sync.
    const isExempt = isRoot(credentialsOfCaller(scheduler)) || fs.ledgers.some(({ file }) => file === owner);
    for (const ledger of ledgers) {
      const account = ledger.account(ledger.idOf(owner));
      for (const resource of RESOURCES.filter((each) => amounts[each] > 0)) {
        const allowance = account[resource];
        const verdict = verdictOn(allowance, amounts[resource], scheduler.clock.date);
        if (verdict) {
          if (trace?.at(isExempt ? 'privileged' : verdict, { kind: ledger.kind, id: account.id, resource })) yield;
          if (!isExempt) return E.EDQUOT;
        } else if (allowance.isOverSoft(amounts[resource]) && allowance.deadline === 0) {
          if (trace?.at('soft-limit', { kind: ledger.kind, id: account.id, resource })) yield;
        }
      }
    }
    if (trace?.at('charge')) yield;
    for (const ledger of ledgers) ledger.add(ledger.idOf(owner), amounts, 1);
    return undefined;
  },
);

export const dqfree = algorithm(
  {
    name: 'dqfree',
    summary: "Takes blocks or an inode off the accounts of a file's user and group.",
    table: 'quotas',
    values: accountValues,
    listing: `
      algorithm dqfree(owner, amount)
          for the account of the user, and that of the group
              if this brings it down to its soft limit
                  stop its grace                             @back-under
              take the amount off                            @credit
    `,
    situations: { 'back-under': 'The next time that the owner passes the soft limit, the whole grace starts afresh.' },
  },
  function* (trace, fs: FileSystem, owner: Owner, amounts: Amounts, ledgers: readonly Ledger[] = fs.ledgers) {
    if (trace?.enter({ dev: fs.dev, uid: owner.uid, gid: owner.gid, ...amounts })) yield;
    for (const ledger of ledgers) {
      const account = ledger.account(ledger.idOf(owner));
      const resource = RESOURCES.find((each) => account[each].deadline && !account[each].isOverSoft(-amounts[each]));
      if (resource && trace?.at('back-under', { kind: ledger.kind, id: account.id, resource })) yield;
      if (trace?.at('credit')) yield;
      ledger.add(account.id, amounts, -1);
    }
  },
);

/** Takes the inode locked, and leaves its ids for the caller to change. */
export const dqtransfer = algorithm(
  {
    name: 'dqtransfer',
    summary: 'Moves a file from one account to another, when it is given a new user or group.',
    table: 'quotas',
    values: { ...values, inode: inodeValue },
    listing: `
      algorithm dqtransfer(inode, new owner)
          charge it and its blocks to the new ids (dqalloc)  @charge
          if that fails
              fail, with nothing changed                     @refused
          take them off the old ids (dqfree)                 @credit
    `,
    situations: { refused: 'Otherwise a user could escape a limit by handing files to a group, or fill its quota.' },
  },
  function* (trace, fs: FileSystem, inode: Inode, to: Owner) {
    const amounts = { space: fs.spaceOf(inode), inodes: 1 };
    if (trace?.enter({ dev: fs.dev, ...to, ...amounts, inode })) yield;
    const ledgers = fs.ledgers.filter((ledger) => ledger.idOf(inode) !== ledger.idOf(to));
    if (trace?.at('charge')) yield;
    const error = yield* dqalloc(fs, to, amounts, ledgers);
    if (trace?.at(error ? 'refused' : 'credit')) yield;
    if (!error) yield* dqfree(fs, inode, amounts, ledgers);
    return error;
  },
);
