// What the compiler refuses rather than run out of time, memory or stack. docs/limits.md states them for users.

export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 8 * 1024 * 1024,
  /** Bytes in all the files and headers of one program. */
  programSize: 64 * 1024 * 1024,
  /** Tokens in one translation unit, counting its headers and everything that macros produce on the way. */
  tokens: 4_000_000,
  /** Characters in a token that `#` or `##` makes. */
  tokenLength: 65_536,
  includeDepth: 200,
  /** `#include` lines obeyed in one translation unit. */
  includes: 10_000,
  /** Brackets, blocks, declarators and macro arguments inside one another. */
  nesting: 256,
  /** Operators in a row, or the branches of one `else if` chain. */
  chain: 1024,
  /** Pointers, arrays, functions and parameters in one type, counting through its typedef names. */
  typeParts: 4096,
  /** Members of one structure or union. */
  members: 16_384,
  /** Bytes in one object. */
  objectSize: 2 ** 30,
  /** Values in all the initialisers of a translation unit. */
  initialiserValues: 2_000_000,
  /** Bytes of all the static objects of a translation unit, each up to its last initialised one. */
  initialisedSize: 64 * 1024 * 1024,
  errors: 50,
  warnings: 200,
} as const;
