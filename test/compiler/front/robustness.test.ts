// No input makes the compiler throw or hang.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileUnit, formatDiagnostic, generateObject } from '../../../src/compiler';
import { LIMITS } from '../../../src/compiler/limits';
import { forSeeds, garble, pickerFor, round } from '../../support/fuzz';
import { library as realLibrary } from '../../support/guest';
import { compile, problems } from './support';

const FOLDER = new URL('../../programs/language/', import.meta.url);
const PROGRAMS = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.c'))
  .map((name) =>
    readFileSync(new URL(name, FOLDER), 'utf8')
      .split(/(\w+|\s+|[^])/)
      .filter(Boolean),
  );
const NOISE = [
  ...'{}()[];,*&=.:?#"\'\\\n',
  ...'struct int void typedef static case process ... 0 -1 1e99 /* ## “'.split(' '),
];

const PRELUDE =
  'struct s { int a : 3, b[2]; union { char c; double d; }; } v, *p; enum e { A }; typedef int t[]; int n;';
const PHRASES = [
  ...['#define f(a, ...) #a __VA_OPT__(,) a##__VA_ARGS__', '#define g f(g)', 'f(g, 1)', '#undef f', '#line 7 "x"'],
  ...["#if defined(f) && 1 / 0 || 'a' << 70\n#elif __has_include(<stdio.h>)\n#else\n#endif", '#include <stdarg.h>'],
  ...['_Pragma("once")', '#pragma pack(push, 1)', '#pragma machine buffers=3', '#error no', '#include __FILE__'],
  ...[
    'struct s w = {.b[1] = 2, .d = 1e308 * 10, .a = A};',
    't x = {[2 ... 4] = sizeof(t *), 1};',
    'void *q = &v.b[9] + 1;',
  ],
  ...['int h(int m, int a[m][m]) { int b[m][n]; return sizeof b + a[1][1]; }', 'char c[] = "a" u8"\\u00e9\\777";'],
  ...['int k(a, b) char *b; { return _Generic(a, int: *b, default: v).a; }', '_Static_assert(_Alignof(struct s), "");'],
  ...['void j(void) { static void *l = &&z; z: goto *l; }', 'int y(void) { return ({ v.a++; }) ?: (int){1}; }'],
  ...['struct s r(struct s a, ...) { return n ? a : r(*p, a, 1.f); }', 'typeof(v.b) __attribute__((aligned(8))) o;'],
  ...[
    'void u(long a) { switch (a) { case 1 ... 9: do { default: continue; } while (p->a <<= 2); } }',
    'long double z;',
  ],
  ...['process P { i = v; for (;;) break; }', 'i = (char)1.5e10 % 0; i++;', 'enum { B = 1L << 40, C } m = C;'],
  ...[
    'int (*(*d)(void))[3];',
    'struct { int a; char f[]; } l = {1, "ab"};',
    'long i = __builtin_offsetof(struct s, b[n]);',
  ],
];

const edit = fc.record({ at: fc.nat(), cut: fc.nat(3), insert: fc.oneof(fc.nat(), fc.constantFrom('', ...NOISE)) });

/** Gives a tree that the code generator takes, or an error that can be shown. */
function survives(text: string, script: boolean) {
  const { unit, diagnostics } = compileUnit({ source: { uri: 'file:///a.c', text }, library: realLibrary, script });
  if (unit) generateObject(unit);
  expect(diagnostics.some((found) => /\berror: /.test(formatDiagnostic(found)) && found.severity === 'error')).toBe(
    !unit,
  );
}

describe('damaged programs', () => {
  it('truncated', () => {
    const property = fc.property(fc.constantFrom(...PROGRAMS), fc.nat(), fc.boolean(), (pieces, at, script) => {
      const text = pieces.join('');
      survives(text.slice(0, at % text.length), script);
    });
    fc.assert(property, round(200));
  });

  it('mutated', () => {
    const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.constantFrom(...PROGRAMS), edits, fc.boolean(), (original, changes, script) => {
      const pieces = [...original];
      for (const { at, cut, insert } of changes) {
        pieces.splice(
          at % pieces.length,
          cut,
          typeof insert === 'string' ? insert : original[insert % original.length],
        );
      }
      survives(pieces.join(''), script);
    });
    fc.assert(property, round(400));
  });

  it('made of odd phrases', () =>
    forSeeds(300, (seed) => {
      const { random, any } = pickerFor(seed);
      const lines = Array.from({ length: 1 + random(4) }, () => any(PHRASES)).join('\n');
      survives(`${PRELUDE}\n${random(4) ? garble(lines, random, PHRASES) : lines}\n`, random(2) === 0);
    }));
});

