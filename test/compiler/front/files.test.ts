// Files as people save them, and how a program's files are found.
import { describe, expect, it } from 'vitest';
import { buildProgram, decodeSource, resolveUri } from '../../../src/compiler';
import { libraryOf, statusOf } from '../bare-machine';
import { brief, library, problems } from './support';

const TEXT = '// año\n#define TWO \\\n  2\nint main(void) {\n  return sizeof "é  " + TWO;\n}\n';
const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

async function build(files: Record<string, string | Uint8Array>, includeFolders: string[] = []) {
  const read = async (uri: string) => {
    if (!uri.startsWith('file:///work/')) return { refused: 'it is outside the workspace' };
    const file = files[decodeURIComponent(uri.slice('file:///work/'.length))];
    return typeof file === 'string' ? utf8(file) : file;
  };
  const sources = Object.keys(files).filter((name) => name.endsWith('.c'));
  const { program, diagnostics } = await buildProgram({
    files: sources.map((name) => resolveUri('file:///work/', name)),
    reader: { read },
    library: { ...libraryOf('int getc(void *stream) { return 0; }'), ...library },
    includeFolders,
  });
  const notes = diagnostics.flatMap((diagnostic) => diagnostic.notes.map(({ message }) => message));
  return program ? statusOf(program) : [...diagnostics.map(brief), ...notes];
}

describe('encodings', () => {
  it.each([
    ['UTF-8', utf8(TEXT)],
    ['a byte-order mark', utf8(`\ufeff${TEXT}`)],
    ['UTF-16', utf16(`\ufeff${TEXT}`)],
    ['UTF-16, big end first', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16 with no mark', utf16(TEXT)],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['UTF-8 with a line of Latin-1', Buffer.concat([Buffer.from('// é\n', 'latin1'), utf8(TEXT)])],
    ['CRLF', utf8(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', utf8(TEXT.replaceAll('\n', '\r'))],
    ['no last newline', utf8(TEXT.trimEnd())],
    ['Ctrl-Z at the end', utf8(`${TEXT}\x1a`)],
    ['no-break spaces throughout', utf8(TEXT.replaceAll(' ', '\u00a0'))],
    ['zero-width spaces', utf8(TEXT.replace('return', '\u200breturn'))],
  ])('%s', async (_, bytes) => expect(await build({ 'main.c': bytes })).toBe(7));

  it('keeps a no-break space that stands only in a string', () => {
    expect(decodeSource(utf8('puts("a\u00a0b");'))).toBe('puts("a\u00a0b");');
  });

  it("reads Windows' quotes in a file that is not UTF-8", () => {
    expect(decodeSource(Uint8Array.of(0x93, 0xe9, 0x94))).toBe('“é”');
  });

  it.each([
    ['char *s = “a b”;', '1:11: error: stray “ (U+201C, left double quotation mark) in program; write " instead'],
    ['char *s = "a”;', '1:13: error: stray ” (U+201D, right double quotation mark) in program; write " instead'],
    ['char c = ‘\\n’;', "1:10: error: stray ‘ (U+2018, left single quotation mark) in program; write ' instead"],
    ['int n = 3 – 1;', '1:11: error: stray – (U+2013, en dash) in program; write - instead'],
    ['#include “a.h”', expect.stringContaining('left double quotation mark')],
    ['#pragma break “getblk”', expect.stringContaining('left double quotation mark')],
  ])('names the character in %s', (text, expected) => expect(problems(text)).toEqual([expected]));

  it('allows typography in strings and comments', () => {
    expect(problems('char *s = "“a” – b"; // it’s fine')).toEqual([]);
  });

  it('refuses a binary file', async () => {
    expect(await build({ 'main.c': Uint8Array.of(127, 69, 76, 70, 2, 1, 0, 0, 0) })).toEqual([
      'error: cannot read main.c: it is a binary file, not C source',
    ]);
  });
});

describe('includes', () => {
  it('are found beside their includer, whatever the path holds', async () => {
    const files = {
      'práctica 1/main.c': '#include "sub dir\\año #1.h"\nint main(void) { return N; }',
      'práctica 1/sub dir/año #1.h': '#include "../n.h"',
      'práctica 1/n.h': '#define N 5',
    };
    expect(await build(files)).toBe(5);
  });

  it('may be computed, even by a computed header', async () => {
    const files = {
      'main.c': '#define A "a.h"\n#include A\nint main(void) { return N; }',
      'a.h': '#define B <b.h>\n#include B',
      'more/b.h': '#define N 6',
    };
    expect(await build(files, ['file:///work/more'])).toBe(6);
  });

  it('prefer an include folder to the library, which #include_next then reaches', async () => {
    const files = {
      'main.c': '#include <stdio.h>\nint main(void) { return N + EOF; }',
      'more/stdio.h': '#include_next <stdio.h>\n#define N 6',
    };
    expect(await build(files, ['file:///work/more'])).toBe(5);
  });

  it("pass on the host's refusal, but only where the line is obeyed", async () => {
    expect(await build({ 'main.c': '#if 0\n#include "../a.h"\n#endif\n#include "../b.h"' })).toEqual([
      '4:10: error: cannot include ../b.h: it is outside the workspace',
    ]);
  });
});

describe('linking', () => {
  it.each([
    [{ 'a.c': 'int f(void);' }, "error: undefined reference to 'main'"],
    [
      { 'a.c': 'int gect(); int main() { return gect(); }' },
      "1:33: error: undefined reference to 'gect'; did you mean 'getc'?",
    ],
    [{ 'a.c': 'int main() { assert(1); }' }, "'assert' is a macro, and needs '#include <stdlib.h>'"],
    [{ 'a.c': 'int main() { pthread_exit(0); }' }, expect.stringContaining('threads are not supported')],
    [{ 'a.c': 'int main() {}', 'b.c': '\nint main() {}' }, "2:5: error: multiple definition of 'main'"],
  ])('%j', async (files, expected) => expect(await build(files)).toContainEqual(expected));
});

it('folds in a static initialiser what gcc folds', async () => {
  const text = `const struct { int x; double y; } p = {3, 4.5}; const short table[4] = {5, -6}; int all[9];
    int a = p.x + p.y * 2, b = table[1] + table[3], c = "abc"[1] - 'a', d = &all[5] - &all[2], e = (all != 0) + !"x";
    int main(void) { return a == 12 && b == -6 && c == 1 && d == 3 && e == 1; }`;
  expect(await build({ 'main.c': text })).toBe(1);
});
