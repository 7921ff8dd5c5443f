// What the compiler refuses rather than run out of time, memory or stack. docs/c.md states them for users.

export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 8 * 1024 * 1024,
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
  /** Bytes in one object. */
  objectSize: 2 ** 30,
  /** Values in one initialiser. */
  initialiserValues: 1_000_000,
  /** Bytes of a static object up to its last initialised one. */
  initialisedSize: 64 * 1024 * 1024,
  errors: 50,
  warnings: 200,
} as const;