describe('limits', () => {
  const deep = 20_000;
  const repeat = (length, text) => Array.from({ length }, (_, n) => text(n)).join('');
  const doubling = repeat(40, (level) => `#define m${level + 1} m${level} m${level}\n`);

  it.each([
    ['parentheses', `int a = ${'('.repeat(deep)}1;`, 'nested more than'],
    ['operators', `int a = ${'-~'.repeat(deep)}1;`, 'nested more than'],
    ['casts', `int a = ${'(int)'.repeat(deep)}1;`, 'nested more than'],
    ['conditionals', `int a = ${'1 ? 1 : '.repeat(deep)}1;`, 'nested more than'],
    ['blocks', `void f(void) ${'{'.repeat(deep)}`, 'nested more than'],
    ['ifs', `void f(void) { ${'if (1) '.repeat(deep)}`, 'nested more than'],
    ['declarators', `int ${'('.repeat(deep)}a`, 'nested more than'],
    ['stars', `int ${'*'.repeat(deep)}a;`, 'a declarator has more than'],
    ['structures', 'struct {'.repeat(deep), 'nested more than'],
    ['initialisers', `int a = ${'{'.repeat(deep)}`, 'nested more than'],
    ['#if', `#if ${'('.repeat(deep)}\n#endif`, 'nested more than'],
    ['macro arguments', `#define f(x) x\n${'f('.repeat(300)}${')'.repeat(300)}`, 'nested more than'],
    ['a sum', `int f(int a) { return a${' + a'.repeat(deep)}; }`, 'operators in a row'],
    ['else if', `void f(int a) { ${'if (a) a++; else '.repeat(deep)} a++; }`, 'branches in a row'],
    ['a macro that doubles', `#define m0\n${doubling}m40`, 'once macros are expanded'],
    [
      'a token that doubles',
      `#define j(x) x##x\n#define k(x) j(x)\n${'k('.repeat(40)}a${')'.repeat(40)}`,
      'makes a token',
    ],
    ['a constant that is none', `long x, a = ${'((1 - '.repeat(100)}x${') - x)'.repeat(100)};`, 'not constant'],
    ['an array', 'char a[1L << 40];', 'over the limit'],
    ['a range', 'char a[1 << 29] = {[0 ... (1 << 29) - 1] = 1};', 'the initializers have more than'],
    ['initialised arrays', Array.from('abc', (name) => `char ${name}[] = {[30 << 20] = 1};`).join(''), 'reach past'],
    [
      'a type that doubles',
      `typedef int t0; ${repeat(40, (n) => `typedef void (*t${n + 1})(t${n}, t${n});`)}`,
      'a type has more than 4096 parts',
    ],
    ['members', `struct { ${repeat(deep, (n) => `char a${n};`)} } s;`, 'more than 16384 members'],
    ['errors', 'int a = @;\n'.repeat(200), 'too many errors'],
  ])('%s', (_, text, message) => expect(problems(text).at(-1)).toContain(message));

  it('a header that includes itself', () => {
    const includes = new Map([['file:///work/a.h', '#include "a.h"']]);
    expect(problems('#include "a.h"', { includes })).toEqual([expect.stringContaining('#include is nested more than')]);
  });

  it.each([
    ['a sum', `int f(int a) { return a${' + a'.repeat(LIMITS.chain)}; }`],
    ['conditions', `int f(int a) { return a${' || a'.repeat(LIMITS.chain)}; }`],
    ['else if', `void f(int a) { ${'if (a) a++; else '.repeat(LIMITS.chain)} a++; }`],
    ['parentheses', `int f(int a) { return ${'(a + '.repeat(250)}a${')'.repeat(250)}; }`],
    ['cases', `void f(int a) { switch (a) { ${Array.from({ length: 5000 }, (_, n) => `case ${n}:`).join('')} ; } }`],
  ])('just within them, %s compiles', (_, text) => expect(generateObject(compile(text).unit!).symbols).toHaveLength(1));
});
