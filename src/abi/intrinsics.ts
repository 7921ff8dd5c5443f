// What the CPU does for libc. Each is called as a plain C function named `__cpu_NAME`, and the code generator turns
// the call into one instruction, so an intrinsic has no address.

export const INTRINSIC_PREFIX = '__cpu_';

/** How many longs of a `jmp_buf` the CPU uses. */
export const JMP_BUF_WORDS = 3;
/** Room for the digits of any double, and a null byte. */
export const MAX_DECIMAL_DIGITS = 800;

/** The linker supplies this, as the address that signal handlers return to. It makes the call `SIGRETURN`. */
export const SIGNAL_RETURN = '__signal_return';
export const SIGRETURN = 15;

const UNARY = 'double (double)';
const BINARY = 'double (double, double)';

/** The C type of each. Its place here is its number in executables, so new ones go at the end. */
const INTRINSICS = {
  memcpy: 'void *(void *, const void *, unsigned long)',
  memmove: 'void *(void *, const void *, unsigned long)',
  memset: 'void *(void *, int, unsigned long)',
  memcmp: 'int (const void *, const void *, unsigned long)',
  memchr: 'void *(const void *, int, unsigned long)',
  strlen: 'unsigned long (const char *)',
  setjmp: 'int (long *)',
  /** Makes setjmp return the value, or 1 for 0. */
  longjmp: 'void (long *, int)',
  /**
   * Writes every decimal digit of a finite value's magnitude, from the first to the last that is not zero, and a null
   * byte. Returns the place of the point: the value is 0.DIGITS times ten to that power. Zero gives "0" and 1.
   */
  decimal_digits: 'int (double, char *)',
  /** The double nearest to the integer that up to `MAX_DECIMAL_DIGITS` digits spell, times ten to the exponent. */
  decimal_value: 'double (const char *digits, int count, int exponent)',
  decimal_float: 'float (const char *digits, int count, int exponent)',
  sqrt: UNARY,
  cbrt: UNARY,
  sin: UNARY,
  cos: UNARY,
  tan: UNARY,
  asin: UNARY,
  acos: UNARY,
  atan: UNARY,
  sinh: UNARY,
  cosh: UNARY,
  tanh: UNARY,
  asinh: UNARY,
  acosh: UNARY,
  atanh: UNARY,
  exp: UNARY,
  expm1: UNARY,
  log: UNARY,
  log2: UNARY,
  log10: UNARY,
  log1p: UNARY,
  floor: UNARY,
  ceil: UNARY,
  trunc: UNARY,
  atan2: BINARY,
  pow: BINARY,
  fmod: BINARY,
  hypot: BINARY,
} as const;

export type IntrinsicName = keyof typeof INTRINSICS;

export const INTRINSIC_NAMES = Object.freeze(Object.keys(INTRINSICS)) as readonly IntrinsicName[];

/** The C declaration of each, as in `double __cpu_sqrt(double);`. */
export function intrinsicPrototypes(): string[] {
  return INTRINSIC_NAMES.map((name) => `${INTRINSICS[name].replace('(', `${INTRINSIC_PREFIX}${name}(`)};`);
}
