import { expect, test } from 'vitest';
import { INTERRUPT_THREAD } from '../../src/adapter/protocol';
import { acceptance, Client, debug } from './client';

const SQUARES = `#include <stdio.h>
int total;
int square(int n) {

    return n * n;
}
int main(void) {
    for (int i = 1; i <= 5; i++)
        total += square(i);
    printf("%d\\n", total);
}
`;

/** The value of an expression at each stop from here to the end. */
async function valuesAtStops(client, expression) {
  const values = [];
  for (let place = client.first; !place.startsWith('exit'); place = await client.go('continue')) {
    values.push(await client.value(expression));
  }
  return values;
}

test('a line breakpoint moves down to code, and says why when it cannot', async () => {
  const client = await debug(SQUARES, { lines: [4, 99] });
  expect(client.breakpoints).toMatchObject([
    { verified: true, line: 5 },
    { verified: false, message: 'the program has no code on this line or below it' },
  ]);
  expect(client.first).toBe('breakpoint in 2 at square test.c:5');
  const other = await client.ask('setBreakpoints', { source: { path: '/other.c' }, breakpoints: [{ line: 1 }] });
  expect(other.breakpoints).toMatchObject([{ verified: false, message: 'this file is not part of the program' }]);
});

test.each([
  [{ condition: 'n % 2 == 0 && pid == 2' }, ['2', '4']],
  [{ condition: 'total > 10' }, ['4', '5']],
  [{ hitCondition: '3' }, ['3']],
  [{ hitCondition: '>= 4' }, ['4', '5']],
  [{ hitCondition: '%2', condition: 'n > 1' }, ['3', '5']],
])('a guest breakpoint with %o', async (extras, expected) => {
  expect(await valuesAtStops(await debug(SQUARES, { lines: [{ line: 5, ...extras }] }), 'n')).toEqual(expected);
  expect(await valuesAtStops(await debug(SQUARES, { on: [{ name: 'square', ...extras }] }), 'n')).toEqual(expected);
});

const OPENS = `open("/etc/passwd", O_RDONLY);
open("missing", O_RDONLY);
open("new", O_WRONLY | O_CREAT, 0600);
mkdir("new", 0700);
close(99);
`;

test.each([
  ['open if flags & O_CREAT', ['"new"']],
  ['open if path == "missing"', ['"missing"']],
  ['open if !strcmp(path, "new") || path[0] == \'/\'', ['"/etc/passwd"', '"new"']],
  ['open if strstr(path, "ss") && strlen(path) < 8', ['"missing"']],
  ['syscall.error if pid == 2 && errno == ENOENT', ['"missing"']],
  ['open.error', ['"missing"']],
  ['syscall.error if errno == EEXIST', ['"new"']],
  ['syscall if path != "new"', ['"/etc/passwd"', '"missing"']],
  ['namei.not-found if name == "missing"', ['"missing"']],
])('%s', async (text, expected) => {
  expect(await valuesAtStops(await debug(OPENS, { on: [text] }), 'path')).toEqual(expected);
});

test("a condition can look into a kernel object's row", async () => {
  const condition = 'buffer.block == 50 && strstr(buffer->flags, "delayed-write")';
  const client = await debug(acceptance('getblk-3'), { on: [{ name: 'getblk 3', condition }] });
  expect(await valuesAtStops(client, 'victim')).toEqual(['50']);
});

test.each([
  [{ name: 'getbkl' }, /did you mean getblk/],
  [{ name: 'getblk situation 9' }, /no situation "9"; try .*getblk\.hit/],
  [{ name: 'iput.zero-link' }, /try iput\.zero-links/],
  [{ name: 'user:sqare' }, /no function "sqare"; did you mean square/],
  [{ name: 'getblk', condition: 'blok == 18' }, /no value 'blok' here; try dev, block/],
  [{ name: 'getblk', condition: 'link == 1' }, /no value 'link'/],
  [{ name: 'getblk', condition: 'errno == 1' }, /no value 'errno'/],
  [{ name: 'getblk', condition: 'buffer.blok' }, /no member 'blok'; try .*block/],
  [{ name: 'getblk', condition: 'block = 18' }, /cannot change the run; did you mean '=='/],
  [{ name: 'getblk', condition: 'block ==' }, /expected/],
  [{ name: 'syscall', condition: 'errno == 1' }, /no value 'errno'/],
  [{ name: 'getblk if' }, /in the condition/],
  [{ name: 'square', condition: 'i == 1' }, /'i' undeclared/],
  [{ name: 'square', condition: 'square(2)' }, /cannot run guest code/],
  [{ name: 'square', hitCondition: 'often' }, /a hit count is written as/],
])('%o comes back unverified', async (breakpoint, reason) => {
  const [answer] = await new Client().prepare(SQUARES, { on: [breakpoint] });
  expect(answer).toMatchObject({ verified: false, message: expect.stringMatching(reason) });
});

