import { expect, test } from 'vitest';
import { acceptance, debug } from './client';

const COUNTING = `int total;
void add(int n) {
    total += n;
    printf("%d\\n", total); fflush(stdout);
}
add(1);
add(2);
total = 50;
add(3);
`;

async function watchVariable(client, name, scope?, extras = {}) {
  const { dataId } = await client.ask('dataBreakpointInfo', { name, variablesReference: await client.scope(scope) });
  return (await client.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...extras }] })).breakpoints;
}

test('Step Back goes by lines, over calls and out to the caller, as far as the start', async () => {
  const client = await debug(COUNTING, { lines: [{ line: 4, condition: 'n == 3' }] });
  expect(await client.repeat('stepBack', 6)).toEqual([
    'step in 2 at add test.guest:3',
    'step in 2 at main test.guest:9',
    'step in 2 at main test.guest:8',
    'step in 2 at main test.guest:7',
    'step in 2 at main test.guest:6',
    'entry in 2 at main test.guest:6',
  ]);
  expect(await client.value('total')).toBe('0');
});

test('Step Back leaves the kernel by the way that it came', async () => {
  const client = await debug(acceptance('getblk-3'), { on: ['getblk.reassign if block == 18'] });
  const stacks = [];
  while (!stacks.at(-1)?.startsWith('main'))
    stacks.push(await client.go('stepBack').then(async () => (await client.stack()).join(' ')));
  expect(new Set(stacks)).toEqual(
    new Set(['getblk getblk main test.guest:16', 'getblk main test.guest:16', 'main test.guest:16']),
  );
  expect((await client.rows('buffers')).find((row) => row.block === 35).flags).toEqual(['valid', 'delayed-write']);
});

test("a child's past goes on in its parent", async () => {
  const client = await debug('getpid();\nprocess B {\n    getpid();\n}\n', { lines: [3] });
  expect(await client.go('stepBack')).toBe('step in 2 at main test.guest:2');
});

test('Reverse Continue finds earlier hits, and nothing is printed twice', async () => {
  const client = await debug(`${COUNTING}open("a-name-that-is-too-long", 0);\nadd(4);\n`, {
    lines: [11, { line: 3, logMessage: 'adding {n}' }],
  });
  await client.breakOn({ name: 'write', condition: 'count == 2' });
  expect(await client.go('reverseContinue')).toBe('function breakpoint in 2 at write');
  expect(await client.value('total')).toBe('3');
  expect(await client.repeat('reverseContinue', 2)).toEqual([
    'function breakpoint in 2 at write',
    'entry in 2 at main test.guest:6',
  ]);
  await client.breakOn();
  expect(await client.repeat('continue', 2)).toEqual(['breakpoint in 2 at main test.guest:11', 'exit 0']);
  expect(client.output()).toBe('1\n3\n53\n57\n');
  expect(client.output('console').match(/adding \d|hint/g)).toEqual([
    'adding 1',
    'adding 2',
    'adding 3',
    'hint',
    'adding 4',
  ]);
});

test('a hit keeps its number when it is replayed', async () => {
  const client = await debug(COUNTING, { lines: [{ line: 3, hitCondition: '2' }, 9] });
  const visit = async (command) => `${await client.go(command)}, total ${await client.value('total')}`;
  await client.go('continue');
  expect(await visit('reverseContinue')).toBe('breakpoint in 2 at add test.guest:3, total 1');
  expect(await visit('reverseContinue')).toBe('entry in 2 at main test.guest:6, total 0');
  expect(await visit('continue')).toBe('breakpoint in 2 at add test.guest:3, total 1');
});

test('typed input is replayed, and not echoed again', async () => {
  const source = 'char line[20];\nfgets(line, 20, stdin);\nputs(line);\n';
  const client = await debug(source, { lines: [2, 3], launch: { hasTerminal: true } });
  await client.ask('bachpoint/input', { text: 'hi\r' });
  await client.go('continue');
  await client.go('reverseContinue');
  expect(await client.value('line')).toBe('""');
  await client.go('continue');
  expect(await client.value('line')).toBe('"hi\\n"');
  expect(client.terminal).toBe('hi\r\n');
});

