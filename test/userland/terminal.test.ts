// stdio on a terminal, which the recorded programs never have.
import { expect, test } from 'vitest';
import { runGuest } from '../support/guest';

async function shown(source: string, stdin = '') {
  const { stdout } = await runGuest(source, { terminal: true, stdin });
  return stdout.replaceAll('\r', '');
}

test('a line is written when it ends, and not before', async () => {
  expect(await shown('printf("one\\ntw"); write(1, "|", 1); puts("o"); write(1, "|", 1);')).toBe('one\n|two\n|');
});

test('fork doubles only the unfinished line', async () => {
  expect(await shown('printf("once\\ntwice "); if (fork() == 0) exit(0); wait(NULL);')).toBe('once\ntwice twice ');
});

test('a prompt is written before the program reads', async () => {
  const source = 'int age; printf("Age? "); scanf("%d", &age); write(1, "|", 1); printf("%d\\n", age);';
  expect(await shown(source, '20\n')).toMatch(/Age\? (20\n)?\|20\n$/);
});

test('asking whether it is a terminal leaves errno alone', async () => {
  const { stdout } = await runGuest('errno = EDOM; printf("a"); printf(" %d %d", errno, EDOM);');
  expect(stdout).toBe('a 33 33');
});
