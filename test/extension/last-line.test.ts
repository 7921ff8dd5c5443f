import { expect, test } from 'vitest';
import { LastLine } from '../../src/extension/debug/last-line';

test.each([
  ['is empty before any output', [], ''],
  ['skips blank lines', ['one\r\ntw', 'o\r\n', '\r\n'], 'two'],
  ['may be a prompt', ['done\r\nName? '], 'Name?'],
  ['has no colours', ['\x1b[1;3', '1mred\x1b[0m\r\n'], 'red'],
  ['has no erased characters', ['cax\b \bt\tnap'], 'cat nap'],
  ['is cut short', ['é'.repeat(5000)], `${'é'.repeat(60)}…`],
  ['cannot draw an icon', ['$(error)'], '$\u200b(error)'],
])('the last line %s', (_name, writes: string[], expected) => {
  const line = new LastLine();
  for (const text of writes) line.add(text);
  expect(line.text).toBe(expected);
});
