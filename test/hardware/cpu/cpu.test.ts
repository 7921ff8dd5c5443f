import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PAGE_SIZE, STACK_LIMIT, STACK_TOP, TEXT_START } from '../../../src/abi/address-space';
import { encode, encodeEnter, Operation, STATEMENT_FLAG } from '../../../src/abi/instructions';
import { INTRINSIC_NAMES, type IntrinsicName } from '../../../src/abi/intrinsics';
import { deepCopy } from '../../../src/hardware/copyable';
import { Trap } from '../../../src/hardware/cpu';
import { decimalDigits, MATHS, nearestFloat } from '../../../src/hardware/cpu/maths';
import { Access } from '../../../src/hardware/page-table';
import { Board, READ_WRITE } from './board';

type Instruction = [word: number, immediate?: number];

const DATA = 0x50_0000;
const DATA_SIZE = 16 * PAGE_SIZE;
const SEEDED = { seed: 1, numRuns: 300 };

/** The code runs in a frame of its own, and ends with a system call that hands over registers 2 and 3. */
function boardFor(...code: Instruction[]) {
  const board = new Board(TEXT_START);
  board.regions.push({ address: TEXT_START, size: PAGE_SIZE, access: Access.Read | Access.Execute });
  board.regions.push({ address: DATA, size: DATA_SIZE, access: READ_WRITE });
  const all: Instruction[] = [[encodeEnter([]), 64], ...code, [encode(Operation.Syscall, 2), 1]];
  board.write(TEXT_START, new Uint8Array(Int32Array.from(all.flatMap(([word, value]) => [word, value ?? 0])).buffer));
  return board;
}

const set = (register: number, value: bigint | number): Instruction[] => [
  [encode(Operation.Move32, register), Number(BigInt.asIntN(32, BigInt(value)))],
  [encode(Operation.Move32, register + 1), Number(BigInt.asIntN(32, BigInt(value) >> 32n))],
];

const intrinsic = (name: IntrinsicName, ...values: number[]): Instruction[] => [
  ...values.flatMap((value, index) => set(2 + 2 * index, value)),
  [encode(Operation.Intrinsic, 2), INTRINSIC_NAMES.indexOf(name)],
  [encode(Operation.Result64, 2)],
];

function resultOf(board: Board) {
  expect(board.run()).toBe(Trap.Syscall);
  return new BigInt64Array(board.context.call.slice(0, 2).buffer)[0];
}

describe('64-bit arithmetic', () => {
  const unsigned = (value: bigint) => BigInt.asUintN(64, value);
  const models: [Operation, (a: bigint, b: bigint) => bigint][] = [
    [Operation.Add64, (a, b) => a + b],
    [Operation.Subtract64, (a, b) => a - b],
    [Operation.Multiply64, (a, b) => a * b],
    [Operation.Divide64, (a, b) => a / b],
    [Operation.Remainder64, (a, b) => a % b],
    [Operation.DivideUnsigned64, (a, b) => unsigned(a) / unsigned(b)],
    [Operation.RemainderUnsigned64, (a, b) => unsigned(a) % unsigned(b)],
    [Operation.ShiftLeft64, (a, b) => a << (b & 63n)],
    [Operation.ShiftRight64, (a, b) => a >> (b & 63n)],
    [Operation.ShiftRightUnsigned64, (a, b) => unsigned(a) >> (b & 63n)],
  ];
  const operand = fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n)).map(([all, cut]) => all >> cut);

  it.each(models)('agrees with BigInt on operation %i', (operation, model) => {
    const property = fc.property(operand, operand, (a, b) => {
      fc.pre(b !== 0n && b !== -1n);
      const board = boardFor(...set(2, a), ...set(4, b), [encode(operation, 2, 2, 4)]);
      expect(resultOf(board)).toBe(BigInt.asIntN(64, model(a, b)));
    });
    fc.assert(property, SEEDED);
  });
});

