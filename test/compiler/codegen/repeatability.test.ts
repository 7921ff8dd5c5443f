import { expect, it } from 'vitest';
import { PAGE_SIZE } from '../../../src/abi/address-space';
import { Trap, type Watch } from '../../../src/hardware/cpu';
import type { Board } from '../../hardware/cpu/board';
import { load, programOf } from '../bare-machine';

const program = programOf(`
  struct block { long values[1200]; } first, second;
  long escape[8];

  double mean(int count, ...) {
    __builtin_va_list list;
    double sum = 0;
    __builtin_va_start(list, count);
    for (int i = 0; i < count; i++) sum += __builtin_va_arg(list, long);
    return sum / count;
  }

  long descend(int depth, struct block *block) {
    char own[depth * 7 + 1];
    own[depth] = depth;
    if (depth == 0) __cpu_longjmp(escape, mean(2, block->values[7], block->values[1199]));
    block->values[depth] = block->values[depth + 1] * 0x5851f42d4c957f2d % 1000003 + own[depth];
    return descend(depth - 1, block);
  }

  int main(void) {
    int sum = 0;
    for (int round = 0; round < 3; round++) {
      int got = __cpu_setjmp(escape);
      if (!got) descend(60, &first);
      second = first;
      __cpu_memmove((char *)&first + 3, &first, 9000);
      sum += got + second.values[round];
    }
    return sum;
  }`);

function outcome(budget: number, watch?: (board: Board) => Watch, between?: (board: Board) => void) {
  const board = load(program);
  board.cpu.watch = watch?.(board);
  let trap;
  while ((trap = board.run(budget)) !== Trap.Syscall) {
    expect([Trap.Budget, Trap.Statement, Trap.Watchpoint]).toContain(trap);
    between?.(board);
  }
  const pages = [...board.frames.keys()]
    .sort()
    .map((page) => Buffer.from(board.read(page * PAGE_SIZE, PAGE_SIZE)!).toString('hex'));
  return {
    executed: board.executed,
    registers: [...board.context.registers],
    result: board.context.argumentLow(0),
    pages,
  };
}

const plain = outcome(Infinity);

it.each([1, 2, 7, 100])('does the same in budgets of %i instructions', (budget) => {
  expect(outcome(budget)).toEqual(plain);
});

it('does the same when every statement and every store is watched', () => {
  expect(outcome(13, () => ({ statements: 'all' }))).toEqual(plain);
  expect(outcome(13, ({ regions }) => ({ statements: 'all', ranges: regions }))).toEqual(plain);
});

it('does the same when every instruction faults on every page that it uses', () => {
  expect(outcome(1, undefined, (board) => board.unmapAll())).toEqual(plain);
});
