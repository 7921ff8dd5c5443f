// Each feature, on a script in which "‸" marks the cursor.
import { describe, expect, it } from 'vitest';
import type { DocumentSymbol, MarkupContent } from 'vscode-languageserver';
import { SYSCALLS } from '../../src/abi/syscalls';
import { catalogueEntries } from '../../src/engine/catalogue';
import { phrasebook } from '../../src/l10n/spanish';
import { Analysis } from '../../src/language/analysis';
import { completionsAt, resolveCompletion } from '../../src/language/completion';
import { hoverAt } from '../../src/language/hover';
import { LibraryNames } from '../../src/language/library-names';
import { definitionAt, outlineOf } from '../../src/language/navigation';
import { problemsOf } from '../../src/language/problems';
import { signatureAt } from '../../src/language/signature';
import { SNIPPETS } from '../../src/language/snippets';
import { library } from '../support/guest';

const names = new LibraryNames(library);
const HEADERS = { 'file:///w/good.h': '\nint helper(int count);', 'file:///w/bad.h': '\nint broken = ;' };
const reader = { read: async (uri: string) => HEADERS[uri] && Buffer.from(HEADERS[uri]) };

async function at(marked: string, known = names) {
  const before = marked.split('‸')[0].split('\n');
  const position = { line: before.length - 1, character: before.at(-1)!.length };
  return [await Analysis.of('file:///w/a.guest', marked.replace('‸', ''), known, reader), position] as const;
}

async function offered(marked: string, triggered = false) {
  const items = completionsAt(...(await at(marked)), triggered);
  return items.sort((a, b) => (a.sortText ?? '').localeCompare(b.sortText ?? '')).map(({ label }) => label);
}

const hover = async (marked: string) => (hoverAt(...(await at(marked)))?.contents as MarkupContent | undefined)?.value;
const problems = async (text: string) => problemsOf((await at(text))[0]);

describe('problems', () => {
  it("are the compiler's, at their place", async () => {
    expect(await problems('fd = 1;\r\nclose(df);')).toMatchObject([
      {
        severity: 1,
        message: "'df' undeclared; did you mean 'fd'?",
        range: { start: { line: 1, character: 6 }, end: { line: 1, character: 8 } },
      },
    ]);
  });

  it('include bad pragmas', async () => {
    expect((await problems('#pragma machine bufers=3'))[0].message).toContain('Did you mean "buffers"?');
  });

  it('include a breakpoint that names nothing', async () => {
    const text = '#pragma break "getblck" "iput with zero links" "mine if n > 1"\nvoid mine(int n) {}';
    expect(await problems(text)).toMatchObject([
      { severity: 2, message: expect.stringContaining('did you mean getblk') },
    ]);
  });

  it('in a header stand on its #include', async () => {
    expect(await problems('\n\n#include "bad.h"')).toMatchObject([
      {
        message: "in bad.h, line 2: expected expression before ';'",
        range: { start: { line: 2 } },
        relatedInformation: [{ location: { uri: 'file:///w/bad.h' } }],
      },
    ]);
  });
});

