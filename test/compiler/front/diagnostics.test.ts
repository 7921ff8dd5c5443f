import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../../src/compiler';
import { compile, problems } from './support';

const PRELUDE = '#include <stdio.h>\nstruct point { int x, y; } p, *q; int n; char text[8]; const int fixed = 1;\n';

/** The messages for some statements, without their places. */
function inFunction(statements: string) {
  return compile(`${PRELUDE}void f(void) {\n${statements}\n}`).diagnostics.map(
    (found) => `${found.severity}: ${found.message}`,
  );
}

function shown(text: string) {
  return compile(text)
    .diagnostics.map((diagnostic) => formatDiagnostic(diagnostic))
    .join('\n');
}

describe('the format', () => {
  it("is gcc's, with the line and a caret", () => {
    expect(shown('int main(void) {\n\tint count = 0;\n\treturn cuont;\n}')).toBe(
      [
        "main.c:3:9: error: 'cuont' undeclared; did you mean 'count'?",
        '    3 | \treturn cuont;',
        '      | \t       ^~~~~',
      ].join('\n'),
    );
  });

  it('puts code from a macro where the macro is used, and names it', () => {
    const text = shown('#define BAD (1 + nothing)\nint f(void) { return BAD; }');
    expect(text).toContain("main.c:2:22: error: 'nothing' undeclared");
    expect(text).toContain("main.c:1:9: note: in expansion of macro 'BAD'");
  });

  it('lets no control character through, and cuts a long line', () => {
    const text = shown(`/* ${'x'.repeat(5000)} */ int a = \x1b[2J;`);
    expect(text).toContain('stray U+001B in program');
    expect(text).not.toContain('\x1b');
    expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThan(200);
  });
});

describe('recovery', () => {
  it('reports each mistake once, and goes on', () => {
    const text = `int main(void) {
      int a = 1
      a = (a + ;
      for (a = 0; a < 3 a++) { a = 2; }
      if (a > 1 { a = 0; } else { a = 1; }
      a = missing + missing;
      char *s = "open;
      return s[0] + a.b;
    }
    struct s { int x }
    int later(void) { return 1 }`;
    expect(problems(text)).toEqual([
      "2:16: error: expected ',' or ';' before 'a'",
      "3:16: error: expected expression before ';'",
      "4:25: error: expected ';' before 'a'",
      "5:17: error: expected ')' before '{'",
      "6:11: error: 'missing' undeclared",
      '7:17: error: missing terminating " character',
      "8:22: error: request for member 'b' in 'int', which is not a structure or union",
      "10:22: error: expected ';' before '}'",
      "10:23: error: expected ';' before 'int'",
      "11:32: error: expected ';' before '}'",
    ]);
  });

  it('points at the brace that was never closed', () => {
    expect(shown('int main(void) {\n  return 0;\n')).toContain("main.c:1:16: note: to match this '{'");
  });
});