test.each([
  ['a fault', 'int *p = 0;\n*p = 1;\n', undefined, 'exit 139'],
  ['the end', 'getpid();\nexit(3);\n', ['end'], 'exit 3'],
  ['a power cut', 'getpid();\ncrash();\n', ['end'], 'exit 123'],
])('one can step back from %s, and run to it again', async (_, source, filters, end) => {
  const client = await debug(source, { filters });
  expect(client.stop.reason).toBe('exception');
  while (!(await client.go('stepBack')).endsWith('main test.guest:2'));
  expect(await client.go('stepBack')).toBe('step in 2 at main test.guest:1');
  expect(await client.repeat('continue', 2)).toEqual([client.first, end]);
  expect(client.output('console').match(/null pointer/g)?.length).toBe(filters ? undefined : 1);
});

test('a data breakpoint on a variable answers who changed it, in both directions', async () => {
  const client = await debug(COUNTING, { lines: [7] });
  await watchVariable(client, 'total');
  await client.breakAt();
  expect(await client.repeat('continue', 2)).toEqual([
    'data breakpoint in 2 at add test.guest:3',
    'data breakpoint in 2 at main test.guest:8',
  ]);
  expect(client.stop.text).toBe('total has changed: 3 → 50');
  expect(await client.repeat('reverseContinue', 2)).toEqual(Array(2).fill('data breakpoint in 2 at add test.guest:3'));
  expect(client.stop.text).toBe('total has changed: 0 → 1');
  await watchVariable(client, 'total', 'Globals', { condition: 'total > 50' });
  await client.go('continue');
  expect(await client.value('total')).toBe('53');
});

test('a data breakpoint sees what the kernel writes, and lets a local go with its function', async () => {
  const source = `void look(void) {
    char first = 0;
    read(0, &first, 1);
    first++;
}
void other(void) { char mine = 9; mine++; }
look();
other();
`;
  const client = await debug(source, { lines: [3], launch: { stdin: 'a\n' } });
  await watchVariable(client, 'first');
  await client.go('continue');
  expect(client.stop.text).toMatch(/^first has changed: 0 '\\0' → 97 'a' \(by line \d+ of read\)/);
  expect(await client.repeat('continue', 2)).toEqual(['data breakpoint in 2 at look test.guest:4', 'exit 0']);
});

test('a row breakpoint stops after a change, and backwards on the line that makes it', async () => {
  const client = await debug(acceptance('getblk-3'), { lines: [17] });
  await client.breakOn('buffer 35 changes if strstr(flags, "delayed-write") && !strstr(flags, "busy")');
  await client.go('reverseContinue');
  expect(client.stop.reason).toBe('data breakpoint');
  expect(await client.stack()).toEqual(['brelse', 'bdwrite', 'bdwrite', 'main test.guest:9']);
  await client.breakOn('buffer 0:5 changes');
  await client.go('continue');
  expect((await client.stack()).at(-1)).toBe('main test.guest:11');
  expect(client.stop.text).toMatch(/^buffer 0:5 has changed: .*holder: 2 → none/);
});

test('an inode is watched from its row in the Variables pane', async () => {
  const client = await debug(acceptance('zero-links'), { lines: [5] });
  const { name } = (await client.children(await client.scope('Inodes'))).find((row) => row.name.includes('notes'));
  await watchVariable(client, name, 'Inodes', { condition: 'links == 0' });
  await client.go('continue');
  expect((await client.stack()).at(-1)).toBe('main test.guest:5');
  expect(client.stop.text).toContain('links: 1 → 0');
});

test('the counters go back with the run, and one can travel to any step', async () => {
  const client = await debug('bread(0, 7);\nbrelse(0, 7);\nbread(0, 7);\nbwrite(0, 7);\ngetpid();\n', {
    lines: [3, 5],
  });
  const counters = async () =>
    Object.fromEntries((await client.rows('counters')).map(({ name, value }) => [name, value]));
  const early = await counters();
  expect(early).toMatchObject({ 'hit-rate': 0, 'disk-reads': 1, 'disk-writes': 0, 'getblk.reassign': 1 });
  await client.go('continue');
  expect(await counters()).toMatchObject({
    'hit-rate': 50,
    'disk-reads': 1,
    'disk-writes': 1,
    getblk: 2,
    'getblk.hit': 1,
  });
  await client.go('reverseContinue');
  expect(await counters()).toEqual(early);
  expect(await client.go('bachpoint/travel', { step: 0 })).toMatch(/^goto in 2/);
  expect(await counters()).toEqual({ 'hit-rate': 0, 'disk-reads': 0, 'disk-writes': 0 });
  expect(await client.go('bachpoint/travel', { step: 1e9 })).toMatch(/^goto/);
  expect(await client.go('continue')).toBe('exit 0');
});
