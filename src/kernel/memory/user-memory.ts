import type { Errno } from '../../abi/errors';
import type { Steps } from '../observe/probe';

/**
 * A process's memory, as a system call reaches it. A copy may fault, and a fault may sleep and need a buffer or an
 * inode of its own. So nothing is held or locked during a copy: data passes through kernel memory on its way.
 */
export interface UserMemory {
  copyIn(address: number, length: number): Steps<Uint8Array | Errno>;
  copyOut(address: number, bytes: Uint8Array): Steps<Errno | undefined>;
}
