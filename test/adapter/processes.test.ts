import { expect, test } from 'vitest';
import { debug } from './client';

const CHILD = '#include <stdio.h>\nint main(int argc, char **argv) {\n    puts(argv[1]);\n    return 5;\n}\n';
const PARENT = '#pragma program "child.c"\nint before = 1;\nexecl("./child", "child", "hello", NULL);\n';
const files = { 'child.c': CHILD };

test('breakpoints follow a process across exec, forwards and backwards', async () => {
  const client = await debug(PARENT, { files, lines: [3] });
  await client.ask('setBreakpoints', {
    source: { path: `${client.folder}/child.c` },
    breakpoints: [{ line: 4, condition: 'argc == 2' }],
  });
  expect(await client.go('continue')).toBe('breakpoint in 2 at main child.c:4');
  expect(await client.repeat('stepBack', 2)).toEqual(['step in 2 at main child.c:3', 'step in 2 at main test.guest:3']);
  expect(await client.value('before')).toBe('1');
});

test('a step over exec ends in the new program', async () => {
  const client = await debug(PARENT, { files, lines: [3] });
  expect(await client.repeat('next', 3)).toEqual([
    'step in 2 at main child.c:3',
    'step in 2 at main child.c:4',
    'exit 5',
  ]);
});

const HANDLED = `int caught;
void note(int number) {
    caught = number;
}
signal(SIGUSR1, note);
kill(getpid(), SIGUSR1);
puts("after");
`;

test("a handler's stack shows what it interrupted, and Step Out goes back there", async () => {
  const client = await debug(HANDLED, { lines: [3] });
  expect(await client.stack()).toEqual(['note test.guest:3', '(<signal handler called>)', 'main test.guest:6']);
  expect(await client.go('stepOut')).toBe('step in 2 at main test.guest:6');
  expect(await client.value('caught == SIGUSR1')).toBe('1');
});

test('Step Over passes over a handler, and Step Into enters it', async () => {
  const client = await debug(HANDLED, { lines: [6] });
  expect(await client.go('next')).toBe('step in 2 at main test.guest:7');
  await client.go('stepBack');
  const places = await client.repeat('stepIn', 40);
  expect(places).toContain('step in 2 at note test.guest:3');
});

test('a fault that the program catches does not stop it', async () => {
  expect((await debug('void leave(int n) { _exit(9); }\nsignal(SIGSEGV, leave);\n*(int *)0 = 1;\n')).first).toBe(
    'exit 9',
  );
});

test("a breakpoint in a call's stub shows the stub, and steps go on from it", async () => {
  const client = await debug('close(9);\ngetpid();\n', { on: ['user:close'] });
  expect(await client.stack()).toEqual(['close', 'main test.guest:1']);
  expect(await client.go('next')).toBe('step in 2 at main test.guest:2');
});
