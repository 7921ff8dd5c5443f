import { expect, test } from 'vitest';
import { acceptance, debug, valuesByName } from './client';

const VALUES = `#include <stdbool.h>
#include <sys/stat.h>
enum colour { RED, GREEN };
enum right { READ = 1, WRITE = 2 };
typedef struct node { int value; struct node *next; } node;
struct bits { unsigned low : 3; int high : 4; union { short half; char byte; }; };
int many[100000];
int twice(int n) { return 2 * n; }
int main(int argc, char **argv) {
    node last = {2, 0}, first = {1, &last};
    struct bits bits = {5, -3, {65}};
    enum colour colour = GREEN;
    enum right rights = READ | WRITE;
    char text[8] = "a\\tñ", *wild = (char *)16;
    float third = 0.1f;
    unsigned long huge = -1;
    bool yes = true;
    int grid[argc][2], (*call)(int) = twice;
    struct stat status;
    stat("/etc/passwd", &status);
    many[99999] = grid[1][1] = 7;
    {
        int yes = 3;
        return yes;
    }
}
`;

const stopped = () => debug(VALUES, { lines: [24], launch: { args: ['one'] } });

test('variables are shown as C would write them', async () => {
  const client = await stopped();
  expect(await client.variables()).toMatchObject({
    argc: '2',
    last: '{value = 2, next = NULL}',
    bits: "{low = 5, high = -3, half = 65, byte = 65 'A'}",
    colour: 'GREEN',
    rights: 'READ|WRITE',
    text: '"a\\tñ"',
    wild: '0x10 <cannot be read>',
    third: '0.1',
    huge: '18446744073709551615',
    yes: '3',
    grid: expect.stringMatching(/^\{\{.*\}, \{.*, 7\}\}$/),
    call: expect.stringMatching(/^0x\w+ <twice>$/),
  });
  const inside = async (expression, paging?) =>
    client.children((await client.watch(expression)).variablesReference, paging);
  expect(await inside('first.next')).toMatchObject([
    { name: 'value', value: '2', type: 'int', evaluateName: 'first.next->value' },
    {},
  ]);
  expect((await inside('argv')).map(({ value }) => value.replace(/^0x\w+ /, ''))).toEqual([
    '"./test"',
    '"one"',
    'NULL',
  ]);
  expect(await client.watch('many')).toMatchObject({ indexedVariables: 100000, type: 'int[100000]' });
  expect(valuesByName(await inside('many', { filter: 'indexed', start: 99998, count: 5 }))).toEqual({
    '[99998]': '0',
    '[99999]': '7',
  });
  expect(await inside('many', { filter: 'named' })).toEqual([]);
});

test('expressions are C, and cannot change the run', async () => {
  const client = await stopped();
  const expected = {
    'first.next->value * 10 + argc': '22',
    'bits.high < 0 ? -third : 1.5': '-0.10000000149011612',
    '(unsigned char)300': "44 ','",
    'sizeof(node) + sizeof(struct bits)': '20',
    'grid[1][1] << GREEN': '14',
    'S_ISREG(status.st_mode)': '1',
    'status.st_mode': '0100644 (-rw-r--r--)',
    'argv[1] == "one" && !strncmp(argv[0], "./x", 2)': '1',
    '&last == first.next': '1',
    O_CREAT: '64',
    errno: '0',
    '1 / (argc - 2)': 'error: division by zero',
    'last.next->value + 1': 'error: the memory at 0x0 cannot be read',
    'argc++': 'error: an expression cannot change the run',
    nothing: expect.stringMatching(/^error: 'nothing' undeclared/),
  };
  const actual = {};
  for (const expression of Object.keys(expected)) actual[expression] = await client.value(expression);
  expect(actual).toEqual(expected);
  expect(await client.go('continue')).toBe('exit 3');
});

test('kernel values are spelled out, open as rows, and stand before the globals of the guest', async () => {
  const client = await debug(acceptance('zero-links'), { on: ['open'] });
  expect(await client.variables()).toMatchObject({
    path: '"notes"',
    flags: 'O_RDWR|O_CREAT',
    mode: '0644 (rw-r--r--)',
  });
  await client.breakOn('iput.zero-links');
  await client.go('continue');
  const inode = valuesByName(await client.children((await client.watch('inode')).variablesReference));
  expect(inode).toMatchObject({ size: '11', links: '0', mode: '0100644 (-rw-r--r--)' });
  expect(await client.value('inode.size + fd')).toBe('14');
  expect(await client.value('S_ISREG(inode->mode)')).toBe('1');
  expect(Object.keys(await client.variables('Processes'))).toEqual(expect.arrayContaining(['1 init', '2 test']));
  expect(await client.variables('More tables')).toHaveProperty('Counters');
});

test('ids are never used again, and stale ones give nothing', async () => {
  const client = await debug(VALUES, { lines: [20] });
  const [frame, scope] = [(await client.focus()).id, await client.scope()];
  await client.go('next');
  expect((await client.focus()).id).toBeGreaterThan(Math.max(frame, scope));
  expect(await client.children(scope)).toEqual([]);
  expect(await client.ask('scopes', { frameId: frame })).toEqual({ scopes: [] });
});

test('a runaway recursion is unwound a page at a time', async () => {
  const client = await debug('int down(int n) { return down(n + 1) + 1; }\nint main(void) { return down(0); }\n');
  expect(client.stop.text).toContain('stack overflow');
  const page = await client.ask('stackTrace', { threadId: 2, startFrame: 20, levels: 20 });
  expect(page.stackFrames.map(({ name }) => name)).toEqual(Array(20).fill('down'));
});
