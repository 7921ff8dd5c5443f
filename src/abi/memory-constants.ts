// The values that Linux gives the names in <sys/mman.h>, on x86-64.

export const PROTECTIONS = { PROT_NONE: 0, PROT_READ: 1, PROT_WRITE: 2, PROT_EXEC: 4 } as const;

export const MAP = {
  MAP_FILE: 0,
  MAP_SHARED: 1,
  MAP_PRIVATE: 2,
  MAP_FIXED: 0x10,
  MAP_ANONYMOUS: 0x20,
  MAP_ANON: 0x20,
  MAP_32BIT: 0x40,
  MAP_DENYWRITE: 0x800,
  MAP_EXECUTABLE: 0x1000,
  MAP_LOCKED: 0x2000,
  MAP_NORESERVE: 0x4000,
  MAP_POPULATE: 0x8000,
  MAP_STACK: 0x20000,
  MAP_FIXED_NOREPLACE: 0x100000,
} as const;

export const REMAP = { MREMAP_MAYMOVE: 1, MREMAP_FIXED: 2 } as const;

export const MSYNC = { MS_ASYNC: 1, MS_INVALIDATE: 2, MS_SYNC: 4 } as const;

export const MEMORY_ADVICE = {
  MADV_NORMAL: 0,
  MADV_RANDOM: 1,
  MADV_SEQUENTIAL: 2,
  MADV_WILLNEED: 3,
  MADV_DONTNEED: 4,
  MADV_FREE: 8,
  MADV_DONTFORK: 10,
  MADV_DOFORK: 11,
} as const;

export const MEMORY_LOCKS = { MCL_CURRENT: 1, MCL_FUTURE: 2 } as const;

export const MEMORY_CONSTANTS = {
  mman: { ...PROTECTIONS, ...MAP, ...REMAP, ...MSYNC, ...MEMORY_ADVICE, ...MEMORY_LOCKS },
};
