import { E, type Errno } from '../../abi/errors';
import { MACHINE_LIMITS } from '../../abi/limits';
import type { Notices } from '../observe/notices';
import type { BufferCache } from './cache';

/** What is written to a disk stays in the host's memory, so a disk may be far larger than a run can fill. */
export function writeRefusal({ cache, notices }: { cache: BufferCache; notices: Notices }): Errno | undefined {
  return cache.written < MACHINE_LIMITS.writtenBytes ? undefined : notices.refuse('writtenBytes', E.ENOSPC);
}
