// C's reserved words, with gcc's other spellings of them.

export const TYPE_WORDS: ReadonlySet<string> = new Set(
  'void char short int long float double signed unsigned _Bool'.split(' '),
);
export const STORAGE_CLASSES: ReadonlySet<string> = new Set(['typedef', 'extern', 'static', 'auto', 'register']);

/** Words that belong to what we lack, each with its error. */
export const UNSUPPORTED: ReadonlyMap<string, string> = new Map([
  ['_Atomic', 'atomics are not supported'],
  ['_Complex', 'complex numbers are not supported'],
  ['_Imaginary', 'complex numbers are not supported'],
  ['_Thread_local', 'threads, and thread-local variables, are not supported'],
  ['__int128', '128-bit integers are not supported'],
  ['__label__', 'local labels are not supported'],
]);

/** The keywords with which a declaration may begin. */
export const SPECIFIERS: ReadonlySet<string> = new Set([
  ...TYPE_WORDS,
  ...STORAGE_CLASSES,
  ...UNSUPPORTED.keys(),
  ...'const volatile restrict inline _Noreturn _Alignas struct union enum typeof __auto_type __attribute__'.split(' '),
]);

export const STATEMENT_WORDS: ReadonlySet<string> = new Set(
  'if else while do for switch case default break continue goto return asm'.split(' '),
);

const PLAIN = [...SPECIFIERS, ...STATEMENT_WORDS, 'sizeof', '_Alignof', '_Generic', '_Static_assert', '__extension__'];

/** From each spelling to the one that the parser knows. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ...PLAIN.map((word) => [word, word] as const),
  ...['const', 'volatile', 'restrict', 'inline', 'signed', 'typeof', 'asm'].flatMap((word) => [
    [`__${word}`, word] as const,
    [`__${word}__`, word] as const,
  ]),
  ['__alignof', '_Alignof'],
  ['__alignof__', '_Alignof'],
  ['__attribute', '__attribute__'],
  ['__thread', '_Thread_local'],
  ['__complex__', '_Complex'],
  ['__int128_t', '__int128'],
  ['__uint128_t', '__int128'],
]);