describe('completion', () => {
  it.each([
    ['op‸', ['open', 'opendir', 'O_RDONLY', 'size_t', 'while', 'process'], ['__script_spawn']],
    ['fd = 1; void f(int count) { int inner; if (‸', ['fd', 'count', 'inner', 'f'], []],
    ['void f(int count) { }\n‸\nint later;', ['f'], ['count', 'later']],
    ['#define MINE 1\n#include "good.h"\n‸', ['MINE', 'helper'], []],
    ['fd = open(;\n‸', ['fd'], []],
    ['struct stat s; s.‸\nputs("x");', ['st_ino', 'st_mtime'], ['open']],
    ['DIR *d; printf("%s", readdir(d)->d_n‸', ['d_name'], ['st_ino']],
    ['struct p { int x; union { int y; }; } a[2] = { { .‸', ['x', 'y'], ['a']],
    ['struct mine { int a; }; struct ‸', ['mine', 'stat'], ['open']],
    ['#‸', ['include', 'pragma'], []],
    ['#include <sys/‸', ['sys/lab.h'], ['bits/script.h']],
    ['#pragma ‸', ['machine', 'disk', 'copy', 'program', 'break'], []],
    ['#pragma machine buffers=2 ‸', ['hashQueues', 'seed'], ['buffers']],
    ['#pragma disk unit=1 fs=‸', ['s5', 'ext2', 'none'], ['mount']],
    ['#pragma break "get‸"', ['getblk.delayed-write', 'getblk situation 3', 'syscall:getblk', 'open.error'], []],
  ])('%j', async (marked, present, absent) => {
    const labels = await offered(marked);
    expect(labels).toEqual(expect.arrayContaining(present));
    expect(labels.filter((label) => absent.includes(label))).toEqual([]);
  });

  it.each(['// op‸', '/* a\n op‸ */', 'puts("op‸");', 'x = 1.‸', 'process ‸'])(
    'offers nothing in %j',
    async (marked) => {
      expect(await offered(marked)).toEqual([]);
    },
  );

  it('offers nothing for a ">" that only compares', async () => expect(await offered('a = 1; a >‸', true)).toEqual([]));

  it('puts first the constants that the argument takes', async () => {
    expect((await offered('open("f", O_RDWR | ‸'))[0]).toMatch(/^O_/);
    expect((await offered('lseek(0, (1 + 2), ‸'))[0]).toMatch(/^SEEK_/);
  });

  it("adds a library name's prototype when asked", async () => {
    const item = completionsAt(...(await at('‸'))).find(({ label }) => label === 'fclose')!;
    expect(resolveCompletion(item, names).detail).toBe('int fclose(FILE *stream)');
  });

  it.each(SNIPPETS)('the snippet $label compiles', async ({ insertText }) => {
    const defaults = Object.fromEntries(
      [...insertText!.matchAll(/\$\{(\d):([^}]*)\}/g)].map(([, key, text]) => [key, text]),
    );
    const text = insertText!.replace(
      /\$\{(\d):[^}]*\}|\$(\d)/g,
      (_, first, second) => defaults[first ?? second] ?? (second === '0' ? '' : '1'),
    );
    expect(await problems(`${text.includes('read(') ? 'int fd;\n' : ''}${text}`)).toEqual([]);
  });
});

describe('signature help', () => {
  it.each([
    ['write(1, ‸', 'const void *'],
    ['write(1, "a,b", strlen("c") + (2‸', 'size_t'],
    ['write(1, getenv(‸), 3);', 'const char *'],
    ['open("f", O_CREAT, ‸', '[mode_t mode]'],
    ['printf("%d %d", 1, ‸', '...'],
    ['#define BOTH(a, b) a + b\nBOTH(1, ‸', 'b'],
    ['struct { int (*run)(int, long second); } s; s.run((int[]){1, 2}[0], ‸', 'long second'],
  ])('%j', async (marked, expected) => {
    const { signatures, activeParameter } = signatureAt(...(await at(marked)))!;
    const [start, end] = signatures[0].parameters![activeParameter!].label as [number, number];
    expect(signatures[0].label.slice(start, end).slice(0, expected.length)).toBe(expected);
  });

  it.each(['close(1); ‸', 'close(1)‸', 'if (‸'])('is absent in %j', async (marked) => {
    expect(signatureAt(...(await at(marked)))).toBeUndefined();
  });
});

