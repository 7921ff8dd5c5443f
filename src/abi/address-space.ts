// Where things stand in a guest's address space. Pointers have 64 bits, but every valid address is below 2^31.

export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

/** Nothing is mapped below the text, so a null pointer faults even with a large offset. */
export const TEXT_START = 0x0040_0000;
export const STACK_TOP = 0x7fff_f000;
export const STACK_LIMIT = 8 * 1024 * 1024;
