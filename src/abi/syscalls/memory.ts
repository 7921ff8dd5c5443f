// Calls on the regions of a process's memory.
import { MAP, MEMORY_ADVICE, MEMORY_LOCKS, MSYNC, PROTECTIONS, REMAP } from '../memory-constants';
import { int, number, parameter, size, type SyscallDeclaration } from './declare';

const header = 'sys/mman.h';
const address = parameter('void *', 'address');
const constantAddress = parameter('const void *', 'address');
const protection = parameter('int', { anyOf: PROTECTIONS });

export const MEMORY_CALLS = {
  mmap: {
    number: 9,
    header,
    returns: 'void *',
    parameters: {
      ...{ address, length: size, protection },
      ...{ flags: parameter('int', { anyOf: MAP }), fd: int, offset: number('off_t') },
    },
    summary: 'Makes part of a file, or fresh zeros, appear in memory. Returns the address, or MAP_FAILED.',
    errors: ['EBADF', 'EACCES', 'EINVAL', 'ENODEV', 'ENOMEM', 'EEXIST', 'EPERM', 'EAGAIN', 'EOVERFLOW'],
  },
  munmap: {
    number: 11,
    header,
    returns: 'int',
    parameters: { address, length: size },
    summary: 'Removes whatever is mapped in a range of pages.',
    errors: ['EINVAL'],
  },
  mremap: {
    number: 25,
    header,
    returns: 'void *',
    parameters: { address, length: size, newLength: size, flags: parameter('int', { anyOf: REMAP }), target: address },
    variadicAfter: 4,
    summary: 'Shrinks, grows or moves a mapping, with its contents. Returns its address, or MAP_FAILED.',
    errors: ['EINVAL', 'EFAULT', 'ENOMEM', 'EAGAIN'],
  },
  mprotect: {
    number: 10,
    header,
    returns: 'int',
    parameters: { address, length: size, protection },
    summary: 'Sets what may be done with a range of pages.',
    errors: ['EINVAL', 'EACCES', 'ENOMEM'],
  },
  msync: {
    number: 26,
    header,
    returns: 'int',
    parameters: { address, length: size, flags: parameter('int', { anyOf: MSYNC }) },
    summary: 'Writes the changed pages of a shared mapping to its file; with MS_SYNC, to the disk.',
    errors: ['EINVAL', 'ENOMEM', 'EBUSY', 'EIO', 'ENOSPC'],
  },
  madvise: {
    number: 28,
    header,
    returns: 'int',
    parameters: { address, length: size, advice: parameter('int', { oneOf: MEMORY_ADVICE }) },
    summary: 'Says how a range of pages will be used, or gives their contents up.',
    errors: ['EINVAL', 'ENOMEM'],
  },
  mincore: {
    number: 27,
    header,
    returns: 'int',
    parameters: { address, length: size, vector: parameter('unsigned char *', 'address') },
    summary: 'Fills in a byte for each page of a range: 1 if it is in memory, and 0 if it is not.',
    errors: ['EINVAL', 'ENOMEM', 'EFAULT'],
  },
  mlock: {
    number: 149,
    header,
    returns: 'int',
    parameters: { address: constantAddress, length: size },
    summary: 'Brings a range of pages into memory, and keeps the page stealer away from them.',
    errors: ['ENOMEM', 'EPERM', 'EAGAIN'],
  },
  munlock: {
    number: 150,
    header,
    returns: 'int',
    parameters: { address: constantAddress, length: size },
    summary: 'Lets a range of pages be stolen again.',
    errors: ['ENOMEM'],
  },
  mlockall: {
    number: 151,
    header,
    returns: 'int',
    parameters: { flags: parameter('int', { anyOf: MEMORY_LOCKS }) },
    summary: 'mlock on all that is mapped now, on all that will be, or on both.',
    errors: ['EINVAL', 'ENOMEM', 'EPERM', 'EAGAIN'],
  },
  munlockall: {
    number: 152,
    header,
    returns: 'int',
    parameters: {},
    summary: 'Undoes every mlock and mlockall of the process.',
    errors: [],
  },
} as const satisfies Record<string, SyscallDeclaration>;