test('a condition that cannot be evaluated stops, and says so', async () => {
  const client = await debug(SQUARES, { lines: [{ line: 5, condition: '*(int *)0 == n' }] });
  expect(client.stop.text).toContain('the memory at 0x0 cannot be read');
  const early = await debug(acceptance('getblk-3'), { on: ['getblk if victim == 35'] });
  expect(early.stop.text).toContain('victim has no value at this line');
});

test('namespaces tell apart what shares a name', async () => {
  const source =
    'free(malloc(1));\ngetblk(0, 9000);\nfd = creat("f", 0644);\nwrite(fd, "x", 1);\nunlink("f");\nclose(fd);\n';
  const client = await debug(source, { on: ['user:free', 'syscall:getblk', 'kernel:free'] });
  const places = [];
  for (let stop = 0; stop < 3; stop++, await client.go('continue')) places.push((await client.focus()).source.path);
  expect(places).toEqual([
    expect.stringMatching(/^bachpoint:\/libc\/heap\//),
    'bachpoint:/syscall/getblk.listing',
    'bachpoint:/kernel/free.listing',
  ]);
});

test('lines of listings and of libc take breakpoints, by path or by reference', async () => {
  const client = await debug('puts("a");\nputs("b");\nbread(0, 7);\n', { on: ['puts'] });
  const { source, line } = await client.focus();
  await client.breakOn();
  await client.ask('setBreakpoints', { source: { sourceReference: source.sourceReference }, breakpoints: [{ line }] });
  await client.ask('setBreakpoints', {
    source: { path: 'bachpoint:/kernel/iodone.listing' },
    breakpoints: [{ line: 2 }],
  });
  expect(await client.go('continue')).toBe('breakpoint in 2 at puts');
  expect(await client.stack()).toEqual(['puts', 'main test.guest:2']);
  expect(await client.go('continue')).toBe(`breakpoint in ${INTERRUPT_THREAD} at iodone`);
});

test('log points print and go on', async () => {
  const client = await debug(SQUARES, { lines: [{ line: 5, logMessage: '{n} after {total}', condition: 'n > 3' }] });
  expect(client.first).toBe('exit 0');
  expect(client.output('console')).toBe('4 after 14\n5 after 30\n');
});

test('#pragma break sets a breakpoint, and warns of an unknown one at its place', async () => {
  const client = await debug(
    '#pragma break "getblk 2 if block == 8"\n#pragma break "iputt"\nbread(0, 7);\nbread(0, 8);\n',
  );
  expect(client.first).toBe('function breakpoint in 2 at getblk');
  expect(await client.value('block')).toBe('8');
  expect(client.output('console')).toMatch(/^test\.guest:2:\d+: warning: .*"iputt"; did you mean iput/);
  expect(client.bodies('bachpoint/diagnostics')).toMatchObject([{ diagnostics: [{ severity: 'warning', line: 2 }] }]);
});

test('a fault stops on its line with its reason, and the run then ends by the signal', async () => {
  const client = await debug('#include <string.h>\nint main(void) {\n    char *p = 0;\n    return strlen(p);\n}\n');
  expect(client.first).toBe('exception in 2 at main test.c:4');
  expect(await client.ask('exceptionInfo', { threadId: 2 })).toMatchObject({
    exceptionId: 'SIGSEGV',
    description: expect.stringContaining('null pointer'),
  });
  expect(await client.value('p')).toBe('NULL');
  expect(await client.go('continue')).toBe('exit 139');
});

test('a deadlock stops with who waits for what', async () => {
  const client = await debug('getblk(0, 5);\ngetblk(0, 5);\n');
  expect(client.first).toBe('exception in 2 at sleep');
  expect((await client.ask('exceptionInfo', { threadId: 2 })).description).toMatch(/process 2 .* waits for the buffer/);
  expect(await client.go('continue')).toBe('exit 124');
});

test('the filters choose which faults stop', async () => {
  expect((await debug('abort();', { filters: [] })).first).toBe('exit 134');
  expect((await debug('kill(getpid(), SIGTERM);')).first).toBe('exit 143');
  const client = await debug(OPENS, { filters: ['failed-call'] });
  expect(client.stop.text).toBe('open failed: -1, errno ENOENT (No such file or directory)');
  await client.ask('setExceptionBreakpoints', {
    filters: [],
    filterOptions: [{ filterId: 'failed-call', condition: 'errno == EBADF' }],
  });
  expect(await client.go('continue')).toBe('exception in 2 at close');
});
