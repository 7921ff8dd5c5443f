import { describe, expect, it } from 'vitest';
import { SAVED_REGISTERS_SIZE } from '../../../src/abi/frames';
import { SIGNAL_RETURN, SIGRETURN } from '../../../src/abi/intrinsics';
import { decodeScalar } from '../../../src/abi/layout';
import {
  findGlobal,
  globalsOf,
  type GuestVariable,
  returnedValue,
  unwind,
  variablesOf,
} from '../../../src/compiler/debug';
import { sizeOf } from '../../../src/compiler/types/types';
import { Trap } from '../../../src/hardware/cpu';
import { libraryOf, load, programOf } from '../bare-machine';

const URI = 'file:///main.c';

function debugged(text: string, library = libraryOf()) {
  const program = programOf(text, library);
  const { debug } = program;
  const board = load(program);
  const frames = () => [...unwind(debug, board.context, board.read)];
  return {
    debug,
    board,
    frames,
    named: (name: string) => debug.functions.find((symbol) => symbol.name === name)!,
    stack: () => frames().map(({ symbol, pc }) => `${symbol?.name}:${debug.placeAt(pc)?.line ?? '?'}`),
    intAt: (address: number) => decodeScalar('int', board.read(address, 4)!),
    runToLine(line: number) {
      board.cpu.watch = { statements: new Set(debug.breakpointAt(URI, line)!.addresses) };
      expect(board.run()).toBe(Trap.Statement);
    },
  };
}

const LOOPS = `int twice(int n) {
  do n++;
  while (n < 3);

  return 2 * n;
}
int main(void) {
  int sum = 0, i;
  int unused;
  for (i = 0; i < 2; i++)
    if (i) sum += twice(
      i);
    else continue;
}`;

describe('lines', () => {
  it('stops at each statement in turn', () => {
    const { debug, board } = debugged(LOOPS);
    const lines = [];
    board.cpu.watch = { statements: 'all' };
    while (board.run() === Trap.Statement) lines.push(debug.placeAt(board.context.pc)!);
    const own = lines.filter(({ uri }) => uri === URI).map(({ line }) => line);
    expect(own.join(' ')).toBe('8 10 10 11 13 10 11 11 2 2 3 2 3 5 10 14');
  });

  it('slides a breakpoint to the next statement', () => {
    const { debug } = debugged(LOOPS);
    expect([1, 4, 7, 9, 14, 15].map((line) => debug.breakpointAt(URI, line)?.line)).toEqual([
      2,
      5,
      8,
      10,
      14,
      undefined,
    ]);
    expect(debug.breakpointAt('file:///other.c', 1)).toBeUndefined();
  });

  it('stops once on a function that begins with a loop', () => {
    const { debug, board, named } = debugged(LOOPS);
    board.cpu.watch = { statements: new Set([debug.bodyOf(named('twice'))!]) };
    expect([board.run(), board.run()]).toEqual([Trap.Statement, Trap.Syscall]);
  });

  it('blames the line of the fault within a long statement', () => {
    const { board, stack } = debugged('int main(void) {\n  int *p = 0, n = 1;\n  return n +\n    *p +\n    n;\n}');
    expect([board.run(), stack()[0]]).toEqual([Trap.PageFault, 'main:4']);
  });
});

