import { expect, test } from 'vitest';
import { runGuest } from '../../support/guest';

const READS = `char text[8]; long count;
  while ((count = read(0, text, sizeof text)) > 0) dprintf(1, "[%.*s]", (int)count, text);`;

const type = async (keys) => (await runGuest(READS, { terminal: true, stdin: keys })).stdout;

test('a read gives one line at most, and Ctrl-D on an empty line is the end', async () => {
  expect(await type('a\rlonger line\rc\x04\x04')).toBe('a\r\nlonger line\r\nc[a\r\n][longer l][ine\r\n][c]');
});

test('erasing takes a whole character, and Ctrl-U the line', async () => {
  expect(await type('añ\x7fb\rxy\x15z\r\x04')).toBe('añ\b \bb\r\nxy\b \b\b \bz\r\n[ab\r\n][z\r\n]');
});

test('stdout is line-buffered only on a terminal', async () => {
  const script = 'printf("%d\\n", isatty(1)); fork();';
  expect((await runGuest(script, { terminal: true })).stdout).toBe('1\r\n');
  expect((await runGuest(script)).stdout).toBe('0\n0\n');
});

test('piped input arrives as it is', async () => {
  expect((await runGuest(READS, { stdin: 'a\r\x04\x03b' })).stdout).toBe('[a\r\x04\x03b]');
});

test('Ctrl-C ends a program, and drops what was typed', async () => {
  expect(await runGuest(READS, { terminal: true, stdin: 'lost\r\x03' })).toMatchObject({
    stdout: 'lost\r\n^C',
    status: 130,
  });
});
