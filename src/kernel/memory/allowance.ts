// How much more a process may map or lock.
import { PAGE_SIZE } from '../../abi/address-space';
import { E, type Errno } from '../../abi/errors';
import { RESOURCES } from '../../abi/process-constants';
import { Access } from '../../hardware/page-table';
import { isRoot } from '../fs/permissions';
import type { Process } from '../process/process';
import { SPARE_FRAMES } from './pager';
import { pagesOf, totalPages, type Region } from './regions';

/** As on Linux. */
const MAX_REGIONS = 65_530;

/** Why the process may not have one more region, in place of what it has there now. */
export function growthRefusal(process: Process, added: Region): Errno | undefined {
  const { space, limits } = process;
  const replaced = space.regionsIn(added);
  const exceeds = (resource: number, counts: (region: Region) => boolean): boolean => {
    const limit = limits.soft(resource) / PAGE_SIZE;
    if (limit === Infinity || !counts(added)) return false;
    return totalPages(space.regions.filter(counts)) - totalPages(replaced.filter(counts)) + pagesOf(added) > limit;
  };
  if (space.regions.length >= MAX_REGIONS) return E.ENOMEM;
  if (exceeds(RESOURCES.RLIMIT_AS, () => true) || exceeds(RESOURCES.RLIMIT_DATA, isData)) return E.ENOMEM;
  return added.locked && lockRefusal(process, pagesOf(added)) ? E.EAGAIN : undefined;
}

/** Whether its pages would have to be kept in memory or on swap, were they all written to. */
export function isData({ kind, access, shared }: Region): boolean {
  return kind !== 'stack' && !shared && (access & Access.Write) !== 0;
}

export function lockRefusal({ space, limits, credentials }: Process, pages: number): Errno | undefined {
  const lockedIn = ({ regions }: typeof space): number =>
    totalPages(regions.filter(({ locked, access }) => locked && access !== 0));
  const limit = isRoot(credentials) ? Infinity : limits.soft(RESOURCES.RLIMIT_MEMLOCK) / PAGE_SIZE;
  if (limit === 0) return E.EPERM;
  if (lockedIn(space) + pages > limit) return E.ENOMEM;
  const { spaces, frames } = space.pager;
  const locked = [...spaces].reduce((sum, each) => sum + lockedIn(each), pages);
  return locked > frames.memory.frames - SPARE_FRAMES ? E.EAGAIN : undefined;
}