describe('stacks', () => {
  it('unwinds from every instruction, with one identity for each call', () => {
    const { board, frames } = debugged(`void inner(int n) { char a[n]; a[0] = n; if (n > 1) inner(n - 1); }
      int main(void) { inner(2); }`);
    const seen: string[] = [];
    const identities = new Set<number>();
    do {
      const names = frames().map(({ symbol, damaged }) => (damaged ? '!' : symbol!.name));
      if (seen.at(-1) !== names.join()) seen.push(names.join());
      identities.add(frames()[0].identity);
    } while (board.run(1) === Trap.Budget);
    const chain = ['inner', 'inner', 'main', '__libc_start', '_start'];
    expect(seen).toEqual([4, 3, 2, 1, 0, 1, 2, 3].map((start) => chain.slice(start).join()));
    expect(identities.size).toBe(chain.length);
  });

  it('names the line that calls a null pointer', () => {
    const { board, stack } = debugged('int main(void) {\n  void (*f)(void) = 0;\n  f();\n}');
    expect([board.run(), stack()]).toEqual([Trap.PageFault, ['main:3', '__libc_start:2', '_start:?']]);
  });

  it('stops at the return from a smashed frame', () => {
    const { board, stack, frames } = debugged(`void smash(void) {
      char a[8];
      for (int i = 0; i < 600; i++) a[i] = 'A';
    }
    int main(void) { char room[1000]; smash(); }`);
    expect([board.run(), stack(), frames()[0].damaged]).toEqual([Trap.PageFault, ['smash:4'], true]);
  });

  it('ends endless recursion in a fault, with the stack whole', () => {
    const { board, frames } = debugged('void down(void) { char a[9000]; down(); } int main(void) { down(); }');
    expect(board.run()).toBe(Trap.PageFault);
    expect(frames().length).toBeGreaterThan(800);
    expect(frames().at(-1)).toMatchObject({ symbol: { name: '_start', inLibrary: true }, damaged: false });
  });

  it('runs a handler between any two instructions, and shows what it interrupted', () => {
    const { board, named, stack, debug, intAt } = debugged(`void ${SIGNAL_RETURN}(void);
      void (*restorer)(void) = ${SIGNAL_RETURN};
      int total;
      void handler(int number) { char own[100] = {0}; total += number; }
      struct block { char bytes[9000]; } a = {{[8999] = 4}}, b;
      int get(int n) { b = a; return n * b.bytes[8999]; }
      int main(void) { return get(10) + 2; }`);
    let count = 0;
    do {
      const before = stack();
      const { address, bytes } = board.context.enterHandler(
        named('handler').address,
        [3],
        named(SIGNAL_RETURN).address,
      );
      board.write(address, bytes);
      board.run(2);
      expect(stack()).toEqual(['handler:4', `${SIGNAL_RETURN}:?`, ...before]);
      expect([board.run(), board.context.syscallNumber]).toEqual([Trap.Syscall, SIGRETURN]);
      board.context.load(board.read(board.context.savedRegistersAddress, SAVED_REGISTERS_SIZE)!);
      count++;
    } while (board.run(1) === Trap.Budget);
    expect([board.context.argumentLow(0), intAt(findGlobal(debug, 'total')!.address)]).toEqual([42, 3 * count]);
  });
});

describe('variables', () => {
  const TEXT = `struct big { int a[5]; };
    extern int shared; static int hidden = 1;
    struct big make(int n, struct big from) {
      static int calls = 7;
      int x = n, rows[n][2];
      rows[0][0] = 9;
      {
        int x = 5;
        from.a[4] = x + shared;
      }
      return from;
    }
    int main(void) {
      struct big start = {{8}};
      int outer = 6;
      make(3, start);
      return hidden;
    }`;
  const start = () => debugged(TEXT, libraryOf('int shared = 20;'));

  it('finds those of every frame, the innermost first', () => {
    const { debug, board, frames, runToLine, intAt } = start();
    const shown = (index: number) =>
      Object.values(variablesOf(debug, frames()[index], board.read)).map((variables: GuestVariable[]) =>
        variables.map(({ name, type, address }) => `${name}[${sizeOf(type)}]=${intAt(address)}`).join(' '),
      );
    runToLine(9);
    expect(shown(0)).toEqual(['n[4]=3 from[20]=8', 'x[4]=5 calls[4]=7 x[4]=3 rows[24]=9']);
    expect(shown(1)).toEqual(['', 'start[20]=8 outer[4]=6']);
    runToLine(11);
    expect(shown(0)[1]).toBe('calls[4]=7 x[4]=3 rows[24]=9');
  });

  it("lists the program's globals, and finds the library's by name", () => {
    const { debug, intAt } = start();
    expect(globalsOf(debug).map(({ name, address }) => [name, intAt(address)])).toEqual([['hidden', 1]]);
    expect([intAt(findGlobal(debug, 'shared')!.address), findGlobal(debug, 'calls')]).toEqual([20, undefined]);
  });

  it('gives what a function has just returned', () => {
    const { debug, board, frames, runToLine, named } = start();
    const finish = (name: string) => {
      const { identity } = frames()[0];
      while (frames()[0].identity <= identity) board.run(1);
      return [...new Int32Array(returnedValue(debug, named(name), board.context, board.read)!.bytes.slice().buffer)];
    };
    runToLine(11);
    expect([finish('make'), finish('main')]).toEqual([[8, 0, 0, 0, 25], [1]]);
  });
});
