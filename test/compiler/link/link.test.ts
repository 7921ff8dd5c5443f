import { describe, expect, it } from 'vitest';
import { decodeExecutable, HEADER_SIZE } from '../../../src/abi/executable';
import { decodeLibrary, encodeLibrary, librarySource } from '../../../src/compiler/link';
import { Trap } from '../../../src/hardware/cpu';
import { libraryOf, linkTexts, load, programOf, statusOf } from '../bare-machine';

const errorsOf = (...texts: string[]) =>
  linkTexts(texts).errors.map(({ kind, name, location }) => [kind, name, location?.source.uri, location?.line]);

describe('errors', () => {
  it('names the first use of what is not defined, once', () => {
    expect(errorsOf('int f(void);\nint main(void) {\n  f();\n  f();\n}')).toEqual([
      ['undefined', 'f', 'file:///0.c', 3],
    ]);
  });

  it('misses main', () => {
    expect(errorsOf('int mian(void) { return 0; }')).toEqual([['undefined', 'main', undefined, undefined]]);
  });

  it.each([
    ['int x = 1;', 'int x = 0;'],
    ['void x(void) {}', 'void x(void) {}'],
    ['int x;', 'void x(void) {}'],
  ])('refuses %s with %s', (first, second) => {
    expect(errorsOf(`${first} int main(void) {}`, `\n${second}`)).toEqual([['duplicate', 'x', 'file:///1.c', 2]]);
  });

  it('names the largest variable of a program that does not fit', () => {
    const text = 'char a[(1 << 30) - 1];\nchar b[1 << 30];\nint main(void) {}';
    expect(errorsOf(text)).toEqual([['too-large', 'b', 'file:///0.c', 2]]);
  });
});

describe('names', () => {
  it('merges variables that have no initialiser', () => {
    const first = 'int x, y[1], z; int get(void); int main(void) { y[0] = 2; z = 50; return x + get(); }';
    const second = 'int x = 40, y[3]; int get(void) { return y[0] + y[1] + y[2]; }';
    expect(statusOf(linkTexts([first, second]).program!)).toBe(42);
  });

  it("lets a program replace the library's allocator and variables, but not its other functions", () => {
    const library = libraryOf(
      'int write(void) { return 1; } int malloc(void) { return 10; } int optind = 100;',
      'int write(void), malloc(void); extern int optind; int use(void) { return write() + malloc() + optind; }',
    );
    const text = `int write(void) { return 2; } int malloc(void) { return 20; } int optind = 200;
      int use(void); int main(void) { return 1000 * write() + use(); }`;
    expect(statusOf(programOf(text, library))).toBe(2221);
  });

  it('resolves a weak reference only to an object that is there anyway', () => {
    const library = libraryOf(
      'int flush(void) __attribute__((weak)); int finish(void) { return flush ? flush() : 1; }',
      'int flush(void) { return 2; } void print(void) {}',
    );
    const statuses = ['', 'print();'].map((call) =>
      statusOf(programOf(`int finish(void); void print(void); int main(void) { ${call} return finish(); }`, library)),
    );
    expect(statuses).toEqual([1, 2]);
  });

  it("takes only what is used of the library, and all of the program's own", () => {
    const library = libraryOf(
      'static int inner(void) { return 1; } int used(void) { return inner(); } void spare(void) {}',
    );
    const { debug } = programOf('int used(void); void idle(void) {} int main(void) { return used(); }', library);
    expect(debug.functions.map(({ name }) => name).sort()).toEqual([
      '__libc_start',
      '_start',
      'idle',
      'inner',
      'main',
      'used',
    ]);
  });

  it('marks the ends of code, data and zeros', () => {
    const text = `extern char etext[], edata[], _end[]; char set = 1, clear[5000]; int main(void) {
      return (char *)main < etext && etext <= &set && &set < edata && edata <= clear && clear + 5000 <= _end; }`;
    expect(statusOf(programOf(text))).toBe(1);
  });
});

describe('the executable', () => {
  it.each(['char *p = "text";', 'static const int a[] = {1}; int *p = (int *)a;'])('protects %s', (declaration) => {
    expect(load(programOf(`int main(void) { ${declaration} *p = 0; }`)).run()).toBe(Trap.PageFault);
  });

  it('takes no room for zeros', () => {
    expect(programOf('int a[1000000], b[1000000] = {0}; int main(void) {}').executable.length).toBeLessThanOrEqual(
      4096,
    );
  });

  it('has an id that changes with the source, even where the code does not', () => {
    const [first, again, moved] = ['', '', '\n'].map((start) => programOf(`${start}int main(void) {}`));
    expect(decodeExecutable(first.executable)?.id).toBe(again.id);
    expect(moved.id).not.toBe(first.id);
  });

  it('is refused when cut short, or when its header is damaged past use', () => {
    const { executable } = programOf('int x = 1; int main(void) {}');
    expect(decodeExecutable(executable.subarray(0, HEADER_SIZE), executable.length)).toBeDefined();
    expect(decodeExecutable(executable.subarray(0, -1))).toBeUndefined();
    for (const offset of [0, 4, 8, 11, 12, 16, 32, 35, 36, 39, 40, 43, 47]) {
      expect(decodeExecutable(executable.with(offset, 0xff)), `byte ${offset}`).toBeUndefined();
    }
  });
});

it('keeps a library and a program through their encodings', () => {
  const text =
    'struct list { struct list *next; enum { A = 7 } kind; } head = {&head, A};\nint get(void) { return head.next->kind; }';
  const original = libraryOf(text);
  const library = decodeLibrary(encodeLibrary(original));
  const program = programOf('int get(void);\nint main(void) { return get(); }', library);
  const packed = encodeLibrary({ ...library, commands: new Map([['tool', program]]) });
  const decoded = decodeLibrary(packed).commands.get('tool');
  const places = decoded.debug.functions.map(({ name, address }) => [name, decoded.debug.placeAt(address)?.line]);

  expect(program.executable).toEqual(
    programOf('int get(void);\nint main(void) { return get(); }', original).executable,
  );
  expect([decoded.id, statusOf(decoded)]).toEqual([program.id, 7]);
  expect(Object.fromEntries(places)).toEqual({ _start: undefined, main: 2, __libc_start: 1, get: 2 });
  expect(librarySource(library, 'bachpoint:/libc/1.c')).toBe(text);
});
