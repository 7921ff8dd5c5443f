import { describe, expect, it } from 'vitest';
import { compile, preprocess, problems } from './support';

describe('macros', () => {
  it.each([
    ['a name does not expand within itself', '#define a a b\n#define b a\na', 'a a'],
    ['a painted name stays so through an argument', '#define f(x) x\n#define g f(g)\nf(g)', 'g'],
    ['arguments may come from beyond an expansion', '#define f(x) x*g\n#define g(x) f(x)\nf(2)(9)', '2 * 9 * g'],
    ['a function-like name alone is left', '#define f() 1\nf + f()', 'f + 1'],
    ['a space makes it object-like', '#define f (x) x\nf(1)', '( x ) x ( 1 )'],
    ['commas in brackets', '#define first(a, b) a\nfirst((1, 2), 3)', '( 1 , 2 )'],
    ['arguments over lines and directives', '#define f(a) a\nf(\n#if 0\n1\n#else\n2\n#endif\n)', '2'],
    ['# escapes literals and joins spaces', '#define s(x) #x\ns( a  +\n"b\\n" \'"\' )', '"a + \\"b\\\\n\\" \'\\"\'"'],
    ['# sees the argument as written', '#define N 4\n#define s(x) #x\n#define t(x) s(x)\ns(N) t(N)', '"N" "4"'],
    ['## with empty operands', '#define j(a, b, c) a ## b ## c\nj(1,2,3) j(,4,) j(5,,6) j(,,) j(,,7)', '123 4 56 7'],
    ['## joins only the ends', '#define j(a, b) x a ## b\nj(1 2, 3 4) j(, 5)', 'x 1 23 4 x 5'],
    ['the result of ## expands', '#define ab 1\n#define j(x) a ## x\nj(b)', '1'],
    ['## in an object-like macro', '#define h # ## #\n#define s(a) #a\n#define t(a) s(a)\nt(x h y)', '"x ## y"'],
    ['variadic', '#define p(f, ...) g(f, __VA_ARGS__) #__VA_ARGS__\np(1, 2, 3)', 'g ( 1 , 2 , 3 ) "2, 3"'],
    ['the comma before nothing', '#define p(f, rest...) g(f, ## rest)\np(1) p(1, 2)', 'g ( 1 ) g ( 1 , 2 )'],
    ['__VA_OPT__', '#define p(...) g(0 __VA_OPT__(,) __VA_ARGS__)\np() p(1)', 'g ( 0 ) g ( 0 , 1 )'],
    ['#undef', '#define a 1\na\n#undef a\na', '1 a'],
    ['push and pop', '#define a 1\n#pragma push_macro("a")\n#undef a\na\n#pragma pop_macro("a")\na', 'a 1'],
    ['places', '#define L __LINE__\n\nL __FILE__\n#line 40 "z.c"\nL __FILE__', '3 "a b.c" 40 "z.c"'],
    ['__COUNTER__', '__COUNTER__ __COUNTER__', '0 1'],
    ['spliced lines', '#def\\\nine a 1\\\n2\na __LINE__ // gone \\\ngone', '12 4'],
    ['digraphs', '%:define a <: :>\na <% %>', '[ ] { }'],
    ['a comment is a space', '#define a 1/*\n*/2\na', '1 2'],
    ['names beyond ASCII', '#define año 1\na\\u00f1o', '1'],
  ])('%s', (_, text, expected) => expect(preprocess(text)).toBe(expected));
});

describe('conditions', () => {
  it.each([
    '1 + 2 * 3 == 7',
    '-1 < 0 && -1 > 0u',
    '(1 << 40) > 0xffffffff',
    '0xffffffff > -1',
    "'a' == 97",
    'unknown == 0',
    'defined A && defined(A) && !defined B',
    'TEST_A',
    '0 ? 1 / 0 : 1 || 1 / 0',
    '__has_include(<stdio.h>) && !__has_include("none.h")',
    'defined __linux__ && __STDC_VERSION__ >= 201112L',
  ])('%s holds', (condition) => {
    expect(preprocess(`#define A\n#define TEST_A defined(A)\n#if ${condition}\nyes\n#else\nno\n#endif`)).toBe('yes');
  });

  it('takes one branch, and reads nothing into the others', () => {
    const text = "#if 0\n#if 1/0\n#error\n#else\ndon't @\n#endif\n#elif 1\na\n#elif 1/0\nb\n#else\nc\n#endif";
    expect(preprocess(text)).toBe('a');
  });
});

describe('errors', () => {
  it.each([
    ['#if 1', '1:2: error: unterminated #if'],
    ['#endif', '1:2: error: #endif without #if'],
    ['#if 1\n#else\n#else\n#endif', '3:2: error: #else after #else'],
    ['#if 1 / 0\n#endif', '1:7: error: division by zero in #if'],
    ['#if 1 2\n#endif', "1:7: error: missing binary operator before '2' in #if"],
    ['#inlcude <stdio.h>', "1:2: error: invalid preprocessing directive #inlcude; did you mean 'include'?"],
    ['#error not here', '1:2: error: #error not here'],
    ['#define 3 x', '1:9: error: macro names must be identifiers'],
    ['#define f(a, a)', "1:14: error: duplicate macro parameter 'a'"],
    ['#define f(a) #b', "1:14: error: '#' is not followed by a macro parameter"],
    ['#define a 1\n#define a 1\n#define a 2', "3:9: warning: 'a' redefined"],
    ['#define f(a) a\nint x = f(1, 2);', "2:9: error: macro 'f' passed 2 arguments, but takes just 1"],
    ['/* open', '1:1: error: unterminated comment'],
    ['#include <studio.h>', "1:10: error: Bachpoint's C library has no <studio.h>; did you mean <stdio.h>?"],
    ['#include <pthread.h>', expect.stringContaining('no <pthread.h>: threads are not supported')],
    ['#include "mine.h"', '1:10: error: mine.h: No such file or directory'],
    ['#pragma machnie buffers=2', "1:9: warning: ignoring '#pragma machnie'; did you mean 'machine'?"],
  ])('%s', (text, expected) => expect(problems(text)).toEqual([expected]));
});

it('collects our pragmas as written', () => {
  const text =
    '#define s5 0\n#pragma disk fs=s5  mount=/mnt // why\n#if 0\n#pragma copy "a"\n#endif\n_Pragma("break \\"iput\\"")';
  const found = compile(text).pragmas.map(({ name, text, location }) => [name, text, location.line, location.column]);
  expect(found).toEqual([
    ['disk', 'fs=s5 mount=/mnt', 2, 14],
    ['break', '"iput"', 6, 1],
  ]);
});

it('takes definitions from the command line', () => {
  expect(problems('_Static_assert(TWICE(N) == 6);', { defines: { N: '3', 'TWICE(x)': '2 * x' } })).toEqual([]);
});