describe('traps', () => {
  it.each([
    [Operation.Divide32, 1n, 0n],
    [Operation.RemainderUnsigned32, 1n, 0n],
    [Operation.Remainder32, -(2n ** 31n), -1n],
    [Operation.DivideUnsigned64, 1n, 0n],
    [Operation.Divide64, -(2n ** 63n), -1n],
  ])('stops at operation %i on %i and %i', (operation, a, b) => {
    const board = boardFor(...set(2, a), ...set(4, b), [encode(operation, 2, 2, 4)]);
    expect([board.run(), board.context.pc, board.executed]).toEqual([Trap.DivideError, TEXT_START + 40, 5]);
  });

  it.each([0, 2 ** 31 + DATA, 2 ** 32 + DATA])('faults on the pointer %i', (pointer) => {
    const board = boardFor(...set(2, pointer), [encode(Operation.Load32, 4, 2), 8]);
    expect([board.run(), board.cpu.faultAddress, board.cpu.faultAccess]).toEqual([
      Trap.PageFault,
      pointer + 8,
      Access.Read,
    ]);
  });

  it('does not let a large index wrap round to a good address', () => {
    const board = boardFor(...set(2, 2 ** 30), [encode(Operation.Load32, 4, 0, 2, 2), DATA]);
    expect([board.run(), board.cpu.faultAddress]).toEqual([Trap.PageFault, 2 ** 32 + DATA]);
  });

  it('overflows the stack at its limit, however large the array', () => {
    const board = boardFor(...set(2, STACK_TOP - DATA - PAGE_SIZE), [encode(Operation.Allocate, 4, 0, 2)]);
    expect([board.run(), board.cpu.faultAddress]).toEqual([Trap.PageFault, STACK_TOP - STACK_LIMIT - 1]);
  });

  it('stores nothing when the second page of a store is missing', () => {
    const address = DATA + DATA_SIZE - 3;
    const board = boardFor(...set(2, -1), [encode(Operation.Store64, 2), address]);
    expect([board.run(), board.cpu.faultAddress]).toEqual([Trap.PageFault, DATA + DATA_SIZE]);
    expect([...board.read(address, 3)!]).toEqual([0, 0, 0]);
  });

  it('refuses to write code or to run data, at the instruction that tries', () => {
    const writer = boardFor([encode(Operation.Store8, 2), TEXT_START]);
    const caller = boardFor([encode(Operation.Call, 2), DATA]);
    expect([writer.run(), writer.cpu.faultAccess]).toEqual([Trap.PageFault, Access.Write]);
    expect([caller.run(), caller.cpu.faultAccess, caller.context.pc]).toEqual([
      Trap.PageFault,
      Access.Execute,
      TEXT_START + 8,
    ]);
  });

  it('runs any bytes without throwing or writing outside its own pages', () => {
    const word = fc.tuple(fc.integer({ min: 0, max: Operation.Intrinsic + 1 }), fc.integer());
    const immediate = fc.oneof(
      fc.integer(),
      fc.integer({ min: -4, max: 40 }),
      fc.integer({ min: DATA, max: DATA + 9000 }),
    );
    const property = fc.property(fc.array(fc.tuple(word, immediate), { minLength: 40, maxLength: 80 }), (code) => {
      const board = boardFor(
        ...code.map(([[operation, rest], value]): Instruction => [operation | (rest << 8), value]),
      );
      for (let index = 0; index <= code.length; index++) {
        board.context.registers[0] = TEXT_START + 8 * index;
        board.run(20);
      }
      const pageAfter = (frame: number) =>
        board.memory.bytes.subarray((frame + 1) * PAGE_SIZE, (frame + 2) * PAGE_SIZE);
      expect([...board.frames.values()].some((frame) => pageAfter(frame).some(Boolean))).toBe(false);
    });
    fc.assert(property, SEEDED);
  });
});

describe('memory', () => {
  const storeTwice: Instruction[] = [1, 2].flatMap((value): Instruction[] => [
    ...set(2, value),
    [encode(Operation.Store8, 2), DATA],
  ]);

  it('sees a page go, though it is in the TLB', () => {
    const board = boardFor(...storeTwice);
    board.run(4);
    board.pageTable.unmap(DATA / PAGE_SIZE);
    expect(board.cpu.run(board.context, board.pageTable, 10)).toBe(Trap.PageFault);
  });

  it('keeps each snapshot as it was taken', () => {
    const board = boardFor(...storeTwice);
    const snapshots = [4, 3].map((count) => (board.run(count), deepCopy(board.memory)));
    const offset = board.frames.get(DATA / PAGE_SIZE)! * PAGE_SIZE;
    expect(snapshots.map((memory) => memory.bytes[offset])).toEqual([1, 2]);
  });
});