describe('in a function', () => {
  it.each([
    ['p.z = 1;', "error: 'struct point' has no member named 'z'"],
    ['p.X = 1;', "error: 'struct point' has no member named 'X'; did you mean 'x'?"],
    ['q.x = 1;', "error: 'q' is a pointer; did you mean to use '->'?"],
    ['p->x = 1;', "error: 'p' is not a pointer; did you mean to use '.'?"],
    ['point r;', "error: unknown type name 'point'; use 'struct' keyword to refer to the type"],
    ['itn r; r = 1;', "error: unknown type name 'itn'; did you mean 'int'?"],
    ['text = "a";', 'error: assignment to expression with array type'],
    ['fixed = 2;', "error: assignment of read-only variable 'fixed'"],
    ['n + 1 = 2;', 'error: lvalue required as left operand of assignment'],
    ['(int)n = 2;', 'error: lvalue required as left operand of assignment'],
    ['n = p;', "error: incompatible types in assignment to 'int' from 'struct point'"],
    ['n = p + 1;', "error: invalid operands to binary + (have 'struct point' and 'int')"],
    ['n = 1.5 % 2;', "error: invalid operands to binary % (have 'double' and 'int')"],
    ['n = *n;', "error: invalid type argument of unary '*' (have 'int')"],
    ['n = n[0];', 'error: subscripted value is neither array nor pointer'],
    ['n = f();', 'error: void value not ignored as it ought to be'],
    ['n();', "error: called object 'n' is not a function or function pointer"],
    ['f(1);', "error: too many arguments to function 'f'"],
    ['getc();', "error: too few arguments to function 'getc'"],
    ['if (p) n = 1;', "error: used 'struct point' where a scalar is required"],
    ['int a, a;', "error: redefinition of 'a'"],
    ['int a[];', "error: array size missing in 'a'"],
    ['int a[-1];', "error: size of array 'a' is negative"],
    ['int a[n] = {0};', 'error: variable-sized object may not be initialized'],
    ['static int a = n;', 'error: initializer element is not constant'],
    ['int a[2] = {[2] = 1};', 'error: array index in initializer exceeds array bounds'],
    ['break;', 'error: break statement not within loop or switch'],
    ['goto ned; end: ;', "error: label 'ned' used but not defined; did you mean 'end'?"],
    ['goto in; int a[n]; in: ;', 'error: jump into the scope of an array of variable length'],
    ['switch (n) { case 1 ... 3: case 2: ; }', 'error: duplicate case value'],
    ['switch (n) { case n: ; }', 'error: case label is not an integer constant'],
    ['else n = 1;', "error: 'else' without a previous 'if'"],
    ['n = 089;', 'error: invalid digit "8" in octal constant'],
    ['n = 12ab;', 'error: invalid suffix "ab" on integer constant'],
    ['_Static_assert(sizeof p == 4, "small");', 'error: static assertion failed: "small"'],
    ['n = q;', "warning: assignment to 'int' from 'struct point *' makes integer from pointer without a cast"],
    ['q = &n;', "warning: assignment to 'struct point *' from incompatible pointer type 'int *'"],
    ['getc(3);', "warning: passing argument 1 of 'getc' makes pointer from integer without a cast"],
    ['int *a = &fixed;', expect.stringContaining("discards 'const' qualifier")],
    ['if (n = 1) n++;', 'warning: assignment used as truth value'],
    ['if (n); n++;', "warning: this ';' is the whole body of the 'if'"],
    ['int sum; while (n) sum += n--;', "warning: 'sum' is used uninitialized"],
    ['int sum; sum = sum + 1;', "warning: 'sum' is used uninitialized"],
    ['char *line; scanf("%s", line);', "warning: 'line' is used uninitialized"],
    ['n == 1;', 'warning: statement with no effect'],
    ['n = text == "a";', 'warning: comparison with string literal results in unspecified behaviour'],
    ['n = n / 0;', 'warning: division by zero'],
    ['n = 1 << 32;', 'warning: left shift count >= width of type'],
    ['text[9] = 0;', "warning: array subscript 9 is outside the bounds of 'char[8]'"],
    ['text[0] = 300;', "warning: overflow in conversion to 'char' changes value from 300 to 44"],
    ["n = 'ab';", 'warning: multi-character character constant'],
    ['int a[1] = {1, 2};', "warning: excess elements in initializer of 'int[1]'"],
    ['printf("%d", 1.5);', "warning: format '%d' expects argument of type 'int', but argument 2 has type 'double'"],
    ['printf("%*s", 3);', "warning: format '%*s' expects a matching 'char *' argument"],
    ['printf("%%", 3);', 'warning: too many arguments for format'],
    ['printf("%y");', "warning: unknown conversion '%y' in format"],
    ['scanf("%d", n);', "warning: format '%d' expects argument of type 'int *', but argument 2 has type 'int'"],
    ['double d; scanf("%f", &d);', expect.stringContaining("type 'float *', but argument 2 has type 'double *'")],
    ['pritnf("a");', "warning: implicit declaration of function 'pritnf'; did you mean 'printf'?"],
  ])('%s', (statements, expected) => expect(inFunction(statements)).toEqual([expected]));

  it.each([
    'if ((n = 1)) n++;',
    'int last, a, *b; scanf("%d", &a); n = sizeof *b; for (; a; last = a--) if (n) n = last;',
    'typedef char line __attribute__((aligned(64))); _Static_assert(_Alignof(line) == 64);',
    'text[0] = 0xff; unsigned a = -1; unsigned char *b = text; q = 0; q = NULL;',
    'printf("%zu %lld %-5.*s %c %p %hhx %%", sizeof n, 1L, 2, text, text[0], q, n);',
    'scanf("%*d %7[^]\\n] %c", text, text);',
    'switch (n) { case 1: __attribute__((fallthrough)); default: break; }',
    'bool a = true; { typedef long bool; enum { false = 3 }; }',
  ])('%s is fine', (statements) => expect(inFunction(statements)).toEqual([]));
});

