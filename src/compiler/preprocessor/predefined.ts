// The macros that need no header: those of gcc for x86-64 Linux that programs test, made on first use.
import { tokenise } from '../lexer/lexer';
import { quote } from '../lexer/strings';
import type { Token } from '../lexer/token';
import { BUILT_IN } from '../source/location';
import type { Macro, MacroSource } from './macros';

const FLAGS = `__STDC__ __STDC_HOSTED__ __STDC_UTF_16__ __STDC_UTF_32__ __STDC_NO_ATOMICS__ __STDC_NO_COMPLEX__
  __STDC_NO_THREADS__ __bachpoint__ __linux__ __linux __gnu_linux__ __unix__ __unix __x86_64__ __x86_64 __amd64__
  __LP64__ _LP64`.split(/\s+/);

const INTEGER_TYPES = Object.entries({ 8: 'char', 16: 'short', 32: 'int', 64: 'long' }).flatMap(([bits, type]) =>
  [bits, `_LEAST${bits}`].flatMap((size) => [
    [`__INT${size}_TYPE__`, `signed ${type}`] as const,
    [`__UINT${size}_TYPE__`, `unsigned ${type}`] as const,
  ]),
);

const VALUES = new Map([
  ...INTEGER_TYPES,
  ...FLAGS.map((name) => [name, '1'] as const),
  ...Object.entries({
    __STDC_VERSION__: '201112L',
    __GNUC__: '4',
    __GNUC_MINOR__: '2',
    __GNUC_PATCHLEVEL__: '1',
    __VERSION__: '"Bachpoint"',
    // A program is the same whenever it is built.
    __DATE__: '"Jan  1 2025"',
    __TIME__: '"00:00:00"',
    __ORDER_LITTLE_ENDIAN__: '1234',
    __ORDER_BIG_ENDIAN__: '4321',
    __ORDER_PDP_ENDIAN__: '3412',
    __BYTE_ORDER__: '1234',
    __CHAR_BIT__: '8',
    __SCHAR_MAX__: '0x7f',
    __SHRT_MAX__: '0x7fff',
    __INT_MAX__: '0x7fffffff',
    __LONG_MAX__: '0x7fffffffffffffffL',
    __LONG_LONG_MAX__: '0x7fffffffffffffffLL',
    __SIZE_MAX__: '0xffffffffffffffffUL',
    __SIZEOF_SHORT__: '2',
    __SIZEOF_INT__: '4',
    __SIZEOF_LONG__: '8',
    __SIZEOF_LONG_LONG__: '8',
    __SIZEOF_POINTER__: '8',
    __SIZEOF_SIZE_T__: '8',
    __SIZEOF_FLOAT__: '4',
    __SIZEOF_DOUBLE__: '8',
    __SIZEOF_LONG_DOUBLE__: '8',
    __SIZE_TYPE__: 'unsigned long',
    __PTRDIFF_TYPE__: 'long',
    __INTPTR_TYPE__: 'long',
    __UINTPTR_TYPE__: 'unsigned long',
    __INTMAX_TYPE__: 'long',
    __UINTMAX_TYPE__: 'unsigned long',
    __WCHAR_TYPE__: 'int',
    __WINT_TYPE__: 'unsigned int',
    __CHAR16_TYPE__: 'unsigned short',
    __CHAR32_TYPE__: 'unsigned int',
  }),
]);

/** Where the preprocessor is, as `#line` may have renamed it. */
export interface Position {
  fileName(): string;
  lineOf(use: Token): number;
  includeLevel(): number;
}

export class PredefinedMacros implements MacroSource {
  private readonly computed: ReadonlyMap<string, (use: Token) => string>;
  private counter = 0;

  constructor(position: Position, mainFileName: string) {
    this.computed = new Map<string, (use: Token) => string>([
      ['__LINE__', (use) => String(position.lineOf(use))],
      ['__FILE__', () => quote(position.fileName())],
      ['__FILE_NAME__', () => quote(position.fileName())],
      ['__BASE_FILE__', () => quote(mainFileName)],
      ['__INCLUDE_LEVEL__', () => String(position.includeLevel())],
      ['__COUNTER__', () => String(this.counter++)],
    ]);
  }

  macro(name: string): Macro | undefined {
    if (name[0] !== '_') return undefined;
    const value = VALUES.get(name);
    const compute = this.computed.get(name);
    if (value === undefined && !compute) return undefined;
    const body = tokenise(BUILT_IN.source, value);
    return { kind: 'macro', name, location: BUILT_IN, variadic: false, body, compute, active: false };
  }
}