describe('intrinsics', () => {
  it('moves overlapping blocks across pages, in either direction', () => {
    const before = Uint8Array.from({ length: 5 * PAGE_SIZE }, (_, index) => index % 251);
    const distance = fc.nat(2 * PAGE_SIZE);
    const property = fc.property(distance, distance, distance, (target, source, size) => {
      const board = boardFor(...intrinsic('memmove', DATA + target, DATA + source, size));
      board.write(DATA, before);
      expect(resultOf(board)).toBe(BigInt(DATA + target));
      const wanted = before.slice().copyWithin(target, source, source + size);
      expect(Buffer.compare(board.read(DATA, before.length)!, wanted)).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('fills a page at most with each instruction', () => {
    const board = boardFor(...intrinsic('memset', DATA, 7, DATA_SIZE));
    board.run(9);
    expect([...board.read(DATA + 2 * PAGE_SIZE - 1, 2)!]).toEqual([7, 0]);
  });

  it('searches and compares across pages', () => {
    const run = (name: IntrinsicName, ...values: number[]) =>
      Number(resultOf(boardFor(...intrinsic('memset', DATA + 10, 9, 9000), ...intrinsic(name, ...values))));
    expect(run('strlen', DATA + 20)).toBe(8990);
    expect([run('memchr', DATA + 20, 0, 9000), run('memchr', DATA + 20, 0, 8990)]).toEqual([DATA + 9010, 0]);
    expect([run('memcmp', DATA + 10, DATA + 20, 8990), run('memcmp', DATA + 10, DATA + 20, 8991)]).toEqual([0, 9]);
  });

  it('rounds whole powers correctly', () => {
    for (let exponent = -135; exponent <= 135; exponent++) {
      // 10^23 lies exactly halfway between two doubles.
      if (exponent !== 23) expect(MATHS.pow(10, exponent)).toBe(Number(`1e${exponent}`));
    }
    expect([MATHS.pow(-3, 35), MATHS.pow(5, -4), MATHS.pow(1, NaN)]).toEqual([Number((-3n) ** 35n), 0.0016, 1]);
  });

  it('converts to and from decimal exactly', () => {
    expect(decimalDigits(-0.1)).toEqual({
      digits: '1000000000000000055511151231257827021181583404541015625',
      point: 0,
    });
    expect(decimalDigits(1200)).toEqual({ digits: '12', point: 4 });
    // Halfway between 1 and the next float, and a little more than that.
    expect(nearestFloat('1000000059604644775390625', -24)).toBe(1);
    expect(nearestFloat('10000000596046447753906251', -25)).toBe(1 + 2 ** -23);
  });
});

describe('watching', () => {
  const statement: Instruction = [encode(Operation.Load32, 2) | STATEMENT_FLAG, DATA];

  function stops(board: Board) {
    const addresses = [];
    while (board.run() !== Trap.Syscall) addresses.push((board.context.pc - TEXT_START) / 8);
    return addresses;
  }

  it('stops once before each statement, though it faults', () => {
    const board = boardFor(statement, ...set(2, 0), statement);
    board.cpu.watch = { statements: 'all' };
    expect(stops(board)).toEqual([1, 4]);
  });

  it('stops only at the statements asked for', () => {
    const board = boardFor(statement, statement, statement);
    board.cpu.watch = { statements: new Set([TEXT_START + 16]) };
    expect(stops(board)).toEqual([2]);
  });

  it('stops within a statement only if asked to', () => {
    const stopsWith = (anyInstruction: boolean) => {
      const board = boardFor(statement, ...set(2, 0));
      board.cpu.watch = { statements: new Set([TEXT_START + 24]), anyInstruction };
      return stops(board);
    };
    expect([stopsWith(false), stopsWith(true)]).toEqual([[], [3]]);
  });

  it('stops after each store that touches a range', () => {
    const stores = [0, 4, 5, 11, 12].map((offset): Instruction => [encode(Operation.Store32, 2), DATA + offset]);
    const board = boardFor(...stores, ...intrinsic('memset', DATA, 0, 100));
    board.cpu.watch = { ranges: [{ address: DATA + 8, size: 4 }] };
    expect(stops(board)).toEqual([4, 5, 13]);
  });

  it('stops after a register in a range is written', () => {
    const board = boardFor(...set(2, 1), ...set(4, 1), [encode(Operation.Add64, 2, 2, 4)]);
    board.run(1);
    board.cpu.watch = { ranges: [{ address: board.context.framePointer + 12, size: 4 }] };
    expect(stops(board)).toEqual([3, 6]);
  });
});
