import { describe, expect, it } from 'vitest';
import { generateObject, link } from '../../../src/compiler';
import { libraryOf, statusOf } from '../bare-machine';
import { brief, compile, problems } from './support';

// A process block runs in place, as if it were the child, and `exit` ends the run.
const RUNTIME = libraryOf(`
  int errno, stdin = 7;
  int __script_spawn(const char *name) { return name[0] != 'C'; }
  void __script_wait(void) { if (errno == 99) __builtin_syscall(60, 100); }
  void exit(int status) { __builtin_syscall(60, 200 + status); }
  int getc(int stream) { return stream; }
  int link(const char *from, const char *to) { return -1; }
  void __fail(const char *test) { exit(test[5] == 'N'); }`);

function run(text: string) {
  const { unit, diagnostics } = compile(text, { script: true });
  if (!unit) return diagnostics.map(brief);
  return statusOf(link([generateObject(unit)], RUNTIME).program!);
}

const errorsOf = (text: string) => problems(text, { script: true });

describe('top-level statements', () => {
  it.each([
    ['run in order, among functions', 'int a = 1; void twice(void) { a *= 2; } twice(); a++; twice(); return a;', 6],
    ['initialise a global when its line is reached', 'int a = 1; a = 5; int b = a + 1; return b;', 6],
    ['may call a function defined below', 'return later(2); int later(int n) { return n + 1; }', 3],
    [
      'may size a global by a constant',
      'const int n = 3; int a[n]; int size(void) { return sizeof a; } return size();',
      12,
    ],
    ['may have an array of variable length', 'int n = 2; n++; char a[n]; return sizeof a;', 3],
    ['may jump', 'n = 0; again: if (++n < 4) goto again; return n;', 4],
    ['may be none', '', 0],
    ['may include what is already there', '#include <stdio.h>\nreturn BUFSIZ / 1024;', 8],
    ['come before a main that nothing calls', 'int a = 1; int main(void) { return a; } a = 4;', 4],
    ['stand beside old-style functions', 'add(a, b) int a, b; { return a + b; }\nmain() { return add(1, 2); }', 3],
    ['end by waiting for the children', 'errno = 99;', 100],
    ['wait before a return too', 'errno = 99; return errno - 98;', 100],
  ])('%s', (_, text, status) => expect(run(text)).toBe(status));

  it('keep an array of variable length from functions', () => {
    expect(errorsOf('int n = 2; char a[n]; int f(void) { return a[0]; }')).toEqual([
      "1:44: error: a function cannot use 'a', a top-level array of variable length",
    ]);
  });
});

describe('declaration by assignment', () => {
  it.each([
    ['takes the type of the value', 'a = 1.5; s = "four"; c = (char)1; return sizeof a + sizeof s + sizeof c;', 17],
    ['works in a chain and in a condition', 'a = b = 2; if ((c = a + b) > 0) return c;', 4],
    ['outlives a loop or a block', 'for (i = 0; i < 3; i++) { last = i; } return i + last;', 5],
    ['makes a global', 'a = 5; int f(void) { return a; } return f();', 5],
    ['copies a structure', 'struct stat s = {9}; t = s; return t.st_size;', 9],
    ["hides the library's function, type or macro", 'link = 1; FILE = 2; EOF = 3; return link + FILE + EOF;', 6],
  ])('%s', (_, text, status) => expect(run(text)).toBe(status));

  it.each([
    ['void f(void) { a = 1; }', "1:16: error: 'a' undeclared"],
    ['a += 1;', "1:1: error: 'a' undeclared"],
    ['a = a + 1;', "1:5: error: 'a' undeclared"],
    ['*p = 1;', "1:2: error: 'p' undeclared"],
    ['a = exit(0);', '1:5: error: void value not ignored as it ought to be'],
  ])('is not %s', (text, expected) => expect(errorsOf(text)).toEqual([expected]));
});

describe("a script's own names hide the library's", () => {
  it.each([
    ['a variable', 'int EOF = 3, getc = 4; return EOF + getc;', 7],
    ['a function, even above its definition', 'return link(4); int link(int n) { return n; }', 4],
    ['a function named as a macro', 'int MAX(int a) { return a; } return MAX(4);', 4],
    ['an enumerator', 'enum { BUFSIZ = 2 }; return BUFSIZ;', 2],
    ['a typedef', 'typedef char FILE; return sizeof(FILE);', 1],
    ['a tag', 'struct stat { char a; }; return sizeof(struct stat);', 1],
    ['a tag, even above its definition', 'typedef struct stat S; struct stat { char a; }; return sizeof(S);', 1],
    ['a macro', '#define EOF 5\nreturn EOF;', 5],
    ['a macro that it guards', '#ifndef MAX\n#define MAX 5\n#endif\nreturn MAX;', 5],
    ['a label', 'goto EOF; return 1; EOF: return 2;', 2],
    ['only in their scope', 'int f(int EOF) { return EOF; } return f(5) + EOF;', 4],
    [
      'a member',
      'struct { int st_mtime; } a = {.st_mtime = 1}; struct stat b = {.st_mtime = 2}; return a.st_mtime + b.st_mtime;',
      3,
    ],
    ["but not from the library's macros", 'int stdin = 1;\n#define getc(x) 2\nreturn getchar();', 7],
  ])('%s', (_, text, status) => expect(run(text)).toBe(status));

  it('has no linkage outside the script', () => {
    const { unit } = compile('int a; b = 1; void f(void) {}', { script: true });
    const symbols = [...unit!.variables, ...unit!.functions.map(({ symbol }) => symbol)];
    expect(symbols.filter(({ linkage }) => linkage === 'external').map(({ name }) => name)).toEqual(['main']);
  });
});

describe("the library's macros", () => {
  it.each([
    ['nest', 'return MAX(MAX(1, 5), MAX(2, 3));', 5],
    ["work within the script's own", '#define BIG(a) MAX(a, EOF)\nreturn BIG(BIG(3));', 3],
    ['work in #if', '#if defined EOF && BUFSIZ > 1\nreturn 1;\n#endif', 1],
    ['join strings', 'return sizeof("%" PRId64 "!");', 5],
    ['serve as operators', 'return 2 and 3;', 1],
    [
      'are expanded before an inner #',
      '#define S(x) #x\n#define T(x) S(x)\nreturn sizeof T(BUFSIZ) * 10 + sizeof S(BUFSIZ);',
      57,
    ],
    ['quote their argument as it was written', '#define N 2\nassert(1 == N);', 201],
  ])('%s', (_, text, status) => expect(run(text)).toBe(status));
});

describe('process', () => {
  it.each([
    ['is passed over by the parent', 'process B { return 5; } return 1;', 1],
    ['exits at its end', 'process C { } return 1;', 200],
    ['exits at a return', 'void f(void) { process C { return 5; } } f();', 205],
    ['is an ordinary name elsewhere', 'int process = 2; process = process + 1; return process;', 3],
  ])('%s', (_, text, status) => expect(run(text)).toBe(status));

  it.each([
    ['process { }', "1:9: error: expected the name of the process before '{'"],
    ['for (;;) process B { break; }', '1:22: error: break statement not within loop or switch'],
    ['process B { goto out; } out: ;', '1:18: error: a goto cannot enter or leave a process block'],
    ['proces B { }', "1:1: error: unknown type name 'proces'; did you mean 'process'?"],
  ])('refuses %s', (text, expected) => expect(errorsOf(text)[0]).toBe(expected));

  it('is not C', () =>
    expect(problems('int main(void) { process B { } }')[0]).toContain("unknown type name 'process'"));
});