describe('hover', () => {
  it('gives a system call its prototype, errors and algorithms', async () => {
    const text = await hover('unl‸ink("f"');
    expect(text).toContain('int unlink(const char *path)');
    expect(text).toContain('`ENOENT` No such file or directory');
    expect(text).toContain(`[namei](command:bachpoint.openListing?${encodeURIComponent('["/kernel/namei.listing"]')} `);
    expect(text).toContain(`(command:bachpoint.addBreakpoint?${encodeURIComponent('["kernel:iput"]')} `);
  });

  it('speaks the language of the client, with the same links', async () => {
    const { contents } = hoverAt(...(await at('unl‸ink("f"', new LibraryNames(library, phrasebook()))))!;
    expect(contents.value).toMatch(/Elimina un nombre.*Una llamada al sistema[^]*Algoritmos del núcleo/);
    expect(contents.value).toContain(`(command:bachpoint.addBreakpoint?${encodeURIComponent('["kernel:iput"]')} `);
  });

  it('links every system call to a listing that exists', async () => {
    const paths = catalogueEntries().map(({ path }) => path);
    for (const [name, call] of Object.entries<{ header?: string; cName?: string }>(SYSCALLS)) {
      if (!call.header) continue;
      const links = [...(await hover(`‸${call.cName ?? name}(`))!.matchAll(/openListing\?(\S+)/g)];
      expect(links.length, name).toBeGreaterThan(0);
      for (const [, query] of links) expect(paths).toContain(JSON.parse(decodeURIComponent(query))[0]);
    }
  });

  it.each([
    ['f‸d = open("f", 0);', '```c\nint fd\n```'],
    ['int read(char c) { return c; } re‸ad(1);', '```c\nint read(char c)\n```'],
    ['x = EBU‸SY;', expect.stringContaining('Device or resource busy')],
    ['struct st‸at s;', expect.stringContaining('    off_t st_size;')],
    ['struct stat s; s.st_si‸ze;', '```c\noff_t st_size\n```'],
    ['#define TWICE(x) str‸len(x) * 2', expect.stringContaining('From `<string.h>`')],
    ['pro‸cess B { }', expect.stringContaining('forks a child')],
    ['#pragma machine buf‸fers=2', expect.stringContaining('by default 32')],
    ['#pragma break "getblk sit‸uation 3"', expect.stringContaining('must be written before reuse')],
    ['// op‸en', undefined],
  ])('%j', async (marked, expected) => expect(await hover(marked)).toEqual(expected));

  it("keeps the user's text inside its code block", async () => {
    expect(await hover('#define A‸ "``` [a](command:b)"')).toBe('````c\n#define A "``` [a](command:b)"\n````');
  });
});

describe('definition', () => {
  it.each([
    ['int a;\nvoid f(int a) { ‸a++; }', 'file:///w/a.guest', 1, 11],
    ['‸f();\nvoid f(void) {}', 'file:///w/a.guest', 1, 5],
    ['\nfd = 1;\nclose(f‸d', 'file:///w/a.guest', 1, 0],
    ['#define N 1\nx = ‸N;', 'file:///w/a.guest', 0, 8],
    ['#include "good.h"\nhel‸per(1);', 'file:///w/good.h', 1, 4],
    ['#include "go‸od.h"', 'file:///w/good.h', 0, 0],
  ])('%j', async (marked, uri, line, character) => {
    expect(definitionAt(...(await at(marked)))).toMatchObject({ uri, range: { start: { line, character } } });
  });

  it.each(['‸fclose(0);', 'x = ‸O_RDWR;', 'struct stat s; s.‸st_size;'])(
    'of %j is in a guest header',
    async (marked) => {
      const { uri, range } = definitionAt(...(await at(marked)))!;
      const line = library.headers.get(uri.replace('bachpoint:/include/', ''))!.split('\n')[range.start.line];
      expect(line.slice(range.start.character, range.end.character)).toBe(/‸(\w+)/.exec(marked)![1]);
    },
  );
});

it('outlines a script, even an unfinished one', async () => {
  const [analysis] = await at(`#define N 2
    struct pair { int a, b; };
    fd = open("f", 0);
    int twice(int n) { int local; return n * ; }
    process B { got = 1; process C {`);
  const shape = ({ name, children }: DocumentSymbol) => (children ? `${name}(${children.map(shape)})` : name);
  expect(outlineOf(analysis).map(shape)).toEqual(['N', 'pair(a,b)', 'fd', 'twice', 'B(got,C)']);
});

it('answers at every keystroke of a script', async () => {
  const text =
    '#pragma break "iput"\n#define M(a) a\nstruct stat s = {.st_size = M(1)};\nprocess B { printf("%d", s.st_mtime); }';
  for (let length = 0; length <= text.length; length++) {
    const [analysis, position] = await at(`${text.slice(0, length)}‸`);
    const features = [problemsOf, outlineOf, completionsAt, signatureAt, hoverAt, definitionAt];
    expect(() => features.forEach((feature) => feature(analysis, position))).not.toThrow();
  }
});