describe('declarations', () => {
  it.each([
    ['int f(int); long f(int);', "1:18: error: conflicting types for 'f'; have 'long (int)'"],
    ['int a = 1; int a = 2;', "1:16: error: redefinition of 'a'"],
    ['int a; void a(void);', "1:13: error: 'a' redeclared as different kind of symbol"],
    ['struct s { int a; }; struct s { int b; };', "1:29: error: redefinition of 'struct s'"],
    ['struct s { int a, a; };', "1:19: error: duplicate member 'a'"],
    ['struct s { struct s next; };', "1:21: error: field 'next' has incomplete type"],
    ['struct s { char a : 9; };', "1:17: error: bit-field 'a' is wider than its type"],
    ['int n; int a[n];', "1:12: error: variably modified 'a' at file scope"],
    ['long char a;', "1:1: error: 'long char' is not a valid type"],
    ['int f(int a, b);', "1:14: error: unknown type name 'b'"],
    ['printf("hello");', "1:1: error: expected declaration before 'printf'"],
    ['int f(int a) { if (a) return 1; }', '1:33: warning: control reaches end of non-void function'],
    ['int *f(void) { int a; return &a; }', '1:30: warning: function returns address of local variable'],
    ['int f(int a[4]) { return sizeof a; }', expect.stringContaining("'sizeof' on array function parameter 'a'")],
    ['main() { return; }', "1:1: warning: return type defaults to 'int'"],
  ])('%s', (text, expected) => expect(problems(text)).toEqual([expected]));

  it('knows the ways of never reaching the end', () => {
    const text = `#include <stdlib.h>
      int a(void) { for (;;) {} }
      int b(int n) { switch (n) { case 0: return 1; default: exit(1); } }
      int c(int n) { do { if (n) return 1; else return 2; } while (0); }`;
    expect(problems(text)).toEqual([]);
  });
});

describe('what we lack is named', () => {
  it.each([
    ['_Atomic int a;', 'atomics'],
    ['double _Complex a;', 'complex numbers'],
    ['_Thread_local int a;', 'thread-local'],
    ['unsigned __int128 a;', '128-bit integers'],
    ['void f(void) { __asm__("nop"); }', 'inline assembly'],
    ['void f(void) { void g(void) {} }', 'nested functions'],
    ['void f(void) { int a __attribute__((cleanup(f))); }', "the 'cleanup' attribute"],
    ['void f(void) { __builtin_apply_args(); }', "'__builtin_apply_args'"],
  ])('%s', (text, feature) => {
    expect(problems(text)).toEqual([expect.stringMatching(new RegExp(`error: .*${feature}.* not supported`))]);
  });
});

describe('a forgotten header', () => {
  it.each([
    ['int a = EOF;', "'EOF' is declared in <stdio.h>; did you forget to '#include <stdio.h>'?"],
    ['FILE *f;', "'FILE' is declared in <stdio.h>"],
    ['void f(void) { struct stat s; }', "'struct stat' is declared in <sys/stat.h>"],
    ['#include <stdio.h>\nvoid f(void) { fcloseall(stdin); }', "did you forget to '#define _GNU_SOURCE'"],
  ])('%s', (text, note) => {
    expect(compile(text).diagnostics).toHaveLength(1);
    expect(shown(text)).toContain(note);
  });

  it("leaves a function with the library's prototype", () => {
    const text = 'void f(void) { _Static_assert(sizeof atof("1") == 8); char *a = malloc(1); }';
    expect(problems(text)).toEqual([
      "1:38: warning: implicit declaration of function 'atof'",
      "1:65: warning: implicit declaration of function 'malloc'",
    ]);
  });

  it("does not take a function defined further down for the library's", () => {
    const text = 'int f(char *s) { return link(s, 1.5); }\nint link(s, d) char *s; double d; { return 0; }';
    expect(problems(text)).toEqual(["1:25: warning: implicit declaration of function 'link'"]);
  });
});
