import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expressionProgram, RECORDED } from '../../../scripts/programs/expressions';
import { Trap } from '../../../src/hardware/cpu';
import { libraryOf, load, programOf } from '../bare-machine';

const REPORT = 'void report(int line, int type, long bits) { __builtin_syscall(1, line, type, bits); }';

it("gives gcc's types and values for random expressions", () => {
  const text = expressionProgram(RECORDED.seed);
  const board = load(programOf(text, libraryOf(REPORT)));
  const reports = [];
  while (board.run() === Trap.Syscall && board.context.syscallNumber === 1) {
    const [, line, type, bits] = new BigUint64Array(board.context.call.buffer);
    reports.push(`${line} ${type} ${bits.toString(16)}`);
  }

  const wanted = readFileSync(RECORDED.file, 'utf8').trimEnd().split(/\r?\n/);
  const lines = text.split('\n');
  wanted.forEach((report, index) => expect(reports[index], lines[parseInt(report) - 1]).toBe(report));
  expect(reports.length).toBe(wanted.length);
});
